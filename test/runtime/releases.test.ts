// What takes more than one instruction, or more than QEMU 7.2 has, so that diff cannot show it.
import { describe, expect, it } from 'vitest';
import { Assembler } from '../../src/instructions/assembly/assembler.ts';
import { Processor } from '../../src/instructions/processor.ts';
import { describeWith, release } from '../support/needs.ts';
import { releaseSpec } from '../support/specs.ts';

const data = 0x1000n;
const counting = Array.from({ length: 256 }, (_, index) => index);

/** A machine with the bytes 0 to 255 at `data`, and a function that runs lines until one does not complete. */
async function start(names, options, state) {
  const spec = await releaseSpec(...names);
  const processor = new Processor(spec, options);
  const assembler = new Assembler(spec);
  const { machine } = processor;
  for (const [register, value] of Object.entries(state)) machine.write(register, value);
  machine.memory.map(data, Uint8Array.from(counting));
  function run(...lines) {
    for (const line of lines) {
      const { status, message } = processor.execute(
        typeof line === 'number' ? line : assembler.assemble(line),
      );
      if (status !== 'ok') return `${status}: ${message}`;
    }
    return 'ok';
  }
  return { machine, run };
}

function baseInstructions(names, engine) {
  it('stores exclusively once after a load, and not after CLREX', async () => {
    const { machine, run } = await start(names, { engine }, { x0: data, x3: 77n });
    expect(run('ldxr x1, [x0]', 'stxr w2, x3, [x0]', 'stxr w4, x0, [x0]')).toBe('ok');
    expect(run('ldxr x1, [x0]', 'clrex', 'stxr w5, x0, [x0]')).toBe('ok');
    expect(['x1', 'x2', 'x4', 'x5'].map((register) => machine.read(register))).toEqual([77n, 0n, 1n, 1n]);
    expect(machine.memory.load(data, 8)).toBe(77n);
  });

  it('authenticates a pointer that it signed, but not with another modifier', async () => {
    const { machine, run } = await start(names, { engine }, { x30: 0x400000n, sp: 0x8000n });
    expect(run('paciasp')).toBe('ok');
    expect(machine.read('x30')).not.toBe(0x400000n);
    expect(run('retaa')).toBe('ok');
    expect(machine.read('pc')).toBe(0x400000n);
    expect(run('add sp, sp, #16', 'retaa')).toMatch(/^fault: .*authentication failed/);
  });

  it('leaves no part of a store that faults', async () => {
    const { machine, run } = await start(names, { engine }, { x0: data + 248n });
    expect(run('stp x1, x2, [x0], #16')).toMatch(/^fault: .*address 0x1100/);
    expect([...machine.memory.read(data, 256)]).toEqual(counting);
    expect(machine.read('x0')).toBe(data + 248n);
  });

  it('says by name what a process cannot do', async () => {
    const { run } = await start(names, { engine }, {});
    const sameRegisterTwice = 0xa9400401; // ldp x1, x1, [x0]
    expect(run('eret')).toMatch(/^undefined: ERET .*higher exception level/);
    expect(run('hvc #0')).toMatch(/^undefined: HVC .*higher exception level/);
    expect(run('hlt #0')).toMatch(/^undefined: HLT .*debugger/);
    expect(run('brk #1')).toMatch(/^fault: BRK .*breakpoint/);
    expect(run('svc #0')).toMatch(/^error: SVC .*operating system/);
    expect(run(sameRegisterTwice)).toMatch(/^unpredictable: .*LDPOVERLAP/);
  });
}

function copiesAndSets(names, engine) {
  const copy = ['p', 'm', 'e'].map((stage) => `cpy${stage} [x0]!, [x1]!, x2!`);
  const set = ['p', 'm', 'e'].map((stage) => `set${stage} [x0]!, x2!, x3`);

  describe.each(['false', 'true'])('with mops-option-a=%s', (optionA) => {
    const options = { engine, choices: { 'mops-option-a': optionA } };

    it.each([
      [3, 10],
      [10, 3],
    ])('copies between overlapping ranges, to %d from %d', async (to, from) => {
      const state = { x0: data + BigInt(to), x1: data + BigInt(from), x2: 150n };
      const { machine, run } = await start(names, options, state);
      expect(run(...copy)).toBe('ok');
      expect([...machine.memory.read(data, 256)]).toEqual([...counting].copyWithin(to, from, from + 150));
      expect(machine.read('x2')).toBe(0n);
    });

    it('moves and sets a megabyte, and none of it if the last byte is not there', async () => {
      const base = 0x100000n;
      const size = (1 << 20) + 5;
      const bytes = Buffer.alloc(size + 1, Uint8Array.from(counting.slice(0, 251)));
      const expected = Buffer.from(bytes).copyWithin(1, 0, size);
      const { machine, run } = await start(names, options, { x0: base + 1n, x1: base, x2: BigInt(size) });
      machine.memory.map(base, bytes);
      expect(run(...copy)).toBe('ok');
      expect(bytes.equals(expected)).toBe(true);

      const setFromStart = (count) => {
        for (const [name, value] of Object.entries({ x0: base, x2: BigInt(count), x3: 7n }))
          machine.write(name, value);
        return run(...set);
      };
      expect(setFromStart(size + 2)).toMatch(/^fault: .*cannot write address 0x200006/);
      expect(bytes.equals(expected)).toBe(true);
      expect(setFromStart(size)).toBe('ok');
      expect(bytes.equals(expected.fill(7, 0, size))).toBe(true);
    });

    it('sets memory', async () => {
      const { machine, run } = await start(names, options, { x0: data + 1n, x2: 99n, x3: 0x1abn });
      expect(run(...set)).toBe('ok');
      expect([...machine.memory.read(data, 256)]).toEqual([...counting].fill(0xab, 1, 100));
    });
  });
}

const stacks = [['xml-2019-12'], ['html-2022-09'], ['html-2022-09', 'xml-2025-03'], ['html-2025-09']];

for (const names of stacks) {
  describeWith(names.map(release), `the machine under ${names.join(' and ')}`, () => {
    describe.each(['interpret', 'compile'])('%s', (engine) => {
      baseInstructions(names, engine);
      if (!names.includes('xml-2019-12')) copiesAndSets(names, engine);
    });
  });
}
