// The patterns of `IN` and `when`.
import type * as Ast from '../../../asl/syntax/ast.ts';
import { whyOtherWidth } from '../types/relations.ts';
import { fixed, undecided } from '../types/samples.ts';
import { booleanType, isSingular, type Type, unknownType } from '../types/types.ts';
import { requiring } from './effects.ts';
import { checkExpression } from './expressions.ts';
import { isBareOperation } from './operators.ts';
import { type Scope, type Typed, typed } from './scope.ts';

/** `isEquality` is for `x == '1x'`, which binds more loosely than `IN` does. */
export function checkMatch(
  scope: Scope,
  subject: Ast.Expression,
  pattern: Ast.Pattern,
  { isEquality = false } = {},
): Typed {
  if (!isEquality && isBareOperation(subject) && subject.operator !== '++') {
    const message = `in ASL1, \`IN\` takes only what follows the \`${subject.operator}\``;
    scope.fault(subject, 'ambiguous-operators', message, 'add brackets');
  }
  checkPattern(scope, pattern, checkExpression(scope, subject).type);
  return typed(booleanType, () => undecided);
}

export function checkPattern(scope: Scope, node: Ast.Pattern, type: Type): void {
  const typeOf = (value: Ast.Expression) =>
    requiring(scope, 'symbolically evaluable', 'a pattern', () => checkExpression(scope, value)).type;
  switch (node.kind) {
    case 'equal': {
      const { value } = node;
      const found = typeOf(value);
      const width =
        value.kind === 'bits' ? fixed(BigInt(value.digits.length)) : found.kind === 'bits' && found.width;
      if (width && type.kind === 'bits') scope.report(node, whyOtherWidth(width, type.width));
      if (!isSingular(found)) scope.wrongType(node, 'a value without parts to match', found);
      break;
    }
    case 'range':
      for (const bound of [node.low, node.high]) if (bound) typeOf(bound);
      break;
    case 'set':
      for (const pattern of node.patterns) checkPattern(scope, pattern, type);
      break;
    case 'not':
      checkPattern(scope, node.pattern, type);
      break;
    case 'tuple':
      for (const [index, pattern] of node.patterns.entries())
        checkPattern(scope, pattern, (type.kind === 'tuple' && type.items[index]) || unknownType);
      break;
    case 'any':
      break;
  }
}
