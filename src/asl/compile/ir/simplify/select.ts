// Choices between values, simplified as they are built.
import { isAssumed, type Term } from '../node.ts';
import { greatest, least, type Range, trailingZeros } from '../numbers.ts';
import { hull, isBoolean, isUnsigned, maxOf, minOf, possibleOf, rangeOf, sizeOf } from '../types.ts';
import { apply, operandsOf } from './apply.ts';
import { add, shiftLeft, splitConstant } from './arithmetic.ts';
import { and, less, not, or } from './logic.ts';
import { differingBits, joined, masked, moved, solePiece } from './pieces.ts';

/**
 * Merges terms with `merge`, but only in the bits where they differ. When paths have changed one lane of a vector,
 * only that lane is merged, and the vector stays a row of lanes.
 */
export function onDifference(terms: readonly Term[], merge: (terms: readonly Term[]) => Term): Term {
  const [first = 0n] = terms;
  if (terms.every((term) => term === first)) return first;
  if (!terms.every(isUnsigned)) return merge(terms);
  const differing = terms.reduce((bits: bigint, term) => bits | differingBits(first, term), 0n);
  if (differing === 0n) return first;
  const shared = masked(first, possibleOf(first) & ~differing);
  const low = trailingZeros(differing);
  const isOneBit = differing >> BigInt(low) === 1n;
  const isNumber = typeof shared === 'bigint' && !isOneBit && terms.every((term) => sizeOf(term) <= 64);
  if (isNumber || (shared === 0n && low === 0)) return merge(terms);
  const mask = differing >> BigInt(low);
  const merged = merge(terms.map((term) => moved(term, low, mask, 0)));
  return joined(shared, shiftLeft(masked(merged, mask), BigInt(low)));
}

export function select(condition: Term, a: Term, b: Term): Term {
  if (typeof condition === 'bigint' || a === b) return condition === 0n ? b : a;
  const [inverse, one] = operandsOf(condition, 'xor');
  if (inverse !== undefined && one === 1n) return select(inverse, b, a);
  const [testOfA, whenTrue = a] = operandsOf(a, 'select');
  if (testOfA === condition) return select(condition, whenTrue, b);
  const [testOfB, , whenFalse = b] = operandsOf(b, 'select');
  if (testOfB === condition) return select(condition, a, whenFalse);
  return onDifference([a, b], ([first = 0n, second = 0n]) => selectWhole(condition, first, second));
}

function selectWhole(condition: Term, a: Term, b: Term): Term {
  // These forms use both arms on both paths, so nothing may be assumed of them.
  if (!isAssumed(a) && !isAssumed(b)) {
    const bit = isBoolean(a) && isBoolean(b) ? selectBit(condition, a, b) : undefined;
    if (bit !== undefined) return bit;
    const first = splitConstant(a);
    const second = splitConstant(b);
    if (first.base === second.base && first.offset === second.offset + 1n) return add(b, condition);
  }
  const range = hull(rangeWhen(condition, true, a), rangeWhen(condition, false, b));
  const assumed = [condition, a, b, ...operandsOf(condition, 'less')].some((term) => isAssumed(term ?? 0n));
  return apply('select', [condition, a, b], { range, possible: possibleOf(a) | possibleOf(b), assumed });
}

/** The range of an arm, given what the condition says of it. This is what bounds a minimum or a maximum. */
function rangeWhen(condition: Term, holds: boolean, arm: Term): Range | undefined {
  const range = rangeOf(arm);
  const [left, right] = operandsOf(condition, 'less');
  if (!range || left === undefined || right === undefined) return range;
  const { base, offset } = arm === left || arm === right ? { base: arm, offset: 0n } : splitConstant(arm);
  const other = base === left ? rangeOf(right) : base === right ? rangeOf(left) : undefined;
  if (!other) return range;
  const gap = holds ? 1n : 0n;
  if ((base === left) === holds) return { min: range.min, max: least(range.max, other.max - gap + offset) };
  return { min: greatest(range.min, other.min + gap + offset), max: range.max };
}

function selectBit(condition: Term, a: Term, b: Term): Term | undefined {
  if (typeof b === 'bigint') return b === 0n ? and(condition, a) : or(not(condition), a);
  if (typeof a === 'bigint') return a === 0n ? and(not(condition), b) : or(condition, b);
  const from = solePiece(condition)?.from;
  if (from === undefined || solePiece(a)?.from !== from || solePiece(b)?.from !== from) return undefined;
  return or(and(condition, a), and(not(condition), b));
}

export function lesser(a: Term, b: Term): Term {
  return maxOf(a) <= minOf(b) ? a : maxOf(b) <= minOf(a) ? b : select(less(a, b), a, b);
}

export function greater(a: Term, b: Term): Term {
  return maxOf(a) <= minOf(b) ? b : maxOf(b) <= minOf(a) ? a : select(less(a, b), b, a);
}
