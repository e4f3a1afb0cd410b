// Splits the IR's integers into limbs, in two's complement, lowest first. A limb is made only when something asks
// for it, so the upper ones vanish where only low bits are used.
import type { Node, Term } from '../ir/node.ts';
import { isUnsigned, sizeOf } from '../ir/types.ts';
import {
  bitLengthOf,
  countOnesOf,
  differenceLimb,
  equalOf,
  lessOf,
  productLimb,
  sumLimb,
} from './arithmetic.ts';
import { Ops, type Value } from './ops.ts';
import { leftShiftLimb, piecesLimb, rightShiftLimb } from './shifts.ts';
import { loadedLimb } from './spaces.ts';
import type { Target } from './target.ts';
import { Variables } from './variables.ts';

export class Limbs {
  readonly bits: number;
  readonly ops: Ops;
  readonly variables = new Variables(this);
  private readonly known = new Map<Node, Value[]>();

  constructor(readonly target: Target) {
    this.bits = target.bits;
    this.ops = new Ops(target.bits);
  }

  /** The limbs that hold `term`. Those above them only repeat its sign. */
  count(term: Term): number {
    return isUnsigned(term) ? Math.max(Math.ceil(sizeOf(term) / this.bits), 1) : this.signedCount(term);
  }

  /** The limbs that hold `term` and its sign. */
  signedCount(term: Term): number {
    const size = sizeOf(term);
    return size === Infinity ? this.target.unboundedLimbs : Math.floor(size / this.bits) + 1;
  }

  limb(term: Term, index: number): Value {
    if (index < 0) return 0n;
    if (typeof term === 'bigint') return this.ops.constant(term >> BigInt(index * this.bits));
    if (index >= this.count(term)) return this.signOf(term);
    const limbs = this.known.get(term) ?? [];
    this.known.set(term, limbs);
    limbs[index] ??= this.target.ownLimb(this, term, index) ?? this.compute(term, index);
    return limbs[index];
  }

  /** A limb of `term`, which goes into a variable of the type of `holder`. */
  limbFor(holder: Term, term: Term, index: number): Value {
    const mayNotFit = sizeOf(holder) === Infinity && this.signedCount(term) > this.count(holder);
    return mayNotFit ? this.fitted(this.all(term, this.signedCount(term)), index) : this.limb(term, index);
  }

  /** One of `limbs`, given that they fit in the room for an integer without a range. If not, the code bails out. */
  fitted(limbs: readonly Value[], index: number): Value {
    const { ops } = this;
    const { unboundedLimbs } = this.target;
    const sign = ops.signOf(limbs[unboundedLimbs - 1] ?? 0n);
    const excess = limbs.slice(unboundedLimbs).reduce((all, limb) => ops.or(all, ops.xor(limb, sign)), 0n);
    return ops.unless(ops.not(ops.equal(excess, 0n)), limbs[index] ?? 0n);
  }

  /** The lowest `count` limbs. */
  all(term: Term, count = this.count(term)): Value[] {
    return Array.from({ length: count }, (_, index) => this.limb(term, index));
  }

  /** -1 if `term` is negative, and otherwise 0. */
  signOf(term: Term): Value {
    return isUnsigned(term) ? 0n : this.ops.signOf(this.limb(term, this.count(term) - 1));
  }

  /** A limb of the node, from the limbs of its operands. */
  compute(node: Node, index: number): Value {
    const { ops } = this;
    const { form } = node;
    if (form.kind === 'pieces') return piecesLimb(this, form, index);
    if (form.kind === 'load' || this.variables.isRead(node)) return loadedLimb(this, node, index);
    if (form.kind !== 'operation') return this.variables.limb(node, index);
    const [a = 0n, b = 0n, c = 0n] = node.operands;
    switch (form.name) {
      case 'assume':
        return this.limb(a, index);
      case 'and':
      case 'or':
      case 'xor':
        return ops[form.name](this.limb(a, index), this.limb(b, index));
      case 'select':
        return ops.select(this.limb(a, 0), this.limb(b, index), this.limb(c, index));
      case 'signed':
        return ops.signExtend(this.limb(a, index), Math.min(Number(b) - index * this.bits, this.bits));
      case 'add':
        return sumLimb(this, a, b, index);
      case 'subtract':
        return differenceLimb(this, a, b, index);
      case 'multiply':
        return productLimb(this, a, b, index);
      case 'shiftLeft':
        return leftShiftLimb(this, a, b, index);
      case 'shiftRight':
        return rightShiftLimb(this, a, b, index);
      case 'equal':
        return equalOf(this, a, b);
      case 'less':
        return lessOf(this, a, b);
      case 'bitLength':
        return bitLengthOf(this, a);
      case 'countOnes':
        return countOnesOf(this, a);
      case 'divide':
        throw new TypeError('the target must lower a division itself');
    }
  }
}
