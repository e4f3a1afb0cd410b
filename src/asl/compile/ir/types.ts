// What is known of a term, whether it is a constant or a node.
import type { Term, Type } from './node.ts';
import { greatest, least, type Range, sizeOfNumber, trailingZeros } from './numbers.ts';

export function rangeOf(term: Term): Range | undefined {
  return typeof term === 'bigint' ? { min: term, max: term } : term.range;
}

/** For comparing only, since it may be -Infinity. */
export function minOf(term: Term): bigint | number {
  return typeof term === 'bigint' ? term : (term.range?.min ?? -Infinity);
}

export function maxOf(term: Term): bigint | number {
  return typeof term === 'bigint' ? term : (term.range?.max ?? Infinity);
}

/** The greatest value of something small, such as a width or a position. */
export function limitOf(term: Term): number {
  return Number(maxOf(term));
}

export function possibleOf(term: Term): bigint {
  return typeof term === 'bigint' ? term : term.possible;
}

/** The bits that it needs in two's complement, not counting the sign. */
export function sizeOf(term: Term): number {
  return typeof term === 'bigint' ? sizeOfNumber(term) : term.size;
}

export function isUnsigned(term: Term): boolean {
  return possibleOf(term) >= 0n;
}

export function isBoolean(term: Term): boolean {
  return term === 0n || possibleOf(term) === 1n;
}

export function liesIn(term: Term, { min, max }: Range): boolean {
  return minOf(term) >= min && maxOf(term) <= max;
}

/** The number of low bits that are certainly zero, up to 64. */
export function alignmentOf(term: Term): number {
  const possible = BigInt.asUintN(64, possibleOf(term));
  return possible === 0n ? 64 : trailingZeros(possible);
}

/** The smallest range that holds both. */
export function hull(a: Range | undefined, b: Range | undefined): Range | undefined {
  return a && b && { min: least(a.min, b.min), max: greatest(a.max, b.max) };
}

/** A type that each of the terms has. */
export function typeOfAll(terms: readonly Term[]): Type {
  return {
    range: terms.map(rangeOf).reduce(hull),
    possible: terms.reduce((bits: bigint, term) => bits | possibleOf(term), 0n),
  };
}
