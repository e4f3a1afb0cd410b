import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Stop } from '../../../src/asl/host.ts';
import { Interpreter } from '../../../src/asl/interpret/interpreter.ts';
import { sourceOf } from '../../../src/asl/source.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { implementationRules, unpredictableRules } from '../../../src/runtime/choice-table.ts';
import { Machine } from '../../../src/runtime/machine.ts';
import { missingPrivilege } from '../../../src/runtime/privilege.ts';

const { environment } = new Spec([]);

function machineWith(options, state = {}) {
  const machine = new Machine(options);
  for (const [name, value] of Object.entries(state)) machine.write(name, value);
  machine.memory.map(0x1000n, 32);
  return machine;
}

/** Gives `ok`, or why the text stopped. */
function run(machine, text, dialect = 'asl0') {
  const script = environment.script([{ source: sourceOf('test', text), dialect }]);
  expect(script.diagnostics).toEqual([]);
  try {
    new Interpreter(machine).run(script, []);
    return 'ok';
  } catch (stop) {
    if (!(stop instanceof Stop)) throw stop;
    return `${stop.reason}: ${stop.detail}`;
  }
}

const ones = (bits) => (1n << BigInt(bits)) - 1n;

describe('registers', () => {
  it.each([
    ['inferred widths', 'asl0', 'bits(32) w = X[1]; X[2] = w; bits(8) b = V[1]; V[2] = b; SP[] = w;'],
    ['widths as arguments', 'asl0', 'X[2, 32] = X[1, 32]; V[2, 8] = V[1, 8]; SP[32] = X[1, 32];'],
    ['ASL1', 'asl1', 'X{32}(2) = X{}(1); V{8}(2) = V{}(1); SP{32}() = X{}(1);'],
  ])('clear their upper bits when written, with %s', (_, dialect, text) => {
    const machine = machineWith(
      { vl: 256 },
      { x1: ones(64), x2: ones(64), sp: ones(64), z1: 0x1234n, z2: ones(256) },
    );
    expect(run(machine, text, dialect)).toBe('ok');
    expect(['x2', 'sp', 'z2'].map((name) => machine.read(name))).toEqual([ones(32), ones(32), 0x34n]);
  });

  it('read register 31 as zero and drop what is written to it', () => {
    const machine = machineWith({}, { x0: 1n, sp: 16n });
    run(machine, 'X[31, 64] = Ones(64); X[0, 64] = X[31, 64];');
    expect([machine.read('x0'), machine.read('sp')]).toEqual([0n, 16n]);
  });

  it('refuse a vector of the wrong length', () => {
    expect(() => run(machineWith({ vl: 256 }), 'Z[0, 128] = Zeros(128);')).toThrow(/assertion/);
  });

  it('hold the flags with N highest', () => {
    const machine = machineWith({});
    run(machine, "PSTATE.<N,Z,C,V> = '1100'; PSTATE.Z = '0'; PSTATE.V = PSTATE.N;");
    expect(machine.read('nzcv')).toBe(0b1001n);
  });

  it('keep only the bits of FPCR that the features give', () => {
    const written = (features) => {
      const machine = machineWith({ features });
      run(machine, 'AArch64.SysRegWrite(3, 3, 4, 4, 0, Ones(64));');
      return machine.read('fpcr');
    };
    expect(written(['-afp,-ebf16'])).toBe(0x07ff0000n);
    expect(written([])).toBe(0x07ff2007n);
  });
});

describe('memory', () => {
  const plain = 'CreateAccDescGPR(MemOp_LOAD, FALSE, FALSE, FALSE)';
  const ordered = 'CreateAccDescAcqRel(MemOp_LOAD, FALSE)';
  const load = (address, access) => `X[0, 64] = Mem[${address}<63:0>, 8, ${access}];`;

  it('lets an ordered access be unaligned only within 16 bytes, and only with LSE2', () => {
    expect(run(machineWith({}), load(0x1009, plain))).toBe('ok');
    expect(run(machineWith({}), load(0x1001, ordered))).toBe('ok');
    expect(run(machineWith({}), load(0x1009, ordered))).toMatch(/^fault: address 0x1009 is not aligned/);
    expect(run(machineWith({ features: ['-lse2'] }), load(0x1001, ordered))).toMatch(/not aligned/);
  });

  it('reports a failed non-faulting load in place of a fault', () => {
    const fails = (address, choices) => {
      const machine = machineWith({ choices });
      run(
        machine,
        `boolean failed;\n(-, failed) = MemNF[${address}<63:0>, 4, ${plain}];\nif failed then PSTATE.V = '1';`,
      );
      return machine.read('nzcv') === 1n;
    };
    expect([fails(0x101c), fails(0x101d), fails(0x101c, { nonfault: 'TRUE' })]).toEqual([false, true, true]);
  });

  it('checks the alignment of SP unless told not to', () => {
    expect(run(machineWith({}, { sp: 8n }), 'CheckSPAlignment();')).toMatch(/^fault: address 0x8 is in sp/);
    const lenient = { choices: { 'sp-alignment-check': 'false' } };
    expect(run(machineWith(lenient, { sp: 8n }), 'CheckSPAlignment();')).toBe('ok');
  });

  it('zeroes the whole block for DC ZVA, and no more', () => {
    const machine = machineWith({ choices: { 'zva-block-size': '2' } }, { x0: 0x1013n });
    machine.memory.store(0x1000n, 32, ones(256));
    run(machine, 'AArch64.SysInstr(1, 3, 7, 4, 1, 0);');
    expect(machine.memory.load(0x1000n, 32)).toBe(ones(128));
  });
});

