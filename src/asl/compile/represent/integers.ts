// Arithmetic that takes several of the IR's operations.
import type { Term } from '../ir/node.ts';
import { exponentOfTwo, greatest } from '../ir/numbers.ts';
import { narrow } from '../ir/simplify/apply.ts';
import { divide, multiply, negated, subtract } from '../ir/simplify/arithmetic.ts';
import { less } from '../ir/simplify/logic.ts';
import { field } from '../ir/simplify/pieces.ts';
import { select } from '../ir/simplify/select.ts';
import { rangeOf } from '../ir/types.ts';

/** `value`, with its sign changed if `condition` holds. */
export function negatedIf(condition: Term, value: Term): Term {
  return condition === 0n ? value : select(condition, negated(value), value);
}

export function magnitude(value: Term): Term {
  const result = negatedIf(less(value, 0n), value);
  const range = rangeOf(value);
  return range && result !== value ? narrow(result, 0n, greatest(range.max, -range.min)) : result;
}

/** What `divide` leaves. */
export function remainder(a: Term, b: Term): Term {
  const exponent = typeof b === 'bigint' ? exponentOfTwo(b) : undefined;
  if (exponent !== undefined) return field(a, 0, exponent);
  const rest = subtract(a, multiply(divide(a, b), b));
  const divisor = rangeOf(b);
  return divisor ? narrow(rest, 0n, greatest(divisor.max - 1n, 0n)) : rest;
}

/** `value`, or the nearer of `min` and `max` if it lies outside them. */
export function clamped(value: Term, min: bigint, max: bigint): Term {
  return select(less(value, min), min, select(less(max, value), max, narrow(value, min, max)));
}
