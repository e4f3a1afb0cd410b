// Registers and integers whose value is a linear function of some bits.
import type { BitPattern } from '../../../pages/page.ts';
import { integerOf } from '../arithmetic.ts';
import { anyWord, type BitString, readBits, writeBits } from '../bits.ts';
import { scanInteger, scannerOf } from '../scan.ts';
import type { Reading } from './operand.ts';

export interface Range {
  readonly low: number;
  readonly high: number;
}

/** The value is `offset + scale * bits`, taken modulo `modulus`. */
export interface Linear {
  readonly bits: BitString;
  readonly scale: number;
  readonly offset: number;
  readonly signed?: boolean;
  readonly modulus?: number;
  /** The values that may be used, if not all that the bits can hold. */
  readonly range?: Range & { readonly step?: number };
  readonly when?: BitPattern;
}

export function linearValue({ bits, scale, offset, signed, modulus }: Linear, word: number): number {
  const raw = readBits(word, bits);
  const value = offset + scale * (signed && raw >= 2 ** (bits.length - 1) ? raw - 2 ** bits.length : raw);
  return modulus ? value % modulus : value;
}

export function linearBits(linear: Linear, value: number): BitPattern | undefined {
  const { bits, scale, offset, modulus } = linear;
  const raw = (modulus ? (value - offset + modulus) % modulus : value - offset) / scale;
  if (!Number.isSafeInteger(raw)) return undefined;
  const pattern = writeBits(bits, Number(BigInt.asUintN(bits.length, BigInt(raw))));
  return pattern && linearValue(linear, pattern.value) === value && inRange(linear, value)
    ? pattern
    : undefined;
}

function inRange({ range }: Linear, value: number): boolean {
  return (
    !range || (value >= range.low && value <= range.high && (value - range.low) % (range.step ?? 1) === 0)
  );
}

/** The lowest and the highest value that may be used. */
export function extentOf(linear: Linear): Range {
  const { bits, scale, offset, signed, modulus, range, when = anyWord } = linear;
  const half = 2 ** (bits.length - 1);
  const ends = signed
    ? [offset - half * scale, offset + (half - 1) * scale]
    : [when.value, when.value | ~when.mask].map((word) => linearValue(linear, word));
  const [low, high] = modulus ? [0, modulus - 1] : [Math.min(...ends), Math.max(...ends)];
  return { low: Math.max(low, range?.low ?? low), high: Math.min(high, range?.high ?? high) };
}

export function describeLinear(linear: Linear, prefix = ''): string {
  const { low, high } = extentOf(linear);
  const step = linear.range?.step ?? Math.abs(linear.scale);
  if (low === high) return `${prefix}${low}`;
  return `${prefix}${low} to ${prefix}${high}${step > 1 ? ` in steps of ${step}` : ''}`;
}

/** `prefix` is a register's letters, `#`, or nothing. */
export function linearReading(linear: Linear, prefix = ''): Reading {
  const letters = prefix.replace('#', '');
  return {
    when: linear.when ?? anyWord,
    allowed: describeLinear(linear, prefix),
    scan: letters ? scannerOf(`${letters}(?:0|[1-9]\\d*)`) : scanInteger,
    show(word) {
      const value = linearValue(linear, word);
      return inRange(linear, value) ? `${prefix}${value}` : undefined;
    },
    encode: (text) => linearBits(linear, Number(integerOf(text.slice(letters.length)))),
  };
}
