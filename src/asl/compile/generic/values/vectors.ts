// Bit vectors made of 32-bit words, so that a lane of a long vector is as quick to reach as a short vector.
import { limits } from '../../../limits.ts';
import { bailOut, spend } from './fuel.ts';
import type { Integer } from './integers.ts';

/** The bits above `width` are zero. */
export class Vector {
  // With `declare`, the fields are never undefined, which lets the engine keep them as small integers.
  declare readonly width: number;
  /** The int32 that holds up to 32 bits. */
  declare readonly low: number;
  /** The int32s that hold more, lowest first. */
  declare readonly words: number[] | undefined;

  constructor(width: number, low: number, words: number[] | undefined) {
    this.width = width | 0;
    this.low = low | 0;
    this.words = words;
  }
}

/** `count` ones, from 0 to 32. */
const maskOf = (count: number) => (count >= 32 ? -1 : ~(-1 << count));

export function checkedWidth(width: Integer): number {
  return typeof width === 'number' && width >= 0 && width <= limits.bits ? width | 0 : bailOut();
}

export function narrow(width: number, bits: number): Vector {
  return new Vector(width, bits & maskOf(width), undefined);
}

/** Room for more than 32 bits. The caller sets every word. */
export function newWords(width: number): number[] {
  if (width > 1024) spend(checkedWidth(width) >> 8);
  return new Array((width + 31) >> 5);
}

export function wide(width: number, words: number[]): Vector {
  const top = words.length - 1;
  words[top] = (words[top] as number) & maskOf(width - 32 * top);
  return new Vector(width, 0, words);
}

/** Zero beyond the vector's end. */
export function wordOf({ low, words }: Vector, index: number): number {
  if (words === undefined) return index === 0 ? low : 0;
  return index < words.length ? (words[index] as number) : 0;
}

/** The 32 bits from bit `at` upwards. */
function bitsAt(vector: Vector, at: number): number {
  const shift = at & 31;
  const first = wordOf(vector, at >> 5);
  return shift === 0 ? first : (first >>> shift) | (wordOf(vector, (at >> 5) + 1) << (32 - shift));
}

/** Every word is `word`. */
export function filled(width: number, word: number): Vector {
  if (width <= 32) return narrow(width, word);
  const words = newWords(width);
  for (let index = 0; index < words.length; index++) words[index] = word;
  return wide(width, words);
}

/** A new vector of the bits from `low` upwards, with zeros for those that `base` lacks. */
export function window(base: Vector, low: number, width: number): Vector {
  if (width <= 32) return narrow(width, bitsAt(base, low));
  const words = newWords(width);
  for (let index = 0; index < words.length; index++) words[index] = bitsAt(base, low + 32 * index);
  return wide(width, words);
}

export function slice(base: Vector, low: Integer, width: Integer): Vector {
  if (typeof low !== 'number' || typeof width !== 'number') bailOut();
  if (low < 0 || width < 0 || low + width > base.width) bailOut();
  return window(base, low | 0, width | 0);
}

/** Changes `base` if it is wide, so nothing else may hold it. */
export function overwrite(base: Vector, low: number, part: Vector): Vector {
  const { words } = base;
  if (words === undefined)
    return narrow(base.width, (base.low & ~(maskOf(part.width) << low)) | (part.low << low));
  const shift = low & 31;
  for (let done = 0; done < part.width; done += 32) {
    const count = Math.min(32, part.width - done);
    const mask = maskOf(count);
    const bits = wordOf(part, done >> 5);
    const index = (low + done) >> 5;
    words[index] = ((words[index] as number) & ~(mask << shift)) | (bits << shift);
    if (shift + count > 32)
      words[index + 1] = ((words[index + 1] as number) & ~(mask >>> (32 - shift))) | (bits >>> (32 - shift));
  }
  return base;
}

/** `base` with a slice replaced. Unless it `isOwned` by the variable that takes the result, it stays as it is. */
export function insert(base: Vector, low: Integer, width: Integer, part: Vector, isOwned: boolean): Vector {
  if (typeof low !== 'number' || width !== part.width || low < 0 || low + part.width > base.width) bailOut();
  if (isOwned || base.words === undefined) return overwrite(base, low | 0, part);
  spend(base.width >> 8);
  return overwrite(new Vector(base.width, 0, base.words.slice()), low | 0, part);
}

export function concatenate(high: Vector, low: Vector): Vector {
  return overwrite(window(low, 0, high.width + low.width), low.width, high);
}

export function equalVectors(left: Vector, right: Vector): boolean {
  if (left.width !== right.width) bailOut();
  return left.words === undefined ? left.low === right.low : equalWords(left.words, right);
}

function equalWords(words: readonly number[], other: Vector): boolean {
  for (let index = 0; index < words.length; index++) if (words[index] !== wordOf(other, index)) return false;
  return true;
}

function wordByWord(left: Vector, right: Vector, combine: (left: number, right: number) => number): Vector {
  const { width } = left;
  if (width !== right.width) bailOut();
  if (width <= 32) return narrow(width, combine(left.low, right.low));
  const words = newWords(width);
  for (let index = 0; index < words.length; index++)
    words[index] = combine(wordOf(left, index), wordOf(right, index));
  return wide(width, words);
}

const andWords = (left: number, right: number) => left & right;
const orWords = (left: number, right: number) => left | right;
const xorWords = (left: number, right: number) => left ^ right;
const invertWord = (word: number) => ~word;

export const and = (left: Vector, right: Vector) => wordByWord(left, right, andWords);
export const or = (left: Vector, right: Vector) => wordByWord(left, right, orWords);
export const xor = (left: Vector, right: Vector) => wordByWord(left, right, xorWords);
export const invert = (vector: Vector) => wordByWord(vector, vector, invertWord);

/** `left + sign * right`, where `sign` is 1 or -1. */
export function addVectors(left: Vector, right: Vector, sign: number): Vector {
  const { width } = left;
  if (width !== right.width) bailOut();
  if (width <= 32) return narrow(width, left.low + Math.imul(sign, right.low));
  const words = newWords(width);
  let carry = 0;
  for (let index = 0; index < words.length; index++) {
    const sum = (wordOf(left, index) >>> 0) + sign * (wordOf(right, index) >>> 0) + carry;
    words[index] = sum | 0;
    carry = sum < 0 ? -1 : sum >= 2 ** 32 ? 1 : 0;
  }
  return wide(width, words);
}

/** A word of copies of the highest bit. */
export function signWordOf(vector: Vector): number {
  return vector.width === 0 ? 0 : (bitsAt(vector, vector.width - 1) << 31) >> 31;
}
