// Between the values of generic code and those of the interpreter, whose operators then serve the rare cases.
import { applyBinary } from '../../../operators.ts';
import { Real } from '../../../real.ts';
import type { BinaryOperator } from '../../../syntax/ast.ts';
import { Bits, bitLength, type Value } from '../../../values.ts';
import { spend } from './fuel.ts';
import { bigOf, type Integer, integerOf } from './integers.ts';
import { bigOfVector, vectorOf } from './vector-conversions.ts';
import { Vector } from './vectors.ts';

/** The real `numerator * 2^exponent`, as every floating-point number is. */
export class Dyadic {
  declare readonly numerator: Integer;
  /** An int32. */
  declare readonly exponent: number;

  constructor(numerator: Integer, exponent: number) {
    this.numerator = numerator;
    this.exponent = exponent | 0;
  }
}

/** The sum of two exponents of this size is still an int32. */
export const maxExponent = 2 ** 29;

export type Fraction = Dyadic | Real;

/** Like a `Value`, it never changes once two places hold it. */
export type Datum = Integer | boolean | string | Vector | Fraction | readonly Datum[];

export function toValue(datum: Datum): Value {
  if (typeof datum === 'number') return bigOf(datum);
  if (typeof datum !== 'object' || datum instanceof Real) return datum;
  if (datum instanceof Vector) return new Bits(datum.width, bigOfVector(datum));
  if (datum instanceof Dyadic) return new Real(bigOf(datum.numerator), 1n, bigOf(datum.exponent));
  spend(datum.length);
  return datum.map(toValue);
}

export function toDatum(value: Value): Datum {
  if (typeof value === 'bigint') return integerOf(value);
  if (typeof value === 'boolean') return value;
  if (value instanceof Bits) return vectorOf(value.width, value.value);
  if (value instanceof Real) return fractionOf(value);
  spend(value.length);
  return typeof value === 'string' ? value : value.map(toDatum);
}

export function optionalDatum(value: Value | undefined): Datum | undefined {
  return value === undefined ? undefined : toDatum(value);
}

function fractionOf(real: Real): Fraction {
  const numerator = integerOf(real.numerator);
  const exponent = integerOf(real.exponent);
  if (real.denominator !== 1n) spend((bitLength(real.denominator) >> 3) ** 2);
  if (real.denominator !== 1n || typeof exponent !== 'number' || Math.abs(exponent) > maxExponent)
    return real;
  if (typeof numerator !== 'number' || (numerator | 0) === 0) return new Dyadic(numerator, exponent);
  // With an odd numerator, a constant such as 2.0 is seen to be a power of two.
  const twos = 31 - Math.clz32(numerator & -numerator);
  return new Dyadic(numerator / 2 ** twos, exponent + twos);
}

export function applyToValues(left: Datum, right: Datum, operator: BinaryOperator): Datum {
  return toDatum(applyBinary(operator, toValue(left), toValue(right)));
}
