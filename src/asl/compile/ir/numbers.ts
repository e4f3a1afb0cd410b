// Small questions about bigints, which the simplifier asks for every node that it makes.
import { bitLength } from '../../values.ts';

const masks: bigint[] = [];
const maxCachedMask = 8192;

/** The number whose low `count` bits are set. */
export function ones(count: number): bigint {
  if (count > maxCachedMask) return (1n << BigInt(count)) - 1n;
  masks[count] ??= (1n << BigInt(count)) - 1n;
  return masks[count];
}

/** The bits that `value` needs in two's complement, not counting the sign. */
export function sizeOfNumber(value: bigint): number {
  if (value < 0n) return sizeOfNumber(~value);
  const rounded = Number(value);
  if (rounded <= 0xffffffff) return 32 - Math.clz32(rounded);
  if (rounded === Infinity) return bitLength(value);
  // The double may have been rounded across a power of two.
  const nearest = Math.round(Math.log2(rounded));
  return value > ones(nearest) ? nearest + 1 : nearest;
}

/** `value` must not be zero. */
export function trailingZeros(value: bigint): number {
  return value & 1n ? 0 : sizeOfNumber(value ^ (value - 1n)) - 1;
}

/** The `n` for which `value` is 2^n. */
export function exponentOfTwo(value: bigint): number | undefined {
  return value > 0n && (value & (value - 1n)) === 0n ? trailingZeros(value) : undefined;
}

export function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function greatest(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

/** Both ends are included. */
export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export function rangeAround(...values: readonly bigint[]): Range {
  return { min: values.reduce(least), max: values.reduce(greatest) };
}

export function unsignedRange(width: number): Range {
  return { min: 0n, max: ones(width) };
}

export function signedRange(width: number): Range {
  return { min: ~ones(width - 1), max: ones(width - 1) };
}

export function sizeOfRange({ min, max }: Range): number {
  return min < 0n ? Math.max(sizeOfNumber(min), sizeOfNumber(max)) : sizeOfNumber(max);
}
