// Instruction words, sets of them, and the fields in them.
import { hex } from '../asl/format.ts';
import { bitCount } from '../asl/values.ts';
import type { BitPattern, Field, WordSet } from './page.ts';

export function matchesPattern(word: number, { mask, value }: BitPattern): boolean {
  return (word & mask) >>> 0 === value;
}

export function containsWord(words: WordSet, word: number): boolean {
  return matchesPattern(word, words) && !words.excluded.some((pattern) => matchesPattern(word, pattern));
}

export function fieldWidth(field: Field): number {
  return field.runs.reduce((sum, run) => sum + run.width, 0);
}

export function readField(word: number, field: Field): number {
  let value = 0;
  for (const { low, width } of field.runs)
    value = (value << width) | ((word >>> low) & (-1 >>> (32 - width)));
  return value >>> 0;
}

export function writeField(word: number, field: Field, value: number): number {
  let result = word;
  let rest = value;
  for (let at = field.runs.length - 1; at >= 0; at--) {
    const { low, width } = field.runs[at] as Field['runs'][number];
    const ones = -1 >>> (32 - width);
    result = (result & ~(ones << low)) | ((rest & ones) << low);
    rest >>>= width;
  }
  return result >>> 0;
}

export function formatWord(word: number): string {
  return hex(word, 32);
}

/** Reads `0x25688020`, or eight hexadecimal digits alone. */
export function parseWord(text: string): number | undefined {
  return /^(0x[\da-f]{1,8}|[\da-f]{8})$/i.test(text) ? Number.parseInt(text, 16) : undefined;
}

export function fixedBitCount({ mask }: BitPattern): number {
  return bitCount(mask);
}

/** Whether `inner` fixes every bit that `outer` does, and more. */
export function isNarrower(inner: BitPattern, outer: BitPattern): boolean {
  return inner.mask !== outer.mask && (inner.mask & outer.mask) >>> 0 === outer.mask;
}

/** Whether some word matches both. */
export function overlap(a: BitPattern, b: BitPattern): boolean {
  return ((a.value ^ b.value) & a.mask & b.mask) === 0;
}

/** A word that lies in both sets, if there is one. */
export function commonWord(first: WordSet, second: WordSet): number | undefined {
  if (!overlap(first, second)) return undefined;
  const both = { mask: (first.mask | second.mask) >>> 0, value: (first.value | second.value) >>> 0 };
  return wordAvoiding(both, [...first.excluded, ...second.excluded]);
}

function wordAvoiding(pattern: BitPattern, excluded: readonly BitPattern[]): number | undefined {
  const obstacle = excluded.find((other) => matchesPattern(pattern.value, other));
  if (!obstacle) return pattern.value;
  // Every free bit is still 0, so one of those that the obstacle looks at must become 1.
  for (let free = obstacle.mask & ~pattern.mask; free !== 0; free &= free - 1) {
    const bit = free & -free;
    const word = wordAvoiding(
      { mask: (pattern.mask | bit) >>> 0, value: (pattern.value | bit) >>> 0 },
      excluded,
    );
    if (word !== undefined) return word;
  }
  return undefined;
}
