// Finds values that make a formula true, or proves that there are none. Cheap ways come first.

import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { costOf, evaluator } from '../../asl/compile/smt/evaluate.ts';
import { applicationsIn, type Formula, subformulas } from '../../asl/compile/smt/formula.ts';
import { and, anyOf, equal, not } from '../../asl/compile/smt/simplify/logic.ts';
import { withReciprocals } from '../../asl/compile/smt/simplify/reciprocals.ts';
import { Random } from '../../testgen/random.ts';
import { invariantOf } from '../model/state.ts';
import type { Pair } from '../verdict.ts';
import { generalised, withoutFunctions } from './abstraction.ts';
import { type Answer, Query } from './query.ts';
import { openSolver, type Solver } from './solver.ts';
import { isHard, isWorthSweeping, partsInBoth, swept } from './sweep.ts';
import { randomInterpretation, Valuation } from './valuation.ts';

export interface SolverSettings {
  /** A shell command. Without it, the bundled Z3. */
  readonly solver?: string;
  /** For one query, in seconds. */
  readonly timeout?: number;
}

export interface Goal {
  readonly condition: Formula;
  /** Where the goal is that two values differ: those. What they have in common need not be looked into. */
  readonly sides?: Pair<Formula>;
}

export const defaultTimeout = 10;
/** After so many queries for one subject have reached the limit, the solver is not asked about it again. */
const maxTimeouts = 2;
const limitsOfPage = 3;
const maxScriptLength = 8 << 20;
/** A step of a sweep is settled at once if at all, so it gets this share of the time. */
const shareOfStep = 0.15;
const samples = { most: 48, least: 6, work: 60_000 };

export const interrupted = 'the run was interrupted';
const unsat: Answer = { kind: 'unsat' };

/** Tries a few random states. */
export function sample(formula: Formula): Valuation | undefined {
  if (formula === formula.pool.no) return undefined;
  const parts = subformulas([formula]);
  const evaluate = evaluator([formula]);
  const count = Math.min(samples.most, Math.max(samples.least, samples.work / costOf(parts)));
  const random = new Random('prove', parts.length);
  for (let round = 0; round < count; round++) {
    const values = evaluate(randomInterpretation(random));
    if (values.get(formula) === 1n) return Valuation.of(parts, (part) => values.get(part) ?? 0n);
  }
  return undefined;
}

export function differenceOf(sides: Pair<Formula>): Goal {
  return { condition: not(equal(...sides)), sides };
}

/** Ways to say that the two differ without looking into what they have in common. The first leaves out the most. */
function withoutCommonParts(sides: Pair<Formula>): (() => Formula)[] {
  const common = partsInBoth(sides);
  const { condition } = differenceOf(sides);
  return [
    () => generalised(condition, (part) => common.has(part)),
    () => generalised(condition, (part) => common.has(part) && isHard(part)),
  ];
}

export class Search {
  private readonly solver: Solver;
  private readonly timeout: number;
  /** By the digest of a script. A query that reached its limit is kept with that limit, in seconds. */
  private readonly outputs = new Map<string, string | number>();
  private timeouts = 0;
  private deadline = Infinity;

  constructor(
    settings: SolverSettings,
    readonly signal?: AbortSignal,
  ) {
    this.solver = openSolver(settings.solver);
    this.timeout = settings.timeout ?? defaultTimeout;
  }

  /** Call before each page. One among many gets only a few times the limit, for all its queries together. */
  renewPatience(isOneOfMany: boolean): void {
    this.deadline = isOneOfMany ? performance.now() + 1000 * limitsOfPage * this.timeout : Infinity;
    this.timeouts = 0;
  }

  /** Lets signals and timers be served, and says whether to go on. */
  async goesOn(): Promise<boolean> {
    await setImmediate();
    return !this.signal?.aborted;
  }

  /** Values for which `context` and one of the goals hold. A routine may have been taken to give any result. */
  async find(context: Formula, goals: readonly Goal[]): Promise<Answer> {
    const { pool } = context;
    await this.solver.check(this.timeout, this.signal);
    const open = goals.filter(({ condition }) => and(context, condition) !== pool.no);
    const conditions = open.map(({ condition }) => condition);
    const valuation = sample(and(context, anyOf(pool, conditions)));
    if (valuation) return { kind: 'sat', valuation };
    let verdict = unsat;
    for (const goal of open) {
      const answer = this.reasonToStop() ?? (await this.solve(context, goal));
      if (answer.kind === 'sat') return answer;
      if (verdict.kind === 'unsat') verdict = answer;
    }
    return verdict;
  }

