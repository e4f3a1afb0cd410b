import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/testgen/random.ts';
import { describeWith, longRun } from '../../support/needs.ts';
import { bundledSpec } from '../../support/specs.ts';
import { Harness, verdict } from './harness.ts';
import { randomProgram, randomValue } from './programs.ts';

function fillRegisters(machine, random) {
  for (let index = 0; index < 8; index++) machine.write(`x${index}`, randomValue(random));
  for (let index = 0; index < 3; index++) {
    machine.write(
      `z${index}`,
      [0, 1, 2, 3].reduce((lanes) => (lanes << 64n) | randomValue(random), 0n),
    );
  }
}

async function compareOnPrograms(seed, numRuns) {
  const harness = new Harness(await bundledSpec());
  const verdicts = [];
  const agrees = (programSeed) => {
    const random = new Random(programSeed);
    const program = randomProgram(random, `Routine${verdicts.length}_`);
    expect(harness.load(program)).toEqual([]);
    const size = random.below(4) << 3;
    for (let iteration = 0; iteration < 25; iteration++) {
      fillRegisters(harness.machine, random);
      verdicts.push(verdict(harness.run((random.next() & 0xfe7) | size), harness.snapshot()));
      expect(verdicts.at(-1), program.definitions + program.text).not.toBe('differ');
    }
  };
  fc.assert(fc.property(fc.noShrink(fc.noBias(fc.nat())), agrees), { seed, numRuns });
  // Handing everything over to the interpreter would never differ either.
  expect(verdicts.filter((each) => each === 'agree').length).toBeGreaterThan(0.85 * verdicts.length);
}

describe('compiled code', () => {
  it('agrees with the interpreter on random programs', () => compareOnPrograms(1, 8));
});

describeWith([longRun], 'compiled code, at length', () => {
  it('agrees with the interpreter on more random programs', { timeout: 600_000 }, () =>
    compareOnPrograms(Number(process.env.ASLRUN_SEED ?? 2), 80),
  );
});
