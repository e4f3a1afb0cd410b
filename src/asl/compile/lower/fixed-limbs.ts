// Integers without a range, in a target that gives each a fixed number of limbs. The code bails out if one outgrows them.
import type { Node } from '../ir/node.ts';
import { allNodes, type Procedure } from '../ir/statements.ts';
import { sizeOf } from '../ir/types.ts';
import { bitLengthOf } from './arithmetic.ts';
import type { Limbs } from './limbs.ts';
import type { Value } from './ops.ts';
import { leftShiftLimb } from './shifts.ts';

/** The size of the largest integer with a range that goes into one without, or 0 if the procedure has none of those. */
export function likelyBits({ body }: Procedure): number {
  const operands = allNodes(body).flatMap((node) => (node.range ? [] : node.operands));
  const sizes = operands.map(sizeOf).filter((size) => size < Infinity);
  return operands.length === 0 ? 0 : sizes.reduce((a, b) => Math.max(a, b), 1);
}

function checkedLeftShift(limbs: Limbs, { operands: [value = 0n, count = 0n] }: Node, index: number): Value {
  const { ops, bits, target } = limbs;
  const room = target.unboundedLimbs * bits - 1;
  const length = ops.add(bitLengthOf(limbs, value), limbs.limb(count, 0));
  return ops.unless(ops.below(BigInt(room), length), leftShiftLimb(limbs, value, count, index, room));
}

/** A limb of an operation other than division, if its result may not fit. */
export function checkedLimb(limbs: Limbs, node: Node, index: number): Value | undefined {
  if (node.form.kind !== 'operation' || node.range) return undefined;
  const { name } = node.form;
  if (name === 'shiftLeft') return checkedLeftShift(limbs, node, index);
  const counts = node.operands.map((operand) => limbs.signedCount(operand));
  const carries = name === 'add' || name === 'subtract' ? 1 : 0;
  const exact = name === 'multiply' ? (counts[0] ?? 0) + (counts[1] ?? 0) : Math.max(...counts) + carries;
  if (exact <= limbs.count(node)) return undefined;
  const all = Array.from({ length: exact }, (_, at) => limbs.compute(node, at));
  return limbs.fitted(all, index);
}
