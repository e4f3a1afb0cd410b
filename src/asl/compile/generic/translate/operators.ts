// Picks the helper for each operator by the kinds of its operands.
import type { Expression, Type } from '../../../resolve/tree.ts';
import type { BinaryOperator } from '../../../syntax/ast.ts';
import type { HelperName } from '../values/helpers.ts';
import { expressionOf } from './expressions.ts';
import type { Writer } from './writer.ts';

type Helpers = Partial<Record<BinaryOperator, HelperName>>;

const helpersByKinds: Readonly<Record<string, Helpers | undefined>> = {
  'integer integer': {
    '+': 'add',
    '-': 'subtract',
    '*': 'multiply',
    '<<': 'shiftLeft',
    '>>': 'shiftRight',
    '^': 'power',
  },
  'real real': { '+': 'addReals', '-': 'subtractReals', '*': 'multiplyReals', '/': 'divideReals' },
  'real integer': { '^': 'realPower' },
  'bits bits': { AND: 'and', OR: 'or', XOR: 'xor', '::': 'concatenate' },
};

/** These take the operator too. */
const divisions: Helpers = {
  DIV: 'divide',
  DIVRM: 'divide',
  QUOT: 'divide',
  MOD: 'remainder',
  REM: 'remainder',
};

const orderings: Partial<Record<BinaryOperator, string>> = { '<': '<', '<=': '<=', '>': '>', '>=': '>=' };

export interface Operand {
  readonly text: string;
  readonly kind: Type['kind'];
}

export function operandOf(writer: Writer, node: Expression): Operand {
  return { text: expressionOf(writer, node), kind: node.type.kind };
}

export function unaryOf(
  writer: Writer,
  { operator, operand }: Extract<Expression, { kind: 'unary' }>,
): string {
  const { text, kind } = operandOf(writer, operand);
  if (operator === '!') return `(!${text})`;
  return writer.apply(kind === 'bits' ? 'invert' : kind === 'real' ? 'negateReal' : 'negate', text);
}

export function binaryOf(writer: Writer, node: Extract<Expression, { kind: 'binary' }>): string {
  return applied(writer, node.operator, operandOf(writer, node.left), operandOf(writer, node.right));
}

export function applied(writer: Writer, operator: BinaryOperator, left: Operand, right: Operand): string {
  const a = left.text;
  const b = right.text;
  if (operator === '&&') return `(${a} && ${b})`;
  if (operator === '||') return `(${a} || ${b})`;
  if (operator === '==>') return `(!${a} || ${b})`;
  if (operator === '==' || operator === '<=>') return equality(writer, left, right);
  if (operator === '!=') return `(!${equality(writer, left, right)})`;
  const kinds = `${left.kind} ${right.kind}`;
  const helper = helpersByKinds[kinds]?.[operator];
  if (helper) return writer.apply(helper, a, b);
  const ordering = orderings[operator];
  if (ordering && kinds === 'integer integer') return `(${a} ${ordering} ${b})`;
  if (ordering && kinds === 'real real') return `(${writer.apply('compareReals', a, b)} ${ordering} 0)`;
  const division = kinds === 'integer integer' ? divisions[operator] : undefined;
  if (division) return writer.apply(division, a, b, writer.constant(operator));
  const sign = operator === '+' ? 1 : operator === '-' ? -1 : 0;
  if (sign !== 0 && kinds === 'bits bits') return writer.apply('addVectors', a, b, sign);
  if (sign !== 0 && kinds === 'bits integer')
    return writer.once(a, (vector) =>
      writer.apply('addVectors', vector, writer.apply('vectorOf', `${vector}.width`, b), sign),
    );
  return writer.apply('applyToValues', a, b, writer.constant(operator));
}

function equality(writer: Writer, { text: a, kind }: Operand, { text: b, kind: otherKind }: Operand): string {
  switch (kind === otherKind ? kind : 'invalid') {
    case 'integer':
    case 'boolean':
    case 'enumeration':
    case 'string':
      return `(${a} === ${b})`;
    case 'bits':
      return writer.apply('equalVectors', a, b);
    case 'real':
      return `(${writer.apply('compareReals', a, b)} === 0)`;
    default:
      return writer.apply('applyToValues', a, b, writer.constant('=='));
  }
}
