// Bitwise operations, choices and comparisons, simplified as they are built.
import { exponentOfTwo, ones } from '../../ir/numbers.ts';
import { computeBinary } from '../evaluate.ts';
import type { Formula, Pool } from '../formula.ts';
import { subtract } from './arithmetic.ts';
import { concat, extract, partsOf, topBit, upperBound } from './bits.ts';

type Bitwise = 'and' | 'or' | 'xor';

/** A constant with more runs of equal bits than this stays one mask. */
const maxRuns = 5;

/** Puts a constant last, and otherwise the older formula first, so that `a + b` and `b + a` are one formula. */
export function ordered(a: Formula, b: Formula): readonly [Formula, Formula] {
  return a.isConstant || (!b.isConstant && a.id > b.id) ? [b, a] : [a, b];
}

export function not(formula: Formula): Formula {
  const { pool, width, operator } = formula;
  if (formula.isConstant) return pool.constant(~formula.value, width);
  if (operator === 'not') return formula.operand(0);
  if (operator === 'concat') return concat(formula.operands.map(not));
  return pool.intern('not', width, [formula]);
}

export const and = (a: Formula, b: Formula): Formula => bitwise('and', a, b);
export const or = (a: Formula, b: Formula): Formula => bitwise('or', a, b);
export const xor = (a: Formula, b: Formula): Formula => bitwise('xor', a, b);

export function allOf(pool: Pool, conditions: readonly Formula[]): Formula {
  return conditions.reduce(and, pool.yes);
}

export function anyOf(pool: Pool, conditions: readonly Formula[]): Formula {
  return conditions.reduce(or, pool.no);
}

function isComplement(a: Formula, b: Formula): boolean {
  return (a.operator === 'not' && a.operand(0) === b) || (b.operator === 'not' && b.operand(0) === a);
}

export function bitwise(operator: Bitwise, first: Formula, second: Formula): Formula {
  const [a, b] = ordered(first, second);
  const { pool, width } = a;
  if (a.isConstant) return pool.constant(computeBinary(operator, a.value, b.value, width), width);
  if (b.isConstant && b.value === 0n) return operator === 'and' ? b : a;
  if (b.isConstant && b.value === ones(width)) return operator === 'xor' ? not(a) : operator === 'or' ? b : a;
  if (a === b) return operator === 'xor' ? pool.constant(0n, width) : a;
  if (isComplement(a, b)) return pool.constant(operator === 'and' ? 0n : -1n, width);
  if (operator === 'xor' && a.operator === 'not') return not(xor(a.operand(0), b));
  if (operator === 'xor' && b.operator === 'not') return not(xor(a, b.operand(0)));
  const absorbed = absorbing(operator, a, b) ?? absorbing(operator, b, a);
  if (absorbed) return absorbed;
  const widths = widthsOfRuns(b) ?? widthsOfRuns(a);
  if (!widths) return pool.intern(operator, width, [a, b]);
  let low = 0;
  const parts = widths.map((size) => {
    low += size;
    return bitwise(operator, extract(a, low - size, size), extract(b, low - size, size));
  });
  return concat(parts);
}

/** The result, where `whole` has `part` as an operand already. */
function absorbing(operator: Bitwise, whole: Formula, part: Formula): Formula | undefined {
  if (whole.operator !== operator || !whole.operands.includes(part)) return undefined;
  return operator === 'xor' ? whole.operands.find((other) => other !== part) : whole;
}

/** Where to cut a formula so that some of its parts are all zeros or all ones, if that can be done. */
function widthsOfRuns(formula: Formula): number[] | undefined {
  if (formula.operator === 'concat')
    return formula.operands.some((part) => part.isConstant)
      ? formula.operands.map(({ width }) => width)
      : undefined;
  if (!formula.isConstant) return undefined;
  const runs = formula.value.toString(2).padStart(formula.width, '0').match(/0+|1+/g) ?? [];
  return runs.length > maxRuns ? undefined : runs.map(({ length }) => length).reverse();
}

/** The parts that two formulas have in common at one end, and what is left of each. */
function commonEnd(
  a: Formula,
  b: Formula,
  isHigh: boolean,
): { common: Formula; a: Formula; b: Formula } | undefined {
  if (a.operator !== 'concat' && b.operator !== 'concat') return undefined;
  const { width } = a;
  const cuts = new Set<number>();
  for (const parts of [partsOf(a), partsOf(b)]) {
    let cut = 0;
    for (const part of (isHigh ? parts.toReversed() : parts).slice(0, -1)) {
      cut += part.width;
      cuts.add(cut);
    }
  }
  const between = (formula: Formula, from: number, to: number) =>
    extract(formula, isHigh ? width - to : from, to - from);
  let size = 0;
  for (const cut of [...cuts].sort((first, second) => first - second)) {
    if (between(a, size, cut) !== between(b, size, cut)) break;
    size = cut;
  }
  if (size === 0) return undefined;
  return { common: between(a, 0, size), a: between(a, size, width), b: between(b, size, width) };
}

