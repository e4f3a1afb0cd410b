// Bitwise operations and comparisons, simplified as they are built. A boolean is 0 or 1.
import { anyBoolean, type Node, type Term, type Type } from '../node.ts';
import { signedRange, unsignedRange } from '../numbers.ts';
import { isBoolean, isUnsigned, liesIn, maxOf, minOf, possibleOf, sizeOf } from '../types.ts';
import { apply, operandsOf, ordered } from './apply.ts';
import { splitConstant } from './arithmetic.ts';
import { areDisjoint, field, joined, masked, moved, solePiece } from './pieces.ts';
import { select } from './select.ts';

/** A comparison with a chain of this many choices may still be decided by their conditions. */
const maxChoices = 4;

/** Whether the value is a row of lanes or flags, rather than a number. */
function isRow({ form }: Node): boolean {
  if (form.kind === 'operation') return form.name === 'and' || form.name === 'or' || form.name === 'xor';
  return form.kind !== 'input';
}

function laneOf(term: Term) {
  const piece = solePiece(term);
  return piece && isRow(piece.source) && (piece.length === 1 || piece.source.size > 64) ? piece : undefined;
}

/**
 * Like lanes of two values are combined by combining the whole values. The next lane then finds that done
 * already, which is how a loop over the bits of a predicate comes to be one operation.
 */
function onWholeValues(a: Term, b: Term, combine: (a: Term, b: Term) => Term): Term | undefined {
  const first = laneOf(a);
  const second = first && laneOf(b);
  if (!second || first.from !== second.from || first.to !== second.to || first.mask !== second.mask)
    return undefined;
  return moved(combine(first.source, second.source), first.from, first.mask, first.to);
}

function bitwiseType(a: Term, b: Term, possible: bigint): Type {
  const size = Math.max(sizeOf(a), sizeOf(b));
  return { range: size === Infinity || possible >= 0n ? undefined : signedRange(size + 1), possible };
}

export function and(first: Term, second: Term): Term {
  if (typeof first === 'bigint' && typeof second === 'bigint') return first & second;
  const [a, b] = ordered(first, second);
  if (a === b || b === -1n || operandsOf(a, 'and').includes(b)) return a;
  if (operandsOf(b, 'and').includes(a)) return b;
  const possible = possibleOf(a) & possibleOf(b);
  if (typeof b === 'bigint' && possible >= 0n) return masked(a, b >= 0n ? b : possible);
  return onWholeValues(a, b, and) ?? apply('and', [a, b], bitwiseType(a, b, possible));
}

export function or(first: Term, second: Term): Term {
  if (typeof first === 'bigint' && typeof second === 'bigint') return first | second;
  const [a, b] = ordered(first, second);
  if (a === b || b === 0n) return a;
  if (areDisjoint(a, b)) return joined(a, b);
  const possible = possibleOf(a) | possibleOf(b);
  if (typeof b === 'bigint' && possible >= 0n) return joined(masked(a, possible & ~b), b);
  return onWholeValues(a, b, or) ?? apply('or', [a, b], bitwiseType(a, b, possible));
}

export function xor(first: Term, second: Term): Term {
  if (typeof first === 'bigint' && typeof second === 'bigint') return first ^ second;
  const [a, b] = ordered(first, second);
  if (a === b) return 0n;
  if (b === 0n) return a;
  if (areDisjoint(a, b)) return joined(a, b);
  const simpler = xorAgain(a, b) ?? xorAgain(b, a);
  if (simpler !== undefined) return simpler;
  if (typeof b === 'bigint' && typeof a !== 'bigint') {
    const lane = laneOf(a);
    if (lane && b === a.possible) return moved(xor(lane.source, -1n), lane.from, lane.mask, lane.to);
    if (b === -1n)
      return apply('xor', [a, b], { range: a.range && { min: ~a.range.max, max: ~a.range.min } });
  }
  return onWholeValues(a, b, xor) ?? apply('xor', [a, b], bitwiseType(a, b, possibleOf(a) | possibleOf(b)));
}

/** `inner ^ other`, where `inner` is itself an exclusive or: equal terms cancel, and constants go outermost. */
function xorAgain(inner: Term, other: Term): Term | undefined {
  const [a, b] = operandsOf(inner, 'xor');
  if (a === undefined || b === undefined) return undefined;
  if (a === other || b === other) return a === other ? b : a;
  if (typeof b !== 'bigint') return undefined;
  if (typeof other === 'bigint') return xor(a, b ^ other);
  return b === 1n ? xor(xor(a, other), b) : undefined;
}

