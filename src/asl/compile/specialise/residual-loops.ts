// A loop that stays a loop. Its body is built on trial, again and again, until what it assumes of the
// variables at its start still holds at its end.
import { limits } from '../../limits.ts';
import { deadEnd } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import type { Range } from '../ir/numbers.ts';
import { add } from '../ir/simplify/arithmetic.ts';
import { not } from '../ir/simplify/logic.ts';
import type { Statement } from '../ir/statements.ts';
import { LoopCarriedValues } from './loop-carried.ts';
import type { Specialiser } from './specialiser.ts';

export interface Counter {
  readonly first: Term;
  readonly increment: bigint;
  /** Of its values in all iterations. */
  readonly range: Range;
}

/** Builds one iteration. It calls `leaveIf` once, at the loop's one exit. */
export type Iteration = (counter: Term, leaveIf: (condition: Term) => void) => void;

/** A loop that can take more steps than this counts them as it goes. */
const maxUncountedSteps = limits.steps / 16;

function mostIterations({ range }: Counter): number {
  return Number(range.max - range.min) + 1;
}

/** Call at the loop's start. */
export function carriedBy({ builder, frame }: Specialiser, counter: Counter): LoopCarriedValues {
  return new LoopCarriedValues(builder, frame.values.slice(), mostIterations(counter));
}

export function buildResidualLoop(
  specialiser: Specialiser,
  counter: Counter,
  iteration: Iteration,
  carried = carriedBy(specialiser, counter),
): undefined {
  for (;;) {
    const discard = specialiser.checkpoint();
    if (tryLoop(specialiser, carried, counter, iteration)) return;
    discard();
  }
}

/** Builds the loop, unless it finds that `carried` assumed too much. */
function tryLoop(
  specialiser: Specialiser,
  carried: LoopCarriedValues,
  counter: Counter,
  iteration: Iteration,
): boolean {
  const { builder, frame, steps: stepsBefore } = specialiser;
  const { cost } = builder.graph;
  const label = builder.graph.newId();
  const index = builder.graph.variable({ range: counter.range });
  const initial = [{ variable: index, value: counter.first }, ...carried.prepare()];
  const body: Statement[] = [];
  builder.push({ kind: 'loop', label, initial, body });
  frame.values = carried.enter();

  let goOn: (() => void) | undefined;
  let holds = true;
  const leaveIf = (test: Term) => {
    const condition = builder.facts.known(test);
    if (condition === 0n) return;
    goOn = specialiser.fork();
    if (condition === 1n) {
      builder.push({ kind: 'break', label });
      throw deadEnd;
    }
    const whenTrue: Statement[] = [{ kind: 'break', label, versions: builder.versions }];
    builder.push({ kind: 'if', condition, whenTrue, whenFalse: [] });
    builder.facts.learn(not(condition));
  };
  specialiser.follow(body, () => {
    iteration(index, leaveIf);
    if (frame.returned) return;
    holds = !carried.widen(frame.values);
    if (!holds) return;
    // Operations on integers without a range weigh far more in the graph's cost, as they do in time.
    const amount = specialiser.steps - stepsBefore + Math.max(builder.graph.cost - cost, 0);
    const total = amount * mostIterations(counter);
    if (total > maxUncountedSteps) builder.push({ kind: 'spend', amount });
    else specialiser.steps += total;
    const moves = [{ variable: index, value: add(index, counter.increment) }, ...carried.close(frame.values)];
    builder.push({ kind: 'move', moves });
  });
  if (!holds) return false;
  if (!goOn) throw deadEnd;
  goOn();
  return true;
}
