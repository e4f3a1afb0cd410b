// Builds formulas again with some of their parts replaced, and simplifies them on the way.
import { type Formula, type Pool, subformulas } from '../formula.ts';
import { counted, divide, linear, multiply, shiftLeft, shiftRight, shiftRightSigned } from './arithmetic.ts';
import { concat, extract, signExtend } from './bits.ts';
import { and, equal, less, lessSigned, not, or, select, xor } from './logic.ts';

const binary = {
  and,
  or,
  xor,
  equal,
  less,
  lessSigned,
  multiply,
  divide,
  shiftLeft,
  shiftRight,
  shiftRightSigned,
};

/** The same operation on other operands. */
export function rebuilt(pool: Pool, formula: Formula, operands: readonly Formula[]): Formula {
  const { operator, width, value, symbol } = formula;
  const [a = formula, b = formula, c = formula] = operands;
  switch (operator) {
    case 'constant':
    case 'apply':
      return symbol ? pool.apply(symbol, operands) : pool.constant(value, width);
    case 'extract':
      return extract(a, Number(value), width);
    case 'concat':
      return concat(operands);
    case 'signExtend':
      return signExtend(a, width);
    case 'not':
      return not(a);
    case 'select':
      return select(a, b, c);
    case 'sum': {
      const addends = operands.map((operand, at) => ({
        formula: operand,
        factor: formula.factors[at] ?? 0n,
      }));
      return linear(addends, pool.constant(value, width));
    }
    case 'bitLength':
    case 'countOnes':
      return counted(operator, a);
    default:
      return binary[operator](a, b);
  }
}

/**
 * Gives a function from each root, or part of one, to its new form in `pool`. `replace` sees the parts from the leaves
 * upwards, each with its new operands, and may give another formula for it. It sees nothing inside what `isLeaf` picks.
 */
export function substitute(
  pool: Pool,
  roots: readonly Formula[],
  replace: (formula: Formula, operands: readonly Formula[]) => Formula | undefined,
  isLeaf?: (formula: Formula) => boolean,
): (formula: Formula) => Formula {
  const results = new Map<Formula, Formula>();
  const resultOf = (formula: Formula) => results.get(formula) ?? formula;
  for (const formula of subformulas(roots, isLeaf)) {
    const operands = formula.operands.map(resultOf);
    const isSame = formula.pool === pool && operands.every((operand, at) => operand === formula.operands[at]);
    results.set(formula, replace(formula, operands) ?? (isSame ? formula : rebuilt(pool, formula, operands)));
  }
  return resultOf;
}