describe('streaming mode and ZA', () => {
  it.each([
    ['CheckSVEEnabled', '', 0n, /^ok/],
    ['CheckSVEEnabled', '-sve', 0n, /^undefined: it needs streaming mode/],
    ['CheckSVEEnabled', '-sve', 1n, /^ok/],
    ['CheckNonStreamingSVEEnabled', '', 1n, /^ok/],
    ['CheckNonStreamingSVEEnabled', '-sme_fa64', 1n, /FEAT_SME_FA64/],
    ['CheckFPAdvSIMDEnabled64', '-sme_fa64', 1n, /FEAT_SME_FA64/],
    ['CheckFPEnabled64', '-sme_fa64', 1n, /^ok/],
    ['CheckStreamingSVEAndZAEnabled', '', 1n, /needs ZA/],
    ['CheckStreamingSVEAndZAEnabled', '', 2n, /needs streaming mode/],
    ['CheckSMEAndZAEnabled', '', 2n, /^ok/],
  ])('%s with features "%s" and svcr %d', (check, features, svcr, expected) => {
    expect(run(machineWith({ features: [features] }, { svcr }), `${check}();`)).toMatch(expected);
  });

  it('empties the vectors on a change of mode, which a rollback undoes', () => {
    const machine = machineWith({ vl: 384 }, { z5: ones(384) });
    const { configuration } = machine;
    run(machine, "SetPSTATE_SM('0');");
    expect(machine.read('z5')).toBe(ones(384));
    run(machine, "SetPSTATE_SM('1'); X[0, 64] = CurrentVL<63:0>;");
    expect(['z5', 'x0', 'fpsr'].map((name) => machine.read(name))).toEqual([0n, 256n, 0x0800009fn]);
    machine.journal.rollback();
    expect([machine.read('z5'), machine.configuration]).toEqual([ones(384), configuration]);
  });

  it('lays the rows of ZA end to end', () => {
    const machine = machineWith({ vl: 256 });
    run(machine, 'ZAvector[2, 256] = 5<255:0>;');
    expect(machine.read('za')).toBe(5n << 512n);
  });
});

describe('features and choices', () => {
  it('decide a feature that only a later release knows', () => {
    const options = { features: ['-FEAT_LATER'], mentionsFeature: () => true };
    for (const test of ['HaveLater()', 'IsFeatureImplemented(FEAT_LATER)']) {
      expect(run(machineWith({}), `if !${test} then UNDEFINED;`)).toBe('ok');
      expect(run(machineWith(options), `if !${test} then UNDEFINED;`)).toMatch(/^undefined/);
    }
  });

  it('report overlapping registers until a behaviour is chosen', () => {
    const text = 'assert ConstrainUnpredictable(Unpredictable_LDPOVERLAP) == Constraint_NOP;';
    expect(run(machineWith({}), text)).toMatch(/^unpredictable: .*--choose LDPOVERLAP=undef\|nop\|unknown/);
    expect(run(machineWith({ choices: { ldpoverlap: 'NOP' } }), text)).toBe('ok');
  });

  it('name a choice that has no default, and take it once it is set', () => {
    const text = 'assert (integer IMPLEMENTATION_DEFINED "Number of widgets") == 3;';
    expect(() => run(machineWith({}), text)).toThrow(/--choose 'Number of widgets=VALUE'/);
    expect(() => run(machineWith({ choices: { 'Number of widgets': 'many' } }), text)).toThrow(
      /must be a number/,
    );
    expect(run(machineWith({ choices: { 'Number of widgets': '3' } }), text)).toBe('ok');
  });

  it('are all in the manual, with their defaults', () => {
    const manual = readFileSync(new URL('../../../docs/machine.md', import.meta.url), 'utf8').split('\n');
    for (const [name, { values }] of Object.entries({ ...unpredictableRules, ...implementationRules })) {
      const row = manual
        .map((line) => line.split(' | '))
        .find(([first]) => first.startsWith('|') && first.includes(`\`${name}\``));
      expect(row?.[1], name).toContain(`\`${values[0]}\``);
    }
  });
});

describe('what a process may not do', () => {
  it('says why a system register is refused', () => {
    expect(run(machineWith({}), 'AArch64.SysRegRead(3, 0, 1, 0, 0, 0);')).toMatch(
      /higher exception level than EL0/,
    );
    expect(run(machineWith({ features: ['-rng'] }), 'AArch64.SysRegRead(3, 3, 2, 4, 0, 0);')).toMatch(
      /FEAT_RNG/,
    );
  });

  it.each([
    ['if PSTATE.EL == EL0 then UNDEFINED;', 'it needs a higher exception level than EL0'],
    ['if !Halted() then\n    UNDEFINED;', 'it needs an external debugger'],
    ["boolean high = PSTATE.EL != EL0;\nif size == '11' then UNDEFINED;", undefined],
  ])('explains %j', (text, expected) => {
    const start = text.indexOf('UNDEFINED');
    expect(missingPrivilege({ source: sourceOf('test', text), start, end: text.length })).toBe(expected);
  });
});
