// The language's primitives, on symbolic values. One that is not here is a runtime call.
import { type Builder, errorOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { narrow } from '../ir/simplify/apply.ts';
import {
  add,
  bitLength,
  countOnes,
  negated,
  shiftLeft,
  shiftRight,
  subtract,
} from '../ir/simplify/arithmetic.ts';
import { and, equal, less, not, or } from '../ir/simplify/logic.ts';
import { field } from '../ir/simplify/pieces.ts';
import { lowestBit } from '../ir/simplify/search.ts';
import { greater, lesser, select } from '../ir/simplify/select.ts';
import { limitOf, minOf } from '../ir/types.ts';
import { shiftBitsLeft, signedValue, unsigned } from '../represent/bits.ts';
import { clamped, remainder } from '../represent/integers.ts';
import { logarithm, negatedReal, roundedDown, roundedTowardsZero } from '../represent/reals.ts';
import {
  asBits,
  asInteger,
  asReal,
  bitsOf,
  integerOf,
  realOf,
  type Symbolic,
  type SymbolicBits,
  type SymbolicReal,
} from '../represent/symbolic.ts';

/** `width` is the prototype's first width: that of its result, if it returns bits. */
type Primitive = (builder: Builder, args: readonly Symbolic[], width: Term) => Symbolic;

function measure(apply: (x: SymbolicBits) => Term): Primitive {
  return (_, [x]) => integerOf(apply(asBits(x)));
}

function ofReal(apply: (builder: Builder, x: SymbolicReal) => Term): Primitive {
  return (builder, [x]) => integerOf(apply(builder, asReal(x)));
}

function extension(apply: (x: SymbolicBits) => Term): Primitive {
  return (builder, [x], width) => {
    const bits = asBits(x);
    builder.guard(not(less(width, bits.width)), errorOf('bits are extended to fewer bits'));
    return width === bits.width ? bits : bitsOf(width, unsigned(apply(bits), width));
  };
}

function shift(apply: (x: SymbolicBits, amount: Term) => Term): Primitive {
  return (builder, [x, amount]) => {
    const bits = asBits(x);
    builder.guard(not(less(asInteger(amount), 0n)), errorOf('bits are shifted by a negative amount'));
    return bitsOf(bits.width, unsigned(apply(bits, asInteger(amount)), bits.width));
  };
}

/** A shift by more than the width has the same effect as one by the width. */
function withinWidth({ width }: SymbolicBits, amount: Term): Term {
  return clamped(amount, 0n, BigInt(limitOf(width)));
}

function signedOf({ value, width }: SymbolicBits): Term {
  return signedValue(value, width);
}

function rotatedRight({ width, value }: SymbolicBits, amount: Term): Term {
  const most = BigInt(limitOf(width));
  const turn = narrow(remainder(amount, greater(width, 1n)), 0n, most);
  const back = narrow(subtract(width, turn), 0n, most);
  return or(shiftRight(value, turn), unsigned(shiftBitsLeft(value, back), width));
}

function lowestSetBit({ width, value }: SymbolicBits): Term {
  return select(equal(value, 0n), width, narrow(lowestBit(value), 0n, BigInt(limitOf(width))));
}

const replicate: Primitive = (builder, [x], total) => {
  const { width, value } = asBits(x);
  const fills = and(less(0n, width), equal(remainder(total, greater(width, 1n)), 0n));
  builder.guard(or(equal(total, 0n), fills), errorOf('copies of bits do not fill the width'));
  if (width === 1n) return bitsOf(total, unsigned(negated(value), total));
  const most = limitOf(total);
  let copies = value;
  for (let doublings = 0; Math.max(Number(minOf(width)), 1) << doublings < most; doublings++) {
    const filled = lesser(shiftLeft(width, BigInt(doublings)), BigInt(most));
    copies = or(copies, field(shiftBitsLeft(copies, filled), 0, most));
  }
  return bitsOf(total, unsigned(copies, total));
};

export const symbolicPrimitives: ReadonlyMap<string, Primitive> = new Map(
  Object.entries<Primitive>({
    UInt: measure((x) => x.value),
    SInt: measure(signedOf),
    Len: measure((x) => x.width),
    BitCount: measure((x) => countOnes(x.value)),
    HighestSetBit: measure((x) => add(bitLength(x.value), -1n)),
    LowestSetBit: measure(lowestSetBit),
    Zeros: (_, __, width) => bitsOf(width, 0n),
    Ones: (_, __, width) => bitsOf(width, unsigned(-1n, width)),
    ZeroExtend: extension((x) => x.value),
    SignExtend: extension(signedOf),
    Replicate: replicate,
    LSL: shift((x, amount) => shiftBitsLeft(x.value, withinWidth(x, amount))),
    LSR: shift((x, amount) => shiftRight(x.value, withinWidth(x, amount))),
    ASR: shift((x, amount) => shiftRight(signedOf(x), withinWidth(x, amount))),
    ROR: shift(rotatedRight),
    Real: (_, [x]) => realOf(asInteger(x)),
    RoundDown: ofReal(roundedDown),
    RoundUp: ofReal((builder, x) => negated(roundedDown(builder, negatedReal(x)))),
    RoundTowardsZero: ofReal(roundedTowardsZero),
    ILog2: ofReal(logarithm),
  }),
);
