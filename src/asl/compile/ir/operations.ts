// What each operation of the IR computes, on exact integers. Each accepts any operands, because a node may be
// computed before the test that makes its result meaningful.
import { bitCount } from '../../values.ts';
import { greatest, sizeOfNumber } from './numbers.ts';

/** Compiled code leaves integers of more bits to the interpreter, which charges for their size. */
export const maxIntegerBits = 1 << 13;

const truth = (holds: boolean) => (holds ? 1n : 0n);

export const operations = {
  add: (a: bigint, b: bigint) => a + b,
  subtract: (a: bigint, b: bigint) => a - b,
  multiply: (a: bigint, b: bigint) => a * b,
  /** Rounds down. It means something only for a positive divisor. */
  divide: (a: bigint, b: bigint) => (b <= 0n ? 0n : a >= 0n ? a / b : ~(~a / b)),
  /** The bitwise operations take a negative number in two's complement. */
  and: (a: bigint, b: bigint) => a & b,
  or: (a: bigint, b: bigint) => a | b,
  xor: (a: bigint, b: bigint) => a ^ b,
  /** A count is never negative. */
  shiftLeft: (a: bigint, count: bigint) => a << greatest(count, 0n),
  shiftRight: (a: bigint, count: bigint) => a >> greatest(count, 0n),
  /** `a` has `width` bits, which is a constant, and is taken as two's complement. */
  signed: (a: bigint, width: bigint) => BigInt.asIntN(Number(width), a),
  equal: (a: bigint, b: bigint) => truth(a === b),
  less: (a: bigint, b: bigint) => truth(a < b),
  select: (condition: bigint, a: bigint, b: bigint) => (condition === 0n ? b : a),
  /** One more than the position of the highest bit that differs from the sign. */
  bitLength: (a: bigint) => BigInt(sizeOfNumber(a)),
  /** `a` is not negative. */
  countOnes: (a: bigint) => BigInt(bitCount(greatest(a, 0n))),
  /** `a` itself, on a path where it lies between two constants. Elsewhere any value would do. */
  assume: (a: bigint, min: bigint, max: bigint) => (a < min ? min : a > max ? max : a),
};

export type OperationName = keyof typeof operations;

export function compute(name: OperationName, [a = 0n, b = 0n, c = 0n]: readonly bigint[]): bigint {
  return operations[name](a, b, c);
}
