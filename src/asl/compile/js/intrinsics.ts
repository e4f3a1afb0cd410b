// The functions that generated JavaScript calls. They accept any operands of their types, because an operation
// may be computed before the test that makes its result meaningful.
import { sizeOfNumber } from '../ir/numbers.ts';
import { maxIntegerBits, operations } from '../ir/operations.ts';
import { tooLargeExit } from '../ir/statements.ts';

const largest = 1n << BigInt(2 * maxIntegerBits);
const smallest = -largest;

const wide = new BigInt64Array(1);
const halves = new Int32Array(wide.buffer);
const counts = Array.from({ length: 256 }, (_, count) => BigInt(count));

function bigCount(count: number): bigint {
  return counts[count] ?? BigInt(count);
}

function limited(value: bigint): bigint {
  if (value < largest && value > smallest) return value;
  throw tooLargeExit;
}

function quotient(low: number, high: number, divisorLow: number, divisorHigh: number): number {
  return Math.floor((high * 2 ** 32 + (low >>> 0)) / (divisorHigh * 2 ** 32 + (divisorLow >>> 0)));
}

export const intrinsics = {
  multiply: Math.imul,
  /** Unsigned. The product is rounded, but by far less than the unit of its upper half. */
  multiplyHigh: (a: number, b: number) =>
    (((a >>> 0) * (b >>> 0) - (Math.imul(a, b) >>> 0)) / 2 ** 32 + 0.5) | 0,
  /** The halves of a quotient, rounded down, of integers that a double holds with room to spare. */
  quotientLow: (a: number, b: number, c: number, d: number) => quotient(a, b, c, d) | 0,
  quotientHigh: (a: number, b: number, c: number, d: number) =>
    Math.floor(quotient(a, b, c, d) / 2 ** 32) | 0,
  leadingZeros: Math.clz32,
  countOnes(a: number): number {
    const pairs = (a - ((a >>> 1) & 0x55555555)) | 0;
    const nibbles = ((pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)) | 0;
    return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  },
  bigOfLimb: (a: number) => BigInt(a),
  bigOfPair(low: number, high: number): bigint {
    halves[0] = low;
    halves[1] = high;
    return wide[0] ?? 0n;
  },
  /** `high * 2^64`, plus the unsigned number that two limbs make. */
  bigAppend: (high: bigint, low: number, middle: number) =>
    (high << 64n) | BigInt.asUintN(64, intrinsics.bigOfPair(low, middle)),
  bigLimb(value: bigint, index: number): number {
    wide[0] = index < 2 ? value : value >> bigCount(32 * (index & ~1));
    return halves[index & 1] ?? 0;
  },
  bigMultiply: (a: bigint, b: bigint) => limited(a * b),
  bigDivide: operations.divide,
  bigShiftLeft(value: bigint, count: number): bigint {
    if (count <= 0) return value;
    return count < counts.length
      ? value << bigCount(count)
      : limited(value << BigInt(Math.min(count, 2 * maxIntegerBits)));
  },
  bigShiftRight: (value: bigint, count: number) => (count <= 0 ? value : value >> bigCount(count)),
  bigBitLength: sizeOfNumber,
};
