// An integer of known range is a list of words. Each is a node of its own, so the upper ones disappear
// when only low bits are used. Any other integer is one node that holds a bigint.
import { bitLength } from '../../values.ts';
import { applyBig, applyWord, narrow } from '../ir/apply.ts';
import type { Builder } from '../ir/builder.ts';
import { and, below, equal, less, not, or, select, xor } from '../ir/logic.ts';
import { anyCondition, maxOf, minOf, Node, type Word } from '../ir/node.ts';
import { signOf } from '../ir/sums.ts';

/** Two's complement, lowest first, with no word at the top that only repeats the sign. */
export type Words = readonly Word[];
export type Integer = Words | Node;

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export function trimmed(words: Words): Words {
  let length = words.length;
  while (length > 1 && repeatsSign(words[length - 1] ?? 0, words[length - 2] ?? 0)) length--;
  return length === words.length ? words : words.slice(0, length);
}

function repeatsSign(top: Word, next: Word): boolean {
  if (typeof top === 'number') return top === 0 ? minOf(next) >= 0 : top === -1 && maxOf(next) < 0;
  return top.min === -1 && top.max === 0 && top === signOf(next);
}

export function wordAt(value: Integer, index: number): Word {
  if (value instanceof Node) return applyWord('bigWord', [value, index]);
  return value[index] ?? signOf(value.at(-1) ?? 0);
}

/** The lowest `count` words. */
export function lowWords(value: Integer, count: number): Word[] {
  const words: Word[] = [];
  for (let index = 0; index < count; index++) words.push(wordAt(value, index));
  return words;
}

/** The value of an integer that is known to fit in one word. */
export function lowWord(value: Integer): Word {
  return wordAt(value, 0);
}

export function integerOf(value: bigint | Node): Integer {
  if (value instanceof Node) return value;
  if (value >= -0x80000000n && value <= 0x7fffffffn) return [Number(value)];
  const count = wordsFor({ min: value, max: value });
  const digits = BigInt.asUintN(32 * count, value)
    .toString(16)
    .padStart(8 * count, '0');
  return Array.from({ length: count }, (_, index) => {
    const end = digits.length - 8 * index;
    return Number.parseInt(digits.slice(end - 8, end), 16) | 0;
  });
}

export function isConstant(value: Integer): value is readonly number[] {
  return !(value instanceof Node) && value.every((word) => typeof word === 'number');
}

export function constantOf(value: Integer): bigint | undefined {
  return isConstant(value) ? rangeOf(value).min : undefined;
}

export function rangeOf(words: Words): Range {
  const top = words.at(-1) ?? 0;
  let [min, max] = [BigInt(minOf(top)), BigInt(maxOf(top))];
  for (let index = words.length - 2; index >= 0; index--) {
    const word = words[index] ?? 0;
    const hasOneSign = minOf(word) >= 0 || maxOf(word) < 0;
    min = (min << 32n) + (hasOneSign ? BigInt(minOf(word) >>> 0) : 0n);
    max = (max << 32n) + (hasOneSign ? BigInt(maxOf(word) >>> 0) : 0xffffffffn);
  }
  return { min, max };
}

