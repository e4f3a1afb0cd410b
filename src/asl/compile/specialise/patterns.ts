import type { Expression, Pattern } from '../../resolve/tree.ts';
import { not } from '../ir/logic.ts';
import type { Word } from '../ir/node.ts';
import { areEqual, bitwise, integerOf } from '../represent/integers.ts';
import { valueOfBits } from '../represent/storage.ts';
import { asBits, asCondition, asItems, present, type Symbolic } from '../represent/symbolic.ts';
import { both, either, evaluate } from './expressions.ts';
import { applyOperator, areEqualValues } from './operators.ts';
import { withWidth } from './shapes.ts';
import type { Walk } from './walk.ts';

export function matches(walk: Walk, value: Symbolic, pattern: Pattern): Word {
  switch (pattern.kind) {
    case 'any':
      return 1;
    case 'equal':
      return areEqualValues(walk, value, evaluate(walk, pattern.value));
    case 'mask': {
      const bits = valueOfBits(walk.builder, withWidth(walk, asBits(value), [pattern.width]));
      return areEqual(bitwise('AND', bits, integerOf(pattern.mask)), integerOf(pattern.value));
    }
    case 'range': {
      const holds = (operator: '>=' | '<=', end: Expression | undefined) =>
        end ? asCondition(applyOperator(walk, operator, value, evaluate(walk, end))) : 1;
      return both(walk, holds('>=', pattern.low), () => holds('<=', pattern.high));
    }
    case 'set':
      return pattern.patterns.reduce(
        (any: Word, item) => either(walk, any, () => matches(walk, value, item)),
        0,
      );
    case 'tuple':
      return pattern.patterns.reduce(
        (all: Word, item, at) => both(walk, all, () => matches(walk, present(asItems(value)[at]), item)),
        1,
      );
    case 'not':
      return not(matches(walk, value, pattern.pattern));
  }
}
