// Division by a constant, as the multiplication that compilers make of it. A solver cannot see that the two are equal.
import { ones, sizeOfNumber } from '../../ir/numbers.ts';
import type { Formula } from '../formula.ts';
import { multiply, shiftRight } from './arithmetic.ts';
import { resize } from './bits.ts';
import { substitute } from './substitute.ts';

/** With m = ceil(2^s / d), floor(a * m / 2^s) is floor(a / d) as long as a * (m * d - 2^s) stays below 2^s. */
function byReciprocal(dividend: Formula, divisor: bigint): Formula {
  const { pool, width } = dividend;
  for (let shift = BigInt(width); ; shift++) {
    const factor = ((1n << shift) + divisor - 1n) / divisor;
    if ((factor * divisor - (1n << shift)) * ones(width) >= 1n << shift) continue;
    const size = sizeOfNumber(factor * ones(width));
    const product = multiply(resize(dividend, size), pool.constant(factor, size));
    return resize(shiftRight(product, pool.constant(shift, 32)), width);
  }
}

export function withReciprocals(root: Formula): Formula {
  const replace = ({ operator }: Formula, [dividend, divisor]: readonly Formula[]) =>
    operator === 'divide' && dividend && divisor?.isConstant && divisor.value > 0n
      ? byReciprocal(dividend, divisor.value)
      : undefined;
  return substitute(root.pool, [root], replace)(root);
}
