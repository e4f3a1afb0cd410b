// Makes a formula easier for a solver, and the same from one lane to the next.
import { type Formula, Pool, subformulas } from '../../asl/compile/smt/formula.ts';
import { extract } from '../../asl/compile/smt/simplify/bits.ts';
import { allOf, equal, select } from '../../asl/compile/smt/simplify/logic.ts';
import { substitute } from '../../asl/compile/smt/simplify/substitute.ts';
import { mappedSymbol, memorySymbol, stateSymbol } from '../model/state.ts';

function variableMaker(pool: Pool): (width: number) => Formula {
  let count = 0;
  return (width) => pool.apply(stateSymbol(`v.${++count}`, width));
}

/**
 * The formula with a new variable for each part that `isCut` picks, and for each free symbol. If that cannot be true,
 * nor can the formula. The variables are numbered as they come, so two lanes that do the same give the same text.
 */
export function generalised(formula: Formula, isCut: (part: Formula) => boolean = () => false): Formula {
  const pool = new Pool();
  const newVariable = variableMaker(pool);
  const isSource = (part: Formula) => part.symbol !== undefined || (isCut(part) && !isWiring(part));
  const sourceOf = (part: Formula) => (part.operator === 'extract' ? part.operand(0) : part);
  const isLeaf = (part: Formula) => isSource(sourceOf(part));
  const lowOf = (leaf: Formula) => (leaf.operator === 'extract' ? Number(leaf.value) : 0);

  // Slices of one value that overlap must stay slices of one variable.
  const spans = new Map<Formula, { low: number; end: number; variable?: Formula }[]>();
  const leaves = subformulas([formula], isLeaf).filter(isLeaf);
  for (const leaf of leaves.sort((a, b) => lowOf(a) - lowOf(b))) {
    const known = spans.get(sourceOf(leaf)) ?? [];
    const last = known.at(-1);
    const end = lowOf(leaf) + leaf.width;
    if (last && lowOf(leaf) < last.end) last.end = Math.max(last.end, end);
    else spans.set(sourceOf(leaf), [...known, { low: lowOf(leaf), end }]);
  }
  const replace = (part: Formula) => {
    const span = isLeaf(part)
      ? spans.get(sourceOf(part))?.findLast(({ low }) => low <= lowOf(part))
      : undefined;
    if (!span) return undefined;
    span.variable ??= newVariable(span.end - span.low);
    return extract(span.variable, lowOf(part) - span.low, part.width);
  };
  return substitute(pool, [formula], replace, isLeaf)(formula);
}

/** These cost a solver nothing, and a variable in their place would lose what they say about their bits. */
function isWiring({ operator }: Formula): boolean {
  return ['constant', 'extract', 'concat', 'signExtend', 'not'].includes(operator);
}

/**
 * Gives each part of the formula in a form that means exactly the same, with variables in place of registers and routines.
 * A register whose number may be that of an earlier one is a choice between their variables. Memory stays an array.
 */
export function withoutFunctions(formula: Formula): (part: Formula) => Formula {
  const pool = new Pool();
  const newVariable = variableMaker(pool);
  const earlier = new Map<string, { args: readonly Formula[]; variable: Formula }[]>();
  return substitute(pool, [formula], ({ symbol }, args) => {
    if (!symbol || symbol === memorySymbol || symbol === mappedSymbol) return undefined;
    const others = earlier.get(symbol.name) ?? [];
    const variable = newVariable(symbol.width);
    earlier.set(symbol.name, [...others, { args, variable }]);
    return others.reduceRight((later, other) => {
      const tests = args.map((argument, at) => equal(argument, other.args[at] ?? argument));
      return select(allOf(pool, tests), other.variable, later);
    }, variable);
  });
}
