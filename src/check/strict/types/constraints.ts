// The sets of integers that types allow, and what the operators make of them.
import { applyBinary } from '../../../asl/operators.ts';
import type { BinaryOperator } from '../../../asl/syntax/ast.ts';
import { bitLength } from '../../../asl/values.ts';
import { combine, fixedValueOf, isFixed, type Sampled, type Samples } from './samples.ts';

export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

/** In order, with gaps between them, and none empty. */
export type IntegerSet = readonly Interval[];

export interface Constraint {
  readonly sets: Sampled<IntegerSet>;
  /** The type holds these values, and may hold more. So they must fit elsewhere, but others may fit here. */
  readonly isPartial?: boolean;
  /** The Reference has given up on the exact set, and a variable may not take its type from this. */
  readonly isImprecise?: boolean;
  /** Set on a union whose intervals were short as they were written, though they may have merged into long ones. */
  readonly hasShortIntervals?: boolean;
}

/** The Reference's limits on the values that it lists one by one: in an interval, and in a pair of sets. */
const longestInterval = 2n ** 14n;
const mostPairs = 2n ** 17n;
/** Beyond this, sets that differ between trials are combined only at the ends of their intervals. */
const mostPairsInTrial = 64n;
const mostBits = 1n << 16n;

/** An operator fails on a right operand that is less than this. */
export const leastRightOperand: Partial<Record<BinaryOperator, bigint>> = {
  '<<': 0n,
  '>>': 0n,
  '^': 0n,
  DIV: 1n,
  DIVRM: 1n,
  MOD: 1n,
};

export function setOf(intervals: readonly Interval[]): IntegerSet {
  const sorted = intervals.filter(({ low, high }) => low <= high).sort((a, b) => (a.low < b.low ? -1 : 1));
  const merged: Interval[] = [];
  for (const interval of sorted) {
    const last = merged.at(-1);
    if (!last || interval.low > last.high + 1n) merged.push(interval);
    else if (interval.high > last.high) merged[merged.length - 1] = { low: last.low, high: interval.high };
  }
  return merged;
}

export function between(low: Samples, high: Samples): Constraint {
  return { sets: combine(low, high, (first, last) => (first <= last ? [{ low: first, high: last }] : [])) };
}

export function union(first: Constraint, second: Constraint): Constraint {
  const sets = combine(first.sets, second.sets, (left, right) => setOf([...left, ...right]));
  return {
    sets,
    isPartial: first.isPartial || second.isPartial,
    isImprecise: first.isImprecise || second.isImprecise,
    hasShortIntervals: !hasLongInterval(first) && !hasLongInterval(second),
  };
}

/** A value of `set` that `allowed` lacks. */
export function valueOutside(set: IntegerSet, allowed: IntegerSet): bigint | undefined {
  for (const { low, high } of set) {
    const holder = allowed.find((interval) => interval.high >= low);
    if (!holder || holder.low > low) return low;
    if (holder.high < high) return holder.high + 1n;
  }
  return undefined;
}

export function describeSet(set: IntegerSet): string {
  const parts = set.map(({ low, high }) => (low === high ? `${low}` : `${low}..${high}`));
  return `{${(parts.length > 6 ? [...parts.slice(0, 4), '…', parts.at(-1)] : parts).join(', ')}}`;
}

/** An operator on two integers, unless it fails or its result is too large to be worth having. */
export function calculate(operator: BinaryOperator, left: bigint, right: bigint): bigint | undefined {
  if (right < (leastRightOperand[operator] ?? right)) return undefined;
  if (operator === 'DIV' && left % right !== 0n) return undefined;
  if (bitsInResult(operator, left, right) > mostBits) return undefined;
  return BigInt(applyBinary(operator, left, right) as bigint | boolean);
}

/** An upper bound, for the operators whose results can grow fast. */
function bitsInResult(operator: BinaryOperator, left: bigint, right: bigint): bigint {
  if (operator === '*') return BigInt(bitLength(left) + bitLength(right));
  if (operator === '^') return BigInt(bitLength(left)) * right;
  return operator === '<<' ? right : 0n;
}

export function applyOperator(operator: BinaryOperator, left: Constraint, right: Constraint): Constraint {
  const areFixed = isFixed(left.sets) && isFixed(right.sets);
  let isPartial = left.isPartial || right.isPartial;
  let isImprecise = left.isImprecise || right.isImprecise;
  const sets = combine(left.sets, right.sets, (first, whole) => {
    const least = leastRightOperand[operator];
    const second = setOf(
      whole.map(({ low, high }) => ({ low: least !== undefined && low < least ? least : low, high })),
    );
    // The Reference works with the bounds of a symbolic interval, even where it is empty.
    isPartial ||= !areFixed && (first.length === 0 || second.length === 0);
    const pairs = sizeOf(first) * sizeOf(second);
    if (operator === '+' || operator === '-') {
      if (first.length * second.length <= mostPairs)
        return sumOf(first, operator === '+' ? second : negated(second));
      isPartial = true;
      return [];
    }
    const isTooLarge = hasLongInterval(left) || hasLongInterval(right, second);
    const isListed = areFixed && !isTooLarge && (operator === 'MOD' ? sizeOf(second) : pairs) <= mostPairs;
    isImprecise ||= areFixed && !isListed;
    if (pairs === 0n) return [];
    if (operator === 'MOD') return setOf(second.map(({ high }) => ({ low: 0n, high: high - 1n })));
    // Where it does not list the values, the Reference takes an interval that holds them.
    isPartial ||= !isListed && pairs !== 1n;
    const valuesOf = isListed || pairs <= mostPairsInTrial ? membersOf : endsOf;
    const rights = valuesOf(second);
    const results = valuesOf(first).flatMap((a) => rights.map((b) => calculate(operator, a, b)));
    isPartial ||= operator !== 'DIV' && results.includes(undefined);
    return setOf(results.flatMap((value) => (value === undefined ? [] : { low: value, high: value })));
  });
  return { sets, isPartial, isImprecise };
}

/** Whether the constraint surely allows no value at all. */
export function isEmpty({ sets, isPartial }: Constraint): boolean {
  return !isPartial && fixedValueOf(sets)?.length === 0;
}

function hasLongInterval({ sets, hasShortIntervals }: Constraint, set = fixedValueOf(sets) ?? []): boolean {
  return !hasShortIntervals && set.some(({ low, high }) => high - low > longestInterval);
}

function sumOf(first: IntegerSet, second: IntegerSet): IntegerSet {
  return setOf(first.flatMap((a) => second.map((b) => ({ low: a.low + b.low, high: a.high + b.high }))));
}

function negated(set: IntegerSet): IntegerSet {
  return set.map(({ low, high }) => ({ low: -high, high: -low }));
}

function sizeOf(set: IntegerSet): bigint {
  return set.reduce((sum, { low, high }) => sum + high - low + 1n, 0n);
}

function membersOf(set: IntegerSet): bigint[] {
  return set.flatMap(({ low, high }) =>
    Array.from({ length: Number(high - low) + 1 }, (_, step) => low + BigInt(step)),
  );
}

function endsOf(set: IntegerSet): bigint[] {
  const outermost = set.length > 8 ? [...set.slice(0, 4), ...set.slice(-4)] : set;
  return outermost.flatMap(({ low, high }) => (low === high ? [low] : [low, high]));
}
