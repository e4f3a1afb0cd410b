// Slices, fields and elements.
import type { FixedRange } from '../../../asl/resolve/ranges.ts';
import type * as Ast from '../../../asl/syntax/ast.ts';
import { fixed, fixedValueOf, type Samples, undecided } from '../types/samples.ts';
import { bitsType, type Type, unknownType } from '../types/types.ts';
import { requiring } from './effects.ts';
import { checkExpression, checkSymbolicInteger, opaque } from './expressions.ts';
import { samplesOf } from './operators.ts';
import { type Scope, type Typed, typed } from './scope.ts';

export type Part = Extract<Ast.Expression, { base: Ast.Expression }>;

export interface Range {
  readonly low: Typed;
  readonly width: Samples;
}

const one = fixed(1n);

export function checkPart(scope: Scope, node: Part): Typed {
  return partOf(scope, node, checkExpression(scope, node.base));
}

/** `onRanges` is told the ranges of a slice. */
export function partOf(
  scope: Scope,
  node: Part,
  base: Typed,
  onRanges?: (ranges: readonly Range[]) => void,
): Typed {
  switch (node.kind) {
    case 'slice': {
      const ranges = node.slices.map((slice) => checkSlice(scope, slice));
      onRanges?.(ranges);
      const type = bitsType(totalWidth(ranges.map(({ width }) => width)));
      return opaque(scope, node, type, 'slice', [base, ...ranges.map(({ low }) => low)]);
    }
    case 'field':
      return opaque(scope, node, fieldType(base.type, node.name), node.name, [base]);
    case 'fields': {
      const types = node.names.map((name) => fieldType(base.type, name));
      const width = totalWidth(types.map((type) => (type.kind === 'bits' ? type.width : undecided)));
      return opaque(scope, node, bitsType(width), node.names.join(), [base]);
    }
    case 'index': {
      const array = base.type.kind === 'array' ? base.type : undefined;
      const indices = node.args.map((argument) => {
        const index = checkExpression(scope, argument);
        if (array?.index) scope.requireType(argument, index.type, array.index);
        return index;
      });
      return opaque(scope, node, array?.element ?? unknownType, 'element', [base, ...indices]);
    }
  }
}

export function checkSlice(scope: Scope, slice: Ast.Slice): Range {
  const position = (node: Ast.Expression) =>
    requiring(scope, 'read-only', 'the position of a slice', () => checkExpression(scope, node));
  const width = (node: Ast.Expression) => checkSymbolicInteger(scope, node, 'the width of a slice').samples();
  switch (slice.kind) {
    case 'bit':
      return { low: position(slice.index), width: one };
    case 'from':
      return { low: position(slice.low), width: width(slice.width) };
    case 'element': {
      const index = position(slice.index);
      const size = width(slice.width);
      return { low: typed(index.type, () => samplesOf('*', index.samples(), size)), width: size };
    }
    case 'range': {
      // Both bounds decide the width, even where it is plain that they move together.
      const bound = (node: Ast.Expression) => checkSymbolicInteger(scope, node, 'a bound of `high:low`');
      const high = bound(slice.high);
      const low = bound(slice.low);
      return { low, width: samplesOf('+', samplesOf('-', high.samples(), low.samples()), one) };
    }
  }
}

export function totalWidth(widths: readonly Samples[]): Samples {
  return widths.reduce((sum, width) => samplesOf('+', sum, width));
}

/** Those of the ranges whose bounds are constants. */
export function fixedRanges(ranges: readonly Range[]): FixedRange[] {
  return ranges.flatMap((range) => {
    const low = fixedValueOf(range.low.samples());
    const width = fixedValueOf(range.width);
    return low === undefined || width === undefined ? [] : { low, width };
  });
}

function fieldType(type: Type, name: string): Type {
  if (type.kind === 'bits') return type.fields.get(name)?.type ?? unknownType;
  if (type.kind === 'tuple') return type.items[Number(name.replace('item', ''))] ?? unknownType;
  return ('fields' in type && type.fields.get(name)) || unknownType;
}
