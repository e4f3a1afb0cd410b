// Widths, lengths and integer constraints: proved where they are known, and guarded where they are not.
import type { Type } from '../../resolve/tree.ts';
import { bailOutOf, errorOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { equal, less, not } from '../ir/simplify/logic.ts';
import { limitOf } from '../ir/types.ts';
import { unsigned } from '../represent/bits.ts';
import { maxSpreadBits } from '../represent/storage.ts';
import {
  asBits,
  asItems,
  bitsOf,
  listOf,
  present,
  type Symbolic,
  type SymbolicBits,
} from '../represent/symbolic.ts';
import { evaluateInteger } from './expressions.ts';
import { matches } from './patterns.ts';
import type { Specialiser } from './specialiser.ts';

const constantWidths = { min: 0n, max: 1n << 19n };
const varyingWidths = { min: 0n, max: BigInt(2 * maxSpreadBits) };
/** A width is made constant if that takes at most this many bits of the word, or more for a long vector. */
const bitsForShortWidth = 2;
const bitsForLongWidth = 6;

const negativeWidth = errorOf('a width is negative');
const tooWide = bailOutOf('a value is too wide');
const wrongWidth = errorOf('a value has the wrong width or length');

export function toWidth(specialiser: Specialiser, value: Term): Term {
  const { builder } = specialiser;
  builder.guard(not(less(value, 0n)), negativeWidth);
  const width = builder.guardRange(
    value,
    typeof value === 'bigint' ? constantWidths : varyingWidths,
    tooWide,
  );
  if (typeof width === 'bigint') return width;
  specialiser.preferConstant(width, limitOf(width) > 128 ? bitsForLongWidth : bitsForShortWidth);
  specialiser.hasVaryingWidths = true;
  return width;
}

/** `bits`, which must have this width. Where either is constant, the result's is. */
export function withWidth({ builder }: Specialiser, bits: SymbolicBits, width: Term): SymbolicBits {
  if (bits.width === width) return bits;
  builder.guard(equal(bits.width, width), wrongWidth);
  return typeof width === 'bigint' ? bitsOf(width, unsigned(bits.value, width)) : bits;
}

/** `value`, which must have the widths of `type`. */
export function withWidthsOf(specialiser: Specialiser, value: Symbolic, type: Type): Symbolic {
  if (type.kind === 'bits' && type.width)
    return withWidth(specialiser, asBits(value), evaluateInteger(specialiser, type.width));
  if (type.kind === 'tuple') {
    return listOf(asItems(value).map((item, at) => withWidthsOf(specialiser, item, present(type.items[at]))));
  }
  if (type.kind === 'array') {
    const items = asItems(value);
    specialiser.builder.guard(
      equal(BigInt(items.length), evaluateInteger(specialiser, type.length)),
      wrongWidth,
    );
    if (items[0]) withWidthsOf(specialiser, items[0], type.element);
  }
  return value;
}

/** `value`, which is to replace `old` and so must have its widths. */
export function withWidthsLike(specialiser: Specialiser, value: Symbolic, old: Symbolic): Symbolic {
  if (value === old) return value;
  if (old.kind === 'bits') return withWidth(specialiser, asBits(value), old.width);
  if (old.kind !== 'list') return value;
  const items = asItems(value);
  if (items.length < old.items.length) specialiser.builder.exit(wrongWidth);
  return listOf(items.map((item, at) => withWidthsLike(specialiser, item, old.items[at] ?? item)));
}

export function guardConstraints(specialiser: Specialiser, value: Symbolic, type: Type): void {
  if (type.kind === 'tuple') {
    for (const [at, item] of type.items.entries())
      guardConstraints(specialiser, present(asItems(value)[at]), item);
  } else if (type.kind === 'integer' && type.constraint) {
    specialiser.builder.guard(
      matches(specialiser, value, type.constraint),
      errorOf('an integer breaks its constraint'),
    );
  }
}
