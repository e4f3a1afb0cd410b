// The IR's exact integers as bit vectors. Each is just wide enough for its range, so nothing overflows.
import {
  greatest,
  least,
  ones,
  type Range,
  rangeAround,
  signedRange,
  sizeOfRange,
} from '../../ir/numbers.ts';
import { maxIntegerBits, type OperationName, operations } from '../../ir/operations.ts';
import { type Formula, type Pool, Unmodelled } from '../formula.ts';
import {
  add,
  counted,
  divide,
  multiply,
  shiftLeft,
  shiftRight,
  shiftRightSigned,
  subtract,
} from '../simplify/arithmetic.ts';
import { resize, signExtend, topBit, upperBound } from '../simplify/bits.ts';
import { anyOf, bitwise, equal, less, lessSigned, select, xor } from '../simplify/logic.ts';

/** The bits are in two's complement if `min` is negative, and otherwise unsigned. */
export interface Integer extends Range {
  readonly bits: Formula;
  /** Where this holds, the value comes from an UNKNOWN without bounds. No bit vector can stand for that. */
  readonly unboundedIf?: Formula;
}

const modular = { add, subtract, multiply };

function widthFor(range: Range): number {
  return Math.max(sizeOfRange(range) + (range.min < 0n ? 1 : 0), 1);
}

export function constantInteger(pool: Pool, value: bigint): Integer {
  const range = { min: value, max: value };
  return { ...range, bits: pool.constant(value, widthFor(range)) };
}

/** The integer in `range` whose low bits `lowBits` gives, for any number of them. */
function inRange(range: Range, lowBits: (width: number) => Formula): Integer {
  const bits = lowBits(widthFor(range));
  const { pool, width } = bits;
  if (range.min >= range.max) return constantInteger(pool, range.min);
  if (bits.isConstant)
    return constantInteger(pool, range.min < 0n ? BigInt.asIntN(width, bits.value) : bits.value);
  if (range.min < 0n) return { ...range, bits };
  const tight = { min: range.min, max: greatest(least(range.max, upperBound(bits)), range.min) };
  return { ...tight, bits: resize(bits, widthFor(tight)) };
}

export function unsignedInteger(bits: Formula): Integer {
  return inRange({ min: 0n, max: ones(bits.width) }, () => bits);
}

export function signedInteger(bits: Formula): Integer {
  return inRange(signedRange(bits.width), () => bits);
}

/** The low `width` bits in two's complement. */
export function bitsOf({ bits, min }: Integer, width: number): Formula {
  return min < 0n ? signExtend(bits, width) : resize(bits, width);
}

/** `result`, which means nothing wherever one of its sources does not. */
export function unboundedLike(sources: readonly Integer[], result: Integer): Integer {
  if (!sources.some(({ unboundedIf }) => unboundedIf)) return result;
  const conditions = [...sources, result].flatMap(({ unboundedIf }) => unboundedIf ?? []);
  return { ...result, unboundedIf: anyOf(result.bits.pool, conditions) };
}

function overlap(range: Range, other: Range | undefined): Range {
  return other ? { min: greatest(range.min, other.min), max: least(range.max, other.max) } : range;
}

/** `value`, which is known to lie in `range` on every path where it means anything. */
export function narrowed(value: Integer, range: Range | undefined): Integer {
  if (!range || (value.min >= range.min && value.max <= range.max)) return value;
  return unboundedLike(
    [value],
    inRange(overlap(value, range), (width) => bitsOf(value, width)),
  );
}

function hullOf(a: Range, b: Range): Range {
  return { min: least(a.min, b.min), max: greatest(a.max, b.max) };
}

export function chosen(condition: Formula, a: Integer, b: Integer): Integer {
  if (a === b || condition.isConstant) return condition.value === 1n ? a : b;
  const result = inRange(hullOf(a, b), (width) => select(condition, bitsOf(a, width), bitsOf(b, width)));
  const { no } = condition.pool;
  if (!a.unboundedIf && !b.unboundedIf) return result;
  return { ...result, unboundedIf: select(condition, a.unboundedIf ?? no, b.unboundedIf ?? no) };
}

function atCorners(a: Range, b: Range, at: (a: bigint, b: bigint) => bigint): Range {
  return rangeAround(at(a.min, b.min), at(a.min, b.max), at(a.max, b.min), at(a.max, b.max));
}

