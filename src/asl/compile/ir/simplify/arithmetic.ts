// Exact arithmetic and shifts, simplified as they are built.
import { Node, type Term } from '../node.ts';
import {
  exponentOfTwo,
  greatest,
  ones,
  type Range,
  rangeAround,
  signedRange,
  sizeOfRange,
} from '../numbers.ts';
import { operations } from '../operations.ts';
import { alignmentOf, isUnsigned, liesIn, limitOf, possibleOf, rangeOf, sizeOf } from '../types.ts';
import { apply, operandsOf, ordered } from './apply.ts';
import { sourceOfLowBits } from './fields.ts';
import { xor } from './logic.ts';
import { areDisjoint, field, joined, masked, moved, solePiece } from './pieces.ts';

/** No integer in compiled code has this many bits. */
const maxBitLength = 1n << 20n;

function alignedTo(zeros: number): bigint {
  return ~ones(zeros);
}

/** `term` as `base + offset`. A sum keeps its constant outermost. */
export function splitConstant(term: Term): { readonly base: Term; readonly offset: bigint } {
  if (typeof term === 'bigint') return { base: 0n, offset: term };
  const [base, offset] = operandsOf(term, 'add');
  return base !== undefined && typeof offset === 'bigint' ? { base, offset } : { base: term, offset: 0n };
}

/** `total + term`, if `term` is a complement. Pseudocode subtracts by adding one of those. */
function addComplement(total: Term, term: Term): Term | undefined {
  const [inner, mask] = operandsOf(term, 'xor');
  if (inner === undefined || typeof mask !== 'bigint') return undefined;
  const isComplement = mask === -1n || (mask > 1n && (possibleOf(inner) & ~mask) === 0n);
  return isComplement ? add(subtract(total, inner), mask) : undefined;
}

export function add(first: Term, second: Term): Term {
  if (typeof first === 'bigint' && typeof second === 'bigint') return first + second;
  const [a, b] = ordered(first, second);
  if (b === 0n) return a;
  const left = splitConstant(a);
  const right = splitConstant(b);
  if (left.offset !== 0n || (right.offset !== 0n && right.base !== 0n))
    return add(add(left.base, right.base), left.offset + right.offset);
  const [minuend, subtrahend = 0n] = operandsOf(a, 'subtract');
  if (typeof b === 'bigint' && typeof minuend === 'bigint') return subtract(minuend + b, subtrahend);
  const simpler = addComplement(a, b) ?? addComplement(b, a) ?? addToCount(a, b) ?? addToCount(b, a);
  if (simpler !== undefined) return simpler;
  if (typeof b !== 'bigint' && areDisjoint(a, b)) return joined(a, b);
  const p = rangeOf(a);
  const q = rangeOf(b);
  const range = p && q && { min: p.min + q.min, max: p.max + q.max };
  return apply('add', [a, b], { range, possible: alignedTo(Math.min(alignmentOf(a), alignmentOf(b))) });
}

/** The bits of one value that `term` counts, if it is such a count. A single bit counts itself. */
function countedBits(term: Term): { readonly source: Node; readonly mask: bigint } | undefined {
  const [counted] = operandsOf(term, 'countOnes');
  const piece = solePiece(counted ?? term);
  if (!piece || (counted === undefined && (piece.mask !== 1n || piece.to !== 0))) return undefined;
  return { source: piece.source, mask: piece.mask << BigInt(piece.from) };
}

/** Turns bits of one value that are added one by one into a single count. */
function addToCount(total: Term, more: Term): Term | undefined {
  const added = countedBits(more);
  if (!added) return undefined;
  const [first = total, second = 0n] = operandsOf(total, 'add');
  for (const [term, rest] of [
    [first, second],
    [second, first],
  ] as const) {
    const counted = countedBits(term);
    if (counted?.source !== added.source || (counted.mask & added.mask) !== 0n) continue;
    return add(rest, countOnes(masked(added.source, counted.mask | added.mask)));
  }
  return undefined;
}

export function subtract(a: Term, b: Term): Term {
  if (typeof b === 'bigint') return add(a, -b);
  if (a === b) return 0n;
  const left = splitConstant(a);
  const right = splitConstant(b);
  if (right.offset !== 0n || (left.offset !== 0n && left.base !== 0n))
    return add(subtract(left.base, right.base), left.offset - right.offset);
  const [first, second] = operandsOf(a, 'add');
  if (first !== undefined && second !== undefined && (first === b || second === b))
    return first === b ? second : first;
  const p = rangeOf(a);
  const range = p && b.range && { min: p.min - b.range.max, max: p.max - b.range.min };
  return apply('subtract', [a, b], { range, possible: alignedTo(Math.min(alignmentOf(a), alignmentOf(b))) });
}

export function negated(value: Term): Term {
  return subtract(0n, value);
}

