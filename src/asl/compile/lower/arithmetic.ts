// Long arithmetic and comparisons, on limbs.
import type { Term } from '../ir/node.ts';
import { isUnsigned } from '../ir/types.ts';
import type { Limbs } from './limbs.ts';
import type { Ops, Value } from './ops.ts';

/** Both have the same length, and so has the sum. */
function addLimbs(ops: Ops, a: readonly Value[], b: readonly Value[]): Value[] {
  let carry: Value = 0n;
  return a.map((limb, index) => {
    const partial = ops.add(limb, b[index] ?? 0n);
    const total = ops.add(partial, carry);
    if (index < a.length - 1) carry = ops.or(ops.below(partial, limb), ops.below(total, partial));
    return total;
  });
}

export function sumLimb(limbs: Limbs, a: Term, b: Term, index: number): Value {
  return addLimbs(limbs.ops, limbs.all(a, index + 1), limbs.all(b, index + 1))[index] ?? 0n;
}

export function differenceLimb(limbs: Limbs, a: Term, b: Term, index: number): Value {
  const { ops } = limbs;
  let borrow: Value = 0n;
  for (let at = 0; ; at++) {
    const minuend = limbs.limb(a, at);
    const subtrahend = limbs.limb(b, at);
    const partial = ops.subtract(minuend, subtrahend);
    if (at === index) return ops.subtract(partial, borrow);
    borrow = ops.or(ops.below(minuend, subtrahend), ops.below(partial, borrow));
  }
}

/** Long multiplication, cut off above the limb that is wanted. */
export function productLimb(limbs: Limbs, a: Term, b: Term, index: number): Value {
  const { ops, target } = limbs;
  const first = limbs.all(a, index + 1);
  const high = (x: Value, y: Value) => (x === 0n || y === 0n ? 0n : target.multiplyHigh(ops, x, y));
  let total: Value[] = first.map(() => 0n);
  for (const [row, factor] of limbs.all(b, index + 1).entries()) {
    const lows = first.map((_, column) => ops.multiply(first[column - row] ?? 0n, factor));
    const highs = first.map((_, column) => high(first[column - row - 1] ?? 0n, factor));
    total = addLimbs(ops, addLimbs(ops, total, lows), highs);
  }
  return total[index] ?? 0n;
}

/** The limbs in which two terms must be compared. */
function commonCount(limbs: Limbs, a: Term, b: Term): number {
  if (isUnsigned(a) && isUnsigned(b)) return Math.max(limbs.count(a), limbs.count(b));
  return Math.max(limbs.signedCount(a), limbs.signedCount(b));
}

export function equalOf(limbs: Limbs, a: Term, b: Term): Value {
  const { ops } = limbs;
  const count = commonCount(limbs, a, b);
  if (count === 1) return ops.equal(limbs.limb(a, 0), limbs.limb(b, 0));
  const differences = limbs.all(a, count).map((limb, index) => ops.xor(limb, limbs.limb(b, index)));
  return ops.equal(
    differences.reduce((all, next) => ops.or(all, next)),
    0n,
  );
}

export function lessOf(limbs: Limbs, a: Term, b: Term): Value {
  const { ops } = limbs;
  const top = commonCount(limbs, a, b) - 1;
  const isSigned = !isUnsigned(a) || !isUnsigned(b);
  let lower: Value = 0n;
  for (let index = b === 0n ? top : 0; index <= top; index++) {
    const x = limbs.limb(a, index);
    const y = limbs.limb(b, index);
    const decides = index === top && isSigned ? ops.less(x, y) : ops.below(x, y);
    lower = lower === 0n ? decides : ops.or(decides, ops.and(ops.equal(x, y), lower));
  }
  return lower;
}

export function bitLengthOf(limbs: Limbs, term: Term): Value {
  const { ops, bits } = limbs;
  const sign = limbs.signOf(term);
  return limbs.all(term).reduce((lower: Value, signedLimb, index) => {
    const limb = ops.xor(signedLimb, sign);
    if (limb === 0n) return lower;
    const length = ops.subtract(BigInt((index + 1) * bits), ops.operation('leadingZeros', [limb]));
    return index === 0 ? length : ops.select(ops.equal(limb, 0n), lower, length);
  }, 0n);
}

export function countOnesOf(limbs: Limbs, term: Term): Value {
  const { ops } = limbs;
  const counts = limbs.all(term).map((limb) => (limb === 0n ? 0n : ops.operation('countOnes', [limb])));
  return counts.reduce((total: Value, count) => ops.add(total, count), 0n);
}