function rangeOfBitwise(name: 'and' | 'or' | 'xor', a: Range, b: Range): Range {
  const masks = [a, b].filter(({ min }) => min >= 0n).map(({ max }) => max);
  if (name === 'and' && masks.length > 0) return { min: 0n, max: masks.reduce(least) };
  const size = sizeOfRange(hullOf(a, b));
  return masks.length === 2 ? { min: 0n, max: ones(size) } : signedRange(size + 1);
}

function compared(name: 'equal' | 'less', a: Integer, b: Integer): Formula {
  const { pool } = a.bits;
  if (a.max < b.min) return name === 'less' ? pool.yes : pool.no;
  if (a.min > b.max || (name === 'less' && a.min === b.max)) return pool.no;
  const both = hullOf(a, b);
  const compare = name === 'equal' ? equal : both.min < 0n ? lessSigned : less;
  return compare(bitsOf(a, widthFor(both)), bitsOf(b, widthFor(both)));
}

/** All ones if the value is negative. An exclusive or with it turns -1 - n into n, and back. */
function signMask(value: Integer, width: number): Formula {
  return value.min < 0n ? signExtend(topBit(value.bits), width) : value.bits.pool.constant(0n, width);
}

function magnitudeBits(value: Integer, width: number): Formula {
  return xor(bitsOf(value, width), signMask(value, width));
}

const atLeast = (value: Integer, min: bigint) => narrowed(value, { min, max: greatest(value.max, min) });

function quotient(a: Integer, given: Integer, type: Range | undefined): Integer {
  const b = atLeast(given, 1n);
  const size = Math.max(sizeOfRange(a), sizeOfRange(b), 1);
  const ofMagnitude = divide(magnitudeBits(a, size), bitsOf(b, size));
  const range = overlap(atCorners(a, b, operations.divide), type);
  return inRange(range, (width) => xor(resize(ofMagnitude, width), signMask(a, width)));
}

function shifted(
  name: 'shiftLeft' | 'shiftRight',
  a: Integer,
  given: Integer,
  type: Range | undefined,
): Integer {
  const count = atLeast(given, 0n);
  if (name === 'shiftRight') {
    const shift = a.min < 0n ? shiftRightSigned : shiftRight;
    const whole = { ...a, bits: shift(a.bits, count.bits) };
    return inRange(overlap(atCorners(a, count, operations.shiftRight), type), (width) =>
      bitsOf(whole, width),
    );
  }
  if (count.max > 2 * maxIntegerBits && !type) throw new Unmodelled('an integer could be too large');
  const range = type && count.max > 2 * maxIntegerBits ? type : atCorners(a, count, operations.shiftLeft);
  return inRange(overlap(range, type), (width) => shiftLeft(bitsOf(a, width), count.bits));
}

/** `type` is the range that the IR gives the result, if any. */
export function operate(name: OperationName, operands: readonly Integer[], type: Range | undefined): Integer {
  const [a, b = a, c = a] = operands;
  if (!a || !b || !c) throw new TypeError(`${name} has no operand`);
  if (
    name !== 'select' &&
    operands.every(({ min, max }) => min === max) &&
    (name !== 'shiftLeft' || b.min < maxIntegerBits)
  )
    return constantInteger(a.bits.pool, operations[name](a.min, b.min, c.min));
  switch (name) {
    case 'add':
    case 'subtract':
    case 'multiply': {
      const range = overlap(atCorners(a, b, operations[name]), type);
      if (sizeOfRange(range) > 4 * maxIntegerBits) throw new Unmodelled('an integer could be too large');
      return inRange(range, (width) => modular[name](bitsOf(a, width), bitsOf(b, width)));
    }
    case 'and':
    case 'or':
    case 'xor':
      return inRange(overlap(rangeOfBitwise(name, a, b), type), (width) =>
        bitwise(name, bitsOf(a, width), bitsOf(b, width)),
      );
    case 'divide':
      return quotient(a, b, type);
    case 'shiftLeft':
    case 'shiftRight':
      return shifted(name, a, b, type);
    case 'signed':
      return narrowed(signedInteger(bitsOf(a, Number(b.min))), type);
    case 'equal':
    case 'less':
      return unsignedInteger(compared(name, a, b));
    case 'select':
      return narrowed(chosen(bitsOf(a, 1), b, c), type);
    case 'bitLength':
    case 'countOnes': {
      const size = Math.max(sizeOfRange(a), 1);
      const count = unsignedInteger(counted(name, magnitudeBits(a, size)));
      return narrowed(count, overlap({ min: 0n, max: BigInt(size) }, type));
    }
    case 'assume':
      return narrowed(a, overlap({ min: b.min, max: c.min }, type));
  }
}
