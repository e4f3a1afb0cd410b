// Just enough algebra for widths: to see that `(e+1)*size-1 - e*size + 1` is `size`, and to solve `8*size = N`.
import type { Place } from '../source.ts';
import { arithmetic, integerConstant } from './build.ts';
import type { Expression, Local } from './tree.ts';
import { constantInteger } from './types.ts';

interface Term {
  readonly coefficient: bigint;
  /** Anything that is not a sum or a product. */
  readonly factors: readonly Expression[];
}

type Polynomial = readonly Term[];

/** Products of sums are multiplied out only while they stay this small. */
const mostTerms = 32;

export function simplify(expression: Expression): Expression {
  return toExpression(toPolynomial(expression), expression.place);
}

/** Writes `expression` as `scale * unknown + rest`, if it has that form. */
export function splitLinear(
  expression: Expression,
  unknown: Local,
): { scale: Expression; rest: Expression } | undefined {
  const isUnknown = (factor: Expression) => factor.kind === 'local' && factor.local === unknown;
  const scale: Term[] = [];
  const rest: Term[] = [];
  for (const term of toPolynomial(expression)) {
    const factors = term.factors.filter((factor) => !isUnknown(factor));
    if (factors.length < term.factors.length - 1) return undefined;
    (factors.length < term.factors.length ? scale : rest).push({ ...term, factors });
  }
  if (scale.length === 0) return undefined;
  return { scale: toExpression(scale, expression.place), rest: toExpression(rest, expression.place) };
}

function toPolynomial(expression: Expression): Polynomial {
  const constant = constantInteger(expression);
  if (constant !== undefined) return sum([{ coefficient: constant, factors: [] }]);
  const whole = [{ coefficient: 1n, factors: [expression] }];
  if (expression.kind !== 'binary' || !['+', '-', '*'].includes(expression.operator)) return whole;
  const left = toPolynomial(expression.left);
  const right = toPolynomial(expression.right);
  if (expression.operator === '+') return sum([...left, ...right]);
  if (expression.operator === '-') return sum([...left, ...right.map(negate)]);
  if (left.length * right.length > mostTerms) return whole;
  return sum(left.flatMap((first) => right.map((second) => multiply(first, second))));
}

function negate(term: Term): Term {
  return { ...term, coefficient: -term.coefficient };
}

function multiply(left: Term, right: Term): Term {
  return { coefficient: left.coefficient * right.coefficient, factors: [...left.factors, ...right.factors] };
}

function sum(terms: readonly Term[]): Polynomial {
  const merged: Term[] = [];
  for (const term of terms) {
    const index = merged.findIndex((other) => sameFactors(other.factors, term.factors));
    const like = merged[index];
    if (like) merged[index] = { ...like, coefficient: like.coefficient + term.coefficient };
    else merged.push(term);
  }
  return merged.filter((term) => term.coefficient !== 0n);
}

function sameFactors(left: readonly Expression[], right: readonly Expression[]): boolean {
  const count = (factors: readonly Expression[], wanted: Expression) =>
    factors.filter((factor) => same(factor, wanted)).length;
  return left.length === right.length && left.every((factor) => count(left, factor) === count(right, factor));
}

/** Calls never count as the same, since they may have effects. */
function same(left: Expression, right: Expression): boolean {
  if (left === right) return true;
  if (left.kind === 'constant' && right.kind === 'constant') return left.value === right.value;
  if (left.kind === 'local' && right.kind === 'local') return left.local === right.local;
  if (left.kind === 'global' && right.kind === 'global') return left.global === right.global;
  if (left.kind === 'checked' && right.kind === 'checked') return same(left.value, right.value);
  if (left.kind === 'widthOf' && right.kind === 'widthOf') return same(left.value, right.value);
  if (left.kind !== 'binary' || right.kind !== 'binary') return false;
  return left.operator === right.operator && same(left.left, right.left) && same(left.right, right.right);
}

function toExpression(polynomial: Polynomial, place: Place): Expression {
  const terms = polynomial.map(({ coefficient, factors }) => {
    const all =
      coefficient === 1n && factors.length > 0 ? factors : [integerConstant(coefficient, place), ...factors];
    return all.reduce((product, factor) => arithmetic(product, '*', factor));
  });
  if (terms.length === 0) return integerConstant(0, place);
  return terms.reduce((total, term) => arithmetic(total, '+', term));
}
