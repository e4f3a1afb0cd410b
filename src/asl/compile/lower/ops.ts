// The values of lowered code: operations on limbs, which are integers of the target's own size and wrap around.
// Like the IR's nodes, they are hash-consed and have no order.
import type { Space } from '../ir/node.ts';

/** A constant limb, in its signed form, or the operation that computes a value. */
export type Value = bigint | Op;

/** A `boolean` is a limb that is 0 or 1. Only JavaScript has `big`, and only WebAssembly has `vector`. */
export type ValueType = 'limb' | 'boolean' | 'big' | 'vector';

export type LimbOperation =
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'and'
  | 'or'
  | 'xor'
  /** The three shifts take their count modulo the size of a limb. */
  | 'shiftLeft'
  | 'shiftRight'
  | 'shiftRightSigned'
  /** From the number of bits in the second operand, a constant. */
  | 'signExtend'
  | 'equal'
  | 'less'
  /** `less`, of unsigned limbs. */
  | 'below'
  | 'select'
  | 'leadingZeros'
  | 'countOnes';

export type OpForm = Readonly<
  | { kind: 'variable' }
  | { kind: 'operation'; name: LimbOperation }
  /** One of the target's own operations, with any constants that are part of it. */
  | { kind: 'intrinsic'; name: string; immediates?: readonly number[]; constant?: bigint; canFail?: boolean }
  /** `size` bytes at `offset` from the index `operands[0]`. A load from a table has that as its second operand. */
  | { kind: 'load'; space: Space; version: number; size: number; offset: number }
  /** Lays its operands out in `space`. */
  | { kind: 'table'; space: Space }
>;

export class Op {
  constructor(
    readonly id: number,
    readonly type: ValueType,
    readonly form: OpForm,
    readonly operands: readonly Value[],
    /** The IR's id for the latest variable or version that it depends on. */
    readonly newest: number,
  ) {}
}

export function isBooleanValue(value: Value): boolean {
  return typeof value === 'bigint' ? value === 0n || value === 1n : value.type === 'boolean';
}

export function operandsOfOp(value: Value | undefined, name: LimbOperation): readonly (Value | undefined)[] {
  return value instanceof Op && value.form.kind === 'operation' && value.form.name === name
    ? value.operands
    : [];
}

/** Makes operations, and folds those that splitting into limbs leaves trivial. */
export class Ops {
  private lastId = 0;
  private readonly known = new Map<string, Op>();

  constructor(readonly bits: number) {}

  constant(value: bigint): bigint {
    return BigInt.asIntN(this.bits, value);
  }

  variable(type: ValueType, newest: number): Op {
    return new Op(++this.lastId, type, { kind: 'variable' }, [], newest);
  }

  /** The one operation with these operands and this `key`, which must say all that `form` says. */
  intern(key: string, type: ValueType, form: OpForm, operands: readonly Value[]): Op {
    let fullKey = key;
    let newest = form.kind === 'load' ? form.version : 0;
    for (const operand of operands) {
      fullKey += operand instanceof Op ? `#${operand.id}` : `,${operand}`;
      if (operand instanceof Op) newest = Math.max(newest, operand.newest);
    }
    const known = this.known.get(fullKey);
    if (known) return known;
    const op = new Op(++this.lastId, type, form, operands, newest);
    this.known.set(fullKey, op);
    return op;
  }

  intrinsic(
    name: string,
    type: ValueType,
    operands: readonly Value[],
    more: Partial<Extract<OpForm, { kind: 'intrinsic' }>> = {},
  ): Op {
    const key = `${name}(${more.immediates ?? ''}${more.constant ?? ''})`;
    return this.intern(key, type, { ...more, kind: 'intrinsic', name }, operands);
  }

  operation(name: LimbOperation, operands: readonly Value[], type: ValueType = 'limb'): Op {
    return this.intern(name, type, { kind: 'operation', name }, operands);
  }

  add(a: Value, b: Value): Value {
    if (typeof a === 'bigint') return typeof b === 'bigint' ? this.constant(a + b) : this.add(b, a);
    return b === 0n ? a : this.operation('add', [a, b]);
  }

  subtract(a: Value, b: Value): Value {
    if (typeof b === 'bigint') return this.add(a, this.constant(-b));
    return a === b ? 0n : this.operation('subtract', [a, b]);
  }

  multiply(a: Value, b: Value): Value {
    if (typeof a === 'bigint') return typeof b === 'bigint' ? this.constant(a * b) : this.multiply(b, a);
    if (b === -1n) return this.subtract(0n, a);
    return b === 0n ? 0n : b === 1n ? a : this.operation('multiply', [a, b]);
  }

