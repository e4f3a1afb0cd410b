// Arithmetic modulo 2^width, simplified as it is built. Sums are kept in one linear form, so that their order
// and their grouping do not matter.
import { bitCount } from '../../../values.ts';
import { exponentOfTwo, sizeOfNumber } from '../../ir/numbers.ts';
import { computeBinary } from '../evaluate.ts';
import type { Formula } from '../formula.ts';
import { concat, extract, partsOf, resize, signExtend } from './bits.ts';
import { not, ordered } from './logic.ts';

export interface Addend {
  readonly formula: Formula;
  readonly factor: bigint;
}

/** A longer sum is kept as one addend, since each sum that contains it would repeat all its adders. */
const maxMergedAddends = 48;

/** `constant`, plus each formula times its factor. */
export function linear(addends: readonly Addend[], constant: Formula): Formula {
  const { pool, width } = constant;
  const factors = new Map<Formula, bigint>();
  let total = constant.value;
  const collect = (formula: Formula, factor: bigint): void => {
    if (formula.isConstant) {
      total += formula.value * factor;
    } else if (formula.operator === 'sum' && formula.operands.length <= maxMergedAddends) {
      total += formula.value * factor;
      for (const [at, inner] of formula.factors.entries()) collect(formula.operand(at), inner * factor);
    } else if (formula.operator === 'not') {
      total -= factor;
      collect(formula.operand(0), -factor);
    } else {
      factors.set(formula, BigInt.asIntN(width, (factors.get(formula) ?? 0n) + factor));
    }
  };
  for (const { formula, factor } of addends) collect(formula, factor);
  const terms = [...factors].filter(([, factor]) => factor !== 0n).sort(([a], [b]) => a.id - b.id);
  const value = BigInt.asUintN(width, total);
  const [first] = terms;
  if (!first) return pool.constant(value, width);
  const alone = terms.length === 1 ? withoutSum(first[0], first[1], value) : undefined;
  if (alone) return alone;
  const operands = terms.map(([formula]) => formula);
  return pool.intern('sum', width, operands, { value, factors: terms.map(([, factor]) => factor) });
}

/** `formula * factor + constant`, if that is only a shift or a complement. */
function withoutSum(formula: Formula, factor: bigint, constant: bigint): Formula | undefined {
  const { pool, width } = formula;
  if (factor === -1n && BigInt.asIntN(width, constant) === -1n) return not(formula);
  const exponent = exponentOfTwo(BigInt.asUintN(width, factor));
  if (exponent === undefined || constant !== 0n) return undefined;
  return shiftLeft(formula, pool.constant(BigInt(exponent), 32));
}

function weighted(a: Formula, b: Formula, factorOfSecond: bigint): Formula {
  const addends = [
    { formula: a, factor: 1n },
    { formula: b, factor: factorOfSecond },
  ];
  return linear(addends, a.pool.constant(0n, a.width));
}

export const add = (a: Formula, b: Formula): Formula => weighted(a, b, 1n);
export const subtract = (a: Formula, b: Formula): Formula => weighted(a, b, -1n);

export function offsetBy(formula: Formula, offset: bigint): Formula {
  return add(formula, formula.pool.constant(offset, formula.width));
}

export function multiply(first: Formula, second: Formula): Formula {
  const [a, b] = ordered(first, second);
  const zero = a.pool.constant(0n, a.width);
  if (b.isConstant) return linear([{ formula: a, factor: b.value }], zero);
  const scaled = [a, b].find(
    ({ operator, operands, value }) => operator === 'sum' && operands.length === 1 && !value,
  );
  if (!scaled) return a.pool.intern('multiply', a.width, [a, b]);
  const formula = multiply(scaled.operand(0), scaled === a ? b : a);
  return linear([{ formula, factor: scaled.factors[0] ?? 0n }], zero);
}

export function divide(a: Formula, b: Formula): Formula {
  const { pool, width } = a;
  if (a.isConstant && b.isConstant)
    return pool.constant(computeBinary('divide', a.value, b.value, width), width);
  const exponent = b.isConstant ? exponentOfTwo(b.value) : undefined;
  if (exponent !== undefined) return shiftRight(a, pool.constant(BigInt(exponent), 32));
  return pool.intern('divide', width, [a, b]);
}

/** Without the zeros at its top, so that equal counts of different widths are one formula. */
function trimmed(count: Formula): Formula {
  const parts = partsOf(count);
  const highest = parts.at(-1);
  return parts.length > 1 && highest?.isConstant && highest.value === 0n ? concat(parts.slice(0, -1)) : count;
}

const isZeros = (formula: Formula) => formula.isConstant && formula.value === 0n;

export function shiftLeft(value: Formula, count: Formula): Formula {
  const { pool, width } = value;
  if (isZeros(value) || isZeros(count)) return value;
  if (!count.isConstant) return pool.intern('shiftLeft', width, [value, trimmed(count)]);
  if (count.value >= width) return pool.constant(0n, width);
  const by = Number(count.value);
  return concat([pool.constant(0n, by), extract(value, 0, width - by)]);
}

export function shiftRight(value: Formula, count: Formula): Formula {
  const { pool, width } = value;
  if (isZeros(value)) return value;
  if (!count.isConstant) {
    const live = trimmed(value);
    return resize(pool.intern('shiftRight', live.width, [live, trimmed(count)]), width);
  }
  if (count.value >= width) return pool.constant(0n, width);
  const by = Number(count.value);
  return resize(extract(value, by, width - by), width);
}

export function shiftRightSigned(value: Formula, count: Formula): Formula {
  const { pool, width } = value;
  if (!count.isConstant) return pool.intern('shiftRightSigned', width, [value, trimmed(count)]);
  const by = count.value >= width ? width - 1 : Number(count.value);
  return signExtend(extract(value, by, width - by), width);
}

/** The result is just wide enough for the width of `value`. */
export function counted(operator: 'bitLength' | 'countOnes', value: Formula): Formula {
  const { pool } = value;
  const width = sizeOfNumber(BigInt(value.width));
  if (value.width === 1) return value;
  if (!value.isConstant) return pool.intern(operator, width, [value]);
  const count = operator === 'bitLength' ? sizeOfNumber(value.value) : bitCount(value.value);
  return pool.constant(BigInt(count), width);
}
