// Resolves unary and binary operators, and gives the types of their results.
import type { Place } from '../source.ts';
import type * as Ast from '../syntax/ast.ts';
import { arithmetic, integerConstant, widthOf } from './build.ts';
import { resolveCondition, resolveExpression } from './expressions.ts';
import { firstInvalid, needsContext } from './faults.ts';
import { resolveMatch } from './patterns.ts';
import { simplify } from './polynomial.ts';
import type { Scope } from './scope.ts';
import type { Expression, Type } from './tree.ts';
import {
  bitsType,
  booleanType,
  constantInteger,
  describeType,
  fits,
  integerType,
  realType,
  stringType,
} from './types.ts';

type Binary = Extract<Ast.Expression, { kind: 'binary' }>;

const numbers = ['integer integer', 'real real'];
const integers = ['integer integer'];
const vectors = ['bits bits'];
const sums = [...numbers, 'bits bits', 'bits integer', 'integer bits'];

/** The kinds of operand that each operator takes, apart from equality and the logical ones. */
const operandKinds: Partial<Record<Ast.BinaryOperator, readonly string[]>> = {
  '+': sums,
  '-': sums,
  '*': [...numbers, 'integer real', 'real integer'],
  '/': ['real real'],
  '^': ['integer integer', 'real integer'],
  '<<': integers,
  '>>': integers,
  DIV: integers,
  DIVRM: integers,
  MOD: integers,
  QUOT: integers,
  REM: integers,
  '<': numbers,
  '<=': numbers,
  '>': numbers,
  '>=': numbers,
  AND: vectors,
  OR: vectors,
  XOR: vectors,
  '::': vectors,
};

const leastRightOperand: Partial<Record<Ast.BinaryOperator, number>> = {
  '<<': 0,
  '>>': 0,
  DIV: 1,
  DIVRM: 1,
  MOD: 1,
};

const unaryOperandKinds: Record<Ast.UnaryOperator, readonly Type['kind'][]> = {
  '-': ['integer', 'real'],
  '!': ['boolean'],
  NOT: ['bits'],
};

export function resolveUnary(
  scope: Scope,
  node: Extract<Ast.Expression, { kind: 'unary' }>,
  expected: Type | undefined,
): Expression {
  const { operator } = node;
  const operand = resolveExpression(scope, node.operand, expected);
  const { type } = operand;
  if (type.kind === 'invalid') return operand;
  if (!unaryOperandKinds[operator].includes(type.kind)) {
    return scope.fault(node, 'type', `\`${operator}\` does not apply to ${describeType(type)}`);
  }
  const place = scope.place(node);
  if (operand.kind === 'constant' && typeof operand.value === 'bigint') {
    return { ...operand, value: -operand.value, place };
  }
  return { kind: 'unary', operator, operand, type, place };
}

export function resolveBinary(scope: Scope, node: Binary, expected: Type | undefined): Expression {
  const { operator } = node;
  const place = scope.place(node);
  if (['&&', '||', '==>', '<=>'].includes(operator)) {
    const left = resolveCondition(scope, node.left);
    const right = resolveCondition(scope, node.right);
    return { kind: 'binary', operator, left, right, type: booleanType, place };
  }
  const isEquality = operator === '==' || operator === '!=';
  if (isEquality && node.right.kind === 'bits' && node.right.digits.includes('x')) {
    const { start, end } = node.right;
    const pattern: Ast.Pattern = { kind: 'equal', value: node.right, start, end };
    return resolveMatch(
      scope,
      node,
      node.left,
      operator === '==' ? pattern : { kind: 'not', pattern, start, end },
    );
  }
  const [left, right] =
    operator === '::'
      ? resolveHalves(scope, node, expected)
      : resolvePair(scope, node.left, node.right, isEquality ? bitsType() : expected);
  const spoiled = firstInvalid(left, right);
  if (spoiled) return spoiled;
  const type = resultType(operator, left, right);
  if (type?.kind === 'string') return { kind: 'binary', operator: '++', left, right, type, place };
  if (type)
    return { kind: 'binary', operator, left, right: restricted(scope, operator, right, place), type, place };
  const operands = `${describeType(left.type)} and ${describeType(right.type)}`;
  return scope.fault(node, 'type', `\`${operator}\` does not apply to ${operands}`);
}

/** ASL1 has no negative shifts and divides only by positive numbers, where ASL0 allows both. */
function restricted(scope: Scope, operator: Ast.BinaryOperator, right: Expression, place: Place): Expression {
  const least = scope.dialect === 'asl1' ? leastRightOperand[operator] : undefined;
  if (least === undefined || (constantInteger(right) ?? -1n) >= least) return right;
  const type: Type = { kind: 'integer', constraint: { kind: 'range', low: integerConstant(least, place) } };
  return { kind: 'checked', value: right, constraints: true, type, place };
}

/** Two expressions of one type, so that either may take its width from the other. */
export function resolvePair(
  scope: Scope,
  first: Ast.Expression,
  second: Ast.Expression,
  expected: Type | undefined,
): [Expression, Expression] {
  const contextFrom = (other: Ast.Expression) => {
    const sibling = resolveExpression(scope, other);
    return sibling.type.kind === 'bits' ? bitsType(widthOf(sibling)) : expected;
  };
  resolveExpression(scope, first);
  return [
    resolveExpression(scope, first, contextFrom(second)),
    resolveExpression(scope, second, contextFrom(first)),
  ];
}

/** In `Zeros() : x`, the half without a width gets what the other leaves of the whole. */
function resolveHalves(scope: Scope, node: Binary, expected: Type | undefined): [Expression, Expression] {
  const resolveHalf = (half: Ast.Expression, other: Ast.Expression) => {
    const attempt = resolveExpression(scope, half);
    const sibling = resolveExpression(scope, other);
    const whole = expected?.kind === 'bits' ? expected.width : undefined;
    if (!needsContext(attempt) || !expected) return attempt;
    const rest = whole && sibling.type.kind === 'bits' ? arithmetic(whole, '-', widthOf(sibling)) : undefined;
    return resolveExpression(scope, half, bitsType(rest && simplify(rest)));
  };
  return [resolveHalf(node.left, node.right), resolveHalf(node.right, node.left)];
}

export function concatenate(left: Expression, right: Expression, place: Place): Expression {
  return { kind: 'binary', operator: '::', left, right, type: joinedType(left, right), place };
}

function joinedType(left: Expression, right: Expression): Type {
  return bitsType(simplify(arithmetic(widthOf(left), '+', widthOf(right))));
}

function resultType(operator: Ast.BinaryOperator, left: Expression, right: Expression): Type | undefined {
  const kinds = [left.type.kind, right.type.kind];
  if (operator === '==' || operator === '!=') return fits(right.type, left.type) ? booleanType : undefined;
  if (!operandKinds[operator]?.includes(kinds.join(' '))) {
    const printable = !kinds.some((kind) => ['tuple', 'record', 'array'].includes(kind));
    const joinsText = operator === '++' || (operator === '::' && kinds.includes('string'));
    return joinsText && printable ? stringType : undefined;
  }
  if (['<', '<=', '>', '>='].includes(operator)) return booleanType;
  if (operator === '::') return joinedType(left, right);
  if (kinds.includes('bits')) return left.type.kind === 'bits' ? left.type : right.type;
  return kinds.includes('real') ? realType : integerType;
}
