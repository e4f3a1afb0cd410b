// WebAssembly as a target: limbs are i64, and wide values are vectors. There are no bigints. An integer without a
// range gets a fixed number of limbs, and the code bails out if it outgrows them.
import type { Node } from '../ir/node.ts';
import { checkedLimb } from '../lower/fixed-limbs.ts';
import type { Limbs } from '../lower/limbs.ts';
import type { Ops, Value } from '../lower/ops.ts';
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

function ownLimb(limbs: Limbs, node: Node, index: number): Value | undefined {
  const isDivision = node.form.kind === 'operation' && node.form.name === 'divide';
  return isDivision ? quotientLimb(limbs, node, index) : checkedLimb(limbs, node, index);
}

export function webAssembly(unboundedLimbs: number): Target {
  return { bits: 64, alignsUnits: false, unboundedLimbs, ownLimb, multiplyHigh, vectorOf };
}
