// Shifts and bit fields of integers. No count or width is negative, and none that varies is above
// `maxIntegerBits`.
import { applyBig, applyWord } from '../ir/apply.ts';
import { and, equal, lesser, or, select, xor } from '../ir/logic.ts';
import { anyWord, lowMask, maxOf, minOf, Node, possibleOf, type Word } from '../ir/node.ts';
import { field, joined, shifted } from '../ir/pieces.ts';
import { add, highestBit, shiftLeft, shiftRight, shiftRightSigned, signOf, subtract } from '../ir/sums.ts';
import { difference } from './arithmetic.ts';
import {
  bigOf,
  bitwise,
  type Integer,
  integerOf,
  lowWords,
  rangeAround,
  ranged,
  rangeOf,
  trimmed,
  type Words,
  wordAt,
  wordsFor,
} from './integers.ts';

/** A varying shift takes a choice for each word and each bit of the count; beyond this a bigint is quicker. */
const maxShiftedWords = 12;

export function wordCount(bits: number): number {
  return Math.ceil(bits / 32);
}

/** The word that starts `count` bits up in `high:low`, for a `count` below 32. */
function funnelDown(high: Word, low: Word, count: Word): Word {
  if (typeof count === 'number') return joined(shifted(low, -count), shifted(high, 32 - count));
  return or(shiftRight(low, count), shiftLeft(shifted(high, 1), xor(count, 31)));
}

function funnelUp(high: Word, low: Word, count: Word): Word {
  if (typeof count === 'number') return joined(shifted(high, count), shifted(low, count - 32));
  return or(shiftLeft(high, count), shiftRight(shifted(low, -1), xor(count, 31)));
}

/** Word `i` of the result is word `i + direction * distance`; `above` lies beyond the top, and 0 beneath. */
function moveWords(words: Words, distance: Word, direction: number, above: Word): Words {
  const moved = (from: Words, by: number) => from.map((_, at) => from[at + by] ?? (by > 0 ? above : 0));
  if (typeof distance === 'number') return moved(words, direction * distance);
  let result = words;
  for (let bit = 0; possibleOf(distance) >>> bit !== 0; bit++) {
    const other = moved(result, direction << bit);
    result = result.map((word, at) => select(field(distance, bit, 1), other[at] ?? 0, word));
  }
  return result;
}

/** The lowest `length` words of `value << count`. */
function wordsShiftedUp(value: Integer, count: Word, length: number): Words {
  const bits = field(count, 0, 5);
  const words = lowWords(value, length).map((word, at, all) => funnelUp(word, all[at - 1] ?? 0, bits));
  return moveWords(words, shifted(count, -5), -1, 0);
}

export function shiftUp(value: Integer, count: Word): Integer {
  if (count === 0) return value;
  if (!(value instanceof Node)) {
    const { min, max } = rangeOf(value);
    const [least, most] = [BigInt(minOf(count)), BigInt(maxOf(count))];
    const range = rangeAround(min << least, min << most, max << least, max << most);
    const length = wordsFor(range);
    if (length === 1) return ranged([shiftLeft(wordAt(value, 0), count)], range);
    if (typeof count === 'number' || length <= maxShiftedWords) {
      return ranged(wordsShiftedUp(value, count, length), range);
    }
  }
  return integerOf(applyBig('bigShiftLeft', [bigOf(value), count]));
}

/** The low `width` bits of `value << count`. */
export function shiftUpWithin(value: Integer, count: Word, width: Word): Words {
  return unsigned(wordsShiftedUp(value, count, wordCount(maxOf(width)) || 1), width);
}

/** Rounds down. `count` may be of any size. */
export function shiftDown(value: Integer, count: Word): Integer {
  if (count === 0) return value;
  if (value instanceof Node) return integerOf(applyBig('bigShiftRight', [value, count]));
  const limited = lesser(count, 32 * value.length - 1);
  const bits = field(limited, 0, 5);
  const words = value.map((word, at) => {
    const next = value[at + 1];
    return next === undefined ? shiftRightSigned(word, bits) : funnelDown(next, word, bits);
  });
  const { min, max } = rangeOf(value);
  const [least, most] = [BigInt(minOf(count)), BigInt(maxOf(count))];
  const range = rangeAround(min >> least, min >> most, max >> least, max >> most);
  return ranged(moveWords(words, shifted(limited, -5), 1, signOf(value.at(-1) ?? 0)), range);
}

/** The low `width` bits of `value`, as a number that is not negative. */
export function unsigned(value: Integer, width: Word): Words {
  let count = wordCount(maxOf(width));
  if (!(value instanceof Node) && minOf(value.at(-1) ?? 0) >= 0) count = Math.min(count, value.length);
  const words = lowWords(value, count).map((word, at) => and(word, maskOf(subtract(width, 32 * at))));
  return trimmed([...words, 0]);
}

function maskOf(width: Word): Word {
  const [least, most] = [lowMask(minOf(width)), lowMask(maxOf(width))];
  return least === most
    ? most
    : applyWord('lowMask', [width], most < 0 ? anyWord : { min: least, max: most });
}

/** `value`, which has `width` bits, taken as two's complement. */
export function signed(value: Words, width: Word): Integer {
  if (width === 0) return [0];
  if (typeof width !== 'number') {
    const top = shiftDown(shiftUp([1], width), 1);
    return difference(bitwise('XOR', value, top), top);
  }
  const words = lowWords(value, wordCount(width));
  const spare = -width & 31;
  const top = shiftRightSigned(shifted(words.pop() ?? 0, spare), spare);
  return trimmed([...words, top]);
}

/** `value<low +: width>`. */
export function extract(value: Integer, low: Word, width: Word): Words {
  if (typeof low !== 'number' || value instanceof Node) return unsigned(shiftDown(value, low), width);
  const words: Word[] = [];
  for (let at = low >> 5; words.length < wordCount(maxOf(width)); at++) {
    words.push(funnelDown(wordAt(value, at + 1), wordAt(value, at), low & 31));
  }
  return unsigned(words, width);
}

/** `base`, with the `width` bits of `part` in place from bit `low`. */
export function insert(base: Integer, low: Word, width: Word, part: Words): Integer {
  if (typeof low !== 'number' || typeof width !== 'number' || base instanceof Node) {
    const kept = bitwise('AND', base, bitwise('XOR', shiftUp(unsigned([-1], width), low), [-1]));
    return bitwise('OR', kept, shiftUp(part, low));
  }
  const words = lowWords(base, Math.max(base.length, wordCount(low + width + 1)));
  for (let at = low >> 5; 32 * at < low + width; at++) {
    const mask = lowMask(low + width - 32 * at) & ~lowMask(low - 32 * at);
    const from = at - (low >> 5);
    const moved = funnelUp(part[from] ?? 0, part[from - 1] ?? 0, low & 31);
    words[at] = joined(shifted(words[at] ?? 0, 0, ~mask), shifted(moved, 0, mask));
  }
  return trimmed(words);
}

/** The position of the highest set bit; -1 if there is none. */
export function highestBitOf(words: Words): Word {
  return words.reduce((lower: Word, word, at) => {
    const position = add(highestBit(word), 32 * at);
    return at === 0 ? position : select(equal(word, 0), lower, position);
  }, -1);
}
