// The language's primitives, on symbolic values. One that is not here is called with values instead.
import { applyBig, narrow } from '../ir/apply.ts';
import type { Builder } from '../ir/builder.ts';
import { and, equal, greater, less, not, or, select } from '../ir/logic.ts';
import { maxOf, type Word } from '../ir/node.ts';
import { add, countOnes, highestBit, subtract } from '../ir/sums.ts';
import { negated, remainder } from '../represent/arithmetic.ts';
import {
  areEqual,
  areSame,
  bigOf,
  bitwise,
  clamped,
  type Integer,
  integerOf,
  isLess,
  lowWord,
  type Words,
} from '../represent/integers.ts';
import { logarithm, negatedReal, realOf, roundedDown, roundedTowardsZero } from '../represent/reals.ts';
import { highestBitOf, insert, shiftDown, shiftUpWithin, signed, unsigned } from '../represent/shifts.ts';
import { valueOfBits } from '../represent/storage.ts';
import {
  asBits,
  asInteger,
  bitsOf,
  type Symbolic,
  type SymbolicReal,
  type WordBits,
  wholeOf,
} from '../represent/symbolic.ts';

/** `width` is the prototype's first width: that of its result, if it returns bits. */
type Primitive = (builder: Builder, args: readonly Symbolic[], width: Word) => Symbolic;

function inWords(builder: Builder, value: Symbolic | undefined): WordBits {
  const bits = asBits(value);
  return bitsOf(bits.width, valueOfBits(builder, bits));
}

function measure(apply: (x: WordBits) => Integer): Primitive {
  return (builder, [x]) => wholeOf(apply(inWords(builder, x)));
}

function ofReal(apply: (builder: Builder, x: SymbolicReal) => Integer): Primitive {
  return (builder, [x]) => wholeOf(apply(builder, x?.kind === 'real' ? x : builder.exit()));
}

function extension(apply: (x: WordBits) => Integer): Primitive {
  return (builder, [x], width) => {
    const bits = asBits(x);
    builder.guard(not(less(width, bits.width)));
    return width === bits.width ? bits : bitsOf(width, unsigned(apply(inWords(builder, bits)), width));
  };
}

function shift(apply: (x: WordBits, amount: Integer) => Integer): Primitive {
  return (builder, [x, amount]) => {
    const bits = inWords(builder, x);
    builder.guard(not(isLess(asInteger(amount), [0])));
    return bitsOf(bits.width, unsigned(apply(bits, asInteger(amount)), bits.width));
  };
}

function rotatedRight({ width, value }: WordBits, amount: Integer): Integer {
  const turn = narrow(lowWord(remainder(amount, [greater(width, 1)])), 0, maxOf(width));
  const back = narrow(subtract(width, turn), 0, maxOf(width));
  return bitwise('OR', shiftDown(value, turn), shiftUpWithin(value, back, width));
}

function lowestBitOf({ width, value }: WordBits): Word {
  return value.reduceRight((higher: Word, word, at) => {
    const position = narrow(highestBit(and(word, subtract(0, word))), 0, 31);
    return select(equal(word, 0), higher, add(position, 32 * at));
  }, width);
}

const replicate: Primitive = (builder, [x], total) => {
  const { width, value } = inWords(builder, x);
  const fills = and(less(0, width), areEqual(remainder([total], [greater(width, 1)]), [0]));
  builder.guard(or(equal(total, 0), fills));
  if (areSame(value, [0])) return bitsOf(total, [0]);
  if (width === 1) return bitsOf(total, unsigned(negated(value), total));
  if (typeof width !== 'number') {
    return bitsOf(total, unsigned(integerOf(applyBig('bigReplicate', [bigOf(value), width, total])), total));
  }
  let copies: Words = value;
  for (let filled = width; filled < maxOf(total); filled *= 2) {
    copies = unsigned(insert(copies, filled, filled, copies), 2 * filled);
  }
  return bitsOf(total, unsigned(copies, total));
};

export const symbolicPrimitives: ReadonlyMap<string, Primitive> = new Map(
  Object.entries<Primitive>({
    UInt: measure((x) => x.value),
    SInt: measure((x) => signed(x.value, x.width)),
    Len: (_, [x]) => wholeOf([asBits(x).width]),
    BitCount: measure((x) => [x.value.map(countOnes).reduce((total, count) => add(total, count))]),
    HighestSetBit: measure((x) => [highestBitOf(x.value)]),
    LowestSetBit: measure((x) => [lowestBitOf(x)]),
    Zeros: (_, __, width) => bitsOf(width, [0]),
    Ones: (_, __, width) => bitsOf(width, unsigned([-1], width)),
    ZeroExtend: extension((x) => x.value),
    SignExtend: extension((x) => signed(x.value, x.width)),
    Replicate: replicate,
    LSL: shift((x, amount) => shiftUpWithin(x.value, clamped(amount, 0, maxOf(x.width)), x.width)),
    LSR: shift((x, amount) => shiftDown(x.value, clamped(amount, 0, maxOf(x.width)))),
    ASR: shift((x, amount) => shiftDown(signed(x.value, x.width), clamped(amount, 0, maxOf(x.width)))),
    ROR: shift(rotatedRight),
    Real: (_, [x]) => realOf(asInteger(x)),
    RoundDown: ofReal(roundedDown),
    RoundUp: ofReal((builder, x) => negated(roundedDown(builder, negatedReal(x)))),
    RoundTowardsZero: ofReal(roundedTowardsZero),
    ILog2: ofReal(logarithm),
  }),
);