  close(): void {
    this.solver.close();
  }

  private reasonToStop(): Answer | undefined {
    if (this.signal?.aborted) return { kind: 'unknown', reason: interrupted };
    if (performance.now() < this.deadline) return undefined;
    const reason = `the page took over ${limitsOfPage * this.timeout} s in all; --timeout raises that, and --only with a few pages lifts it`;
    return { kind: 'unknown', reason };
  }

  private async solve(context: Formula, goal: Goal): Promise<Answer> {
    if (withReciprocals(goal.condition) === context.pool.no) return unsat;
    const { condition, sides } = await this.simplified(goal);
    const whole = and(context, condition);
    const guesses = [
      ...(sides ? withoutCommonParts(sides) : []),
      () => generalised(condition),
      () => generalised(whole),
    ];
    if (await this.refutesAny(guesses, 1)) return unsat;
    return this.solveExactly(and(whole, invariantOf(whole.pool, [whole])));
  }

  private async simplified(goal: Goal): Promise<Goal> {
    if (!goal.sides || goal.sides[0].width === 1 || !isWorthSweeping(goal.sides)) return goal;
    const areEqual = (parts: Pair<Formula>) => this.refutesAny(withoutCommonParts(parts), shareOfStep);
    return differenceOf([goal.sides[0], await swept(goal.sides, areEqual)]);
  }

  /** Each guess is harder than the one before, so one that reaches the limit is the last. */
  private async refutesAny(guesses: readonly (() => Formula)[], share: number): Promise<boolean> {
    for (const guess of guesses) {
      const answer = await this.refute(guess(), share);
      if (answer && answer.kind !== 'sat') return answer.kind === 'unsat';
    }
    return false;
  }

  /** Nothing, if a random state already shows that the formula can be true. */
  private async refute(formula: Formula, share: number): Promise<Answer | undefined> {
    if (formula.isConstant) return formula.value ? undefined : unsat;
    const query = new Query(formula, false);
    const key = digestOf(query.script);
    if (!this.outputs.has(key) && sample(formula)) this.outputs.set(key, 'sat');
    return this.ask(query, key, share);
  }

  private async solveExactly(formula: Formula): Promise<Answer> {
    const plainFormOf = withoutFunctions(formula);
    const plain = plainFormOf(formula);
    if (plain === plain.pool.no) return unsat;
    const query = new Query(plain, true);
    const answer = await this.ask(query, digestOf(query.script), 1);
    if (answer.kind !== 'sat') return answer;
    const applications = applicationsIn([formula]);
    const roots = applications
      .flatMap((application) => [application, ...application.operands])
      .map(plainFormOf);
    const values = evaluator(roots)(answer.valuation.interpretation);
    return {
      kind: 'sat',
      valuation: Valuation.of(applications, (part) => values.get(plainFormOf(part)) ?? 0n),
    };
  }

  private async ask(query: Query, key: string, share: number): Promise<Answer> {
    const seconds = this.timeout * share;
    const known = this.outputs.get(key) ?? 0;
    if (typeof known === 'string') return query.read(known);
    if (query.script.length > maxScriptLength)
      return { kind: 'unknown', reason: 'a query would be too large' };
    const stopped = this.reasonToStop();
    if (stopped) return stopped;
    const isAsked = known < seconds && this.timeouts < maxTimeouts;
    const output = isAsked ? await this.solver.run(query.script, seconds, this.signal) : undefined;
    if (this.signal?.aborted) return { kind: 'unknown', reason: interrupted };
    if (isAsked) this.outputs.set(key, output ?? seconds);
    if (output !== undefined) return query.read(output);
    if (isAsked) this.timeouts += share;
    return {
      kind: 'unknown',
      reason: `a query reached the limit of ${this.timeout} s, which --timeout raises`,
    };
  }
}

function digestOf(script: string): string {
  return createHash('sha256').update(script).digest('base64');
}
