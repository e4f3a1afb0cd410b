// The named fields of a bit vector type. Each must lie inside the vector, and name no bit twice.
import type * as Ast from '../syntax/ast.ts';
import { reportRepeats } from './clashes.ts';
import { resolveRange } from './parts.ts';
import { fixedRange, fixedValue, reportOverlap } from './ranges.ts';
import type { Scope } from './scope.ts';
import type { BitField } from './tree.ts';
import { resolveType } from './type-expressions.ts';

/** `width` is that of the vector or of the enclosing field, if it is a number. */
export function resolveBitFields(
  scope: Scope,
  fields: readonly Ast.BitField[],
  width: bigint | undefined,
): Map<string, BitField> {
  reportRepeats(scope, fields, 'field');
  return new Map(fields.map((field) => [field.name, resolveBitField(scope, field, width)]));
}

function resolveBitField(scope: Scope, node: Ast.BitField, whole: bigint | undefined): BitField {
  const ranges = node.slices.map((slice) => resolveRange(scope, slice));
  const fixed = ranges.flatMap((range) => fixedRange(range) ?? []);
  for (const { low, width } of fixed) {
    if (low >= 0n && width > 0n && low + width <= (whole ?? low + width)) continue;
    const fault = width > 0n ? `lies outside bits(${whole ?? 'N'})` : 'has no bits';
    scope.fault(
      node,
      'slice-out-of-range',
      `the slice ${low + width - 1n}:${low} of \`${node.name}\` ${fault}`,
    );
  }
  reportOverlap(scope, node, ranges);

  const width =
    fixed.length === ranges.length ? fixed.reduce((sum, range) => sum + range.width, 0n) : undefined;
  if (node.fields) return { ranges, fields: resolveBitFields(scope, node.fields, width) };
  const type = node.type && resolveType(scope, node.type);
  if (type?.kind !== 'bits') return { ranges };
  const declared = type.width && fixedValue(type.width);
  if (width !== undefined && declared !== undefined && width !== declared)
    scope.fault(node, 'width', `\`${node.name}\` has ${width} bits, but its type has ${declared}`);
  return { ranges, fields: type.fields };
}
