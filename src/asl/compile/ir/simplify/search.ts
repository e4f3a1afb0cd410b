// "The value of the first case that holds". Where the cases test successive bits of one value, as a search
// through a predicate does once it is unrolled, one count of zeros takes the place of them all.
import type { Node, Term } from '../node.ts';
import { trailingZeros } from '../numbers.ts';
import { narrow } from './apply.ts';
import { add, bitLength, negated, shiftRight } from './arithmetic.ts';
import { and, equal, not } from './logic.ts';
import { field, masked, solePiece } from './pieces.ts';
import { select } from './select.ts';

interface Bit {
  readonly source: Node;
  readonly position: number;
}

interface Case {
  readonly condition: Term;
  readonly value: Term;
}

export function bitOf(term: Term | undefined): Bit | undefined {
  const piece = solePiece(term);
  return piece?.mask === 1n && piece.to === 0 ? { source: piece.source, position: piece.from } : undefined;
}

/** The position of the lowest set bit, or -1 if there is none. `value` must not be negative. */
export function lowestBit(value: Term): Term {
  return add(bitLength(and(value, negated(value))), -1n);
}

/** The bits that the conditions from `start` test, for as long as they go one way through one value. */
function runFrom(conditions: readonly Term[], start: number): Bit[] {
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
function byPosition(bits: readonly Bit[], values: readonly Term[], position: () => Term): Term | undefined {
  const [first = 0n] = values;
  if (values.every((value) => value === first)) return first;
  const source = bitOf(first)?.source;
  const isSameBit = (value: Term, at: number) =>
    bitOf(value)?.source === source && bitOf(value)?.position === bits[at]?.position;
  if (source && values.every(isSameBit)) return field(shiftRight(source, position()), 0, 1);
  if (typeof first !== 'bigint') return undefined;
  const [start = 0, next = 0] = bits.map((bit) => bit.position);
  const scale = trailingZeros(BigInt(next - start));
  const offset = first - BigInt(start >> scale);
  const isCount = bits.every((bit, at) => values[at] === BigInt(bit.position >> scale) + offset);
  return isCount ? add(shiftRight(position(), BigInt(scale)), offset) : undefined;
}

/** One case that stands for all of `bits`. */
function searchOf(bits: readonly Bit[], values: readonly Term[]): Case | undefined {
  const [first, second] = bits;
  if (!first || !second) return undefined;
  const mask = bits.reduce((all, { position }) => all | (1n << BigInt(position)), 0n);
  const candidates = masked(first.source, mask);
  const nearest = () =>
    first.position < second.position ? lowestBit(candidates) : add(bitLength(candidates), -1n);
  const value = byPosition(bits, values, () => narrow(nearest(), 0n, mask));
  return value === undefined ? undefined : { condition: not(equal(candidates, 0n)), value };
}

/** The value beside the first condition that holds; `values` has one more, for when none does. */
export function firstOf(conditions: readonly Term[], values: readonly Term[]): Term {
  const cases: Case[] = [];
  for (let at = 0; at < conditions.length; ) {
    const bits = runFrom(conditions, at);
    const search = searchOf(bits, values.slice(at, at + bits.length));
    cases.push(search ?? { condition: conditions[at] ?? 0n, value: values[at] ?? 0n });
    at += search ? bits.length : 1;
  }
  return cases.reduceRight(
    (rest: Term, { condition, value }) => select(condition, value, rest),
    values.at(-1) ?? 0n,
  );
}