  and(a: Value, b: Value): Value {
    if (typeof a === 'bigint') return typeof b === 'bigint' ? a & b : this.and(b, a);
    if (a === b || b === -1n || (b === 1n && a.type === 'boolean')) return a;
    return b === 0n ? 0n : this.bitwise('and', a, b);
  }

  or(a: Value, b: Value): Value {
    if (typeof a === 'bigint') return typeof b === 'bigint' ? a | b : this.or(b, a);
    if (b === -1n || (b === 1n && a.type === 'boolean')) return b;
    return a === b || b === 0n ? a : this.bitwise('or', a, b);
  }

  xor(a: Value, b: Value): Value {
    if (typeof a === 'bigint') return typeof b === 'bigint' ? a ^ b : this.xor(b, a);
    const [inner, other] = operandsOfOp(a, 'xor');
    if (inner !== undefined && other === b) return inner;
    return a === b ? 0n : b === 0n ? a : this.bitwise('xor', a, b);
  }

  not(condition: Value): Value {
    return this.xor(condition, 1n);
  }

  shiftLeft(value: Value, count: Value): Value {
    if (value === 0n || count === 0n) return value;
    if (typeof count !== 'bigint') return this.operation('shiftLeft', [value, count]);
    if (typeof value === 'bigint') return this.constant(value << this.inLimb(count));
    return this.operation('shiftLeft', [this.lowBits(value, this.bits - Number(this.inLimb(count))), count]);
  }

  shiftRight(value: Value, count: Value): Value {
    if (value === 0n || count === 0n) return value;
    if (typeof value !== 'bigint' || typeof count !== 'bigint')
      return this.operation('shiftRight', [value, count]);
    return this.constant(BigInt.asUintN(this.bits, value) >> this.inLimb(count));
  }

  shiftRightSigned(value: Value, count: Value): Value {
    if (value === 0n || value === -1n || count === 0n) return value;
    if (typeof value === 'bigint' && typeof count === 'bigint') return value >> this.inLimb(count);
    const isSign = operandsOfOp(value, 'shiftRightSigned')[1] === BigInt(this.bits - 1);
    return isSign ? value : this.operation('shiftRightSigned', [value, count]);
  }

  /** -1 for a negative limb, and 0 for any other. */
  signOf(value: Value): Value {
    return this.shiftRightSigned(value, BigInt(this.bits - 1));
  }

  signExtend(value: Value, width: number): Value {
    if (typeof value === 'bigint') return BigInt.asIntN(width, value);
    return width === this.bits
      ? value
      : this.operation('signExtend', [this.lowBits(value, width), BigInt(width)]);
  }

  /** A value with the same low `width` bits, without a mask that only matters above them. */
  lowBits(value: Value, width: number): Value {
    const [inner, mask] = operandsOfOp(value, 'and');
    return inner !== undefined && typeof mask === 'bigint' && BigInt.asIntN(width, mask) === -1n
      ? inner
      : value;
  }

  equal(a: Value, b: Value): Value {
    if (a === b) return 1n;
    if (typeof a === 'bigint') return typeof b === 'bigint' ? 0n : this.equal(b, a);
    if (a.type === 'boolean' && typeof b === 'bigint') return b === 1n ? a : b === 0n ? this.not(a) : 0n;
    return this.operation('equal', [a, b], 'boolean');
  }

  less(a: Value, b: Value): Value {
    if (typeof a === 'bigint' && typeof b === 'bigint') return a < b ? 1n : 0n;
    return a === b ? 0n : this.operation('less', [a, b], 'boolean');
  }

  below(a: Value, b: Value): Value {
    if (a === b || b === 0n || a === -1n) return 0n;
    if (typeof a === 'bigint' && typeof b === 'bigint')
      return BigInt.asUintN(this.bits, a) < BigInt.asUintN(this.bits, b) ? 1n : 0n;
    return b === 1n ? this.equal(a, 0n) : this.operation('below', [a, b], 'boolean');
  }

  select(condition: Value, a: Value, b: Value, type: ValueType = 'limb'): Value {
    if (typeof condition === 'bigint' || a === b) return condition === 0n ? b : a;
    return this.operation('select', [condition, a, b], type);
  }

  /** `value`, but the code bails out if `isTooLarge`. */
  unless(isTooLarge: Value, value: Value): Value {
    return isTooLarge === 0n
      ? value
      : this.intrinsic('unless', 'limb', [isTooLarge, value], { canFail: true });
  }

  private bitwise(name: LimbOperation, a: Op, b: Value): Op {
    return this.operation(name, [a, b], isBooleanValue(a) && isBooleanValue(b) ? 'boolean' : 'limb');
  }

  private inLimb(count: bigint): bigint {
    return count & BigInt(this.bits - 1);
  }
}
