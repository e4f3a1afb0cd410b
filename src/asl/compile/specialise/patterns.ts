import type { Expression, Pattern } from '../../resolve/tree.ts';
import type { Term } from '../ir/node.ts';
import { and, equal, not } from '../ir/simplify/logic.ts';
import { asBits, asCondition, asItems, present, type Symbolic } from '../represent/symbolic.ts';
import { both, either, evaluate } from './expressions.ts';
import { applyOperator, areEqualValues } from './operators.ts';
import type { Specialiser } from './specialiser.ts';
import { withWidth } from './widths.ts';

export function matches(specialiser: Specialiser, value: Symbolic, pattern: Pattern): Term {
  switch (pattern.kind) {
    case 'any':
      return 1n;
    case 'equal':
      return areEqualValues(specialiser, value, evaluate(specialiser, pattern.value));
    case 'mask': {
      const bits = withWidth(specialiser, asBits(value), BigInt(pattern.width));
      return equal(and(bits.value, pattern.mask), pattern.value);
    }
    case 'range': {
      const holds = (operator: '>=' | '<=', end: Expression | undefined) =>
        end ? asCondition(applyOperator(specialiser, operator, value, evaluate(specialiser, end))) : 1n;
      return both(specialiser, holds('>=', pattern.low), () => holds('<=', pattern.high));
    }
    case 'set':
      return pattern.patterns.reduce(
        (any: Term, item) => either(specialiser, any, () => matches(specialiser, value, item)),
        0n,
      );
    case 'tuple':
      return pattern.patterns.reduce(
        (all: Term, item, at) =>
          both(specialiser, all, () => matches(specialiser, present(asItems(value)[at]), item)),
        1n,
      );
    case 'not':
      return not(matches(specialiser, value, pattern.pattern));
  }
}
