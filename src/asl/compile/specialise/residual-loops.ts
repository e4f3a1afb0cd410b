// A loop that stays a loop. Its body is built on trial, again and again, until what it assumes of the
// variables at its start still holds at its end.
import { limits } from '../../limits.ts';
import { deadEnd } from '../ir/builder.ts';
import { not } from '../ir/logic.ts';
import type { Bounds, Word } from '../ir/node.ts';
import type { Step } from '../ir/steps.ts';
import { add } from '../ir/sums.ts';
import { LoopCarriedValues } from './loop-carried.ts';
import type { Specialiser } from './specialiser.ts';

interface Counter {
  readonly first: Word;
  readonly step: number;
  /** Of its values in all iterations. */
  readonly bounds: Bounds;
}

/** Builds one iteration. It calls `leaveIf` once, at the loop's one exit. */
export type Iteration = (counter: Word, leaveIf: (condition: Word) => void) => void;

/** A loop that can take more steps than this counts them as it goes. */
const maxUncountedSteps = limits.steps / 16;

/** Call at the loop's start. */
export function carriedBy({ builder, frame }: Specialiser, { bounds }: Counter): LoopCarriedValues {
  return new LoopCarriedValues(builder, frame.values.slice(), bounds.max - bounds.min + 1);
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
  { first, step, bounds }: Counter,
  iteration: Iteration,
): boolean {
  const { builder, frame, steps: before } = specialiser;
  const { cost } = builder.graph;
  const label = builder.graph.newId();
  const counter = builder.graph.variable(bounds);
  builder.push({ kind: 'move', moves: [{ variable: counter, value: first }] });
  const enter = carried.prepare();
  const body: Step[] = [];
  builder.push({ kind: 'loop', label, body });
  frame.values = enter();

  let goOn: (() => void) | undefined;
  let holds = true;
  const leaveIf = (test: Word) => {
    const condition = builder.facts.known(test);
    if (condition === 0) return;
    goOn = specialiser.fork();
    builder.push({
      kind: 'if',
      condition,
      whenTrue: [{ kind: 'break', label, versions: builder.versions }],
      whenFalse: [],
    });
    if (condition === 1) builder.exit();
    builder.facts.learn(not(condition));
  };
  specialiser.follow(body, () => {
    iteration(counter, leaveIf);
    if (frame.returned) return;
    holds = !carried.widen(frame.values);
    if (!holds) return;
    // Operations on bigints weigh far more in the graph's cost, as they do in time.
    const amount = specialiser.steps - before + Math.max(builder.graph.cost - cost, 0);
    const total = amount * (bounds.max - bounds.min + 1);
    if (total > maxUncountedSteps) builder.push({ kind: 'spend', amount });
    else specialiser.steps += total;
    carried.close(frame.values, { variable: counter, value: add(counter, step) });
  });
  if (!holds) return false;
  if (!goOn) throw deadEnd;
  goOn();
  return true;
}
