// What a formula means: its value, given those of its free symbols.
import { bitCount } from '../../values.ts';
import { ones, sizeOfNumber } from '../ir/numbers.ts';
import { type Formula, type FreeSymbol, type Operator, subformulas } from './formula.ts';

export type Interpretation = (symbol: FreeSymbol, args: readonly bigint[]) => bigint;

export type Values = ReadonlyMap<Formula, bigint>;

const truth = (holds: boolean) => (holds ? 1n : 0n);

/** The operators whose result needs nothing but two operands, of which the first has `width` bits. */
export function computeBinary(operator: Operator, a: bigint, b: bigint, width: number): bigint {
  switch (operator) {
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'equal':
      return truth(a === b);
    case 'less':
      return truth(a < b);
    case 'lessSigned':
      return truth(BigInt.asIntN(width, a) < BigInt.asIntN(width, b));
    case 'multiply':
      return BigInt.asUintN(width, a * b);
    case 'divide':
      return b === 0n ? ones(width) : a / b;
    case 'shiftLeft':
      return b >= width ? 0n : BigInt.asUintN(width, a << b);
    case 'shiftRight':
      return b >= width ? 0n : a >> b;
    case 'shiftRightSigned':
      return BigInt.asUintN(width, BigInt.asIntN(width, a) >> (b >= width ? BigInt(width) : b));
    default:
      throw new TypeError(`${operator} is no binary operator`);
  }
}

function compute(formula: Formula, args: readonly bigint[], interpretation: Interpretation): bigint {
  const { operator, width, value, operands, factors, symbol } = formula;
  const [a = 0n, b = 0n, c = 0n] = args;
  if (symbol) return symbol.compute?.(args) ?? interpretation(symbol, args);
  switch (operator) {
    case 'constant':
      return value;
    case 'extract':
      return BigInt.asUintN(width, a >> value);
    case 'concat':
      return operands.reduceRight((high, part, at) => (high << BigInt(part.width)) | (args[at] ?? 0n), 0n);
    case 'signExtend':
      return BigInt.asUintN(width, BigInt.asIntN(formula.operand(0).width, a));
    case 'not':
      return a ^ ones(width);
    case 'select':
      return a === 1n ? b : c;
    case 'sum':
      return BigInt.asUintN(
        width,
        args.reduce((total, term, at) => total + term * (factors[at] ?? 0n), value),
      );
    case 'bitLength':
      return BigInt(sizeOfNumber(a));
    case 'countOnes':
      return BigInt(bitCount(a));
    default:
      return computeBinary(operator, a, b, formula.operand(0).width);
  }
}

/** Gives a function that works out the roots and all their parts. A routine is run for its real result. */
export function evaluator(roots: readonly Formula[]): (interpretation: Interpretation) => Values {
  const formulas = subformulas(roots);
  return (interpretation) => {
    const values = new Map<Formula, bigint>();
    for (const formula of formulas) {
      const args = formula.operands.map((operand) => values.get(operand) ?? 0n);
      values.set(formula, compute(formula, args, interpretation));
    }
    return values;
  };
}

/** What evaluating these parts costs. Running a routine costs as much as hundreds of others. */
export function costOf(parts: readonly Formula[]): number {
  return parts.reduce((sum, { symbol }) => sum + (symbol?.compute ? 300 : 1), 0);
}

export function evaluate(formula: Formula, interpretation: Interpretation): bigint {
  return evaluator([formula])(interpretation).get(formula) ?? 0n;
}
