// Values that the text does not give: UNKNOWN, and the first value of a variable.
import type { Unspecified } from '../../host.ts';
import type { Pattern, Type } from '../../resolve/tree.ts';
import { bailOutOf, Declined, errorOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { type Range, unsignedRange } from '../ir/numbers.ts';
import { and, equal, less, or } from '../ir/simplify/logic.ts';
import { select } from '../ir/simplify/select.ts';
import { limitOf } from '../ir/types.ts';
import { unsigned } from '../represent/bits.ts';
import { magnitude } from '../represent/integers.ts';
import { bitsOf, booleanOf, integerOf, listOf, realOf, type Symbolic } from '../represent/symbolic.ts';
import { evaluateInteger } from './expressions.ts';
import { matches } from './patterns.ts';
import type { Specialiser } from './specialiser.ts';
import { toWidth } from './widths.ts';

const arrayLengths = { min: 0n, max: 1024n };

/** The type's base value, or any value of the type if it stands at `origin` and unknowns are kept. */
export function unspecifiedValue(specialiser: Specialiser, type: Type, origin?: Unspecified): Symbolic {
  const { builder, context } = specialiser;
  const isOpen =
    origin !== undefined &&
    origin.why !== 'zero' &&
    context.options.keepsUnknowns &&
    !specialiser.isInitialising;
  const anyOf = (range: Range | undefined): Term => {
    if (!isOpen) return 0n;
    const result = builder.graph.variable({ range });
    builder.push({ kind: 'unknown', result, origin });
    return result;
  };
  switch (type.kind) {
    case 'bits': {
      const given = type.width ?? builder.exit(errorOf('a width is not defined'));
      const width = toWidth(specialiser, evaluateInteger(specialiser, given));
      return bitsOf(width, isOpen ? unsigned(anyOf(unsignedRange(limitOf(width))), width) : 0n);
    }
    case 'integer': {
      const any = anyOf(undefined);
      if (!type.constraint) return integerOf(any);
      const isAllowed = isOpen ? matches(specialiser, integerOf(any), type.constraint) : 0n;
      return integerOf(select(isAllowed, any, nearestToZero(specialiser, type.constraint)));
    }
    case 'real':
      return realOf(anyOf(undefined), 1n, anyOf(undefined));
    case 'string':
      return specialiser.symbolic('');
    case 'enumeration': {
      const index = anyOf({ min: 0n, max: BigInt(Math.max(type.literals.length - 1, 0)) });
      const numbers = (isOpen ? type.literals : type.literals.slice(0, 1)).map((text) =>
        context.texts.numberOf(text),
      );
      const value = numbers.reduce(
        (others: Term, number, at) => select(equal(index, BigInt(at)), number, others),
        numbers[0] ?? 0n,
      );
      return { kind: 'text', value };
    }
    case 'tuple':
      return listOf(type.items.map((item) => unspecifiedValue(specialiser, item, origin)));
    case 'record':
      return listOf(type.fields.map((field) => unspecifiedValue(specialiser, field.type, origin)));
    case 'array': {
      const given = evaluateInteger(specialiser, type.length);
      specialiser.preferConstant(given, 32);
      const length = builder.guardRange(given, arrayLengths, bailOutOf('an array is too long'));
      if (typeof length !== 'bigint') throw new Declined('the length of an array is not known');
      const element = () => unspecifiedValue(specialiser, type.element, origin);
      const items = new Array<Symbolic>(Number(length)).fill(element());
      return listOf(isOpen ? items.map(element) : items);
    }
    case 'boolean':
      return booleanOf(anyOf(unsignedRange(1)));
    case 'invalid':
    case 'none':
      return booleanOf(0n);
  }
}

function nearestToZero(specialiser: Specialiser, constraint: Pattern): Term {
  switch (constraint.kind) {
    case 'equal':
      return evaluateInteger(specialiser, constraint.value);
    case 'range': {
      const low = constraint.low ? evaluateInteger(specialiser, constraint.low) : 0n;
      const high = constraint.high ? evaluateInteger(specialiser, constraint.high) : 0n;
      return select(less(0n, low), low, select(less(high, 0n), high, 0n));
    }
    case 'set': {
      const [first = 0n, ...others] = constraint.patterns.map((pattern) =>
        nearestToZero(specialiser, pattern),
      );
      return others.reduce((best, other) => select(isNearerZero(other, best), other, best), first);
    }
    default:
      return 0n;
  }
}

/** Of two that are equally near, the positive one counts as nearer. */
function isNearerZero(a: Term, b: Term): Term {
  const first = magnitude(a);
  const second = magnitude(b);
  return or(less(first, second), and(equal(first, second), less(b, a)));
}
