// Exact reals, which need no bigint while they are short binary fractions.
import type { Real } from '../../../real.ts';
import { applyToValues, Dyadic, type Fraction, maxExponent, toDatum, toValue } from './convert.ts';
import { add, type Integer, lengthOf, multiply, negate, shiftLeft, shiftRight } from './integers.ts';

/** Exponents that lie further apart are left to the interpreter's operators. */
const maxGap = 4096;

const asReal = (value: Fraction) => toValue(value) as Real;

const signOf = (value: Integer) => (value > 0 ? 1 : value < 0 ? -1 : 0);

export function realOf(value: Integer): Fraction {
  return new Dyadic(value, 0);
}

export function negateReal(value: Fraction): Fraction {
  return value instanceof Dyadic ? new Dyadic(negate(value.numerator), value.exponent) : value.negate();
}

export function addReals(left: Fraction, right: Fraction): Fraction {
  if (left instanceof Dyadic && right instanceof Dyadic) {
    if (left.numerator === 0) return right;
    if (right.numerator === 0) return left;
    const gap = left.exponent - right.exponent;
    if (gap >= 0 && gap <= maxGap)
      return new Dyadic(add(shiftLeft(left.numerator, gap), right.numerator), right.exponent);
    if (gap < 0 && gap >= -maxGap)
      return new Dyadic(add(left.numerator, shiftLeft(right.numerator, -gap)), left.exponent);
  }
  return applyToValues(left, right, '+') as Fraction;
}

export function subtractReals(left: Fraction, right: Fraction): Fraction {
  return addReals(left, negateReal(right));
}

export function multiplyReals(left: Fraction, right: Fraction): Fraction {
  if (left instanceof Dyadic && right instanceof Dyadic) {
    const exponent = left.exponent + right.exponent;
    if (Math.abs(exponent) <= maxExponent)
      return new Dyadic(multiply(left.numerator, right.numerator), exponent);
  }
  return applyToValues(left, right, '*') as Fraction;
}

const isPowerOfTwo = (value: Fraction): value is Dyadic => value instanceof Dyadic && value.numerator === 1;

export function divideReals(left: Fraction, right: Fraction): Fraction {
  if (isPowerOfTwo(right)) return multiplyReals(left, new Dyadic(1, -right.exponent));
  return applyToValues(left, right, '/') as Fraction;
}

export function realPower(base: Fraction, count: Integer): Fraction {
  if (isPowerOfTwo(base) && typeof count === 'number' && Math.abs(base.exponent * count) <= maxExponent)
    return new Dyadic(1, base.exponent * count);
  return applyToValues(base, count, '^') as Fraction;
}

/** Negative, zero or positive, as `left` is below, equal to or above `right`. */
export function compareReals(left: Fraction, right: Fraction): number {
  if (!(left instanceof Dyadic && right instanceof Dyadic)) return asReal(left).compare(asReal(right));
  const sign = signOf(left.numerator);
  if (sign !== signOf(right.numerator) || sign === 0) return sign - signOf(right.numerator);
  const gap = left.exponent - right.exponent;
  const sizeGap = gap + lengthOf(left.numerator) - lengthOf(right.numerator);
  if (sizeGap !== 0) return sizeGap > 0 ? sign : -sign;
  const first = gap > 0 ? shiftLeft(left.numerator, gap) : left.numerator;
  const second = gap < 0 ? shiftLeft(right.numerator, -gap) : right.numerator;
  return first < second ? -1 : first > second ? 1 : 0;
}

export function roundDown(value: Fraction): Integer {
  if (!(value instanceof Dyadic)) return toDatum(value.floor()) as Integer;
  const { numerator, exponent } = value;
  return exponent >= 0 ? shiftLeft(numerator, exponent) : shiftRight(numerator, -exponent);
}

/** The value must not be zero. */
export function log2(value: Fraction): Integer {
  if (!(value instanceof Dyadic)) return toDatum(value.log2()) as Integer;
  return lengthOf(value.numerator) - 1 + value.exponent;
}