export function not(condition: Term): Term {
  return xor(condition, 1n);
}

/** A test of a choice against a constant is often the choice's own condition. */
function throughChoice(
  term: Term,
  decide: (arm: Term) => bigint | undefined,
  depth: number,
): Term | undefined {
  const [condition, a, b] = operandsOf(term, 'select');
  if (condition === undefined || a === undefined || b === undefined || depth === 0) return undefined;
  const first = decide(a);
  const second = decide(b);
  if (first === undefined && second === undefined) return undefined;
  const whenTrue = first ?? throughChoice(a, decide, depth - 1);
  const whenFalse = second ?? throughChoice(b, decide, depth - 1);
  return whenTrue === undefined || whenFalse === undefined
    ? undefined
    : select(condition, whenTrue, whenFalse);
}

function decideEqual(a: Term, b: Term): bigint | undefined {
  if (a === b) return 1n;
  const hasImpossibleBit = typeof b === 'bigint' && (b & ~possibleOf(a)) !== 0n;
  return hasImpossibleBit || maxOf(a) < minOf(b) || maxOf(b) < minOf(a) ? 0n : undefined;
}

/** `cut == whole`, if `cut` is the low bits of `whole`. That is how pseudocode asks for a carry or an overflow. */
function fitsCut(cut: Term, whole: Term): Term | undefined {
  const [bits, signedWidth] = operandsOf(cut, 'signed');
  if (bits !== undefined) {
    const width = Number(signedWidth);
    if (sizeOf(whole) !== width || field(whole, 0, width) !== bits) return undefined;
    return not(xor(less(whole, 0n), field(bits, width - 1, 1)));
  }
  const width = sizeOf(cut);
  if (!solePiece(cut) || !isUnsigned(whole) || sizeOf(whole) !== width + 1) return undefined;
  return field(whole, 0, width) === cut ? less(whole, 1n << BigInt(width)) : undefined;
}

/** `cut == 0`, if `cut` is a difference cut to the width of its operands. */
function isZeroDifference(cut: Term): Term | undefined {
  const piece = solePiece(cut);
  if (piece?.from !== 0 || piece.mask !== unsignedRange(piece.length).max) return undefined;
  const { base, offset } = splitConstant(piece.source);
  const [a = base, b] = offset === 0n ? operandsOf(base, 'subtract') : [base, -offset & piece.mask];
  const range = unsignedRange(piece.length);
  return b !== undefined && liesIn(a, range) && liesIn(b, range) ? equal(a, b) : undefined;
}

export function equal(first: Term, second: Term): Term {
  if (typeof first === 'bigint' && typeof second === 'bigint') return first === second ? 1n : 0n;
  const [a, b] = ordered(first, second);
  const known = decideEqual(a, b) ?? throughChoice(a, (arm) => decideEqual(arm, b), 1);
  if (known !== undefined) return known;
  if (isBoolean(a) && isBoolean(b)) return b === 1n ? a : not(xor(a, b));
  const simpler = b === 0n ? isZeroDifference(a) : (fitsCut(a, b) ?? fitsCut(b, a));
  return simpler ?? apply('equal', [a, b], anyBoolean);
}

function decideLess(a: Term, b: Term): bigint | undefined {
  return maxOf(a) < minOf(b) ? 1n : a === b || minOf(a) >= maxOf(b) ? 0n : undefined;
}

export function less(a: Term, b: Term): Term {
  const known =
    decideLess(a, b) ??
    throughChoice(a, (arm) => decideLess(arm, b), maxChoices) ??
    throughChoice(b, (arm) => decideLess(a, arm), maxChoices);
  if (known !== undefined) return known;
  if (typeof a === 'bigint' || typeof b === 'bigint') {
    const { base, offset } = splitConstant(typeof a === 'bigint' ? b : a);
    if (offset !== 0n)
      return typeof a === 'bigint' ? less(a - offset, base) : less(base, (b as bigint) - offset);
  }
  const [minuend, subtrahend] = b === 0n ? operandsOf(a, 'subtract') : [];
  if (minuend !== undefined && subtrahend !== undefined) return less(minuend, subtrahend);
  return apply('less', [a, b], anyBoolean);
}
