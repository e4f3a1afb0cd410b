// Exact arithmetic on integers: on words where the range of the result is small enough, else on bigints.
import { applyBig, applyWord } from '../ir/apply.ts';
import { below, or } from '../ir/logic.ts';
import { anyWord, maxOf, minOf, Node, type Word } from '../ir/node.ts';
import { add, multiply, multiplyHigh, subtract } from '../ir/sums.ts';
import {
  areSame,
  bigOf,
  choose,
  constantOf,
  type Integer,
  integerOf,
  isLess,
  lowWord,
  lowWords,
  rangeAround,
  ranged,
  rangeOf,
  type Words,
  wordsFor,
} from './integers.ts';
import { shiftDown, shiftUp, unsigned } from './shifts.ts';

/** Beyond this many words, a bigint is quicker. */
const maxProductWords = 5;
/** Quotients of integers below this are exact in doubles. */
const maxDividend = 1n << 50n;

function fitsWord(min: number, max: number): boolean {
  return min >= anyWord.min && max <= anyWord.max;
}

function carryOf(a: Word, b: Word, total: Word): Word {
  return b === 0 || (minOf(a) >= 0 && minOf(b) >= 0) ? 0 : below(total, a);
}

function addWords(a: Words, b: Words): Word[] {
  let carry: Word = 0;
  return a.map((x, index) => {
    const y = b[index] ?? 0;
    const partial = add(x, y);
    const total = add(partial, carry);
    if (index < a.length - 1) carry = or(carryOf(x, y, partial), carryOf(partial, carry, total));
    return total;
  });
}

export function sum(a: Integer, b: Integer): Integer {
  if (areSame(a, [0]) || areSame(b, [0])) return areSame(a, [0]) ? b : a;
  if (a instanceof Node || b instanceof Node) return integerOf(applyBig('bigAdd', [bigOf(a), bigOf(b)]));
  const [x, y] = [lowWord(a), lowWord(b)];
  if (a.length + b.length === 2 && fitsWord(minOf(x) + minOf(y), maxOf(x) + maxOf(y))) return [add(x, y)];
  const [first, second] = [rangeOf(a), rangeOf(b)];
  const range = { min: first.min + second.min, max: first.max + second.max };
  return ranged(addWords(lowWords(a, wordsFor(range)), lowWords(b, wordsFor(range))), range);
}

export function difference(a: Integer, b: Integer): Integer {
  if (areSame(b, [0])) return a;
  if (a instanceof Node || b instanceof Node) return integerOf(applyBig('bigSubtract', [bigOf(a), bigOf(b)]));
  const [x, y] = [lowWord(a), lowWord(b)];
  if (a.length + b.length === 2 && fitsWord(minOf(x) - maxOf(y), maxOf(x) - minOf(y)))
    return [subtract(x, y)];
  const [first, second] = [rangeOf(a), rangeOf(b)];
  const range = { min: first.min - second.max, max: first.max - second.min };
  const taken = lowWords(b, wordsFor(range));
  let borrow: Word = 0;
  const words = lowWords(a, taken.length).map((word, index) => {
    const partial = subtract(word, taken[index] ?? 0);
    const rest = subtract(partial, borrow);
    if (index < taken.length - 1) borrow = or(below(word, taken[index] ?? 0), below(partial, borrow));
    return rest;
  });
  return ranged(words, range);
}

export function negated(value: Integer): Integer {
  return difference([0], value);
}

/** `value`, with its sign changed if `condition` holds. */
export function negatedIf(condition: Word, value: Integer): Integer {
  return condition === 0 ? value : choose(condition, negated(value), value);
}

export function magnitude(value: Integer): Integer {
  const result = negatedIf(isLess(value, [0]), value);
  if (value instanceof Node || result === value) return result;
  const { min, max } = rangeOf(value);
  return ranged(result, { min: 0n, max: rangeAround(max, -min).max });
}

/** The `n` for which `value` is the constant 2^n. */
export function exponentOfTwo(value: Integer): number | undefined {
  const constant = constantOf(value);
  if (constant === undefined || constant <= 0n || (constant & (constant - 1n)) !== 0n) return undefined;
  return constant.toString(2).length - 1;
}

export function product(a: Integer, b: Integer, maxWords = maxProductWords): Integer {
  if (areSame(a, [1]) || areSame(b, [1])) return areSame(a, [1]) ? b : a;
  if (a instanceof Node || b instanceof Node) return bigProduct(a, b);
  const [x, y] = [lowWord(a), lowWord(b)];
  const largest = Math.max(-minOf(x), maxOf(x)) * Math.max(-minOf(y), maxOf(y));
  if (a.length + b.length === 2 && largest <= anyWord.max) return [multiply(x, y)];
  const [shiftA, shiftB] = [exponentOfTwo(a), exponentOfTwo(b)];
  if (shiftA !== undefined) return shiftUp(b, shiftA);
  if (shiftB !== undefined) return shiftUp(a, shiftB);
  const [p, q] = [rangeOf(a), rangeOf(b)];
  const range = rangeAround(p.min * q.min, p.min * q.max, p.max * q.min, p.max * q.max);
  const count = wordsFor(range);
  return count > maxWords
    ? bigProduct(a, b)
    : ranged(multiplyWords(lowWords(a, count), lowWords(b, count)), range);
}

function bigProduct(a: Integer, b: Integer): Integer {
  return areSame(a, [0]) || areSame(b, [0]) ? [0] : integerOf(applyBig('bigMultiply', [bigOf(a), bigOf(b)]));
}

/** Long multiplication, cut to the length of the factors. */
function multiplyWords(a: Words, b: Words): Words {
  let total: Words = a.map(() => 0);
  for (const [row, factor] of b.entries()) {
    total = addWords(
      total,
      a.map((_, column) => multiply(a[column - row] ?? 0, factor)),
    );
    total = addWords(
      total,
      a.map((_, column) => multiplyHigh(a[column - row - 1] ?? 0, factor)),
    );
  }
  return total;
}

/** `a / b` rounded down, for a positive `b`. */
export function quotient(a: Integer, b: Integer): Integer {
  const shift = exponentOfTwo(b);
  if (shift !== undefined) return shiftDown(a, shift);
  const big = () => integerOf(applyBig('bigDivide', [bigOf(a), bigOf(b)]));
  if (a instanceof Node) return big();
  const { min, max } = rangeOf(a);
  const divisor = b instanceof Node ? { min: 1n, max: maxDividend } : rangeOf(b);
  const least = divisor.min > 1n ? divisor.min : 1n;
  const range = { min: min < 0n ? ~(~min / least) : 0n, max: max > 0n ? max / least : 0n };
  if (-min >= maxDividend || max >= maxDividend || divisor.max >= maxDividend) return ranged(big(), range);
  const operands = [...lowWords(a, 2), ...lowWords(b, 2)];
  return ranged([applyWord('quotientLow', operands), applyWord('quotientHigh', operands)], range);
}

/** What `quotient` leaves. */
export function remainder(a: Integer, b: Integer): Integer {
  const shift = exponentOfTwo(b);
  if (shift !== undefined) return unsigned(a, shift);
  const rest = difference(a, product(quotient(a, b), b));
  return b instanceof Node ? rest : ranged(rest, rangeAround(0n, rangeOf(b).max - 1n));
}
