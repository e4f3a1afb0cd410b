// Decides whether two effects are the same, in one configuration.

import type { Exit } from '../../asl/compile/ir/statements.ts';
import { evaluator } from '../../asl/compile/smt/evaluate.ts';
import { applicationsIn, type Formula, type FreeSymbol } from '../../asl/compile/smt/formula.ts';
import { and, anyOf, not, or, xor } from '../../asl/compile/smt/simplify/logic.ts';
import { substitute } from '../../asl/compile/smt/simplify/substitute.ts';
import { type Effect, endingOf, endsAs, exitsIn } from '../model/effect.ts';
import { differenceOf, type Goal, type Search } from '../solve/search.ts';
import type { Valuation } from '../solve/valuation.ts';
import { shrunk } from '../solve/witness.ts';
import type { Counterexample, Pair } from '../verdict.ts';
import { type Doubt, doubt, doubtAbout } from './doubts.ts';
import { cellsToCompare, lanesOf, type Outputs } from './outputs.ts';

export interface Comparison {
  readonly effects: Pair<Effect>;
  /** The words and states to consider. */
  readonly domain: Formula;
  readonly outputs: Outputs;
  /** Whether the two sides are the same where both end like this. An error or an UNPREDICTABLE may hide anything. */
  readonly isDefinite: (ending: string) => boolean;
  /** Nothing, if the interpreter sees no difference. */
  confirm(valuation: Valuation): Counterexample | undefined;
}

export type Finding = Readonly<
  | { kind: 'equivalent'; leavesUnknown: boolean }
  /** With `agreesOtherwise`, the two are proved to agree wherever both complete. */
  | { kind: 'different'; counterexample: Counterexample; agreesOtherwise: boolean }
  | Doubt
>;

/**
 * Gives the nth UNKNOWN of one side the value of the other's nth. If the sides then always agree, each can give
 * every result that the other can.
 */
function withUnknownsPaired(effects: Pair<Effect>, roots: readonly Formula[]): (formula: Formula) => Formula {
  const { pool } = effects[0].side;
  const used = new Set(applicationsIn(roots).map(({ symbol }) => symbol));
  const shared = new Map<FreeSymbol | undefined, Formula>();
  for (const { side } of effects) {
    const counts = new Map<number, number>();
    for (const symbol of side.unknowns.filter((unknown) => used.has(unknown))) {
      const count = (counts.get(symbol.width) ?? 0) + 1;
      counts.set(symbol.width, count);
      const name = `unknown.${symbol.width}.${count}`;
      shared.set(symbol, pool.apply({ ...symbol, name }));
    }
  }
  return shared.size === 0
    ? (formula) => formula
    : substitute(pool, roots, ({ symbol }) => shared.get(symbol));
}

/** Unless `comparesEndings`, only the states in which both sides complete count. */
export async function compareEffects(
  search: Search,
  comparison: Comparison,
  comparesEndings = true,
): Promise<Finding> {
  const { effects, domain, outputs, isDefinite } = comparison;
  const { pool } = domain;
  const cells = cellsToCompare(effects, outputs);
  const exits = effects.flatMap(({ events }) => exitsIn(events));
  const endings = [...new Set(['ok', 'unmodelled', ...exits.map(({ exit }) => endingOf(exit))])];
  const conditions = new Map(
    endings.map((ending) => [ending, effects.map((effect) => endsAs(effect, ending))]),
  );
  const roots = [...cells.flatMap(({ values }) => values), ...[...conditions.values()].flat()];
  const paired = withUnknownsPaired(effects, [...roots, ...exits.map(({ condition }) => condition)]);
  const bothOf = ([first = pool.no, second = pool.no]: readonly Formula[] = []): Pair<Formula> => [
    paired(first),
    paired(second),
  ];
  const ends = (ending: string) => bothOf(conditions.get(ending));
  const valueGoals = (isHidden: boolean) =>
    cells.flatMap((cell) =>
      cell.isHidden === isHidden ? lanesOf(bothOf(cell.values)).map(differenceOf) : [],
    );
  const bothComplete = and(domain, and(...ends('ok')));
  const isUnmodelled = or(...ends('unmodelled'));
  const isObscure = anyOf(
    pool,
    endings.flatMap((ending) => (isDefinite(ending) ? [] : and(...ends(ending)))),
  );
  const endingGoals = endings.map(
    (ending): Goal => ({ condition: xor(...ends(ending)), sides: ends(ending) }),
  );

  const settle = async (context: Formula, goals: readonly Goal[]): Promise<Finding | undefined> => {
    const answer = await search.find(context, goals);
    if (answer.kind !== 'sat') return answer.kind === 'unknown' ? doubt(answer.reason) : undefined;
    const conditions = goals.map(({ condition }) => condition);
    const formula = and(context, anyOf(pool, conditions));
    const valuation = shrunk(formula, ends('ok'), answer.valuation);
    const counterexample = valuation && comparison.confirm(valuation);
    if (counterexample) return { kind: 'different', counterexample, agreesOtherwise: false };
    const taken = effects.flatMap(
      ({ events }) => firstTaken(events, paired, valuation ?? answer.valuation) ?? [],
    );
    return doubtAbout(formula, taken);
  };

  const inValues = await settle(bothComplete, valueGoals(false));
  if (inValues?.kind === 'different') return inValues;
  const inEndings = comparesEndings ? await settle(and(domain, not(isUnmodelled)), endingGoals) : undefined;
  const gaps = [{ condition: isUnmodelled }, ...(comparesEndings ? [{ condition: isObscure }] : [])];
  const inGaps = await settle(domain, gaps);
  if (inEndings?.kind === 'different') return { ...inEndings, agreesOtherwise: !inValues && !inGaps };
  if (inGaps?.kind === 'different') return inGaps;
  const finding = inValues ?? inEndings ?? inGaps ?? (await settle(bothComplete, valueGoals(true)));
  if (finding) return finding;
  const unknowns = applicationsIn(roots.map(paired)).filter(({ symbol }) => symbol?.role === 'unknown');
  return { kind: 'equivalent', leavesUnknown: unknowns.length > 0 };
}

function firstTaken(
  events: Effect['events'],
  paired: (formula: Formula) => Formula,
  valuation: Valuation,
): Exit | undefined {
  const exits = exitsIn(events);
  const values = evaluator(exits.map(({ condition }) => paired(condition)))(valuation.interpretation);
  return exits.find(({ condition }) => values.get(paired(condition)) === 1n)?.exit;
}
