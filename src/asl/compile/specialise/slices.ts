// Slices of bits and of integers, with the checks that the interpreter makes.
import { errorOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { maxIntegerBits } from '../ir/operations.ts';
import { add } from '../ir/simplify/arithmetic.ts';
import { less, not } from '../ir/simplify/logic.ts';
import { maxOf, minOf } from '../ir/types.ts';
import { extract, insert } from '../represent/bits.ts';
import { tooLarge } from '../represent/parts.ts';
import { readSlice, writeSlice } from '../represent/slices.ts';
import { asInteger, bitsOf, integerOf, type Symbolic, type SymbolicBits } from '../represent/symbolic.ts';
import type { Specialiser } from './specialiser.ts';
import { toWidth } from './widths.ts';

const outOfRange = errorOf('a slice is out of range');
const positionsInInteger = { min: 0n, max: BigInt(maxIntegerBits) };

function positionIn({ builder }: Specialiser, base: Symbolic, low: Term, width: Term): Term {
  if (base.kind !== 'bits') {
    builder.guard(not(less(low, 0n)), outOfRange);
    return builder.guardRange(low, positionsInInteger, tooLarge);
  }
  const last = BigInt(maxOf(base.width)) - BigInt(minOf(width));
  const position = builder.guardRange(low, { min: 0n, max: last }, outOfRange);
  builder.guard(not(less(base.width, add(position, width))), outOfRange);
  return position;
}

export function sliceOf(specialiser: Specialiser, base: Symbolic, low: Term, given: Term): SymbolicBits {
  const { builder } = specialiser;
  const fitting =
    base.kind === 'bits'
      ? builder.guardRange(given, { min: 0n, max: BigInt(maxOf(base.width)) }, outOfRange)
      : given;
  const width = toWidth(specialiser, fitting);
  const position = positionIn(specialiser, base, low, width);
  if (base.kind === 'bits') return readSlice(builder, base, position, width);
  return bitsOf(width, extract(asInteger(base), position, width));
}

export function withSlice(specialiser: Specialiser, base: Symbolic, low: Term, part: SymbolicBits): Symbolic {
  const position = positionIn(specialiser, base, low, part.width);
  if (base.kind === 'bits') return writeSlice(specialiser.builder, base, position, part);
  return integerOf(insert(asInteger(base), position, part.width, part.value));
}
