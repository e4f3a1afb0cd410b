// Unbounded integers that cost a bigint only when they are large.
import { applyBinary } from '../../../operators.ts';
import type { BinaryOperator } from '../../../syntax/ast.ts';
import { bitLength } from '../../../values.ts';
import { bailOut, spend } from './fuel.ts';

/** A number wherever a double holds it safely, and only otherwise a bigint. So `===` and `<` work on any two. */
export type Integer = number | bigint;

const safe = Number.MAX_SAFE_INTEGER;
const bigSafe = BigInt(safe);
const bigSafeNegative = -bigSafe;
const large = 1n << 4096n;
const largeNegative = -large;
/** A longer shift to the left needs the interpreter's check of the size. */
const longShift = 4096;

const powersOfTwo = Float64Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);
const bigCounts = Array.from({ length: longShift + 1 }, (_, count) => BigInt(count));

const pair = new BigInt64Array(1);
const halves = new Int32Array(pair.buffer);

export function integerOf(value: bigint): Integer {
  if (value <= bigSafe && value >= bigSafeNegative) {
    // This is several times quicker than `Number(value)`.
    pair[0] = value;
    const low = halves[0] as number;
    const high = halves[1] as number;
    return high === low >> 31 ? low : high * 2 ** 32 + (low >>> 0);
  }
  if (value > large || value < largeNegative) spend(bitLength(value) >> 2);
  return value;
}

export function bigOf(value: Integer): bigint {
  if (typeof value === 'bigint') return value;
  if (value >= 0 && value <= longShift) return bigCounts[value] as bigint;
  halves[0] = value;
  halves[1] = Math.floor(value / 2 ** 32);
  return pair[0] as bigint;
}

function onBigs(operator: BinaryOperator, left: Integer, right: Integer): Integer {
  return integerOf(applyBinary(operator, bigOf(left), bigOf(right)) as bigint);
}

export function add(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const sum = left + right;
    if (sum <= safe && sum >= -safe) return sum;
  }
  return integerOf(bigOf(left) + bigOf(right));
}

export function subtract(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const difference = left - right;
    if (difference <= safe && difference >= -safe) return difference;
  }
  return integerOf(bigOf(left) - bigOf(right));
}

export function negate(value: Integer): Integer {
  return typeof value === 'number' ? 0 - value : -value;
}

export function multiply(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const product = left * right;
    if (product <= safe && product >= -safe) return product || 0;
  }
  return integerOf(bigOf(left) * bigOf(right));
}

const isSmall = (value: Integer): value is number => typeof value === 'number' && (value | 0) === value;

/** Every kind of division agrees on operands that are not negative, but for an exact one that leaves a remainder. */
export function divide(left: Integer, right: Integer, operator: BinaryOperator): Integer {
  if (!isSmall(left) || !isSmall(right) || left < 0 || right <= 0) return onBigs(operator, left, right);
  const quotient = (left / right) | 0;
  return Math.imul(quotient, right) !== left && operator === 'DIV' ? bailOut() : quotient;
}

export function remainder(left: Integer, right: Integer, operator: BinaryOperator): Integer {
  if (!isSmall(left) || !isSmall(right) || left < 0 || right <= 0) return onBigs(operator, left, right);
  return left % right;
}

export function shiftLeft(value: Integer, amount: Integer): Integer {
  if (!isSmall(amount) || amount < 0 || amount > longShift) return onBigs('<<', value, amount);
  if (typeof value === 'number' && amount < 64) {
    const shifted = value * (powersOfTwo[amount] as number);
    if (shifted <= safe && shifted >= -safe) return shifted;
  }
  return integerOf(bigOf(value) << bigOf(amount));
}

export function shiftRight(value: Integer, amount: Integer): Integer {
  if (!isSmall(amount) || amount < 0) return onBigs('>>', value, amount);
  if (typeof value === 'bigint') return integerOf(value >> bigOf(amount));
  return Math.floor(value / (powersOfTwo[Math.min(amount, 63)] as number));
}

export function power(base: Integer, exponent: Integer): Integer {
  return base === 2 && exponent >= 0 ? shiftLeft(1, exponent) : onBigs('^', base, exponent);
}

/** The number of bits in the magnitude. */
export function lengthOf(value: Integer): number {
  const magnitude = Math.abs(Number(value));
  if (magnitude < 2 ** 32) return 32 - Math.clz32(magnitude);
  if (typeof value === 'number') return 64 - Math.clz32(magnitude / 2 ** 32);
  const exponent = Math.log2(magnitude);
  const fraction = exponent - Math.floor(exponent);
  // Next to a power of two, the rounded logarithm may lie on the wrong side of it.
  return fraction > 1e-9 && fraction < 1 - 1e-9 ? Math.floor(exponent) + 1 : bitLength(value);
}