export function select(condition: Formula, whenTrue: Formula, whenFalse: Formula): Formula {
  const { pool, width } = whenTrue;
  if (condition.isConstant) return condition.value === 1n ? whenTrue : whenFalse;
  if (whenTrue === whenFalse) return whenTrue;
  if (condition.operator === 'not') return select(condition.operand(0), whenFalse, whenTrue);
  if (whenTrue.operator === 'select' && whenTrue.operand(0) === condition)
    return select(condition, whenTrue.operand(1), whenFalse);
  if (whenFalse.operator === 'select' && whenFalse.operand(0) === condition)
    return select(condition, whenTrue, whenFalse.operand(2));
  if (width === 1) {
    if (whenTrue === pool.yes || whenTrue === condition) return or(condition, whenFalse);
    if (whenFalse === pool.no || whenFalse === condition) return and(condition, whenTrue);
    if (whenTrue === pool.no) return and(not(condition), whenFalse);
    if (whenFalse === pool.yes) return or(not(condition), whenTrue);
    if (isComplement(whenTrue, whenFalse)) return xor(condition, whenFalse);
  }
  const low = commonEnd(whenTrue, whenFalse, false);
  if (low) return concat([low.common, select(condition, low.a, low.b)]);
  const high = commonEnd(whenTrue, whenFalse, true);
  if (high) return concat([select(condition, high.a, high.b), high.common]);
  return pool.intern('select', width, [condition, whenTrue, whenFalse]);
}

/** As an enumeration is, when it is decoded from a field. */
function isChoiceOfConstants(formula: Formula): boolean {
  return formula.operator === 'select' && (formula.operand(1).isConstant || formula.operand(2).isConstant);
}

export function equal(first: Formula, second: Formula): Formula {
  const [a, b] = ordered(first, second);
  const { pool, width } = a;
  if (a === b) return pool.yes;
  if (a.isConstant) return pool.no;
  if (width === 1) return not(xor(a, b));
  if (b.isConstant && isChoiceOfConstants(a))
    return select(a.operand(0), equal(a.operand(1), b), equal(a.operand(2), b));
  if (b.isConstant && a.operator === 'not') return equal(a.operand(0), not(b));
  if (b.isConstant && a.operator === 'signExtend') {
    const source = a.operand(0);
    const fits = BigInt.asIntN(source.width, b.value) === BigInt.asIntN(width, b.value);
    return fits ? equal(source, pool.constant(b.value, source.width)) : pool.no;
  }
  if (b.isConstant && partsOf(a).some((part) => part.isConstant)) {
    let low = 0;
    const tests = a.operands.map((part) => {
      low += part.width;
      return equal(part, extract(b, low - part.width, part.width));
    });
    return allOf(pool, tests);
  }
  const rest = commonEnd(a, b, true) ?? commonEnd(a, b, false);
  if (rest) return equal(rest.a, rest.b);
  const difference = a.operator === 'sum' || b.operator === 'sum' ? subtract(a, b) : undefined;
  if (difference?.isConstant) return difference.value === 0n ? pool.yes : pool.no;
  const [only, another] =
    difference?.operator === 'sum' && difference.value === 0n ? difference.operands : [];
  if (only && !another && !b.isConstant && (difference?.factors[0] ?? 0n) % 2n !== 0n) return isZero(only);
  if (difference && difference.operator !== 'sum' && !b.isConstant) return isZero(difference);
  return pool.intern('equal', 1, [a, b]);
}

export function isZero(formula: Formula): Formula {
  return equal(formula, formula.pool.constant(0n, formula.width));
}

export function less(a: Formula, b: Formula): Formula {
  const { pool, width } = a;
  if (a === b || (a.isConstant && a.value >= upperBound(b)) || (b.isConstant && b.value === 0n))
    return pool.no;
  if (b.isConstant && upperBound(a) < b.value) return pool.yes;
  if (a.isConstant) return not(less(b, pool.constant(a.value + 1n, width)));
  const exponent = b.isConstant ? exponentOfTwo(b.value) : undefined;
  if (exponent !== undefined) return isZero(extract(a, exponent, width - exponent));
  const rest = commonEnd(a, b, true);
  return rest ? less(rest.a, rest.b) : pool.intern('less', 1, [a, b]);
}

export function lessSigned(a: Formula, b: Formula): Formula {
  const { pool, width } = a;
  if (a === b) return pool.no;
  if (a.isConstant && b.isConstant)
    return pool.constant(computeBinary('lessSigned', a.value, b.value, width), 1);
  if (b.isConstant && b.value === 0n) return topBit(a);
  if (a.isConstant && a.value === ones(width - 1)) return pool.no;
  if (a.isConstant) return not(lessSigned(b, pool.constant(a.value + 1n, width)));
  return pool.intern('lessSigned', 1, [a, b]);
}
