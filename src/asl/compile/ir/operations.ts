// What each operation of the graph computes. The compiler folds constants with these very functions, and
// generated code calls those that are not a JavaScript operator. They accept any operands of their types,
// because a node may be computed before the test that makes its result meaningful.
import { lowMask } from './node.ts';

/** Compiled code leaves integers of more bits to the interpreter, which charges for their size. */
export const maxIntegerBits = 1 << 13;
const largest = 1n << BigInt(maxIntegerBits + 1);
const smallest = -largest;

const wide = new BigInt64Array(1);
const halves = new Int32Array(wide.buffer);
const double = new Float64Array(wide.buffer);
const counts = Array.from({ length: 256 }, (_, count) => BigInt(count));

function bigCount(count: number): bigint {
  return counts[count] ?? BigInt(count);
}

function bigLimited(value: bigint): bigint {
  if (value < largest && value > smallest) return value;
  throw new RangeError('too large for compiled code');
}

function bigShiftLeft(value: bigint, count: number): bigint {
  if (count === 0) return value;
  if (count < counts.length) return value << bigCount(Math.max(count, 0));
  return bigLimited(value << BigInt(Math.min(count, 2 * maxIntegerBits)));
}

/** The number of bits in the magnitude, with the sign of the value. The exponent of a double nearly says it. */
function bigSignedLength(value: bigint): number {
  double[0] = Number(value);
  const [low, high] = [halves[0] ?? 0, halves[1] ?? 0];
  const exponent = (high >>> 20) & 0x7ff;
  if (exponent === 0) return 0;
  let length = exponent - 1022;
  if (length > 53 && low === 0 && (high & 0xfffff) === 0) {
    // This power of two may have been rounded up to, or be infinity.
    const top = (high < 0 ? -value : value) >> bigCount(length - 1);
    length += bigSignedLength(top) - 1;
  }
  return high < 0 ? -length : length;
}

function quotient(low: number, high: number, divisorLow: number, divisorHigh: number): number {
  return Math.floor((high * 2 ** 32 + (low >>> 0)) / (divisorHigh * 2 ** 32 + (divisorLow >>> 0)));
}

const wordOperations = {
  same: (a: number) => a,
  add: (a: number, b: number) => (a + b) | 0,
  subtract: (a: number, b: number) => (a - b) | 0,
  multiply: Math.imul,
  /** Unsigned. The product is rounded, but by far less than the unit of its upper half. */
  multiplyHigh: (a: number, b: number) =>
    (((a >>> 0) * (b >>> 0) - (Math.imul(a, b) >>> 0)) / 2 ** 32 + 0.5) | 0,
  /** The halves of a quotient, rounded down, of integers that a double holds with room to spare. */
  quotientLow: (a: number, b: number, c: number, d: number) => quotient(a, b, c, d) | 0,
  quotientHigh: (a: number, b: number, c: number, d: number) =>
    Math.floor(quotient(a, b, c, d) / 2 ** 32) | 0,
  and: (a: number, b: number) => a & b,
  or: (a: number, b: number) => a | b,
  xor: (a: number, b: number) => a ^ b,
  shiftLeft: (a: number, count: number) => a << count,
  shiftRight: (a: number, count: number) => (a >>> count) | 0,
  shiftRightSigned: (a: number, count: number) => a >> count,
  equal: (a: number, b: number) => (a === b ? 1 : 0),
  less: (a: number, b: number) => (a < b ? 1 : 0),
  below: (a: number, b: number) => (a >>> 0 < b >>> 0 ? 1 : 0),
  select: (condition: number, a: number, b: number) => (condition ? a : b),
  lowMask: (width: number) => lowMask(width),
  leadingZeros: Math.clz32,
  countOnes(a: number): number {
    const pairs = (a - ((a >>> 1) & 0x55555555)) | 0;
    const nibbles = ((pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)) | 0;
    return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  },
};

const bigOperations = {
  bigOfWord: (a: number) => BigInt(a),
  bigOfPair(low: number, high: number): bigint {
    halves[0] = low;
    halves[1] = high;
    return wide[0] ?? 0n;
  },
  bigWord(value: bigint, index: number): number {
    wide[0] = index < 2 ? value : value >> bigCount(32 * (index & ~1));
    return halves[index & 1] ?? 0;
  },
  bigAdd: (a: bigint, b: bigint) => a + b,
  bigSubtract: (a: bigint, b: bigint) => a - b,
  bigMultiply: (a: bigint, b: bigint) => bigLimited(a * b),
  /** Rounds down. */
  bigDivide: (a: bigint, b: bigint) => (b <= 0n ? 0n : a >= 0n ? a / b : ~(~a / b)),
  bigAnd: (a: bigint, b: bigint) => a & b,
  bigOr: (a: bigint, b: bigint) => a | b,
  bigXor: (a: bigint, b: bigint) => a ^ b,
  bigShiftLeft,
  bigShiftRight: (value: bigint, count: number) => (count <= 0 ? value : value >> bigCount(count)),
  /** Copies of the `width` bits of `value`, to fill at least `total` bits. */
  bigReplicate(value: bigint, width: number, total: number): bigint {
    let copies = value;
    const end = Math.min(total, maxIntegerBits);
    for (let filled = width; filled > 0 && filled < end; filled *= 2) copies |= copies << bigCount(filled);
    return copies;
  },
  bigEqual: (a: bigint, b: bigint) => (a === b ? 1 : 0),
  bigLess: (a: bigint, b: bigint) => (a < b ? 1 : 0),
  bigIsModest: (value: bigint) => (value < largest && value > smallest ? 1 : 0),
  bigSignedLength,
  /** The sign of `a * 2^gap - b`, given their signed lengths. */
  bigCompareScaled(a: bigint, lengthA: number, b: bigint, lengthB: number, gap: number): number {
    if (lengthA === 0 || lengthB === 0 || (lengthA ^ lengthB) < 0) return Math.sign(lengthA - lengthB);
    const excess = Math.abs(lengthA) + gap - Math.abs(lengthB);
    if (excess !== 0) return excess > 0 === lengthA > 0 ? 1 : -1;
    const left = gap > 0 ? a << bigCount(gap) : a;
    const right = gap < 0 ? b << bigCount(-gap) : b;
    return left < right ? -1 : left === right ? 0 : 1;
  },
};

export const operations = { ...wordOperations, ...bigOperations };
export type OperationName = keyof typeof operations;

export function isBigOperation(name: OperationName): boolean {
  return name in bigOperations;
}

/** The exceptions to the rule: these throw rather than build a huge integer. */
export function canThrow(name: OperationName): boolean {
  return name === 'bigMultiply' || name === 'bigShiftLeft';
}
