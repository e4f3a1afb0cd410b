import { ValueError } from './diagnostic.ts';
import { limits } from './limits.ts';
import type { Real } from './real.ts';

/**
 * Values never change. An integer is a `bigint`, an enumeration literal is its name, and tuples, records
 * and arrays are all lists, in the order of their type.
 */
export type Value = bigint | boolean | string | Bits | Real | readonly Value[];

export class Bits {
  /** `value` must lie in 0 … 2^width - 1; `Bits.wrap` takes any integer. */
  constructor(
    readonly width: number,
    readonly value: bigint,
  ) {}

  static wrap(width: number, value: bigint): Bits {
    return new Bits(width, BigInt.asUintN(width, value));
  }

  get signed(): bigint {
    return BigInt.asIntN(this.width, this.value);
  }
}

/** Turns an integer into a width, refusing what could not be allocated. */
export function toWidth(width: bigint): number {
  // Comparing a bigint with a number is far slower than converting it.
  const count = Number(width);
  if (count < 0) throw new ValueError('width', `a width cannot be negative, but this one is ${width}`);
  if (count > limits.bits) throw new ValueError('limit', `a value may have at most ${limits.bits} bits`);
  return count;
}

const commonWidths = Array.from({ length: 2049 }, (_, width) => BigInt(width));

/** The reverse of `toWidth`. It allocates nothing for the width of any register. */
export function fromWidth(width: number): bigint {
  return commonWidths[width] ?? BigInt(width);
}

/** The number of bits in the magnitude of `value`. */
export function bitLength(value: bigint): number {
  const magnitude = value < 0n ? -value : value;
  if (magnitude <= 0xffffffffn) return 32 - Math.clz32(Number(magnitude));
  const digits = magnitude.toString(16);
  return (digits.length - 1) * 4 + 32 - Math.clz32(Number.parseInt(digits.charAt(0), 16));
}

/** The number of ones in `value`, which must not be negative. */
export function bitCount(value: bigint | number): number {
  if (typeof value === 'number' && value >>> 0 === value) {
    let count = 0;
    for (let rest = value | 0; rest !== 0; rest &= rest - 1) count++;
    return count;
  }
  return value.toString(2).replaceAll('0', '').length;
}
