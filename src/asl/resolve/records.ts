// Resolves an expression that builds a record.

import type { Place } from '../source.ts';
import type * as Ast from '../syntax/ast.ts';
import { checkedAgainst } from './build.ts';
import { resolveTyped } from './expressions.ts';
import { firstInvalid, unknownField, wrongType } from './faults.ts';
import { mentionsIn } from './mentions.ts';
import type { Scope } from './scope.ts';
import type { Expression, Local, Routine, Type } from './tree.ts';
import { resolveType, unspecified } from './type-expressions.ts';
import { describeType, mapWidths } from './types.ts';

/** `Name { field = value, … }`, which must give every field once. */
export function resolveRecord(scope: Scope, node: Extract<Ast.Expression, { kind: 'record' }>): Expression {
  const type = resolveType(scope, { kind: 'named', name: node.name, start: node.start, end: node.end });
  if (type.kind === 'invalid') return unspecified(scope, node, type, 'unknown');
  if (type.kind !== 'record') return wrongType(scope, node, 'a record type', type);
  const names = type.fields.map(({ name }) => name);
  const stray = node.fields.find(({ name }) => !names.includes(name));
  if (stray) return unknownField(scope, stray.value, type, stray.name, names);
  const items = type.fields.map((field) => {
    const [given, again] = node.fields.filter(({ name }) => name === field.name);
    if (!given || again)
      return scope.fault(node, 'type', `the field \`${field.name}\` needs exactly one value`);
    return checkedAgainst(resolveTyped(scope, given.value, field.type), field.type);
  });
  const place = scope.place(node);
  const order = node.fields.map(({ name }) => names.indexOf(name));
  const isReordered = order.some((field, index) => field !== index);
  const orderMatters = isReordered && mentionsIn(node.fields).some(({ isCall }) => isCall);
  return (
    firstInvalid(...items) ??
    (orderMatters ? inWrittenOrder(items, order, type, place) : { kind: 'aggregate', items, type, place })
  );
}

/** Evaluates `items` in the given order, as the arguments of a routine that only puts them together. */
function inWrittenOrder(
  items: readonly Expression[],
  order: readonly number[],
  type: Type,
  place: Place,
): Expression {
  const args = order.flatMap((field) => items[field] ?? []);
  const parameters = args.map(
    (argument, slot): Local => ({
      name: `field${slot}`,
      slot,
      type: mapWidths(argument.type, () => undefined),
      constant: true,
    }),
  );
  const fields = parameters
    .toSorted((a, b) => (order[a.slot] ?? 0) - (order[b.slot] ?? 0))
    .map((local): Expression => ({ kind: 'local', local, type: local.type, place }));
  const value: Expression = { kind: 'aggregate', items: fields, type, place };
  const body = {
    statements: [{ kind: 'return', value, place } as const],
    frameSize: args.length,
    diagnostics: [],
  };
  const routine: Routine = {
    name: describeType(type),
    place,
    widths: [],
    parameters,
    result: type,
    native: false,
    body: () => body,
  };
  return { kind: 'call', call: { routine, widths: [], args, references: [] }, type, place };
}