function maxRangeBitsOf(a: Term, b: Term): number {
  return a instanceof Node ? a.graph.maxRangeBits : b instanceof Node ? b.graph.maxRangeBits : Infinity;
}

/** The range of a function that only rises or only falls with each operand, unless it needs over `maxBits`. */
function rangeAtCorners(
  a: Term,
  b: Term,
  at: (a: bigint, b: bigint) => bigint,
  maxBits: number,
): Range | undefined {
  const p = rangeOf(a);
  const q = rangeOf(b);
  const range = p && q && rangeAround(at(p.min, q.min), at(p.min, q.max), at(p.max, q.min), at(p.max, q.max));
  return range && sizeOfRange(range) <= maxBits ? range : undefined;
}

/** A result that may need more than `maxBits` has no range. */
export function multiply(first: Term, second: Term, maxBits = maxRangeBitsOf(first, second)): Term {
  if (typeof first === 'bigint' && typeof second === 'bigint') return first * second;
  const [a, b] = ordered(first, second);
  if (b === 0n) return 0n;
  if (b === -1n) return negated(a);
  const { base, offset } = splitConstant(a);
  // The addresses of successive elements then differ only in their constant.
  if (typeof b === 'bigint' && offset !== 0n) return add(multiply(base, b, maxBits), offset * b);
  const exponent = typeof b === 'bigint' ? exponentOfTwo(b) : undefined;
  if (exponent !== undefined) return shiftLeft(a, BigInt(exponent));
  const range = rangeAtCorners(a, b, operations.multiply, maxBits);
  return apply('multiply', [a, b], { range, possible: alignedTo(alignmentOf(a) + alignmentOf(b)) });
}

/** `a / b` rounded down, for a positive `b`. */
export function divide(a: Term, b: Term): Term {
  const exponent = typeof b === 'bigint' ? exponentOfTwo(b) : undefined;
  if (exponent !== undefined) return shiftRight(a, BigInt(exponent));
  const dividend = rangeOf(a);
  const divisor = greatest(rangeOf(b)?.min ?? 1n, 1n);
  const range =
    dividend &&
    rangeAround(0n, ...[dividend.min, dividend.max].map((end) => operations.divide(end, divisor)));
  return apply('divide', [a, b], { range });
}

/** `count` must have a range that is not negative. `maxBits` is as for `multiply`, where the count varies. */
export function shiftLeft(value: Term, count: Term, maxBits = maxRangeBitsOf(value, count)): Term {
  if (count === 0n || value === 0n) return value;
  if (typeof count === 'bigint' && isUnsigned(value))
    return moved(value, 0, possibleOf(value), Number(count));
  const limit = typeof count === 'bigint' ? Infinity : maxBits;
  const fits = sizeOf(value) + limitOf(count) <= limit;
  const range = fits ? rangeAtCorners(value, count, operations.shiftLeft, Infinity) : undefined;
  return apply('shiftLeft', [value, count], { range, possible: alignedTo(alignmentOf(value)) });
}

/** Rounds down. `count` must have a range that is not negative. */
export function shiftRight(value: Term, count: Term): Term {
  if (count === 0n || value === 0n) return value;
  if (typeof count === 'bigint' && isUnsigned(value))
    return moved(value, Number(count), possibleOf(value) >> count, 0);
  return apply('shiftRight', [value, count], {
    range: rangeAtCorners(value, count, operations.shiftRight, Infinity),
  });
}

/** The low `width` bits of `value`, taken as two's complement. */
export function signed(value: Term, width: number): Term {
  if (typeof value === 'bigint' || width === 0)
    return typeof value === 'bigint' ? BigInt.asIntN(width, value) : 0n;
  const range = signedRange(width);
  const bits = field(value, 0, width);
  const fitting = [value, bits, sourceOfLowBits(bits, width)].find(
    (term) => term !== undefined && liesIn(term, range),
  );
  if (fitting !== undefined) return fitting;
  const [inner, mask] = operandsOf(bits, 'xor');
  if (inner !== undefined && mask === ones(width) && width > 1) return xor(signed(inner, width), -1n);
  return apply('signed', [bits, BigInt(width)], {
    range,
    possible: alignedTo(Math.min(alignmentOf(bits), width - 1)),
  });
}

/** One more than the position of the highest bit that differs from the sign. */
export function bitLength(value: Term): Term {
  const range = rangeOf(value);
  const min = range && range.min > 0n ? operations.bitLength(range.min) : 0n;
  return apply('bitLength', [value], { range: { min, max: range ? BigInt(sizeOf(value)) : maxBitLength } });
}

/** `value` must not be negative. */
export function countOnes(value: Term): Term {
  return apply('countOnes', [value], { range: { min: 0n, max: operations.countOnes(possibleOf(value)) } });
}
