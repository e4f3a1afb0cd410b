// An array is a list of separate values, so an index that varies is a choice among all of them.
import type { Type } from '../../resolve/tree.ts';
import { equal } from '../ir/logic.ts';
import type { Word } from '../ir/node.ts';
import { guardWord } from '../represent/integers.ts';
import { asInteger, listOf, present, type Symbolic } from '../represent/symbolic.ts';
import { chooseValues } from './join.ts';
import type { Specialiser } from './specialiser.ts';
import { withWidthsLike } from './widths.ts';

/** For each element, whether `index` names it. */
function conditionsFor(specialiser: Specialiser, type: Type, length: number, index: Symbolic): Word[] {
  if (index.kind === 'text') {
    const literals = (type.kind === 'array' && type.index) || specialiser.builder.exit();
    return literals.map((literal) => equal(index.value, specialiser.shared.texts.numberOf(literal)));
  }
  const position = guardWord(specialiser.builder, asInteger(index), 0, length - 1);
  return Array.from({ length }, (_, at) => equal(position, at));
}

export function readElement(
  specialiser: Specialiser,
  type: Type,
  items: readonly Symbolic[],
  index: Symbolic,
): Symbolic {
  const all = conditionsFor(specialiser, type, items.length, index);
  const candidates = items.filter((_, at) => all[at] !== 0).map((item) => [item]);
  const conditions = all.filter((condition) => condition !== 0).slice(0, -1);
  return present(chooseValues(specialiser.builder, conditions, candidates)[0]);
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
    const condition = conditions[at] ?? 0;
    if (condition === 0) return old;
    const fitted = withWidthsLike(specialiser, value, old);
    return condition === 1
      ? fitted
      : present(chooseValues(specialiser.builder, [condition], [[fitted], [old]])[0]);
  });
  return listOf(replaced);
}
