// What a symbol's description is turned into: the ways to spell its bits.
import type { BitPattern } from '../../../pages/page.ts';
import { matchesPattern } from '../../../pages/words.ts';
import { merge } from '../bits.ts';
import { literalScanner, type Scanner } from '../scan.ts';

/** What an operand may need to know of the rest of its line. */
export interface Context {
  readonly address?: bigint;
  /** The size of the elements of the line's first scalable vector. */
  readonly elementBits?: number;
  /** The text of the other symbols. */
  readonly values?: ReadonlyMap<string, string>;
}

/** One spelling: a row of a value table, or a run of numbers. */
export interface Reading {
  /** The words that it can spell. */
  readonly when: BitPattern;
  /** For messages, such as "p0 to p7". */
  readonly allowed: string;
  readonly scan: Scanner;
  show(word: number, context: Context): string | undefined;
  /** The bits for text that `scan` takes whole. */
  encode(text: string, context: Context): BitPattern | undefined;
}

export interface Operand {
  /** The first that can spell a word prints it; any may assemble it. */
  readonly readings: readonly Reading[];
  /** The words that leaving it out stands for. Empty if it is required. */
  readonly omitted: readonly BitPattern[];
  /** The bits of a bitmask. It also decides the element size, so text may name a wider one than they hold. */
  readonly bitmaskBits?: number;
  /** On an alias page: the expansion alone says how it is encoded. Its range, as expressions. */
  readonly derived?: { readonly low: string; readonly high: string };
}

/** An empty `name` is an operand that is absent. A `synonym` assembles but is never printed. */
export function nameReading(when: BitPattern, name: string, { synonym = false } = {}): Reading {
  const text = name.toLowerCase();
  return {
    when,
    allowed: synonym ? '' : text || 'nothing',
    scan: literalScanner(text),
    show: () => (synonym ? undefined : text),
    encode: () => when,
  };
}

export function showOperand({ readings }: Operand, word: number, context: Context): string | undefined {
  for (const reading of readings) {
    const text = matchesPattern(word, reading.when) ? reading.show(word, context) : undefined;
    if (text !== undefined) return text;
  }
  return undefined;
}

/** Every way to encode `text`. */
export function encodeText(readings: readonly Reading[], text: string, context: Context): BitPattern[] {
  return readings.flatMap((reading) =>
    reading.scan(text, 0) === text.length ? (merge(reading.when, reading.encode(text, context)) ?? []) : [],
  );
}
