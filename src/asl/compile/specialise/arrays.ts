// An array is a list of separate values, so an index that varies is a choice among all of them.
import type { Type } from '../../resolve/tree.ts';
import { bailOutOf, errorOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { equal } from '../ir/simplify/logic.ts';
import { asInteger, listOf, present, type Symbolic } from '../represent/symbolic.ts';
import { chooseValues } from './join.ts';
import type { Specialiser } from './specialiser.ts';
import { withWidthsLike } from './widths.ts';

/** For each element, whether `index` names it. */
function conditionsFor(
  { builder, context }: Specialiser,
  type: Type,
  length: number,
  index: Symbolic,
): Term[] {
  if (index.kind === 'text') {
    const literals =
      (type.kind === 'array' && type.index) || builder.exit(bailOutOf('an array has no such index'));
    return literals.map((literal) => equal(index.value, context.texts.numberOf(literal)));
  }
  const range = { min: 0n, max: BigInt(length - 1) };
  const position = builder.guardRange(asInteger(index), range, errorOf('an index is out of range'));
  return Array.from({ length }, (_, at) => equal(position, BigInt(at)));
}

export function readElement(
  specialiser: Specialiser,
  type: Type,
  items: readonly Symbolic[],
  index: Symbolic,
): Symbolic {
  const all = conditionsFor(specialiser, type, items.length, index);
  const candidates = items.filter((_, at) => all[at] !== 0n).map((item) => [item]);
  const conditions = all.filter((condition) => condition !== 0n).slice(0, -1);
  return present(chooseValues(conditions, candidates)[0]);
}

export function withElement(
  specialiser: Specialiser,
  type: Type,
  items: readonly Symbolic[],
  index: Symbolic,
  value: Symbolic,
): Symbolic {
  const conditions = conditionsFor(specialiser, type, items.length, index);
  const replaced = items.map((old, at) => {
    const condition = conditions[at] ?? 0n;
    if (condition === 0n) return old;
    const fitted = withWidthsLike(specialiser, value, old);
    return condition === 1n ? fitted : present(chooseValues([condition], [[fitted], [old]])[0]);
  });
  return listOf(replaced);
}
