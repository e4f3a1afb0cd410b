// Checks types as they are written.
import type * as Ast from '../../../asl/syntax/ast.ts';
import { between, type Constraint, union } from '../types/constraints.ts';
import { fixed, undecided } from '../types/samples.ts';
import { bitsType, integerType, type Type, unknownType } from '../types/types.ts';
import { checkBitFields } from './bit-fields.ts';
import { reportBreach } from './effects.ts';
import { checkSymbolicInteger } from './expressions.ts';
import type { Scope } from './scope.ts';

export function checkType(scope: Scope, node: Ast.Type): Type {
  switch (node.kind) {
    case 'integer':
      if (node.pending)
        return scope.fault(
          node,
          'unconstrained',
          '`integer{}` may only be the type of a variable that is given a value',
        ).type;
      return node.constraint
        ? { kind: 'integer', constraint: checkConstraint(scope, node.constraint) }
        : integerType;
    case 'boolean':
    case 'real':
    case 'string':
      return { kind: node.kind };
    case 'bits':
      return checkBits(scope, node);
    case 'named':
      return checkNamed(scope, node, node.name);
    case 'tuple':
      return { kind: 'tuple', items: node.items.map((item) => checkType(scope, item)) };
    case 'sizedArray':
      return checkArray(scope, node.length, checkType(scope, node.element));
    case 'record':
      return {
        kind: node.variety ?? 'record',
        fields: checkFields(scope, node.fields, node.variety === 'collection'),
      };
    case 'enumeration':
      return { kind: 'enumeration', literals: node.literals };
    default:
      return unknownType;
  }
}

export function checkFields(
  scope: Scope,
  fields: readonly Ast.TypedName[],
  onlyBits = false,
): Map<string, Type> {
  const checkField = (field: Ast.TypedName): [string, Type] => {
    const type = checkType(scope, field.type);
    if (onlyBits && type.kind !== 'bits') scope.wrongType(field, 'bits in a collection', type);
    return [field.name, type];
  };
  return new Map(fields.map(checkField));
}

function checkNamed(scope: Scope, node: Ast.Type | Ast.Expression, name: string): Type {
  const declared = scope.program.global(name);
  if (declared?.declaration.kind === 'global')
    return scope.fault(node, 'type', `\`${name}\` is a variable, not a type`).type;
  if (declared?.declaration.kind === 'type' && scope.program.check(declared).effects.length > 0)
    scope.effects.push({
      kind: 'immutable',
      node,
      action: `uses the type \`${name}\`, which depends on more than constants`,
    });
  return scope.program.typeNamed(name);
}

function checkConstraint(scope: Scope, node: Ast.Pattern): Constraint {
  const bound = (value: Ast.Expression | undefined) =>
    value ? checkSymbolicInteger(scope, value, 'a constraint').samples() : undecided;
  if (node.kind === 'set')
    return node.patterns.map((pattern) => checkConstraint(scope, pattern)).reduce(union);
  if (node.kind === 'range') return between(bound(node.low), bound(node.high));
  const only = bound(node.kind === 'equal' ? node.value : undefined);
  return between(only, only);
}

function checkBits(scope: Scope, node: Extract<Ast.Type, { kind: 'bits' }>): Type {
  const { result, effects } = scope.watching(() => checkSymbolicInteger(scope, node.width, 'a width'));
  const width = result.samples();
  if (!node.fields?.length) return bitsType(width);
  reportBreach(scope, effects, 'pure', 'the width of a type with fields');
  return { kind: 'bits', width, fields: checkBitFields(scope, node.fields) };
}

function checkArray(scope: Scope, size: Ast.Expression, element: Type): Type {
  const index = size.kind === 'name' ? scope.program.typeNamed(size.name) : unknownType;
  if (index.kind === 'enumeration')
    return { kind: 'array', element, length: fixed(BigInt(index.literals.length)), index };
  return {
    kind: 'array',
    element,
    length: checkSymbolicInteger(scope, size, 'the length of an array').samples(),
  };
}
