// Exact rationals as three integers. The power of two is kept apart, so scaling by one is an addition of
// words, and most comparisons are settled by the lengths of the numerators.
import { applyWord } from '../ir/apply.ts';
import type { Builder } from '../ir/builder.ts';
import { greater, less, not, select } from '../ir/logic.ts';
import { Node, type Word } from '../ir/node.ts';
import { maxIntegerBits } from '../ir/operations.ts';
import { add, subtract } from '../ir/sums.ts';
import { difference, magnitude, negated, negatedIf, product, quotient, sum } from './arithmetic.ts';
import {
  areEqual,
  areSame,
  bigOf,
  choose,
  clamped,
  guardWord,
  type Integer,
  isLess,
  lowWord,
  lowWords,
} from './integers.ts';
import { highestBitOf, shiftDown, shiftUp } from './shifts.ts';
import type { SymbolicReal } from './symbolic.ts';

/** No numerator is this long, so a greater distance between exponents has the same effect. */
const farApart = 1 << 24;
/** Numerators mostly go on to be shifted as bigints, so long products are not worth making in words. */
const maxProductWords = 2;

export function realOf(
  numerator: Integer,
  denominator: Integer = [1],
  exponent: Integer = [0],
): SymbolicReal {
  return { kind: 'real', numerator, denominator, exponent };
}

function times(a: Integer, b: Integer): Integer {
  return product(a, b, maxProductWords);
}

export function negatedReal(value: SymbolicReal): SymbolicReal {
  return { ...value, numerator: negated(value.numerator) };
}

export function realProduct(a: SymbolicReal, b: SymbolicReal): SymbolicReal {
  return realOf(
    times(a.numerator, b.numerator),
    times(a.denominator, b.denominator),
    sum(a.exponent, b.exponent),
  );
}

export function realQuotient(builder: Builder, a: SymbolicReal, b: SymbolicReal): SymbolicReal {
  builder.guard(not(areEqual(b.numerator, [0])));
  const numerator = negatedIf(isLess(b.numerator, [0]), times(a.numerator, b.denominator));
  return realOf(numerator, times(a.denominator, magnitude(b.numerator)), difference(a.exponent, b.exponent));
}

/** Where the exponents may lie far apart, a zero takes the other's, so that nothing is shifted for it. */
function exponentsToAlign(a: SymbolicReal, b: SymbolicReal): readonly [Integer, Integer] {
  if (isLess(magnitude(difference(a.exponent, b.exponent)), [maxIntegerBits]) === 1)
    return [a.exponent, b.exponent];
  const first = choose(areEqual(a.numerator, [0]), b.exponent, a.exponent);
  return [first, choose(areEqual(b.numerator, [0]), first, b.exponent)];
}

/** `combine` adds or subtracts. */
export function realSum(
  builder: Builder,
  a: SymbolicReal,
  b: SymbolicReal,
  combine: typeof sum,
): SymbolicReal {
  const [first, second] = exponentsToAlign(a, b);
  const gap = guardWord(builder, difference(first, second), -maxIntegerBits, maxIntegerBits);
  const left = shiftUp(times(a.numerator, b.denominator), greater(gap, 0));
  const right = shiftUp(times(b.numerator, a.denominator), greater(subtract(0, gap), 0));
  return realOf(
    combine(left, right),
    times(a.denominator, b.denominator),
    choose(less(gap, 0), first, second),
  );
}

/** The number of bits in the magnitude, with the sign of the value. */
function signedLength(value: Integer): Word {
  if (value instanceof Node || value.length > 2) {
    return applyWord('bigSignedLength', [bigOf(value)], { min: -(2 ** 28), max: 2 ** 28, assumed: false });
  }
  const length = add(highestBitOf(lowWords(magnitude(value), value.length)), 1);
  return select(isLess(value, [0]), subtract(0, length), length);
}

/** Two integers that are in the same order as the two reals. */
export function comparable(a: SymbolicReal, b: SymbolicReal): readonly [Integer, Integer] {
  if (areSame(a.numerator, [0]) || areSame(b.numerator, [0])) return [a.numerator, b.numerator];
  const [left, right] = [times(a.numerator, b.denominator), times(b.numerator, a.denominator)];
  const gap = clamped(difference(a.exponent, b.exponent), -farApart, farApart);
  if (gap === 0) return [left, right];
  const operands = [bigOf(left), signedLength(left), bigOf(right), signedLength(right), gap];
  return [[applyWord('bigCompareScaled', operands, { min: -1, max: 1, assumed: false })], [0]];
}

export function roundedDown(builder: Builder, value: SymbolicReal): Integer {
  const exponent = guardWord(
    builder,
    [clamped(value.exponent, -farApart, farApart)],
    -farApart,
    maxIntegerBits,
  );
  const scaled = shiftDown(shiftUp(value.numerator, greater(exponent, 0)), greater(subtract(0, exponent), 0));
  return quotient(scaled, value.denominator);
}

export function roundedTowardsZero(builder: Builder, value: SymbolicReal): Integer {
  const size = roundedDown(builder, { ...value, numerator: magnitude(value.numerator) });
  return negatedIf(isLess(value.numerator, [0]), size);
}

/** The greatest `n` with 2^n at most the magnitude of `value`. */
export function logarithm(builder: Builder, value: SymbolicReal): Integer {
  const { numerator, denominator, exponent } = value;
  builder.guard(not(areEqual(numerator, [0])));
  const guess = subtract(lowWord(magnitude([signedLength(numerator)])), signedLength(denominator));
  if (areSame(denominator, [1])) return sum([guess], exponent);
  const isOver = isLess(...comparable(realOf(magnitude(numerator)), realOf(denominator, [1], [guess])));
  return sum([subtract(guess, isOver)], exponent);
}
