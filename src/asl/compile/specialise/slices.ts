// Slices of bits and of integers, with the checks that the interpreter makes.
import { not } from '../ir/logic.ts';
import { maxOf, minOf, type Word } from '../ir/node.ts';
import { maxIntegerBits } from '../ir/operations.ts';
import { add } from '../ir/sums.ts';
import { guardWord, type Integer, isLess } from '../represent/integers.ts';
import { extract, insert } from '../represent/shifts.ts';
import { readSlice, writeSlice } from '../represent/slices.ts';
import { valueOfBits } from '../represent/storage.ts';
import {
  asInteger,
  bitsOf,
  isBits,
  type Symbolic,
  type SymbolicBits,
  wholeOf,
} from '../represent/symbolic.ts';
import type { Specialiser } from './specialiser.ts';
import { toWidth } from './widths.ts';

function positionIn({ builder }: Specialiser, base: Symbolic, low: Integer, width: Word): Word {
  if (!isBits(base)) return guardWord(builder, low, 0, maxIntegerBits);
  const position = guardWord(builder, low, 0, maxOf(base.width) - minOf(width));
  builder.guard(not(isLess([base.width], [add(position, width)])));
  return position;
}

export function sliceOf(
  specialiser: Specialiser,
  base: Symbolic,
  low: Integer,
  given: Integer,
): SymbolicBits {
  const width = toWidth(
    specialiser,
    isBits(base) ? [guardWord(specialiser.builder, given, 0, maxOf(base.width))] : given,
  );
  const position = positionIn(specialiser, base, low, width);
  if (isBits(base)) return readSlice(specialiser.builder, base, position, width);
  return bitsOf(width, extract(asInteger(base), position, width));
}

export function withSlice(
  specialiser: Specialiser,
  base: Symbolic,
  low: Integer,
  part: SymbolicBits,
): Symbolic {
  const { builder } = specialiser;
  const position = positionIn(specialiser, base, low, part.width);
  if (isBits(base)) return writeSlice(builder, base, position, part);
  return wholeOf(insert(asInteger(base), position, part.width, valueOfBits(builder, part)));
}
