// Matches a value against a pattern as far as that can be done without a state.
import { applyBinary } from '../../asl/operators.ts';
import type { Expression, Pattern } from '../../asl/resolve/tree.ts';
import type { Place } from '../../asl/source.ts';
import { Bits } from '../../asl/values.ts';
import { estimate } from './expressions.ts';
import { inputsOf, isKnown, isList, Open, type Partial, widthOf } from './partial.ts';
import type { Path } from './path.ts';

export function estimateMatch(path: Path, value: Partial, pattern: Pattern, place: Place): Partial {
  const compare = (operator: '==' | '>=' | '<=', node: Expression | undefined): Partial => {
    const other = node ? estimate(path, node) : value;
    if (isKnown(value) && isKnown(other))
      return path.compute(node?.place ?? place, () => applyBinary(operator, value, other));
    path.requireWidth(node?.place ?? place, widthOf(value), widthOf(other));
    return new Open(inputsOf([value, other]));
  };
  switch (pattern.kind) {
    case 'any':
      return true;
    case 'equal':
      return compare('==', pattern.value);
    case 'range':
      return combine([compare('>=', pattern.low), compare('<=', pattern.high)], false);
    case 'mask':
      path.requireWidth(place, pattern.width, widthOf(value));
      return value instanceof Bits
        ? (value.value & pattern.mask) === pattern.value
        : new Open(inputsOf(value));
    case 'set':
      return combine(
        pattern.patterns.map((item) => estimateMatch(path, value, item, place)),
        true,
      );
    case 'tuple': {
      const part = (index: number) => (isList(value) ? value[index] : undefined) ?? new Open(inputsOf(value));
      return combine(
        pattern.patterns.map((item, index) => estimateMatch(path, part(index), item, place)),
        false,
      );
    }
    case 'not': {
      const inner = estimateMatch(path, value, pattern.pattern, place);
      return typeof inner === 'boolean' ? !inner : inner;
    }
  }
}

/** "Any" if `decisive` is true, "all" if it is false. */
function combine(answers: readonly Partial[], decisive: boolean): Partial {
  if (answers.includes(decisive)) return decisive;
  return answers.every(isKnown) ? !decisive : new Open(inputsOf(answers));
}
