// WebAssembly as a target: limbs are i64, and wide values are vectors. There are no bigints. An integer without a
// range gets a fixed number of limbs, and the code bails out if it outgrows them.
import type { Node } from '../ir/node.ts';
import { bitLengthOf } from '../lower/arithmetic.ts';
import type { Limbs } from '../lower/limbs.ts';
import type { Ops, Value } from '../lower/ops.ts';
import { leftShiftLimb } from '../lower/shifts.ts';
import type { Target } from '../lower/target.ts';
import { quotientLimb } from './division.ts';
import { vectorOf } from './vectorise/chunks.ts';

const lowHalf = 0xffffffffn;

function multiplyHigh(ops: Ops, a: Value, b: Value): Value {
  const low = (value: Value) => ops.and(value, lowHalf);
  const high = (value: Value) => ops.shiftRight(value, 32n);
  const first = ops.add(ops.multiply(high(a), low(b)), high(ops.multiply(low(a), low(b))));
  const second = ops.add(ops.multiply(low(a), high(b)), low(first));
  return ops.add(ops.add(ops.multiply(high(a), high(b)), high(first)), high(second));
}

function checkedLeftShift(limbs: Limbs, { operands: [value = 0n, count = 0n] }: Node, index: number): Value {
  const { ops, bits, target } = limbs;
  const room = target.unboundedLimbs * bits - 1;
  const length = ops.add(bitLengthOf(limbs, value), limbs.limb(count, 0));
  return ops.unless(ops.below(BigInt(room), length), leftShiftLimb(limbs, value, count, index, room));
}

function ownLimb(limbs: Limbs, node: Node, index: number): Value | undefined {
  if (node.form.kind !== 'operation') return undefined;
  const { name } = node.form;
  if (name === 'divide') return quotientLimb(limbs, node, index);
  if (node.range) return undefined;
  if (name === 'shiftLeft') return checkedLeftShift(limbs, node, index);
  const counts = node.operands.map((operand) => limbs.signedCount(operand));
  const carries = name === 'add' || name === 'subtract' ? 1 : 0;
  const exact = name === 'multiply' ? (counts[0] ?? 0) + (counts[1] ?? 0) : Math.max(...counts) + carries;
  if (exact <= limbs.count(node)) return undefined;
  const all = Array.from({ length: exact }, (_, at) => limbs.compute(node, at));
  return limbs.fitted(all, index);
}

export function webAssembly(unboundedLimbs: number): Target {
  return { bits: 64, alignsUnits: false, unboundedLimbs, ownLimb, multiplyHigh, vectorOf };
}
