// JavaScript as a target: limbs are int32, and an integer without a range is a bigint.
import type { Node, Term } from '../ir/node.ts';
import type { OperationName } from '../ir/operations.ts';
import { sizeOf } from '../ir/types.ts';
import { bitLengthOf } from '../lower/arithmetic.ts';
import { checkedLimb } from '../lower/fixed-limbs.ts';
import type { Limbs } from '../lower/limbs.ts';
import type { Value } from '../lower/ops.ts';
import type { Target } from '../lower/target.ts';

/** Beyond this many limbs, a product of bigints is quicker. */
const maxProductLimbs = 5;
/** Quotients of integers of this size are exact in doubles. */
const maxDividendSize = 50;

const bigNames: Partial<Record<OperationName, string>> = {
  add: 'bigAdd',
  subtract: 'bigSubtract',
  multiply: 'bigMultiply',
  divide: 'bigDivide',
  and: 'bigAnd',
  or: 'bigOr',
  xor: 'bigXor',
};

function isSmallDivision({ operands }: Node): boolean {
  return operands.every((operand) => sizeOf(operand) <= maxDividendSize);
}

/** Whether the node is computed as a bigint, from which any limbs are then taken. */
function isBig(limbs: Limbs, node: Node): boolean {
  if (!node.range) return true;
  if (node.form.kind !== 'operation') return false;
  if (node.form.name === 'divide') return !isSmallDivision(node);
  return node.form.name === 'multiply' && limbs.count(node) > maxProductLimbs;
}

function bigOfLimbs(limbs: Limbs, term: Term): Value {
  const { ops } = limbs;
  const parts = limbs.all(term, limbs.signedCount(term));
  const top = parts.splice(parts.length % 2 === 0 ? -2 : -1);
  let big = ops.intrinsic(top.length === 2 ? 'bigOfPair' : 'bigOfLimb', 'big', top);
  while (parts.length > 0) big = ops.intrinsic('bigAppend', 'big', [big, ...parts.splice(-2)]);
  return big;
}

const bigsByNode = new WeakMap<Limbs, Map<Node, Value>>();

function bigOf(limbs: Limbs, term: Term): Value {
  if (typeof term === 'bigint') return limbs.ops.intrinsic('bigConstant', 'big', [], { constant: term });
  const known = bigsByNode.get(limbs) ?? new Map<Node, Value>();
  const big = known.get(term) ?? (isBig(limbs, term) ? computeBig(limbs, term) : bigOfLimbs(limbs, term));
  bigsByNode.set(limbs, known.set(term, big));
  return big;
}

function computeBig(limbs: Limbs, node: Node): Value {
  const { ops } = limbs;
  if (node.form.kind !== 'operation')
    return limbs.variables.part(node, 'big', 'big', (term) => bigOf(limbs, term));
  const { name } = node.form;
  const [a = 0n, b = 0n, c = 0n] = node.operands;
  if (name === 'select') return ops.select(limbs.limb(a, 0), bigOf(limbs, b), bigOf(limbs, c), 'big');
  if (name === 'shiftLeft')
    return ops.intrinsic('bigShiftLeft', 'big', [bigOf(limbs, a), limbs.limb(b, 0)], { canFail: true });
  if (name === 'shiftRight')
    return ops.intrinsic('bigShiftRight', 'big', [bigOf(limbs, a), limbs.limb(b, 0)]);
  const bigName = bigNames[name];
  if (!bigName) throw new TypeError(`${name} always has a range`);
  return ops.intrinsic(bigName, 'big', [bigOf(limbs, a), bigOf(limbs, b)], { canFail: name === 'multiply' });
}

function smallQuotientLimb(limbs: Limbs, node: Node, index: number): Value {
  const operands = node.operands.flatMap((operand) => limbs.all(operand, 2));
  const limb = limbs.ops.intrinsic(index === 0 ? 'quotientLow' : 'quotientHigh', 'limb', operands);
  return index < 2 ? limb : limbs.ops.signOf(limb);
}

function ownLimb(limbs: Limbs, node: Node, index: number): Value | undefined {
  const { ops } = limbs;
  if (isBig(limbs, node)) return ops.intrinsic('bigLimb', 'limb', [bigOf(limbs, node), BigInt(index)]);
  if (node.form.kind !== 'operation') return undefined;
  const { name } = node.form;
  if (name === 'divide') return smallQuotientLimb(limbs, node, index);
  if (node.operands.every((operand) => sizeOf(operand) < Infinity)) return undefined;
  const bigs = () => node.operands.map((operand) => bigOf(limbs, operand));
  if (name === 'bitLength') return ops.intrinsic('bigBitLength', 'limb', bigs());
  return name === 'equal' || name === 'less' ? ops.operation(name, bigs(), 'boolean') : undefined;
}

export const javaScript: Target = {
  bits: 32,
  alignsUnits: true,
  unboundedLimbs: Infinity,
  ownLimb,
  multiplyHigh: (ops, a, b) => ops.intrinsic('multiplyHigh', 'limb', [a, b]),
  bigOf,
};

function limbWithoutBigs(limbs: Limbs, node: Node, index: number): Value | undefined {
  if (node.form.kind !== 'operation' || node.form.name !== 'divide') return checkedLimb(limbs, node, index);
  const { ops } = limbs;
  const isTooLarge = node.operands
    .filter((operand) => sizeOf(operand) > maxDividendSize)
    .reduce(
      (any: Value, operand) => ops.or(any, ops.below(BigInt(maxDividendSize), bitLengthOf(limbs, operand))),
      0n,
    );
  return ops.unless(isTooLarge, smallQuotientLimb(limbs, node, index));
}

/** For a version that bets that every integer without a range fits in so many limbs. */
export function javaScriptWithoutBigs(unboundedLimbs: number): Target {
  return { ...javaScript, unboundedLimbs, ownLimb: limbWithoutBigs, bigOf: undefined };
}
