// "The value of the first case that holds". Where the cases test successive bits of one word, as a search
// loop over a predicate does once it is unrolled, one count of zeros takes the place of them all.

import { narrow } from './apply.ts';
import { and, equal, not, select } from './logic.ts';
import { alignmentOf, type Node, type Word } from './node.ts';
import { field, shifted, solePiece } from './pieces.ts';
import { add, highestBit, shiftRight, subtract } from './sums.ts';

interface Bit {
  readonly source: Node;
  readonly position: number;
}

function bitOf(word: Word | undefined): Bit | undefined {
  const piece = word === undefined ? undefined : solePiece(word);
  return piece?.mask === 1 ? { source: piece.source, position: 0 - piece.shift } : undefined;
}

/** The bits that the conditions from `start` test, for as long as they go one way through one word. */
function runFrom(conditions: readonly Word[], start: number): Bit[] {
  const bits: Bit[] = [];
  for (let bit = bitOf(conditions[start]); bit; bit = bitOf(conditions[start + bits.length])) {
    const [first = bit, second = bit] = bits;
    const direction = Math.sign(bit.position - (bits.at(-1) ?? bit).position);
    const turns = direction === 0 || direction !== Math.sign(second.position - first.position);
    if (bits.length > 0 && (bit.source !== first.source || turns)) break;
    bits.push(bit);
  }
  return bits;
}

/** `values[i]` as a function of the position of `bits[i]`, where it is a simple one. */
function byPosition(bits: readonly Bit[], values: readonly Word[], position: Word): Word | undefined {
  const [first = 0, second = 0] = values;
  if (values.every((value) => value === first)) return first;
  const source = bitOf(first)?.source;
  const isSameBit = (value: Word, at: number) =>
    bitOf(value)?.source === source && bitOf(value)?.position === bits[at]?.position;
  if (source && values.every(isSameBit)) return field(shiftRight(source, position), 0, 1);
  if (typeof first !== 'number' || typeof second !== 'number') return undefined;
  const [start = 0, next = 0] = bits.map((bit) => bit.position);
  const scale = alignmentOf(next - start) & 31;
  const offset = first - (start >> scale);
  const isCount = bits.every((bit, at) => values[at] === (bit.position >> scale) + offset);
  return isCount ? add(shifted(position, -scale), offset) : undefined;
}

/** One case that stands for all of `bits`. */
function searchOf(bits: readonly Bit[], values: readonly Word[]): readonly [Word, Word] | undefined {
  const [first, second] = bits;
  if (!first || !second) return undefined;
  const mask = bits.reduce((all, { position }) => all | (1 << position), 0);
  const candidates = shifted(first.source, 0, mask);
  const nearest = first.position < second.position ? and(candidates, subtract(0, candidates)) : candidates;
  const value = byPosition(bits, values, narrow(highestBit(nearest), 0, 31));
  return value === undefined ? undefined : [not(equal(candidates, 0)), value];
}

/** The value beside the first condition that holds; `values` has one more, for when none does. */
export function firstOf(conditions: readonly Word[], values: readonly Word[]): Word {
  const cases: (readonly [Word, Word])[] = [];
  for (let at = 0; at < conditions.length; ) {
    const bits = runFrom(conditions, at);
    const search = searchOf(bits, values.slice(at, at + bits.length));
    cases.push(search ?? [conditions[at] ?? 0, values[at] ?? 0]);
    at += search ? bits.length : 1;
  }
  return cases.reduceRight(
    (rest: Word, [condition, value]) => select(condition, value, rest),
    values.at(-1) ?? 0,
  );
}
