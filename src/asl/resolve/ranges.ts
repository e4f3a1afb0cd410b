// Keeps one assignment, or one bit field, from naming a bit twice.
import { diagnosticAt } from '../diagnostic.ts';
import type { Span } from '../source.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { arithmetic, integerConstant } from './build.ts';
import { simplify } from './polynomial.ts';
import type { Invalid, Scope } from './scope.ts';
import type { BitRange, Expression } from './tree.ts';
import { booleanType, constantInteger, integerType } from './types.ts';

export interface FixedRange {
  readonly low: bigint;
  readonly width: bigint;
}

/** The value of a sum or product of constants. */
export function fixedValue(expression: Expression): bigint | undefined {
  if (expression.kind === 'global' && expression.global.constant)
    return fixedValue(expression.global.initial);
  return constantInteger(simplify(expression));
}

export function fixedRange(range: BitRange): FixedRange | undefined {
  const low = fixedValue(range.low);
  const width = fixedValue(range.width);
  return low === undefined || width === undefined ? undefined : { low, width };
}

/** The lowest bit that two of the ranges share. */
export function sharedBit(ranges: readonly FixedRange[]): bigint | undefined {
  const sorted = ranges.filter(({ width }) => width > 0n).sort((a, b) => Number(a.low - b.low));
  return sorted.find(({ low }, index) => {
    const previous = sorted[index - 1];
    return previous && low < previous.low + previous.width;
  })?.low;
}

/** Looks at the ranges whose bounds are constants. */
export function reportOverlap(scope: Scope, node: Span, ranges: readonly BitRange[]): Invalid | undefined {
  const bit = ranges.length > 1 ? sharedBit(ranges.flatMap((range) => fixedRange(range) ?? [])) : undefined;
  return bit === undefined
    ? undefined
    : scope.fault(node, 'slice-overlap', `these slices overlap at bit ${bit}`);
}

/** The same ranges, which fail when they are evaluated if two of them then overlap. */
export function guardedAgainstOverlap(
  scope: Scope,
  node: Span,
  ranges: readonly BitRange[],
): readonly BitRange[] {
  if (ranges.length < 2 || ranges.every(fixedRange)) return ranges;
  const place = scope.place(node);
  const diagnostic = diagnosticAt(place, 'slice-overlap', 'these slices overlap');
  const whenTrue: Expression = { kind: 'invalid', diagnostic, type: integerType, place };
  return ranges.map((range, index) => {
    const tests = ranges.slice(0, index).map((earlier) => overlap(earlier, range));
    if (tests.length === 0) return range;
    const condition = tests.reduce((left, right) => test(left, '||', right));
    const low: Expression = {
      kind: 'conditional',
      condition,
      whenTrue,
      whenFalse: range.low,
      type: integerType,
      place,
    };
    return { ...range, low };
  });
}

function overlap(first: BitRange, second: BitRange): Expression {
  const reaches = ({ low, width }: BitRange, other: BitRange) => {
    const hasBits = test(width, '>', integerConstant(0, width.place));
    return test(hasBits, '&&', test(other.low, '<', arithmetic(low, '+', width)));
  };
  return test(reaches(first, second), '&&', reaches(second, first));
}

function test(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  return { kind: 'binary', operator, left, right, type: booleanType, place: left.place };
}
