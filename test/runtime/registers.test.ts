// Every consumer of the register table must handle every row. A new row fails here until they all do.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { generatedHeader } from '../../src/diff/peers/generated-header.ts';
import { runOnPeer } from '../../src/diff/peers/open-peer.ts';
import { applySettings } from '../../src/exec/assignments.ts';
import { packagePath } from '../../src/files/package-paths.ts';
import { Machine } from '../../src/runtime/machine.ts';
import { registerFileNames, registerNames, registers, zaEnabled } from '../../src/runtime/registers.ts';
import { Snapshot } from '../../src/runtime/state/json-state.ts';
import { PackedState } from '../../src/runtime/state/packed-state.ts';
import { diffPages, page } from '../diff/support.ts';
import { describeWith, longRun, program } from '../support/needs.ts';

function machineWithZa() {
  const machine = new Machine({ vl: 256 });
  machine.write('svcr', BigInt(zaEnabled));
  return machine;
}

/** Sets bit 0, and gives the new value. */
function mark(machine, name) {
  machine.write(name, machine.read(name) | 1n);
  return machine.read(name);
}

describe('every register', () => {
  const eachRegister = (check) => {
    for (const name of registerNames) check(name, machineWithZa());
  };

  it('is packed and unpacked', () =>
    eachRegister((name, machine) => {
      const value = mark(machine, name);
      const other = new Machine();
      PackedState.of(machine).loadInto(other);
      expect(other.read(name), name).toBe(value);
    }));

  it('shows in a result, but for the PC', () =>
    eachRegister((name, machine) => {
      const before = new Snapshot(machine);
      mark(machine, name);
      expect(Object.keys(before.changes())).toEqual(name === 'pc' ? [] : [name]);
    }));

  it('is taken by --set', () =>
    eachRegister((name, machine) => {
      applySettings(machine, [[name, '0x1']]);
      expect(machine.read(name), name).toBe(1n);
    }));

  it('is in the manual', () => {
    const manual = readFileSync(packagePath('docs', 'protocol.md'), 'utf8');
    const firstOfEach = [...registers.values()].filter(({ index }) => index === 0);
    expect(firstOfEach.map(({ name }) => name).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });

  it('is in the header of the native peers', () => {
    expect(readFileSync(packagePath('peers', 'generated.h'), 'utf8')).toBe(generatedHeader());
  });
});

const viaMsr = (crn, crm, op2) => (bit) =>
  `X[0, 64] = ZeroExtend(${bit}, 64);
AArch64.SysRegWrite(3, 3, ${crn}, ${crm}, ${op2}, 0);
X[0, 64] = Zeros(64);`;

/** Pseudocode that puts `bit` in a register. */
const writers = {
  x: (bit, n) => `X[${n}, 64] = ZeroExtend(${bit}, 64);`,
  sp: (bit) => `SP[] = ZeroExtend(${bit}, 64);`,
  pc: (bit) => `BranchTo(PC[] + 8 + 4 * UInt(${bit}), BranchType_DIR, FALSE);`,
  nzcv: (bit) => `PSTATE.V = ${bit};`,
  fpcr: (bit) => `FPCR.DN = ${bit};`,
  fpsr: (bit) => `FPSR.IOC = ${bit};`,
  svcr: (bit) => `PSTATE.ZA = ${bit};`,
  z: (bit, n) => `Z[${n}, VL] = ZeroExtend(${bit}, VL);`,
  p: (bit, n) => `P[${n}, VL DIV 8] = ZeroExtend(${bit}, VL DIV 8);`,
  ffr: (bit) => `FFR[VL DIV 8] = ZeroExtend(${bit}, VL DIV 8);`,
  za: (bit) => `CheckSMEAndZAEnabled();\nZAvector[3, VL] = ZeroExtend(${bit}, VL);`,
  zt0: (bit) => `CheckSMEZT0Enabled();\nZT0[512] = ZeroExtend(${bit}, 512);`,
  fpmr: viaMsr(4, 4, 2),
  tpidr_el0: viaMsr(13, 0, 2),
  tpidr2_el0: viaMsr(13, 0, 5),
};

async function expectMismatchIn(name) {
  const { bank, index } = registers.get(name);
  const [ours, theirs] = ["'0'", "'1'"].map((bit) => page(writers[bank](bit, index)));
  const { mismatches } = await diffPages(ours, theirs, { cases: 4 });
  expect(mismatches.flatMap(({ lanes }) => lanes.map(({ register }) => register))).toContain(name);
}

describe('two pages that write different values', () => {
  const lastOf = (bank) => registerNames.findLast((name) => registers.get(name).bank === bank);
  it.each(registerFileNames.map(lastOf))('to %s are a mismatch', expectMismatchIn);
});

describeWith([longRun], 'two pages that write different values to a numbered register', () => {
  it.each(registerNames.filter((name) => registers.get(name).count))('%s are a mismatch', expectMismatchIn);
});

describeWith([program('qemu-aarch64')], 'the Linux harness', () => {
  it.each([
    ['tpidr_el0', 0x1bd040],
    ['tpidr2_el0', 0x1bd0a0],
  ])('carries %s both ways', async (name, operands) => {
    const word = (opcode) => `0x${(opcode + operands).toString(16)}`;
    const results = await runOnPeer({ against: 'qemu' }, [
      { word: word(0xd5200000), state: { [name]: '0x1234567812345678' } },
      { word: word(0xd5000000), state: { x0: '0x8765432187654321' } },
    ]);
    expect(results.map(({ changed }) => changed)).toEqual([
      { x0: '0x1234567812345678' },
      { [name]: '0x8765432187654321' },
    ]);
  });
});
