import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyOperator, setOf, valueOutside } from '../../../src/check/strict/types/constraints.ts';
import { fixed } from '../../../src/check/strict/types/samples.ts';

const seeded = { seed: 1, numRuns: 300 };
const small = fc.integer({ min: -9, max: 9 });
const members = fc.uniqueArray(small, { maxLength: 8 });
const toSet = (values) => setOf(values.map((value) => ({ low: BigInt(value), high: BigInt(value) })));

const byHand = {
  '+': (a, b) => [a + b],
  '-': (a, b) => [a - b],
  '*': (a, b) => [a * b],
  DIV: (a, b) => (b > 0 && a % b === 0 ? [a / b] : []),
  DIVRM: (a, b) => (b > 0 ? [Math.floor(a / b)] : []),
  '<<': (a, b) => (b >= 0 ? [a * 2 ** b] : []),
  '>>': (a, b) => (b >= 0 ? [a >> b] : []),
  '^': (a, b) => (b >= 0 ? [a ** b] : []),
};

it('an operator on small sets gives exactly its results on their members', () => {
  const property = fc.property(
    fc.constantFrom(...Object.keys(byHand)),
    members,
    members,
    (operator, left, right) => {
      const { sets } = applyOperator(operator, { sets: fixed(toSet(left)) }, { sets: fixed(toSet(right)) });
      expect(sets.values).toEqual([toSet(left.flatMap((a) => right.flatMap((b) => byHand[operator](a, b))))]);
    },
  );
  fc.assert(property, seeded);
});

it('the least value that a set has and another lacks is found', () => {
  const property = fc.property(members, members, (values, allowed) => {
    const outside = values.filter((value) => !allowed.includes(value));
    expect(valueOutside(toSet(values), toSet(allowed))).toBe(
      outside.length > 0 ? BigInt(Math.min(...outside)) : undefined,
    );
  });
  fc.assert(property, seeded);
});
