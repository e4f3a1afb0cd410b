import { not } from '../ir/logic.ts';
import type { Word } from '../ir/node.ts';
import type { Step } from '../ir/steps.ts';
import type { Symbolic } from '../represent/symbolic.ts';
import { canChoose, chooseValues, joinEdges } from './join.ts';
import type { Edge, Values, Walk } from './walk.ts';

/** Arms that have no steps and cost no more than this together are both computed, and chosen between. */
export const maxChoiceCost = 24;

const bitsToKeepVariable = 6;

type Arm = () => Symbolic | undefined;

/** Follows one arm. Its edge, if it goes on, has the arm's value before those of the variables. */
function followArm(walk: Walk, condition: Word, steps: Step[], arm: Arm): Edge | undefined {
  const { builder, frame } = walk;

  let result: Symbolic | undefined;
  builder.facts.learn(condition);
  const goesOn = walk.follow(steps, () => {
    result = arm();
  });
  return goesOn ? { steps, versions: builder.versions, values: [result, ...frame.values] } : undefined;
}

function assignsMore(edge: Edge, other: Edge): boolean {
  return edge.values.some((value, at) => value && !other.values[at]);
}

function goOnWith(walk: Walk, values: Values): Symbolic | undefined {
  walk.frame.values = values;
  return values.shift();
}

/** Specialises `if test then whenTrue else whenFalse`, as a statement or as an expression. */
export function branch(walk: Walk, test: Word, whenTrue: Arm, whenFalse: Arm): Symbolic | undefined {
  const { builder } = walk;
  const condition = builder.facts.known(test);
  if (typeof condition === 'number') return condition ? whenTrue() : whenFalse();
  walk.conditions.push(condition);
  const [goBack, cost] = [walk.fork(), builder.graph.cost];
  const [trueSteps, falseSteps]: [Step[], Step[]] = [[], []];
  const trueEdge = followArm(walk, condition, trueSteps, whenTrue);
  goBack();
  // Where one arm never comes back, the other is simply the rest of the path.
  if (!trueEdge) {
    builder.push({ kind: 'if', condition, whenTrue: trueSteps, whenFalse: [] });
    builder.facts.learn(not(condition));
    return whenFalse();
  }
  const falseEdge = followArm(walk, not(condition), falseSteps, whenFalse);
  goBack();
  if (!falseEdge) {
    builder.push({ kind: 'if', condition: not(condition), whenTrue: falseSteps, whenFalse: [] });
    builder.facts.learn(condition);
    for (const step of trueSteps) builder.steps.push(step);
    builder.versions = trueEdge.versions;
    return goOnWith(walk, trueEdge.values);
  }
  const paths = [trueEdge.values, falseEdge.values];
  // A variable that only one arm assigns is lost here, and a later read of it would hand over.
  if (assignsMore(trueEdge, falseEdge) || assignsMore(falseEdge, trueEdge))
    walk.prefer([condition], bitsToKeepVariable);
  const isCheap = trueSteps.length + falseSteps.length === 0 && builder.graph.cost - cost <= maxChoiceCost;
  if (isCheap && canChoose(paths)) return goOnWith(walk, chooseValues(builder, [condition], paths));
  builder.push({ kind: 'if', condition, whenTrue: trueSteps, whenFalse: falseSteps });
  return goOnWith(walk, joinEdges(builder, [trueEdge, falseEdge], [condition]));
}
