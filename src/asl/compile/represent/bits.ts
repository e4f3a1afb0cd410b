// Bit fields whose position or width may vary. No position or width is negative.
import type { Term } from '../ir/node.ts';
import { add, shiftLeft, shiftRight, signed, subtract } from '../ir/simplify/arithmetic.ts';
import { and, or, xor } from '../ir/simplify/logic.ts';
import { field } from '../ir/simplify/pieces.ts';
import { isUnsigned, limitOf, minOf, sizeOf } from '../ir/types.ts';

/** A shift whose result is cut to a width. It keeps its range however wide, since only low bits are computed. */
export function shiftBitsLeft(value: Term, count: Term): Term {
  return shiftLeft(value, count, Infinity);
}

/** The low `width` bits of `value`, as a number that is not negative. */
export function unsigned(value: Term, width: Term): Term {
  const widest = field(value, 0, limitOf(width));
  if (typeof width === 'bigint' || (isUnsigned(widest) && sizeOf(widest) <= minOf(width))) return widest;
  return and(widest, add(shiftBitsLeft(1n, width), -1n));
}

/** `value`, which has `width` bits, taken as two's complement. */
export function signedValue(value: Term, width: Term): Term {
  if (typeof width === 'bigint') return signed(value, Number(width));
  const top = shiftRight(shiftBitsLeft(1n, width), 1n);
  return subtract(xor(value, top), top);
}

/** `value<low +: width>`. */
export function extract(value: Term, low: Term, width: Term): Term {
  const part = typeof low === 'bigint' ? field(value, Number(low), limitOf(width)) : shiftRight(value, low);
  return unsigned(part, width);
}

/** `base`, with the `width` bits of `part` in place from bit `low`. */
export function insert(base: Term, low: Term, width: Term, part: Term): Term {
  const kept = and(base, xor(shiftBitsLeft(unsigned(-1n, width), low), -1n));
  return or(kept, shiftBitsLeft(part, low));
}
