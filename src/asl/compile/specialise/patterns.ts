import type { Expression, Pattern } from '../../resolve/tree.ts';
import { not } from '../ir/logic.ts';
import type { Word } from '../ir/node.ts';
import { areEqual, bitwise, integerOf } from '../represent/integers.ts';
import { valueOfBits } from '../represent/storage.ts';
import { asBits, asCondition, asItems, present, type Symbolic } from '../represent/symbolic.ts';
import { both, either, evaluate } from './expressions.ts';
import { applyOperator, areEqualValues } from './operators.ts';
import type { Specialiser } from './specialiser.ts';
import { withWidth } from './widths.ts';

export function matches(specialiser: Specialiser, value: Symbolic, pattern: Pattern): Word {
  switch (pattern.kind) {
    case 'any':
      return 1;
    case 'equal':
      return areEqualValues(specialiser, value, evaluate(specialiser, pattern.value));
    case 'mask': {
      const bits = valueOfBits(specialiser.builder, withWidth(specialiser, asBits(value), [pattern.width]));
      return areEqual(bitwise('AND', bits, integerOf(pattern.mask)), integerOf(pattern.value));
    }
    case 'range': {
      const holds = (operator: '>=' | '<=', end: Expression | undefined) =>
        end ? asCondition(applyOperator(specialiser, operator, value, evaluate(specialiser, end))) : 1;
      return both(specialiser, holds('>=', pattern.low), () => holds('<=', pattern.high));
    }
    case 'set':
      return pattern.patterns.reduce(
        (any: Word, item) => either(specialiser, any, () => matches(specialiser, value, item)),
        0,
      );
    case 'tuple':
      return pattern.patterns.reduce(
        (all: Word, item, at) =>
          both(specialiser, all, () => matches(specialiser, present(asItems(value)[at]), item)),
        1,
      );
    case 'not':
      return not(matches(specialiser, value, pattern.pattern));
  }
}
