// The primitives that are called most, on the values of generic code. The rest go through the interpreter's.
import { Dyadic, type Fraction } from './convert.ts';
import { bailOut } from './fuel.ts';
import type { Integer } from './integers.ts';
import { log2, realOf, roundDown } from './reals.ts';
import { signed, unsigned } from './vector-conversions.ts';
import {
  checkedWidth,
  concatenate,
  filled,
  overwrite,
  signWordOf,
  type Vector,
  window,
  wordOf,
} from './vectors.ts';

function extendedWidth(vector: Vector, width: Integer): number {
  return width < vector.width ? bailOut() : checkedWidth(width);
}

/** A shift by the whole width does all that a longer one does. */
function shiftOf({ width }: Vector, amount: Integer): number {
  return amount < 0 ? bailOut() : amount < width ? Number(amount) : width;
}

function shiftRight(vector: Vector, amount: number, fill: number): Vector {
  return overwrite(filled(vector.width, fill), 0, window(vector, amount, vector.width - amount));
}

function replicate(vector: Vector, wanted: Integer): Vector {
  const width = checkedWidth(wanted);
  if (width > 0 && width % vector.width !== 0) bailOut();
  let result = filled(width, 0);
  for (let at = 0; at < width; at += vector.width) result = overwrite(result, at, vector);
  return result;
}

function highestSetBit(vector: Vector): number {
  for (let index = vector.width >> 5; index >= 0; index--) {
    const word = wordOf(vector, index);
    if (word !== 0) return 32 * index + 31 - Math.clz32(word);
  }
  return -1;
}

function rotateRight(vector: Vector, amount: Integer): Vector {
  const { width } = vector;
  if (typeof amount !== 'number' || amount < 0 || width === 0) bailOut();
  const turn = amount % width;
  return concatenate(window(vector, 0, turn), window(vector, turn, width - turn));
}

function checkedLog2(value: Fraction): Integer {
  return value.numerator === (value instanceof Dyadic ? 0 : 0n) ? bailOut() : log2(value);
}

/** Each takes the arguments, and then the prototype's first width. */
export const quickPrimitives: ReadonlyMap<string, unknown> = new Map(
  Object.entries({
    UInt: unsigned,
    SInt: signed,
    Len: ({ width }: Vector) => width,
    HighestSetBit: highestSetBit,
    Zeros: (width: Integer) => filled(checkedWidth(width), 0),
    Ones: (width: Integer) => filled(checkedWidth(width), -1),
    ZeroExtend: (vector: Vector, width: Integer) => window(vector, 0, extendedWidth(vector, width)),
    SignExtend: (vector: Vector, width: Integer) =>
      overwrite(filled(extendedWidth(vector, width), signWordOf(vector)), 0, vector),
    Replicate: replicate,
    LSL(vector: Vector, amount: Integer): Vector {
      const shift = shiftOf(vector, amount);
      return overwrite(filled(vector.width, 0), shift, window(vector, 0, vector.width - shift));
    },
    LSR: (vector: Vector, amount: Integer) => window(vector, shiftOf(vector, amount), vector.width),
    ASR: (vector: Vector, amount: Integer) => shiftRight(vector, shiftOf(vector, amount), signWordOf(vector)),
    ROR: rotateRight,
    Real: realOf,
    RoundDown: roundDown,
    ILog2: checkedLog2,
  }),
);
