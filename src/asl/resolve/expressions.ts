// Resolves expressions, and hands each kind that needs more to a file of its own.
import { diagnosticAt } from '../diagnostic.ts';
import { Real } from '../real.ts';
import { textOf } from '../source.ts';
import type * as Ast from '../syntax/ast.ts';
import { Bits, type Value } from '../values.ts';
import { integerConstant, widthOf } from './build.ts';
import { resolveCall } from './calls.ts';
import { firstInvalid, needsContext, requireType, wrongType } from './faults.ts';
import { withLowBits } from './low-bits.ts';
import { resolveName } from './names.ts';
import { resolveBinary, resolvePair, resolveUnary } from './operators.ts';
import { resolvePart } from './parts.ts';
import { resolveMatch } from './patterns.ts';
import { resolveRecord } from './records.ts';
import type { Scope } from './scope.ts';
import type { Expression, Type } from './tree.ts';
import { commonType, resolveType, unspecified } from './type-expressions.ts';
import {
  bitsType,
  booleanType,
  describeType,
  haveSameFields,
  integerType,
  realType,
  stringType,
} from './types.ts';

type Node<Kind> = Extract<Ast.Expression, { kind: Kind }>;

/** `expected` is used only where the expression cannot tell its own width, as in `Zeros()`. */
export function resolveExpression(scope: Scope, node: Ast.Expression, expected?: Type): Expression {
  let resolved = scope.withoutContext.get(node);
  if (!resolved) {
    resolved = typedOrInvalid(resolveNode(scope, node, undefined));
    scope.withoutContext.set(node, resolved);
  }
  if (!expected || !needsContext(resolved)) return resolved;
  scope.withdrawFault(node);
  return typedOrInvalid(resolveNode(scope, node, expected));
}

/** An operation gives way to an operand that has no type, so such an operand must never yield a value. */
function typedOrInvalid(expression: Expression): Expression {
  const { type, place } = expression;
  if (type.kind !== 'invalid' || expression.kind === 'invalid') return expression;
  const diagnostic = diagnosticAt(place, 'undefined-name', `the type of \`${textOf(place)}\` is not defined`);
  return { kind: 'invalid', diagnostic, type, place };
}

export function resolveTyped(scope: Scope, node: Ast.Expression, type: Type): Expression {
  return requireType(scope, node, resolveExpression(scope, node, type), type);
}

export function resolveInteger(scope: Scope, node: Ast.Expression): Expression {
  return resolveTyped(scope, node, integerType);
}

export function resolveCondition(scope: Scope, node: Ast.Expression): Expression {
  return resolveTyped(scope, node, booleanType);
}

function resolveNode(scope: Scope, node: Ast.Expression, expected: Type | undefined): Expression {
  const place = scope.place(node);
  const constant = (value: Value, type: Type): Expression => ({ kind: 'constant', value, type, place });
  switch (node.kind) {
    case 'integer':
      return constant(BigInt(node.digits), integerType);
    case 'real':
      return constant(Real.parse(node.digits), realType);
    case 'boolean':
      return constant(node.value, booleanType);
    case 'string':
      return constant(node.value, stringType);
    case 'bits': {
      if (node.digits.includes('x')) return scope.fault(node, 'type', 'a mask can only be matched against');
      const width = node.digits.length;
      return constant(new Bits(width, BigInt(`0b0${node.digits}`)), bitsType(integerConstant(width, place)));
    }
    case 'name':
      return resolveName(scope, node, node.name, expected);
    case 'unary':
      return resolveUnary(scope, node, expected);
    case 'binary':
      return resolveBinary(scope, node, expected);
    case 'conditional':
      return resolveConditional(scope, node, expected);
    case 'call': {
      const call = resolveCall(scope, node, { ...node, form: 'call' }, expected);
      return call.type.kind === 'none'
        ? scope.fault(node, 'type', `\`${node.name}\` returns no value`)
        : call;
    }
    case 'index':
    case 'slice':
    case 'field':
    case 'fields':
      return withLowBits(scope, resolvePart(scope, node, expected));
    case 'tuple':
      return resolveTuple(scope, node, expected);
    case 'record':
      return resolveRecord(scope, node);
    case 'in':
      return resolveMatch(scope, node, node.value, node.pattern);
    case 'unknown':
      return unspecified(scope, node, resolveType(scope, node.type), 'unknown');
    case 'implementationDefined':
      return resolveImplementationDefined(scope, node);
    case 'as': {
      const type = resolveType(scope, node.type);
      const found = resolveExpression(scope, node.value, type);
      const value = haveSameFields(found.type, type) ? found : requireType(scope, node.value, found, type);
      return firstInvalid(value) ?? { kind: 'checked', value, constraints: true, type, place };
    }
    case 'discard':
    case 'joined':
      return scope.fault(node, 'type', 'this can only stand on the left of an assignment');
  }
}

function resolveConditional(scope: Scope, node: Node<'conditional'>, expected: Type | undefined): Expression {
  const condition = resolveCondition(scope, node.condition);
  const [whenTrue, whenFalse] = resolvePair(scope, node.whenTrue, node.whenFalse, expected);
  const stuck = [whenTrue, whenFalse].find(needsContext);
  if (stuck) return stuck;
  const common = commonType(scope, node, whenTrue.type, whenFalse.type);
  if (!common) return wrongType(scope, node.whenFalse, describeType(whenTrue.type), whenFalse.type);
  const place = scope.place(node);
  const parts = { kind: 'conditional', condition, whenTrue, whenFalse, place } as const;
  const type = common.kind === 'invalid' ? whenFalse.type : common;
  if (type.kind !== 'bits' || whenFalse.type.kind !== 'bits' || whenTrue.type.kind !== 'bits')
    return { ...parts, type };
  // The arms may differ in width, and then the condition decides that too.
  const width = { ...parts, whenTrue: widthOf(whenTrue), whenFalse: widthOf(whenFalse), type: integerType };
  return { ...parts, type: { ...type, width } };
}

function resolveTuple(scope: Scope, node: Node<'tuple'>, expected: Type | undefined): Expression {
  const wanted = expected?.kind === 'tuple' ? expected.items : [];
  const items = node.items.map((item, index) => resolveExpression(scope, item, wanted[index]));
  const type: Type = { kind: 'tuple', items: items.map((item) => item.type) };
  return firstInvalid(...items) ?? { kind: 'aggregate', items, type, place: scope.place(node) };
}

/** ASL1 asks for such values through ordinary functions, and ASL0's keyword becomes a call of the same ones. */
function resolveImplementationDefined(scope: Scope, node: Node<'implementationDefined'>): Expression {
  const type = resolveType(scope, node.type);
  const functions: Partial<Record<Type['kind'], string>> = {
    boolean: 'ImpDefBool',
    integer: 'ImpDefInt',
    bits: 'ImpDefBits',
  };
  const name = functions[type.kind];
  if (!name) {
    const hint = 'override this definition with a later --spec';
    return scope.fault(
      node,
      'missing-body',
      `this ${describeType(type)} is left to the implementation`,
      hint,
    );
  }
  const what: Ast.Expression = { kind: 'string', value: node.what, start: node.start, end: node.end };
  return resolveCall(scope, node, { name, form: 'call', widths: [], args: [what] }, type);
}
