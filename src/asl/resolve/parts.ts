// Reading part of a value: a slice, a field or an element. Assignments write the same parts.
import type { Span } from '../source.ts';
import type * as Ast from '../syntax/ast.ts';
import { arithmetic, integerConstant, withOwnWidth } from './build.ts';
import { type CallSyntax, resolveCall } from './calls.ts';
import { resolveExpression, resolveInteger } from './expressions.ts';
import { firstInvalid, unknownField, wrongType } from './faults.ts';
import { dottedName, globalName, namesArray, resolveName } from './names.ts';
import { concatenate } from './operators.ts';
import { simplify } from './polynomial.ts';
import type { Scope } from './scope.ts';
import type { BitField, BitRange, Expression, Type } from './tree.ts';
import { bitsType, constantInteger } from './types.ts';

type Node<Kind> = Extract<Ast.Expression, { kind: Kind }>;

export function resolvePart(
  scope: Scope,
  node: Node<'index' | 'slice' | 'field' | 'fields'>,
  expected: Type | undefined,
): Expression {
  switch (node.kind) {
    case 'index': {
      const accessor = accessorCall(scope, node);
      return accessor ? resolveCall(scope, node, accessor, expected) : resolveElement(scope, node);
    }
    case 'slice': {
      const base = resolveExpression(scope, node.base, bitsType());
      const ranges = node.slices.map((slice) => resolveRange(scope, slice));
      const spoiled = firstInvalid(base, ...ranges.flatMap(({ low, width }) => [low, width]));
      if (spoiled) return spoiled;
      if (base.type.kind === 'bits' || base.type.kind === 'integer')
        return sliceOf(scope, node, base, { ranges });
      return wrongType(scope, node, 'bits or an integer to slice', base.type);
    }
    case 'field': {
      const name = globalName(scope, node);
      return name ? resolveName(scope, node, name, expected) : resolveField(scope, node);
    }
    case 'fields': {
      const parts = separateFields(node).map((field) => resolveExpression(scope, field));
      const other = parts.find(({ type }) => type.kind !== 'bits');
      if (other) return firstInvalid(other) ?? wrongType(scope, node, 'fields of bits', other.type);
      return parts.reduce((left, right) => concatenate(left, right, scope.place(node)));
    }
  }
}

/** `base.<A,B>` as `base.A` and `base.B`. */
export function separateFields({ base, names, start, end }: Node<'fields'>): Node<'field'>[] {
  return names.map((name) => ({ kind: 'field', base, name, start, end }));
}

/** `F[…]` as a call, unless `F` is an array. A variable `V` that is no array does not hide the accessor `V[]`. */
export function accessorCall(scope: Scope, { base, args }: Node<'index'>): CallSyntax | undefined {
  const name = dottedName(base);
  if (name === undefined || scope.local(name)?.type.kind === 'array') return undefined;
  const call: CallSyntax = { name, form: 'index', widths: [], args };
  if (base.kind === 'field' && !globalName(scope, base)) {
    const root = name.split('.', 1).join('');
    return scope.local(root) || scope.environment.has(root) ? undefined : call;
  }
  if (scope.local(name) && !scope.environment.has(name)) return undefined;
  return namesArray(scope, name) ? undefined : call;
}

export function resolveRange(scope: Scope, slice: Ast.Slice): BitRange {
  const integer = (node: Ast.Expression) => resolveInteger(scope, node);
  switch (slice.kind) {
    case 'bit':
      return { low: integer(slice.index), width: integerConstant(1, scope.place(slice.index)) };
    case 'from':
      return { low: integer(slice.low), width: integer(slice.width) };
    case 'element': {
      const index = integer(slice.index);
      const width = integer(slice.width);
      return { low: firstInvalid(index) ?? arithmetic(index, '*', width), width };
    }
    case 'range': {
      const high = integer(slice.high);
      const low = integer(slice.low);
      const width = arithmetic(arithmetic(high, '-', low), '+', integerConstant(1, high.place));
      return { low, width: firstInvalid(high) ?? simplify(width) };
    }
  }
}

function sliceOf(scope: Scope, node: Span, base: Expression, { ranges, fields }: BitField): Expression {
  const place = scope.place(node);
  const total = ranges.reduce((sum, { width }) => arithmetic(sum, '+', width), integerConstant(0, place));
  return { kind: 'slice', base, ranges, type: { kind: 'bits', width: simplify(total), fields }, place };
}

function resolveField(scope: Scope, node: Node<'field'>): Expression {
  const base = resolveExpression(scope, node.base);
  const { type } = base;
  if (type.kind === 'invalid') return base;
  const bitFields = (type.kind === 'bits' && type.fields) || new Map<string, BitField>();
  const bitField = bitFields.get(node.name);
  if (bitField) return sliceOf(scope, node, base, bitField);
  const members = membersOf(type);
  const index = members.findIndex(({ name }) => name === node.name);
  const member = members[index];
  if (member)
    return withOwnWidth({ kind: 'member', base, index, type: member.type, place: scope.place(node) });
  return unknownField(scope, node, type, node.name, [
    ...bitFields.keys(),
    ...members.map(({ name }) => name),
  ]);
}

function membersOf(type: Type): readonly { name: string; type: Type }[] {
  if (type.kind === 'tuple') return type.items.map((item, index) => ({ name: `item${index}`, type: item }));
  return type.kind === 'record' ? type.fields : [];
}

function resolveElement(scope: Scope, node: Node<'index'>): Expression {
  const base = resolveExpression(scope, node.base);
  const { type } = base;
  if (type.kind === 'invalid') return base;
  if (type.kind !== 'array') return wrongType(scope, node, 'an array', type);
  const [only, extra] = node.args;
  if (!only || extra) return scope.fault(node, 'arity', 'an array takes one index');
  const given = type.index ? resolveExpression(scope, only) : resolveInteger(scope, only);
  if (given.type.kind === 'invalid') return given;
  if (type.index && (given.type.kind !== 'enumeration' || given.type.literals[0] !== type.index[0])) {
    return wrongType(scope, only, `one of ${type.index.join(', ')}`, given.type);
  }
  const index = constantInteger(type.low) === 0n ? given : arithmetic(given, '-', type.low);
  return withOwnWidth({ kind: 'element', base, index, type: type.element, place: scope.place(node) });
}
