// Bitwise operations, comparisons and choices between words, simplified as they are built.
import { applyWord, operandsOf } from './apply.ts';
import {
  anyCondition,
  anyWord,
  boundsOfAll,
  isAssumed,
  maxOf,
  minOf,
  possibleOf,
  type Word,
} from './node.ts';
import { areDisjoint, commonBits, field, joined, shifted, solePiece } from './pieces.ts';
import { add } from './sums.ts';

/** A search through the longest predicate ends in a choice among this many words. */
const maxChoices = 9;

/** Puts a constant last, and otherwise the older node first, so that `a + b` and `b + a` are one node. */
export function ordered(a: Word, b: Word): readonly [Word, Word] {
  return typeof a === 'number' || (typeof b !== 'number' && a.id > b.id) ? [b, a] : [a, b];
}

/**
 * Like fields of two words are combined by combining the whole words. The next field then finds that done
 * already, which is how a loop over single bits comes to work a word at a time.
 */
function onWholeWords(a: Word, b: Word, combine: (a: Word, b: Word) => Word): Word | undefined {
  const [first, second] = [solePiece(a), solePiece(b)];
  if (!first || !second || first.shift !== second.shift || first.mask !== second.mask) return undefined;
  return shifted(combine(first.source, second.source), first.shift, first.mask);
}

export function and(first: Word, second: Word): Word {
  const [a, b] = ordered(first, second);
  if (typeof b === 'number') return shifted(a, 0, b);
  if (a === b) return a;
  const possible = possibleOf(a) & b.possible;
  return onWholeWords(a, b, and) ?? applyWord('and', [a, b], { ...anyWord, possible });
}

export function or(first: Word, second: Word): Word {
  const [a, b] = ordered(first, second);
  if (typeof b === 'number') return joined(shifted(a, 0, ~b), b);
  if (a === b) return a;
  if (areDisjoint(a, b)) return joined(a, b);
  const possible = possibleOf(a) | b.possible;
  return onWholeWords(a, b, or) ?? applyWord('or', [a, b], { ...anyWord, possible });
}

export function xor(first: Word, second: Word): Word {
  const [a, b] = ordered(first, second);
  if (a === b) return 0;
  if (areDisjoint(a, b)) return joined(a, b);
  if (typeof b === 'number') {
    const piece = solePiece(a);
    if (piece?.mask === b) return shifted(xor(piece.source, -1), piece.shift, b);
    const [inner, constant] = operandsOf(a, 'xor') ?? [];
    if (inner !== undefined && typeof constant === 'number') return xor(inner, constant ^ b);
    if (b === -1) return applyWord('xor', [a, b], { min: ~maxOf(a), max: ~minOf(a) });
  }
  const possible = possibleOf(a) | possibleOf(b);
  return onWholeWords(a, b, xor) ?? applyWord('xor', [a, b], { ...anyWord, possible });
}

export function not(condition: Word): Word {
  return xor(condition, 1);
}

/** A test of a choice against a constant is often the choice's own condition. */
function throughChoice(
  word: Word,
  decide: (word: Word) => number | undefined,
  depth: number,
): Word | undefined {
  const [condition, a, b] = operandsOf(word, 'select') ?? [];
  if (condition === undefined || a === undefined || b === undefined || depth === 0) return undefined;
  const [first, second] = [decide(a), decide(b)];
  if (first === undefined && second === undefined) return undefined;
  const whenTrue = first ?? throughChoice(a, decide, depth - 1);
  const whenFalse = second ?? throughChoice(b, decide, depth - 1);
  return whenTrue === undefined || whenFalse === undefined
    ? undefined
    : select(condition, whenTrue, whenFalse);
}

function decideEqual(a: Word, b: Word): number | undefined {
  if (a === b) return 1;
  const hasImpossibleBit = typeof b === 'number' && (b & ~possibleOf(a)) !== 0;
  return hasImpossibleBit || maxOf(a) < minOf(b) || maxOf(b) < minOf(a) ? 0 : undefined;
}

