// The fields of a bit vector type. The usual checks have seen that they lie inside it.
import type { FixedRange } from '../../../asl/resolve/ranges.ts';
import type * as Ast from '../../../asl/syntax/ast.ts';
import { whyOtherWidth } from '../types/relations.ts';
import { type BitField, bitsType, type Type } from '../types/types.ts';
import { requiring } from './effects.ts';
import { checkSlice, fixedRanges, totalWidth } from './parts.ts';
import type { Scope } from './scope.ts';
import { checkType } from './type-expressions.ts';

/** A field, with the bits of the outermost vector that it names, the highest first. */
interface Placed {
  readonly node: Ast.BitField;
  readonly path: readonly string[];
  readonly bits: readonly bigint[];
}

/** Wider fields are not compared bit by bit. */
const widestCompared = 4096n;

export function checkBitFields(scope: Scope, nodes: readonly Ast.BitField[]): Map<string, BitField> {
  const fields = checkLevel(scope, nodes);
  if (nodes.some((node) => node.fields))
    checkAlignment(
      scope,
      place(nodes, fields, [], (bit) => bit),
    );
  return fields;
}

function checkLevel(scope: Scope, nodes: readonly Ast.BitField[]): Map<string, BitField> {
  return new Map(nodes.map((node) => [node.name, checkField(scope, node)]));
}

function checkField(scope: Scope, node: Ast.BitField): BitField {
  const ranges = requiring(scope, 'pure', 'the bounds of a bit field', () =>
    node.slices.map((slice) => checkSlice(scope, slice)),
  );
  const width = totalWidth(ranges.map((range) => range.width));
  const known = fixedRanges(ranges);
  let type: Type = bitsType(width);
  if (node.fields) type = { kind: 'bits', width, fields: checkLevel(scope, node.fields) };
  if (node.type) {
    type = checkType(scope, node.type);
    if (type.kind !== 'bits') scope.wrongType(node.type, 'bits for a bit field', type);
    else if (known.length === ranges.length) scope.report(node.type, whyOtherWidth(type.width, width));
  }
  return { ranges: known.length === ranges.length ? known : undefined, type };
}

/** Two fields of one name must be the same bits, if the scope of one holds the other. */
function checkAlignment(scope: Scope, placed: readonly Placed[]): void {
  const holds = (outer: Placed, inner: Placed) =>
    outer.path.every((name, index) => inner.path[index] === name);
  for (const inner of placed) {
    const namesakes = placed.filter(
      (outer) => outer.node.name === inner.node.name && outer.path.length < inner.path.length,
    );
    const rival = namesakes.find((outer) => holds(outer, inner) && outer.bits.join() !== inner.bits.join());
    if (!rival) continue;
    const fullName = ({ path, node }: Placed) => [...path, node.name].join('.');
    const message = `\`${fullName(inner)}\` and \`${fullName(rival)}\` have one name, but are not the same bits`;
    scope.fault(inner.node, 'duplicate-definition', message);
  }
}

function place(
  nodes: readonly Ast.BitField[],
  fields: ReadonlyMap<string, BitField>,
  path: readonly string[],
  outermost: (bit: bigint) => bigint,
): Placed[] {
  return nodes.flatMap((node) => {
    const field = fields.get(node.name);
    if (!field?.ranges?.every(({ width }) => width <= widestCompared)) return [];
    const bits = field.ranges.flatMap(bitsOf).map(outermost);
    const inner = (bit: bigint) => bits.at(-1 - Number(bit)) ?? -1n;
    const nested =
      node.fields && field.type.kind === 'bits'
        ? place(node.fields, field.type.fields, [...path, node.name], inner)
        : [];
    return [{ node, path, bits }, ...nested];
  });
}

function bitsOf({ low, width }: FixedRange): bigint[] {
  return Array.from({ length: Number(width) }, (_, step) => low + width - 1n - BigInt(step));
}
