// Arithmetic on words, modulo 2^32, simplified as it is built.
import { applyWord, operandsOf } from './apply.ts';
import { ordered } from './logic.ts';
import { alignmentOf, anyWord, lowMask, maxOf, minOf, type Node, possibleOf, type Word } from './node.ts';
import { operations } from './operations.ts';
import { areDisjoint, joined, shiftBits, shifted, solePiece } from './pieces.ts';

function alignedTo(zeros: number): number {
  return ~lowMask(zeros);
}

export function add(first: Word, second: Word): Word {
  const [a, b] = ordered(first, second);
  if (typeof a === 'number' && typeof b === 'number') return (a + b) | 0;
  if (b === 0) return a;
  const [inner, constant] = operandsOf(a, 'add') ?? [];
  if (inner !== undefined && typeof constant === 'number' && typeof b === 'number') {
    return add(inner, (constant + b) | 0);
  }
  const count = addToCount(first, second) ?? addToCount(second, first);
  if (count !== undefined) return count;
  if (b !== 1 && areDisjoint(a, b)) return joined(a, b);
  const possible = alignedTo(Math.min(alignmentOf(a), alignmentOf(b)));
  return applyWord('add', [a, b], { min: minOf(a) + minOf(b), max: maxOf(a) + maxOf(b), possible });
}

/** The bits of one word that `word` counts, if it is such a count. A single bit counts itself. */
function countedBits(word: Word): { readonly source: Node; readonly mask: number } | undefined {
  const [counted] = operandsOf(word, 'countOnes') ?? [];
  const piece = solePiece(counted ?? word);
  if (!piece || (counted === undefined && piece.mask !== 1)) return undefined;
  return { source: piece.source, mask: shiftBits(piece.mask, -piece.shift) };
}

/** Turns bits of one word that are added one by one into a single count. */
function addToCount(total: Word, more: Word): Word | undefined {
  const added = countedBits(more);
  if (!added) return undefined;
  const terms = operandsOf(total, 'add') ?? [total, 0];
  for (const [index, term] of terms.entries()) {
    const counted = countedBits(term);
    if (counted?.source !== added.source || (counted.mask & added.mask) !== 0) continue;
    return add(terms[1 - index] ?? 0, countOnes(shifted(added.source, 0, counted.mask | added.mask)));
  }
  return undefined;
}

export function countOnes(word: Word): Word {
  return applyWord('countOnes', [word], { min: 0, max: operations.countOnes(possibleOf(word)) });
}

export function subtract(a: Word, b: Word): Word {
  if (typeof b === 'number') return add(a, -b | 0);
  if (a === b) return 0;
  const [base, offset] = operandsOf(a, 'add') ?? [];
  if (base === b && offset !== undefined) return offset;
  const possible = alignedTo(Math.min(alignmentOf(a), alignmentOf(b)));
  return applyWord('subtract', [a, b], { min: minOf(a) - b.max, max: maxOf(a) - b.min, possible });
}

function exponentOf(word: Word): number | undefined {
  return typeof word === 'number' && word !== 0 && (word & (word - 1)) === 0
    ? 31 - Math.clz32(word)
    : undefined;
}

export function multiply(first: Word, second: Word): Word {
  const [a, b] = ordered(first, second);
  if (b === 0) return 0;
  const exponent = exponentOf(b);
  if (exponent !== undefined) return shifted(a, exponent);
  const corners = [minOf(a) * minOf(b), minOf(a) * maxOf(b), maxOf(a) * minOf(b), maxOf(a) * maxOf(b)];
  const possible = alignedTo(alignmentOf(a) + alignmentOf(b));
  return applyWord('multiply', [a, b], {
    min: Math.min(...corners) + 0,
    max: Math.max(...corners) + 0,
    possible,
  });
}

/** The upper half of the product of two unsigned words. */
export function multiplyHigh(first: Word, second: Word): Word {
  const [a, b] = ordered(first, second);
  if (a === 0 || b === 0) return 0;
  const exponent = exponentOf(b);
  if (exponent !== undefined) return shifted(a, exponent - 32);
  const largest = (word: Word) => (minOf(word) < 0 ? -1 : maxOf(word));
  return applyWord('multiplyHigh', [a, b], {
    min: 0,
    max: operations.multiplyHigh(largest(a), largest(b)) >>> 0,
  });
}

/** In the three shifts, as in JavaScript, only the low five bits of `count` matter. */
export function shiftLeft(word: Word, count: Word): Word {
  if (word === 0 || alignmentOf(count) >= 5) return word;
  if (typeof count === 'number') return shifted(word, count & 31);
  return applyWord('shiftLeft', [word, count], { ...anyWord, possible: alignedTo(alignmentOf(word)) });
}

export function shiftRight(word: Word, count: Word): Word {
  if (word === 0 || alignmentOf(count) >= 5) return word;
  if (typeof count === 'number') return shifted(word, -(count & 31));
  return applyWord('shiftRight', [word, count], minOf(word) < 0 ? anyWord : { min: 0, max: maxOf(word) });
}

export function shiftRightSigned(word: Word, count: Word): Word {
  if (minOf(word) >= 0) return shiftRight(word, count);
  if (alignmentOf(count) >= 5 || (minOf(word) === -1 && maxOf(word) <= 0)) return word;
  const [least, most] = typeof count === 'number' ? [count, count] : [0, 31];
  const max = Math.max(maxOf(word) >> least, maxOf(word) >> most);
  return applyWord('shiftRightSigned', [word, count], { min: minOf(word) >> least, max });
}

/** -1 for a negative word, 0 for any other. */
export function signOf(word: Word): Word {
  return shiftRightSigned(word, 31);
}

/** The position of the highest set bit; -1 if there is none. */
export function highestBit(word: Word): Word {
  const bounds = { min: Math.clz32(possibleOf(word)), max: minOf(word) > 0 ? Math.clz32(minOf(word)) : 32 };
  return subtract(31, applyWord('leadingZeros', [word], bounds));
}
