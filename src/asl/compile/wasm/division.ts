// Division by one limb, on a machine that only divides 64 bits by 64.
import type { Node } from '../ir/node.ts';
import { sizeOf } from '../ir/types.ts';
import type { Limbs } from '../lower/limbs.ts';
import type { Ops, Value } from '../lower/ops.ts';

interface Division {
  readonly quotient: Value;
  readonly remainder: Value;
}

const digitBits = 32n;
const largestDigit = 0xffffffffn;

function divided(ops: Ops, dividend: Value, divisor: Value): Value {
  return ops.intrinsic('i64.div_u', 'limb', [dividend, divisor]);
}

/** One digit of long division. The divisor has its top bit set, so a guess from its top digit is at most 2 too high. */
function divideDigit(ops: Ops, upper: Value, digit: Value, divisor: Value): Division {
  const top = ops.shiftRight(divisor, digitBits);
  const guess = divided(ops, upper, top);
  let quotient = ops.select(ops.below(guess, largestDigit), guess, largestDigit);
  for (let correction = 0; correction < 2; correction++) {
    const rest = ops.subtract(upper, ops.multiply(quotient, top));
    const needed = ops.multiply(quotient, ops.and(divisor, largestDigit));
    const isShort = ops.below(ops.or(ops.shiftLeft(rest, digitBits), digit), needed);
    quotient = ops.subtract(quotient, ops.and(ops.below(rest, largestDigit + 1n), isShort));
  }
  const dividend = ops.or(ops.shiftLeft(upper, digitBits), digit);
  return { quotient, remainder: ops.subtract(dividend, ops.multiply(quotient, divisor)) };
}

/** `high:low` by `divisor`, which is above `high`. */
function divideLimbs(ops: Ops, high: Value, low: Value, divisor: Value): Division {
  if (high === 0n) {
    const quotient = divided(ops, low, divisor);
    return { quotient, remainder: ops.subtract(low, ops.multiply(quotient, divisor)) };
  }
  const shift = ops.operation('leadingZeros', [divisor]);
  const normalised = ops.shiftLeft(divisor, shift);
  const upper = ops.or(
    ops.shiftLeft(high, shift),
    ops.shiftRight(ops.shiftRight(low, 1n), ops.xor(shift, -1n)),
  );
  const lower = ops.shiftLeft(low, shift);
  const first = divideDigit(ops, upper, ops.shiftRight(lower, digitBits), normalised);
  const second = divideDigit(ops, first.remainder, ops.and(lower, largestDigit), normalised);
  return {
    quotient: ops.or(ops.shiftLeft(first.quotient, digitBits), second.quotient),
    remainder: ops.shiftRight(second.remainder, shift),
  };
}

/** A negative dividend is complemented before and after, which rounds down. A longer divisor bails out. */
export function quotientLimb(
  limbs: Limbs,
  { operands: [dividend = 0n, divisor = 0n] }: Node,
  index: number,
): Value {
  const { ops, bits } = limbs;
  const sign = limbs.signOf(dividend);
  const [low = 0n, ...upper] = limbs.all(divisor);
  // The division may be computed before the test for zero, and must not trap then.
  const safe = ops.select(ops.equal(low, 0n), 1n, low);
  let division: Division = { quotient: 0n, remainder: 0n };
  const count = Math.min(limbs.count(dividend), Math.ceil(sizeOf(dividend) / bits));
  for (let at = count - 1; at >= index; at--)
    division = divideLimbs(ops, division.remainder, ops.xor(limbs.limb(dividend, at), sign), safe);
  const excess = upper.reduce((all: Value, limb) => ops.or(all, limb), 0n);
  return ops.unless(ops.not(ops.equal(excess, 0n)), ops.xor(division.quotient, sign));
}
