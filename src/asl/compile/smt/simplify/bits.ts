// Taking bits apart and putting them together. An extract is pushed towards the leaves wherever that is exact,
// so that one lane of a vector depends on nothing but its own operands.
import type { Formula } from '../formula.ts';
import { linear, multiply, shiftLeft } from './arithmetic.ts';
import { bitwise, not, select } from './logic.ts';

/** No formula has this many bits, so a position and a width fit in one key. */
const widthLimit = 2 ** 22;

export function extract(formula: Formula, low: number, width: number): Formula {
  if (width === formula.width) return formula;
  if (width < 1 || low + width > formula.width) throw new TypeError('an extract is out of range');
  if (formula.isConstant) return formula.pool.constant(formula.value >> BigInt(low), width);
  formula.parts ??= new Map();
  const key = low * widthLimit + width;
  const part = formula.parts.get(key) ?? newExtract(formula, low, width);
  formula.parts.set(key, part);
  return part;
}

function newExtract(formula: Formula, low: number, width: number): Formula {
  const { operator, pool, value } = formula;
  const inner = (index: number) => extract(formula.operand(index), low, width);
  switch (operator) {
    case 'extract':
      return extract(formula.operand(0), Number(value) + low, width);
    case 'concat':
      return concat(partsBetween(formula.operands, low, low + width));
    case 'signExtend': {
      const source = formula.operand(0);
      const from = Math.min(low, source.width - 1);
      return signExtend(extract(source, from, Math.min(width, source.width - from)), width);
    }
    case 'not':
      return not(inner(0));
    case 'and':
    case 'or':
    case 'xor':
      return bitwise(operator, inner(0), inner(1));
    case 'select':
      return select(formula.operand(0), inner(1), inner(2));
  }
  // The low bits of these depend only on the low bits of their operands.
  if (low === 0 && operator === 'sum') {
    const terms = formula.factors.map((factor, at) => ({ formula: inner(at), factor }));
    return linear(terms, pool.constant(value, width));
  }
  if (low === 0 && operator === 'multiply') return multiply(inner(0), inner(1));
  if (low === 0 && operator === 'shiftLeft') return shiftLeft(inner(0), formula.operand(1));
  // So bit 63 of an exact sum of 65 bits is taken from the sum of 64 bits, which the result needs anyway.
  const roundWidth = 2 ** Math.floor(Math.log2(formula.width));
  const needsFewerBits = roundWidth < formula.width && low + width <= roundWidth;
  if (needsFewerBits && ['sum', 'multiply', 'shiftLeft'].includes(operator))
    return extract(extract(formula, 0, roundWidth), low, width);
  return pool.intern('extract', width, [formula], { value: BigInt(low) });
}

function partsBetween(parts: readonly Formula[], from: number, to: number): Formula[] {
  const found: Formula[] = [];
  let start = 0;
  for (const part of parts) {
    const low = Math.max(from, start);
    const high = Math.min(to, start + part.width);
    if (low < high) found.push(extract(part, low - start, high - low));
    start += part.width;
    if (start >= to) break;
  }
  return found;
}

export function partsOf(formula: Formula): readonly Formula[] {
  return formula.operator === 'concat' ? formula.operands : [formula];
}

/** The lowest part comes first. */
export function concat(given: readonly Formula[]): Formula {
  const parts: Formula[] = [];
  let width = 0;
  for (const part of given.flatMap(partsOf)) {
    const last = parts.at(-1);
    const both = last && adjoined(last, part);
    if (both) parts[parts.length - 1] = both;
    else parts.push(part);
    width += part.width;
  }
  const [first] = parts;
  if (!first) throw new TypeError('nothing is concatenated');
  return parts.length === 1 ? first : first.pool.intern('concat', width, parts);
}

/** The two as one part, if they are constants or neighbours in one value. */
function adjoined(low: Formula, high: Formula): Formula | undefined {
  const width = low.width + high.width;
  if (low.isConstant && high.isConstant)
    return low.pool.constant((high.value << BigInt(low.width)) | low.value, width);
  if (low.operator === 'not' && high.operator === 'not') {
    const both = adjoined(low.operand(0), high.operand(0));
    return both && not(both);
  }
  if (low.operator !== 'extract' || high.operator !== 'extract') return undefined;
  const isNext = low.operand(0) === high.operand(0) && low.value + BigInt(low.width) === high.value;
  return isNext ? extract(low.operand(0), Number(low.value), width) : undefined;
}

export function topBit(formula: Formula): Formula {
  return extract(formula, formula.width - 1, 1);
}

/** Cuts the formula, or extends it with zeros. */
export function resize(formula: Formula, width: number): Formula {
  if (width <= formula.width) return extract(formula, 0, width);
  return concat([formula, formula.pool.constant(0n, width - formula.width)]);
}

/** Cuts the formula, or extends it with its sign. */
export function signExtend(formula: Formula, width: number): Formula {
  if (width <= formula.width) return extract(formula, 0, width);
  if (formula.operator === 'signExtend') return signExtend(formula.operand(0), width);
  const highest = partsOf(formula).at(-1) ?? formula;
  if (highest.isConstant)
    return concat([formula, formula.pool.constant(-topBit(highest).value, width - formula.width)]);
  return formula.pool.intern('signExtend', width, [formula]);
}

/** `whole` with `part` in place of its bits from `low`. */
export function replaced(whole: Formula, low: number, part: Formula): Formula {
  const end = low + part.width;
  const below = low > 0 ? [extract(whole, 0, low)] : [];
  const above = end < whole.width ? [extract(whole, end, whole.width - end)] : [];
  return concat([...below, part, ...above]);
}

/** No value of the formula is greater. */
export function upperBound(formula: Formula): bigint {
  if (formula.isConstant) return formula.value;
  if (formula.operator !== 'concat') return (1n << BigInt(formula.width)) - 1n;
  return formula.operands.reduceRight((high, part) => (high << BigInt(part.width)) | upperBound(part), 0n);
}
