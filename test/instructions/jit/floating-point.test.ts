// Floating point in each engine against the interpreter. Specialised code bets on short numerators, and a region on one mode.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { intrinsics } from '../../../src/asl/compile/js/intrinsics.ts';
import { loadSpec } from '../../../src/files/load-spec.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { Random } from '../../../src/testgen/random.ts';
import { scratchFolder } from '../../support/cli.ts';
import { describeWith, longRun, release, releaseNames } from '../../support/needs.ts';
import { SingleRegions } from '../../support/regions.ts';
import { releaseSpec } from '../../support/specs.ts';

const current = release('html-2025-09');
/** From GNU as. Each writes v0, from v1, v2 and v3. */
const faddSingle = 0x1e222820;
const instructions = [
  ['fadd s0, s1, s2', faddSingle, 8, 23],
  ['fmadd s0, s1, s2, s3', 0x1f020c20, 8, 23],
  ['fmul h0, h1, h2', 0x1ee20820, 5, 10],
  ['fdiv s0, s1, s2', 0x1e221820, 8, 23],
  ['fdiv d0, d1, d2', 0x1e621820, 11, 52],
  ['fmadd d0, d1, d2, d3', 0x1f420c20, 11, 52],
];
/** FIZ, AH, the rounding mode, FZ16, FZ and DN. */
const modes = [0, 1, 19, 22, 23, 24, 25].reduce(
  (all, bit) => all.flatMap((mode) => [mode, mode | (1 << bit)]),
  [0],
);
/** CI takes the current release. Set ASLRUN_EVERY=1 for all. */
const names = process.env.ASLRUN_EVERY === '1' ? releaseNames : ['html-2025-09'];

/** Mostly near 1, where sums cancel and round, and otherwise anywhere or at the ends of the range. */
function randomFloat(random, exponentBits, fractionBits) {
  const largest = 2 ** exponentBits - 1;
  const near = () => (largest >> 1) + random.around(Math.min(random.pick([2, 30]), largest >> 1));
  const exponent = random.chance(0.8)
    ? near()
    : random.pick([0, 0, 1, largest - 1, largest, random.below(largest)]);
  const bits = (BigInt(random.next() >>> 0) << 32n) | BigInt(random.next() >>> 0);
  const fraction = BigInt.asUintN(fractionBits, random.pick([bits, bits, bits, 0n, -1n]));
  return (
    (((BigInt(random.below(2)) << BigInt(exponentBits)) | BigInt(exponent)) << BigInt(fractionBits)) |
    fraction
  );
}

/** Gives a function that runs the word on each engine from the same registers. A region that bails out gives nothing. */
function enginesFor(spec, word) {
  const interpreter = new Processor(spec, { engine: 'interpret' });
  const compiler = new Processor(spec, { engine: 'compile' }).withLinearMemory(0);
  const generic = new Processor(spec, { engine: 'compile' });
  generic.monitor = {};
  const regions = new SingleRegions(compiler.machine, compiler.linearMemory);
  const { procedure } = compiler.prepare(word).hotIr();
  return (registers) => {
    const resultOf = ({ machine }, run) => {
      for (const [name, value] of Object.entries({ pc: 0n, fpsr: 0n, z0: 0n, ...registers }))
        machine.write(name, value);
      return run() ? [machine.read('z0'), machine.read('fpsr')] : undefined;
    };
    return {
      expected: resultOf(interpreter, () => interpreter.execute(word)),
      generic: resultOf(generic, () => generic.execute(word)),
      javaScript: resultOf(compiler, () => compiler.execute(word)),
      webAssembly: resultOf(compiler, () => regions.run(procedure, word)),
    };
  };
}

for (const name of names)
  describeWith([release(name), longRun], `floating point in ${name}`, () => {
    it.each(instructions)('%s is the same in all engines, in every mode', async (text, word, ...format) => {
      const run = enginesFor(await releaseSpec(name), word);
      const random = new Random(process.env.ASLRUN_SEED ?? '1', text);
      const count = 6 * modes.length;
      let inRegions = 0;
      for (let done = 0; done < count; done++) {
        const [z1, z2, z3] = [1, 2, 3].map(() => randomFloat(random, ...format));
        const registers = {
          z1,
          z2,
          z3,
          fpcr: BigInt(done % 2 === 0 ? 0 : modes[(done >> 1) % modes.length]),
        };
        const { expected, generic, javaScript, webAssembly } = run(registers);
        expect([registers, generic, javaScript, webAssembly ?? expected]).toEqual([
          registers,
          expected,
          expected,
          expected,
        ]);
        if (webAssembly) inRegions++;
      }
      expect(inRegions).toBeGreaterThan(0.7 * count);
    });
  });

describeWith([current, longRun], 'floating point', () => {
  it.each([
    ['fadd s0, s1, s2', faddSingle, { z1: 0x3fc00001n, z2: 0x40100003n }],
    [
      'fmadd d0, d1, d2, d3',
      0x1f420c20,
      { z1: 0x3ff8000000000001n, z2: 0x4002000000000003n, z3: 0x4000000000000005n },
    ],
  ])('%s needs no bigint in specialised JavaScript', async (_, word, registers) => {
    const spies = ['bigOfLimb', 'bigOfPair'].map((name) => vi.spyOn(intrinsics, name));
    const processor = new Processor(await releaseSpec('html-2025-09'), { engine: 'compile' });
    for (const [name, value] of Object.entries(registers)) processor.machine.write(name, value);
    const bigintsMade = () => {
      vi.clearAllMocks();
      processor.execute(word);
      return spies.flatMap(({ mock }) => mock.calls).length;
    };
    expect(bigintsMade()).toBeGreaterThan(0);
    expect(bigintsMade()).toBe(0);
    vi.restoreAllMocks();
  });

  it('follows an edit to the routine that rounds', async () => {
    const file = join(scratchFolder(), 'round.asl');
    const parameters = 'value : real, control : FPCR_Type, mode : FPRounding, raises : boolean';
    writeFileSync(
      file,
      `func FPRound{N}(${parameters}) => bits(N) begin return RoundDown(value * 4.0)[N-1:0]; end;\n`,
    );
    const run = enginesFor(await loadSpec([current.path, file]), faddSingle);
    // 1.5 + 2.25 is 15 quarters.
    // The second run is the first of the version without bigints.
    const results = [1, 2].flatMap(() => Object.values(run({ z1: 0x3fc00000n, z2: 0x40100000n })));
    expect(results.map(([z0]) => z0)).toEqual(new Array(8).fill(15n));
  });
});
