// Resolves types as they are written.
import { diagnosticAt } from '../diagnostic.ts';
import type { Span } from '../source.ts';
import type * as Ast from '../syntax/ast.ts';
import { resolveBitFields } from './bit-fields.ts';
import { arithmetic, integerConstant } from './build.ts';
import { reportRepeats } from './clashes.ts';
import type { Entity } from './entities.ts';
import { resolveExpression, resolveInteger } from './expressions.ts';
import { circular, undefinedName } from './faults.ts';
import { resolvePattern } from './patterns.ts';
import { simplify } from './polynomial.ts';
import { fixedValue } from './ranges.ts';
import type { Scope } from './scope.ts';
import type { Expression, Type } from './tree.ts';
import { fits, haveSameFields, integerType, invalidType } from './types.ts';

/** `name` is that of the declaration, where the type stands in one. */
export function resolveType(scope: Scope, node: Ast.Type, name?: string): Type {
  switch (node.kind) {
    case 'integer':
      return node.constraint
        ? { kind: 'integer', constraint: resolvePattern(scope, node.constraint, integerType) }
        : integerType;
    case 'boolean':
    case 'real':
    case 'string':
      return { kind: node.kind };
    case 'bits': {
      const width = resolveInteger(scope, node.width);
      const fields = node.fields && resolveBitFields(scope, node.fields, fixedValue(width));
      return { kind: 'bits', width, fields, name };
    }
    case 'named':
      return resolveNamedType(scope, node, node.name);
    case 'tuple':
      return { kind: 'tuple', items: node.items.map((item) => resolveType(scope, item)) };
    case 'array': {
      const low = resolveInteger(scope, node.low);
      const high = resolveInteger(scope, node.high);
      const length = simplify(arithmetic(arithmetic(high, '-', low), '+', integerConstant(1, low.place)));
      return { kind: 'array', element: resolveType(scope, node.element), low, length };
    }
    case 'sizedArray':
      return resolveSizedArray(scope, node.length, resolveType(scope, node.element));
    case 'record': {
      reportRepeats(scope, node.fields, 'field');
      const fields = node.fields.map((field) => ({ name: field.name, type: resolveType(scope, field.type) }));
      return { kind: 'record', name: name ?? 'record', supertypes: [], fields };
    }
    case 'enumeration':
      return { kind: 'enumeration', name: name ?? 'enumeration', literals: node.literals };
    case 'typeOf':
      return resolveExpression(scope, node.value).type;
  }
}

export function resolveTypeDeclaration(scope: Scope, node: Extract<Ast.Declaration, { kind: 'type' }>): Type {
  const { name, supertype } = node;
  const written: Ast.Type | undefined = node.addedFields
    ? { kind: 'record', fields: node.addedFields, start: node.start, end: node.end }
    : node.type;
  const own = written && resolveType(scope, written, name);
  // The types that a specification leaves open are those of its registers.
  if (!own && !supertype) return { kind: 'bits', name };
  if (!supertype)
    return scope.dialect === 'asl1' && own?.kind === 'record' ? renamed(own, name) : (own ?? invalidType);
  const parent = resolveNamedType(scope, node, supertype);
  if (parent.kind !== 'record') return own ?? parent;
  const inherited = new Set(parent.fields.map((field) => field.name));
  const added = own?.kind === 'record' ? own.fields.filter((field) => !inherited.has(field.name)) : [];
  return {
    kind: 'record',
    name,
    supertypes: [parent.name, ...parent.supertypes],
    fields: [...parent.fields, ...added],
  };
}

/** `type B of A` makes a record of its own, which overloads and catchers tell from `A`. */
function renamed(record: Type & { kind: 'record' }, name: string): Type {
  return record.name === name ? record : { ...record, name, supertypes: [record.name, ...record.supertypes] };
}

/** The type that the two arms of an `if` share: for records, the nearest supertype of both. */
export function commonType(scope: Scope, node: Span, first: Type, second: Type): Type | undefined {
  if (fits(second, first)) return first;
  if (fits(first, second) || haveSameFields(first, second)) return second;
  if (first.kind === 'record' && second.kind === 'record') {
    const name = first.supertypes.find((supertype) => second.supertypes.includes(supertype));
    return name === undefined ? undefined : resolveNamedType(scope, node, name);
  }
  if (first.kind !== 'tuple' || second.kind !== 'tuple' || first.items.length !== second.items.length)
    return undefined;
  const items = first.items.map((item, index) => commonType(scope, node, item, second.items[index] ?? item));
  return items.every((item) => item !== undefined) ? { kind: 'tuple', items } : undefined;
}

/** The value of `UNKNOWN`, or of a variable that is declared without one. */
export function unspecified(
  scope: Scope,
  node: Span,
  type: Type,
  why: 'unknown' | 'uninitialised',
): Expression {
  const place = scope.place(node);
  if (type.kind === 'invalid') {
    const diagnostic = diagnosticAt(place, 'undefined-name', 'the type of this value is not defined');
    return { kind: 'invalid', diagnostic, type, place };
  }
  return {
    kind: 'unspecified',
    why: why === 'uninitialised' && scope.dialect === 'asl1' ? 'zero' : why,
    type,
    place,
  };
}

function findType(scope: Scope, name: string): Entity | undefined {
  const search = (opaque: boolean) =>
    scope.environment.search(name, (entities) =>
      entities.find(
        (entity) => entity.kind === 'damaged' || (entity.kind === 'type' && entity.opaque === opaque),
      ),
    );
  return search(false) ?? search(true);
}

function resolveNamedType(scope: Scope, node: Span, name: string): Type {
  const local = scope.localTypes().get(name);
  if (local) return local;
  const entity = findType(scope, name);
  const clash = entity && scope.environment.ambiguityOf(entity);
  if (clash) return scope.adopt(node, clash).type;
  if (entity?.kind === 'type') return entity.type() ?? circular(scope, node, name).type;
  if (entity?.kind === 'damaged') scope.adopt(node, entity.diagnostic);
  else undefinedName(scope, node, name);
  return invalidType;
}

function resolveSizedArray(scope: Scope, size: Ast.Expression, element: Type): Type {
  const place = scope.place(size);
  const low = integerConstant(0, place);
  const isType = size.kind === 'name' && !scope.local(size.name) && findType(scope, size.name);
  const index = isType ? resolveNamedType(scope, size, size.name) : undefined;
  if (index?.kind !== 'enumeration')
    return { kind: 'array', element, low, length: resolveInteger(scope, size) };
  return {
    kind: 'array',
    element,
    low,
    length: integerConstant(index.literals.length, place),
    index: index.literals,
  };
}
