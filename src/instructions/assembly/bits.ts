// Partly known words, and the strings of bits that descriptions name, such as "T:'0':Zt" or "imm5<4:1>".
import { binary } from '../../asl/format.ts';
import type { BitPattern, Field } from '../../pages/page.ts';

export const anyWord: BitPattern = { mask: 0, value: 0 };

/** Highest bit first: a position in the word, or a constant. */
export type BitString = readonly (number | '0' | '1')[];

/** The words that match both, if there are any. */
export function merge(first: BitPattern, second: BitPattern | undefined): BitPattern | undefined {
  if (!second || (first.value ^ second.value) & first.mask & second.mask) return undefined;
  return { mask: (first.mask | second.mask) >>> 0, value: (first.value | second.value) >>> 0 };
}

export function mergeAll(patterns: readonly (BitPattern | undefined)[]): BitPattern | undefined {
  return patterns.reduce<BitPattern | undefined>((all, pattern) => all && merge(all, pattern), anyWord);
}

export function maskOf(bits: BitString): number {
  return bits.reduce<number>((mask, bit) => (typeof bit === 'number' ? mask | (1 << bit) : mask), 0) >>> 0;
}

export function readBits(word: number, bits: BitString): number {
  return bits.reduce<number>(
    (sum, bit) => sum * 2 + (typeof bit === 'number' ? (word >>> bit) & 1 : +bit),
    0,
  );
}

/** The words in which `bits` read as `digits`, where `x` is either value. */
export function patternOf(bits: BitString, digits: string): BitPattern | undefined {
  if (digits.length !== bits.length || /[^01x]/.test(digits)) return undefined;
  return mergeAll(
    bits.map((bit, index) => {
      const digit = digits.charAt(index);
      if (digit === 'x' || digit === bit) return anyWord;
      return typeof bit === 'number' ? { mask: 2 ** bit, value: +digit * 2 ** bit } : undefined;
    }),
  );
}

/** The words in which `bits` read as the number `value`. */
export function writeBits(bits: BitString, value: number): BitPattern | undefined {
  if (bits.length === 0) return value === 0 ? anyWord : undefined;
  return patternOf(bits, binary(value, bits.length));
}

export function bitsOfField({ runs }: Field): BitString {
  return runs.flatMap(({ low, width }) =>
    Array.from({ length: width }, (_, index) => low + width - 1 - index),
  );
}

/** Reads a concatenation of fields, slices and constants in either dialect. */
export function parseBits(text: string, fields: readonly Field[]): BitString | undefined {
  const parts = text.replace(/[ ()]/g, '').split(/::?(?!\d+[>\]])/);
  const strings = parts.map((part) => parsePart(part, fields));
  return strings.every((bits) => bits !== undefined) ? strings.flat() : undefined;
}

function parsePart(text: string, fields: readonly Field[]): BitString | undefined {
  const constant = /^'?([01]+)'?$/.exec(text)?.[1];
  if (constant) return [...constant].map((digit) => (digit === '1' ? '1' : '0'));
  const [, name = '', high, low = high] = /^(\w+)(?:[<[](\d+)(?::(\d+))?[>\]])?$/.exec(text) ?? [];
  const bits = namedBits(name, fields);
  if (!bits || high === undefined) return bits;
  return +high < bits.length ? bits.slice(bits.length - 1 - +high, bits.length - Number(low)) : undefined;
}

/** Some descriptions write `tsz` for what the diagram draws as `tszh` and `tszl`. */
function namedBits(name: string, fields: readonly Field[]): BitString | undefined {
  const [whole, high, low] = ['', 'h', 'l'].map((half) => fields.find((field) => field.name === name + half));
  if (whole) return bitsOfField(whole);
  return high && low && [...bitsOfField(high), ...bitsOfField(low)];
}