export function rangeAround(...values: readonly bigint[]): Range {
  let min = values[0] ?? 0n;
  let max = min;
  for (const value of values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}

export function wordsFor({ min, max }: Range): number {
  return (Math.max(bitLength(min < 0n ? ~min : min), bitLength(max < 0n ? ~max : max)) >> 5) + 1;
}

/** `value`, which lies in `range`. Only as many of its words need be right as that range takes. */
export function ranged(value: Integer, range: Range): Words {
  const words = lowWords(value, wordsFor(range));
  const shift = BigInt(32 * (words.length - 1));
  const top = narrow(words.pop() ?? 0, Number(range.min >> shift), Number(range.max >> shift));
  return trimmed([...words, top]);
}

export function bigOf(value: Integer): Node | bigint {
  if (value instanceof Node) return value;
  const constant = constantOf(value);
  if (constant !== undefined) return constant;
  const [first = 0, second = 0] = value;
  if (value.length === 1) return applyBig('bigOfWord', [first]);
  const pair = applyBig('bigOfPair', [first, second]);
  if (value.length === 2) return pair;
  const low = applyBig('bigAnd', [pair, (1n << 64n) - 1n]);
  const high = applyBig('bigShiftLeft', [bigOf(value.slice(2)), 64]);
  return high === 0n ? low : applyBig('bigOr', [high, low]);
}

export function areSame(a: Integer, b: Integer): boolean {
  if (a === b || a instanceof Node || b instanceof Node) return a === b;
  return a.length === b.length && a.every((word, index) => word === b[index]);
}

function wordByWord(a: Words, b: Words, combine: (a: Word, b: Word) => Word): Word[] {
  const words: Word[] = [];
  for (let index = 0; index < a.length || index < b.length; index++) {
    words.push(combine(wordAt(a, index), wordAt(b, index)));
  }
  return words;
}

const bigBitwise = { AND: 'bigAnd', OR: 'bigOr', XOR: 'bigXor' } as const;

export function bitwise(operator: keyof typeof bigBitwise, a: Integer, b: Integer): Integer {
  if (a instanceof Node || b instanceof Node)
    return integerOf(applyBig(bigBitwise[operator], [bigOf(a), bigOf(b)]));
  return trimmed(wordByWord(a, b, { AND: and, OR: or, XOR: xor }[operator]));
}

export function choose(condition: Word, a: Integer, b: Integer): Integer {
  if (typeof condition === 'number' || a === b) return condition === 0 ? b : a;
  if (a instanceof Node || b instanceof Node)
    return integerOf(applyBig('select', [condition, bigOf(a), bigOf(b)]));
  return trimmed(wordByWord(a, b, (first, second) => select(condition, first, second)));
}

export function areEqual(a: Integer, b: Integer): Word {
  if (a instanceof Node || b instanceof Node)
    return applyWord('bigEqual', [bigOf(a), bigOf(b)], anyCondition);
  return wordByWord(a, b, equal).reduce((all, next) => and(all, next));
}

export function isLess(a: Integer, b: Integer): Word {
  if (a instanceof Node || b instanceof Node) return applyWord('bigLess', [bigOf(a), bigOf(b)], anyCondition);
  const top = Math.max(a.length, b.length) - 1;
  if (top === 0) return less(lowWord(a), lowWord(b));
  if (areSame(b, [0])) return less(a.at(-1) ?? 0, 0);
  const [first, second] = [rangeOf(a), rangeOf(b)];
  if (first.max < second.min || first.min >= second.max) return first.max < second.min ? 1 : 0;
  let lower: Word = 0;
  for (let index = 0; index <= top; index++) {
    const [x, y] = [wordAt(a, index), wordAt(b, index)];
    lower = or(index === top ? less(x, y) : below(x, y), and(equal(x, y), lower));
  }
  return lower;
}

/** `value`, or the nearer of `min` and `max` if it lies outside them. */
export function clamped(value: Integer, min: number, max: number): Word {
  const inside = narrow(lowWord(value), min, max);
  return select(isLess(value, [min]), min, select(isLess([max], value), max, inside));
}

/** Bails out to the interpreter unless `value` lies in `range`. */
export function guardRange(builder: Builder, value: Integer, range: Range): Words {
  builder.guard(not(isLess(value, integerOf(range.min))));
  builder.guard(not(isLess(integerOf(range.max), value)));
  return ranged(value, range);
}

/** `guardRange`, for a range within one word. */
export function guardWord(builder: Builder, value: Integer, min: number, max: number): Word {
  if (min > max) builder.exit();
  if (value instanceof Node || value.length > 1) {
    return lowWord(guardRange(builder, value, { min: BigInt(min), max: BigInt(max) }));
  }
  const word = builder.facts.known(lowWord(value));
  builder.guard(not(less(word, min)));
  builder.guard(not(less(max, word)));
  return narrow(word, min, max);
}
