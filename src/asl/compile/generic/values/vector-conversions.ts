// Between bit vectors on one side, and integers and bytes on the other.
import { readBytes, writeBytes } from '../../../bytes.ts';
import { bailOut } from './fuel.ts';
import { bigOf, type Integer, integerOf, shiftLeft, shiftRight, subtract } from './integers.ts';
import { checkedWidth, narrow, newWords, signWordOf, type Vector, wide, wordOf } from './vectors.ts';

const pair = new BigUint64Array(1);
const halves = new Int32Array(pair.buffer);

/** Words beyond this many are converted by halving, through bytes. */
const fewWords = 8;

function bigOfPair(vector: Vector, index: number): bigint {
  halves[0] = wordOf(vector, index);
  halves[1] = wordOf(vector, index + 1);
  return pair[0] as bigint;
}

export function bigOfVector(vector: Vector): bigint {
  const count = (vector.width + 31) >> 5;
  if (count > fewWords) {
    const bytes = new Uint8Array(Int32Array.from(vector.words ?? []).buffer);
    return readBytes(bytes, 0, bytes.length);
  }
  let index = Math.max(count - 1, 0) & ~1;
  let value = bigOfPair(vector, index);
  for (index -= 2; index >= 0; index -= 2) value = (value << 64n) | bigOfPair(vector, index);
  return value;
}

export function unsigned(vector: Vector): Integer {
  if (vector.width <= 32) return vector.low >>> 0;
  const high = wordOf(vector, 1);
  if (vector.width <= 64 && high >>> 21 === 0) return high * 2 ** 32 + (wordOf(vector, 0) >>> 0);
  return integerOf(bigOfVector(vector));
}

export function signed(vector: Vector): Integer {
  const { width } = vector;
  if (width <= 32) return (vector.low << (32 - width)) >> (32 - width);
  return signWordOf(vector) === 0 ? unsigned(vector) : subtract(unsigned(vector), shiftLeft(1, width));
}

/** The low `width` bits of an integer. */
export function vectorOf(width: number, value: Integer): Vector {
  if (typeof value === 'bigint') return vectorOfBig(width, value);
  if (width <= 32) return narrow(width, value);
  const words = newWords(width);
  words[0] = value | 0;
  words[1] = Math.floor(value / 2 ** 32) | 0;
  for (let index = 2; index < words.length; index++) words[index] = value < 0 ? -1 : 0;
  return wide(width, words);
}

function vectorOfBig(width: number, value: bigint): Vector {
  if (width <= 32) {
    pair[0] = value;
    return narrow(width, halves[0] as number);
  }
  const words = newWords(width);
  if (words.length > fewWords) {
    const bytes = new Uint8Array(4 * words.length);
    writeBytes(bytes, 0, bytes.length, value);
    for (const [index, word] of new Int32Array(bytes.buffer).entries()) words[index] = word;
    return wide(width, words);
  }
  for (let index = 0; index < words.length; index++) {
    if (index % 2 === 0) pair[0] = index === 0 ? value : value >> bigOf(32 * index);
    words[index] = halves[index % 2] as number;
  }
  return wide(width, words);
}

export function sliceOfInteger(value: Integer, low: Integer, width: Integer): Vector {
  if (low < 0) bailOut();
  return vectorOf(checkedWidth(width), low === 0 ? value : shiftRight(value, low));
}

/** `width` is a multiple of 8. */
export function readVector(view: DataView, offset: number, width: number): Vector {
  if (width <= 32) return narrow(width, readWord(view, offset, width >> 3));
  const words = newWords(width);
  for (let index = 0; index < words.length; index++)
    words[index] = readWord(view, offset + 4 * index, (width >> 3) - 4 * index);
  return wide(width, words);
}

function readWord(view: DataView, offset: number, bytesLeft: number): number {
  if (bytesLeft >= 4) return view.getInt32(offset, true);
  let word = 0;
  for (let at = 0; at < bytesLeft; at++) word |= view.getUint8(offset + at) << (8 * at);
  return word;
}

export function writeVector(view: DataView, offset: number, vector: Vector): void {
  const size = vector.width >> 3;
  let at = 0;
  for (; at + 4 <= size; at += 4) view.setInt32(offset + at, wordOf(vector, at >> 2), true);
  for (; at < size; at++) view.setUint8(offset + at, wordOf(vector, at >> 2) >> (8 * (at & 3)));
}