export function equal(first: Word, second: Word): Word {
  const [a, b] = ordered(first, second);
  const known = decideEqual(a, b) ?? throughChoice(a, (arm) => decideEqual(arm, b), 1);
  if (known !== undefined) return known;
  if ((possibleOf(a) | possibleOf(b)) === 1) return b === 1 ? a : not(xor(a, b));
  return applyWord('equal', [a, b], anyCondition);
}

function decideLess(a: Word, b: Word): number | undefined {
  return maxOf(a) < minOf(b) ? 1 : a === b || minOf(a) >= maxOf(b) ? 0 : undefined;
}

export function less(a: Word, b: Word): Word {
  return (
    decideLess(a, b) ??
    throughChoice(a, (arm) => decideLess(arm, b), maxChoices) ??
    throughChoice(b, (arm) => decideLess(a, arm), maxChoices) ??
    applyWord('less', [a, b], anyCondition)
  );
}

/** `less`, of the words taken as unsigned. */
export function below(a: Word, b: Word): Word {
  if (minOf(a) >= 0 && minOf(b) >= 0) return less(a, b);
  return a === b || b === 0 || a === -1 ? 0 : applyWord('below', [a, b], anyCondition);
}

export function select(condition: Word, a: Word, b: Word): Word {
  if (typeof condition === 'number' || a === b) return condition === 0 ? b : a;
  const [inverse] = operandsOf(condition, 'xor')?.[1] === 1 ? (operandsOf(condition, 'xor') ?? []) : [];
  if (inverse !== undefined) return select(inverse, b, a);
  const [counter, step] = operandsOf(a, 'add') ?? [];
  if (counter === b && step === 1 && !isAssumed(b)) return add(b, condition);
  // Both sides are computed on both paths from here on, so what is assumed of them may be false.
  const simpler = isAssumed(a) || isAssumed(b) ? undefined : selectDifference(condition, a, b);
  return simpler ?? applyWord('select', [condition, a, b], boundsOfAll([a, b]));
}

/** Chooses only the bits in which `a` and `b` differ. */
function selectDifference(condition: Word, a: Word, b: Word): Word | undefined {
  const common = commonBits(a, b);
  const differing = ~common;
  if (differing !== 0 && (differing & (differing - 1)) === 0) {
    const position = 31 - Math.clz32(differing);
    const bit = selectBit(condition, field(a, position, 1), field(b, position, 1));
    if (bit !== undefined) return joined(shifted(a, 0, common), shifted(bit, position));
  }
  const shared = shifted(a, 0, common);
  if (typeof shared === 'number') return undefined;
  return joined(shared, select(condition, shifted(a, 0, differing), shifted(b, 0, differing)));
}

function selectBit(condition: Word, a: Word, b: Word): Word | undefined {
  if (typeof b === 'number') return b === 0 ? and(condition, a) : or(not(condition), a);
  if (typeof a === 'number') return a === 0 ? and(not(condition), b) : or(condition, b);
  const shift = solePiece(condition)?.shift;
  if (shift === undefined || solePiece(a)?.shift !== shift || solePiece(b)?.shift !== shift) return undefined;
  return or(and(condition, a), and(not(condition), b));
}

export function lesser(a: Word, b: Word): Word {
  const bounds = { min: Math.min(minOf(a), minOf(b)), max: Math.min(maxOf(a), maxOf(b)) };
  return maxOf(a) <= minOf(b) ? a : maxOf(b) <= minOf(a) ? b : extreme(less(a, b), a, b, bounds);
}

export function greater(a: Word, b: Word): Word {
  const bounds = { min: Math.max(minOf(a), minOf(b)), max: Math.max(maxOf(a), maxOf(b)) };
  return maxOf(a) <= minOf(b) ? b : maxOf(b) <= minOf(a) ? a : extreme(less(a, b), b, a, bounds);
}

function extreme(condition: Word, a: Word, b: Word, bounds: { min: number; max: number }): Word {
  return applyWord('select', [condition, a, b], bounds, 'extreme');
}
