// Exact rationals as three integers. The power of two is kept apart, so scaling by one is a small addition.
import { type Builder, bailOutOf, errorOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { maxIntegerBits } from '../ir/operations.ts';
import {
  add,
  bitLength,
  divide,
  multiply,
  negated,
  shiftLeft,
  shiftRight,
  subtract,
} from '../ir/simplify/arithmetic.ts';
import { equal, less, not } from '../ir/simplify/logic.ts';
import { greater, lesser, select } from '../ir/simplify/select.ts';
import { liesIn } from '../ir/types.ts';
import { clamped, magnitude, negatedIf } from './integers.ts';
import { realOf, type SymbolicReal } from './symbolic.ts';

/** No numerator is this long, so a greater distance between exponents has the same effect. */
const farApart = 1n << 24n;
const gapRange = { min: BigInt(-maxIntegerBits), max: BigInt(maxIntegerBits) };
const tooFarApart = bailOutOf('the exponents of reals lie too far apart');

/** A numerator that could be longer than this gets no range. Mostly it is far shorter than it could be. */
const maxNumeratorBits = 63;
const maxProductBits = 127;

function times(a: Term, b: Term): Term {
  return multiply(a, b, maxProductBits);
}

/** `value * 2^count` if the count is positive, and otherwise `value`. */
function scaledUp(value: Term, count: Term): Term {
  return shiftLeft(value, greater(count, 0n), maxNumeratorBits);
}

export function negatedReal(value: SymbolicReal): SymbolicReal {
  return { ...value, numerator: negated(value.numerator) };
}

export function realProduct(a: SymbolicReal, b: SymbolicReal): SymbolicReal {
  return realOf(
    times(a.numerator, b.numerator),
    times(a.denominator, b.denominator),
    add(a.exponent, b.exponent),
  );
}

export function realQuotient(builder: Builder, a: SymbolicReal, b: SymbolicReal): SymbolicReal {
  builder.guard(not(equal(b.numerator, 0n)), errorOf('division by zero'));
  const numerator = negatedIf(less(b.numerator, 0n), times(a.numerator, b.denominator));
  return realOf(numerator, times(a.denominator, magnitude(b.numerator)), subtract(a.exponent, b.exponent));
}

/** `combine` adds or subtracts. */
export function realSum(
  builder: Builder,
  a: SymbolicReal,
  b: SymbolicReal,
  combine: typeof add,
): SymbolicReal {
  let first = a.exponent;
  let second = b.exponent;
  // A zero takes the other's exponent, so that nothing is shifted far for it.
  if (!liesIn(subtract(first, second), { min: -64n, max: 64n })) {
    first = select(equal(a.numerator, 0n), second, first);
    second = select(equal(b.numerator, 0n), first, second);
  }
  const gap = builder.guardRange(subtract(first, second), gapRange, tooFarApart);
  const left = scaledUp(times(a.numerator, b.denominator), gap);
  const right = scaledUp(times(b.numerator, a.denominator), negated(gap));
  return realOf(
    combine(left, right),
    times(a.denominator, b.denominator),
    select(less(gap, 0n), first, second),
  );
}

/** Two integers that are in the same order as the two reals. */
export function comparable(a: SymbolicReal, b: SymbolicReal): readonly [Term, Term] {
  if (a.numerator === 0n || b.numerator === 0n) return [a.numerator, b.numerator];
  const left = times(a.numerator, b.denominator);
  const right = times(b.numerator, a.denominator);
  const gap = clamped(subtract(a.exponent, b.exponent), -farApart, farApart);
  // Once one side is longer than the other, shifting it further changes nothing.
  const enoughFor = (other: Term, count: Term) => lesser(count, add(bitLength(other), 1n));
  return [scaledUp(left, enoughFor(right, gap)), scaledUp(right, enoughFor(left, negated(gap)))];
}

export function roundedDown(builder: Builder, { numerator, denominator, exponent }: SymbolicReal): Term {
  const range = { min: -farApart, max: gapRange.max };
  const count = builder.guardRange(clamped(exponent, -farApart, farApart), range, tooFarApart);
  return divide(shiftRight(scaledUp(numerator, count), greater(negated(count), 0n)), denominator);
}

export function roundedTowardsZero(builder: Builder, value: SymbolicReal): Term {
  const size = roundedDown(builder, { ...value, numerator: magnitude(value.numerator) });
  return negatedIf(less(value.numerator, 0n), size);
}

/** The greatest `n` with 2^n at most the magnitude of `value`. */
export function logarithm(builder: Builder, { numerator, denominator, exponent }: SymbolicReal): Term {
  builder.guard(not(equal(numerator, 0n)), errorOf('zero has no logarithm'));
  const size = magnitude(numerator);
  const guess = subtract(bitLength(size), bitLength(denominator));
  if (denominator === 1n) return add(guess, exponent);
  const isOver = less(...comparable(realOf(size), realOf(denominator, 1n, guess)));
  return add(subtract(guess, isOver), exponent);
}
