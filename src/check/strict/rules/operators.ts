// The types that ASL1's operators take and give, and the brackets that they need.
import type * as Ast from '../../../asl/syntax/ast.ts';
import { applyOperator, between, calculate, isEmpty } from '../types/constraints.ts';
import { clash, whyOtherWidth } from '../types/relations.ts';
import { combine, fixed, type Samples, undecided } from '../types/samples.ts';
import {
  bitsType,
  booleanType,
  describeType,
  integerType,
  isSingular,
  type Type,
  unknownType,
} from '../types/types.ts';
import { checkExpression, opaque } from './expressions.ts';
import { checkMatch } from './patterns.ts';
import { type Scope, type Typed, typed } from './scope.ts';

type Operator = Ast.BinaryOperator;
type Binary = Extract<Ast.Expression, { kind: 'binary' }>;

const logical: readonly Operator[] = ['&&', '||', '==>', '<=>'];
const equalities: readonly Operator[] = ['==', '!='];
const orderings: readonly Operator[] = ['<', '<=', '>', '>='];
const bitwise: readonly Operator[] = ['AND', 'OR', 'XOR'];
const sums: readonly Operator[] = ['+', '-'];
const products: readonly Operator[] = ['*', 'DIV', 'DIVRM', 'MOD', '<<', '>>'];
const onIntegers: readonly Operator[] = [...sums, ...products, '^'];

/** Operators of one level may stand side by side only if they are the same one, and it is associative. */
const levels: readonly (readonly Operator[])[] = [
  logical,
  equalities,
  orderings,
  [...sums, ...bitwise, '::', '++'],
  [...products, '/'],
  ['^'],
];
const associative: readonly Operator[] = ['+', '*', '&&', '||', '<=>', ...bitwise, '::', '++'];

const zero = fixed(0n);

export function checkUnary(scope: Scope, node: Extract<Ast.Expression, { kind: 'unary' }>): Typed {
  const operand = checkExpression(scope, node.operand);
  const { type } = operand;
  if (node.operator === '!') return typed(booleanType, () => samplesOf('==', operand.samples(), zero));
  if (type.kind !== 'integer') return opaque(scope, node, type, node.operator, [operand]);
  const constraint = type.constraint && applyOperator('-', between(zero, zero), type.constraint);
  return typed({ kind: 'integer', constraint }, () => samplesOf('-', zero, operand.samples()));
}

export function checkBinary(scope: Scope, node: Binary): Typed {
  const { operator } = node;
  checkBrackets(scope, node);
  if (equalities.includes(operator) && node.right.kind === 'bits' && node.right.digits.includes('x')) {
    const { start, end } = node.right;
    return checkMatch(
      scope,
      node.left,
      { kind: 'equal', value: node.right, start, end },
      { isEquality: true },
    );
  }
  const left = checkExpression(scope, node.left);
  const right = checkExpression(scope, node.right);
  const type = resultType(scope, node, left.type, right.type);
  if (!type) {
    const hint =
      operator === '::' && [left, right].some((side) => side.type.kind === 'string')
        ? 'join text with `++`'
        : undefined;
    const operands = `${describeType(left.type)} and ${describeType(right.type)}`;
    return scope.fault(node, 'type', `\`${operator}\` does not apply to ${operands}`, hint);
  }
  if (type.kind !== 'integer' && type.kind !== 'boolean')
    return opaque(scope, node, type, operator, [left, right]);
  return typed(type, () =>
    left.type.kind === 'real' ? undecided : samplesOf(operator, left.samples(), right.samples()),
  );
}

/** The span of an expression in brackets includes them. */
export function isBareOperation(node: Ast.Expression): node is Binary {
  return node.kind === 'binary' && node.start === node.left.start;
}

function checkBrackets(scope: Scope, { operator, left, right }: Binary): void {
  if (
    !isBareOperation(left) ||
    !levels.some((level) => level.includes(operator) && level.includes(left.operator))
  )
    return;
  if (operator === left.operator && associative.includes(operator)) return;
  const message = `ASL1 does not say whether \`${left.operator}\` or the \`${operator}\` after it binds first`;
  scope.fault({ start: left.start, end: right.end }, 'ambiguous-operators', message, 'add brackets');
}

function resultType(scope: Scope, node: Binary, left: Type, right: Type): Type | undefined {
  const { operator } = node;
  if (logical.includes(operator)) return booleanType;
  if (operator === '++') return isSingular(left) && isSingular(right) ? { kind: 'string' } : undefined;
  const isTest = equalities.includes(operator) || orderings.includes(operator);
  if (left.kind === 'unknown' || right.kind === 'unknown') return isTest ? booleanType : unknownType;
  if (left.kind === 'bits' && right.kind === 'bits') {
    if (operator === '::') return bitsType(samplesOf('+', left.width, right.width));
    if (![...equalities, ...bitwise, ...sums].includes(operator)) return undefined;
    scope.report(node.right, whyOtherWidth(right.width, left.width));
    return isTest ? booleanType : bitsType(left.width);
  }
  if (equalities.includes(operator))
    return isSingular(left) && clash(left, right, true) ? booleanType : undefined;
  const kinds = `${left.kind} ${right.kind}`;
  if (isTest) return kinds === 'integer integer' || kinds === 'real real' ? booleanType : undefined;
  if (left.kind === 'bits')
    return right.kind === 'integer' && sums.includes(operator) ? bitsType(left.width) : undefined;
  if (left.kind === 'integer' && right.kind === 'integer' && onIntegers.includes(operator)) {
    if (!left.constraint || !right.constraint) return integerType;
    const constraint = applyOperator(operator, left.constraint, right.constraint);
    if (!isEmpty(constraint) || isEmpty(left.constraint) || isEmpty(right.constraint))
      return { kind: 'integer', constraint };
    const operands = `${describeType(left)} and ${describeType(right)}`;
    return scope.fault(node, 'always-fails', `\`${operator}\` fails on all values of ${operands}`).type;
  }
  const onReals: Record<string, readonly Operator[]> = {
    'real real': ['+', '-', '*', '/'],
    'real integer': ['*', '^'],
    'integer real': ['*'],
  };
  return onReals[kinds]?.includes(operator) ? { kind: 'real' } : undefined;
}

export function samplesOf(operator: Operator, left: Samples, right: Samples): Samples {
  return combine(left, right, (first, second) => {
    if (operator === '&&') return first & second;
    if (operator === '||') return first | second;
    if (operator === '==>') return BigInt(first <= second);
    return calculate(operator === '<=>' ? '==' : operator, first, second);
  });
}
