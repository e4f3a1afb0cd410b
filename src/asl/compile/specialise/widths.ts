// Widths, lengths and integer constraints: proved where they are known, and guarded where they are not.
import type { Pattern, Type } from '../../resolve/tree.ts';
import { Declined } from '../ir/builder.ts';
import { and, or } from '../ir/logic.ts';
import { maxOf, type Word } from '../ir/node.ts';
import { magnitude } from '../represent/arithmetic.ts';
import {
  areEqual,
  areSame,
  choose,
  guardWord,
  type Integer,
  isConstant,
  isLess,
} from '../represent/integers.ts';
import { realOf } from '../represent/reals.ts';
import { unsigned } from '../represent/shifts.ts';
import { maxSpreadBits } from '../represent/storage.ts';
import {
  asBits,
  asItems,
  bitsOf,
  isBits,
  listOf,
  present,
  type Symbolic,
  type SymbolicBits,
  truthOf,
  wholeOf,
} from '../represent/symbolic.ts';
import { evaluateInteger } from './expressions.ts';
import { matches } from './patterns.ts';
import type { Specialiser } from './specialiser.ts';

const maxWidth = 1 << 19;
const maxElements = 1024;
/** A width is made constant if that takes at most this many bits of the input, or more for a long vector. */
const bitsForShortWidth = 2;
const bitsForLongWidth = 6;

export function toWidth(specialiser: Specialiser, value: Integer): Word {
  if (isConstant(value)) return guardWord(specialiser.builder, value, 0, maxWidth);
  const width = guardWord(specialiser.builder, value, 0, 2 * maxSpreadBits);
  specialiser.prefer([width], maxOf(width) > 128 ? bitsForLongWidth : bitsForShortWidth);
  specialiser.hasVaryingWidths ||= typeof width !== 'number';
  return width;
}

/** `bits`, which must have this width. Where either is constant, the result's is. */
export function withWidth(specialiser: Specialiser, bits: SymbolicBits, width: Integer): SymbolicBits {
  if (areSame([bits.width], width)) return bits;
  specialiser.builder.guard(areEqual([bits.width], width));
  if (bits.kind === 'stored' || typeof bits.width === 'number' || !isConstant(width)) return bits;
  return bitsOf(present(width[0]), unsigned(bits.value, present(width[0])));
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
    specialiser.builder.guard(areEqual([items.length], evaluateInteger(specialiser, type.length)));
    if (items[0]) withWidthsOf(specialiser, items[0], type.element);
  }
  return value;
}

/** `value`, which is to replace `old` and so must have its widths. */
export function withWidthsLike(specialiser: Specialiser, value: Symbolic, old: Symbolic): Symbolic {
  if (value === old) return value;
  if (isBits(old)) return withWidth(specialiser, asBits(value), [old.width]);
  if (old.kind !== 'list') return value;
  const items = asItems(value);
  if (items.length < old.items.length) specialiser.builder.exit();
  return listOf(items.map((item, at) => withWidthsLike(specialiser, item, old.items[at] ?? item)));
}

export function guardConstraints(specialiser: Specialiser, value: Symbolic, type: Type): void {
  if (type.kind === 'tuple') {
    for (const [at, item] of type.items.entries())
      guardConstraints(specialiser, present(asItems(value)[at]), item);
  } else if (type.kind === 'integer' && type.constraint) {
    specialiser.builder.guard(matches(specialiser, value, type.constraint));
  }
}

/** The type's base value. */
export function unspecifiedValue(specialiser: Specialiser, type: Type): Symbolic {
  switch (type.kind) {
    case 'bits':
      return bitsOf(
        toWidth(
          specialiser,
          type.width ? evaluateInteger(specialiser, type.width) : specialiser.builder.exit(),
        ),
        [0],
      );
    case 'integer':
      return wholeOf(type.constraint ? nearestToZero(specialiser, type.constraint) : [0]);
    case 'real':
      return realOf([0]);
    case 'string':
      return specialiser.symbolic('');
    case 'enumeration':
      return specialiser.symbolic(type.literals[0] ?? '');
    case 'tuple':
      return listOf(type.items.map((item) => unspecifiedValue(specialiser, item)));
    case 'record':
      return listOf(type.fields.map((field) => unspecifiedValue(specialiser, field.type)));
    case 'array': {
      const given = evaluateInteger(specialiser, type.length);
      specialiser.prefer(given, 32);
      const length = guardWord(specialiser.builder, given, 0, maxElements);
      if (typeof length !== 'number') throw new Declined('the length of an array is not known');
      return listOf(new Array<Symbolic>(length).fill(unspecifiedValue(specialiser, type.element)));
    }
    case 'boolean':
    case 'invalid':
    case 'none':
      return truthOf(0);
  }
}

function nearestToZero(specialiser: Specialiser, constraint: Pattern): Integer {
  switch (constraint.kind) {
    case 'equal':
      return evaluateInteger(specialiser, constraint.value);
    case 'range': {
      const [low = [0], high = [0]] = [constraint.low, constraint.high].map(
        (end) => end && evaluateInteger(specialiser, end),
      );
      return choose(isLess([0], low), low, choose(isLess(high, [0]), high, [0]));
    }
    case 'set': {
      const [first = [0], ...others] = constraint.patterns.map((pattern) =>
        nearestToZero(specialiser, pattern),
      );
      return others.reduce((best, other) => choose(isNearerZero(other, best), other, best), first);
    }
    default:
      return [0];
  }
}

/** Of two that are equally near, the positive one counts as nearer. */
function isNearerZero(a: Integer, b: Integer): Word {
  const [first, second] = [magnitude(a), magnitude(b)];
  return or(isLess(first, second), and(areEqual(first, second), isLess(b, a)));
}
