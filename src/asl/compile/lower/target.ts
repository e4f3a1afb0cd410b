// What lowering must know of a back end.
import type { Node, Term } from '../ir/node.ts';
import type { Limbs } from './limbs.ts';
import type { Op, Ops, Value } from './ops.ts';

export interface Target {
  /** The size of a limb. */
  readonly bits: 32 | 64;
  /** Whether a space is indexed by aligned units of 1, 2 or 4 bytes, rather than by any byte address. */
  readonly alignsUnits: boolean;
  /** The limbs that hold an integer without a range. Infinity if it is held whole, as a `big`. */
  readonly unboundedLimbs: number;
  /** A limb that the target computes its own way. That must cover division, and every node without a range. */
  ownLimb(limbs: Limbs, node: Node, index: number): Value | undefined;
  /** The upper half of the product of two unsigned limbs. */
  multiplyHigh(ops: Ops, a: Value, b: Value): Value;
  /** A term as one `big`, if the target has those. */
  bigOf?(limbs: Limbs, term: Term): Value;
  /** The 16 bytes of a term from `offset`, if the target has vectors. */
  vectorOf?(limbs: Limbs, term: Term, offset: number): Op;
}
