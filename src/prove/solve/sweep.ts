// SAT sweeping: proves inner parts of two formulas equal, from the leaves upwards, and merges them. Each query then
// covers one small step, where a query on the whole would have to see through every round or product at once.
import { evaluator } from '../../asl/compile/smt/evaluate.ts';
import { type Formula, subformulas } from '../../asl/compile/smt/formula.ts';
import { rebuilt } from '../../asl/compile/smt/simplify/substitute.ts';
import { Random } from '../../testgen/random.ts';
import type { Pair } from '../verdict.ts';
import { randomInterpretation } from './valuation.ts';

const rounds = 24;
/** A part with fewer values on the samples agrees with others by chance. */
const leastDistinctValues = 6;
const maxFailures = 8;
/** With fewer parts of their own than this, and no product among them, two formulas are best compared at once. */
const smallSize = 150;

export function partsInBoth([first, second]: Pair<Formula>): Set<Formula> {
  const inFirst = new Set(subformulas([first]));
  return new Set(subformulas([second]).filter((part) => inFirst.has(part)));
}

export function isHard({ operator, width }: Formula): boolean {
  return width > 8 && (operator === 'multiply' || operator === 'divide');
}

export function isWorthSweeping(sides: Pair<Formula>): boolean {
  const shared = partsInBoth(sides);
  const own = subformulas(sides).filter((part) => !shared.has(part));
  return own.length > smallSize || own.some(isHard);
}

/** The second formula, with parts of the first wherever `areEqual` proves that they do the same. */
export async function swept(
  sides: Pair<Formula>,
  areEqual: (parts: Pair<Formula>) => Promise<boolean>,
): Promise<Formula> {
  const [first, second] = sides;
  const evaluate = evaluator(sides);
  const random = new Random('sweep');
  const samples = Array.from({ length: rounds }, () => evaluate(randomInterpretation(random)));
  const signatureOf = (part: Formula) => {
    const values = samples.map((sample) => sample.get(part)?.toString(32));
    return new Set(values).size < leastDistinctValues ? undefined : `${part.width} ${values}`;
  };
  const inFirst = new Set(subformulas([first]));
  const bySignature = new Map([...inFirst].reverse().map((part) => [signatureOf(part), part]));
  bySignature.delete(undefined);

  const results = new Map<Formula, Formula>();
  let failures = 0;
  for (const part of subformulas([second])) {
    if (inFirst.has(part)) continue;
    const operands = part.operands.map((operand) => results.get(operand) ?? operand);
    const result = rebuilt(part.pool, part, operands);
    const twin =
      inFirst.has(result) || failures === maxFailures || part === second
        ? undefined
        : bySignature.get(signatureOf(part));
    const isMerged = twin !== undefined && (await areEqual([twin, result]));
    if (twin && !isMerged) failures++;
    results.set(part, isMerged ? twin : result);
  }
  return results.get(second) ?? second;
}
