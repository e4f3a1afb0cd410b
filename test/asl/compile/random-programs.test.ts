import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/testgen/random.ts';
import { describeWith, longRun } from '../../support/needs.ts';
import { bundledSpec } from '../../support/specs.ts';
import { engineNames, Harness } from './harness.ts';
import { randomProgram, randomValue } from './programs.ts';

/**
 * Why a run's results may go uncompared, and the greatest share of the runs that each reason may account for.
 * An engine that left everything to the interpreter would never differ either. Any other reason fails the test.
 */
const maxShares = {
  // The program divides by zero or fails an assertion. Only the rollback is compared.
  'both fail': 0.1,
  // A routine that was not inlined stops, and only the interpreter can name the line of the page.
  'a subroutine stops': 0.01,
  // WebAssembly has no bigint. These programs are full of integers that outgrow its few limbs, and of long divisors.
  // Some also make a function that is too large.
  'a region bails out': 0.6,
};

function fillRegisters(machine, random) {
  for (let index = 0; index < 8; index++) machine.write(`x${index}`, randomValue(random));
  for (let index = 0; index < 3; index++) {
    const lanes = [0, 1, 2, 3].reduce((others) => (others << 64n) | randomValue(random), 0n);
    machine.write(`z${index}`, lanes);
  }
}

async function compareOnPrograms(seed, numRuns) {
  const harness = new Harness(await bundledSpec());
  const runs = [];
  const agrees = (programSeed) => {
    const random = new Random(programSeed);
    const program = randomProgram(random, `Routine${runs.length}_`);
    expect(harness.load(program)).toEqual([]);
    const size = random.below(4) << 3;
    // A region is compiled for one word.
    const words = [0, 1, 2].map(() => (random.next() & 0xfe7) | size);
    for (let count = 0; count < 24; count++) {
      fillRegisters(harness.machine, random);
      runs.push(harness.verdicts(words[count >> 3]));
      expect(Object.values(runs.at(-1)), program.definitions + program.text).not.toContain('differ');
    }
  };
  fc.assert(fc.property(fc.noShrink(fc.noBias(fc.nat())), agrees), { seed, numRuns });
  for (const engine of engineNames) {
    const reasons = runs.map((verdicts) => verdicts[engine]).filter((verdict) => verdict !== 'agree');
    for (const reason of new Set(reasons)) {
      const share = reasons.filter((other) => other === reason).length / runs.length;
      expect(share, `${engine}: ${reason}`).toBeLessThanOrEqual(maxShares[reason] ?? 0);
    }
  }
}

describe('every engine', () => {
  it('agrees with the interpreter on random programs', () => compareOnPrograms(1, 8));
});

describeWith([longRun], 'every engine, at length', () => {
  it('agrees with the interpreter on more random programs', { timeout: 600_000 }, () =>
    compareOnPrograms(Number(process.env.ASLRUN_SEED ?? 2), 40),
  );
});
