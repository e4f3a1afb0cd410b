import { not } from '../ir/logic.ts';
import type { Word } from '../ir/node.ts';
import type { Step } from '../ir/steps.ts';
import type { Symbolic } from '../represent/symbolic.ts';
import { canChoose, chooseValues, joinEdges } from './join.ts';
import type { Edge, Specialiser, Values } from './specialiser.ts';

/** Arms that have no steps and cost no more than this together are both computed, and chosen between. */
export const maxChoiceCost = 24;

const bitsToKeepVariable = 6;

type Arm = () => Symbolic | undefined;

/** Follows one arm. Its edge, if it goes on, has the arm's value before those of the variables. */
function followArm(specialiser: Specialiser, condition: Word, steps: Step[], arm: Arm): Edge | undefined {
  const { builder, frame } = specialiser;

  let result: Symbolic | undefined;
  builder.facts.learn(condition);
  const goesOn = specialiser.follow(steps, () => {
    result = arm();
  });
  return goesOn ? { steps, versions: builder.versions, values: [result, ...frame.values] } : undefined;
}

function assignsMore(edge: Edge, other: Edge): boolean {
  return edge.values.some((value, at) => value && !other.values[at]);
}

function goOnWith(specialiser: Specialiser, values: Values): Symbolic | undefined {
  specialiser.frame.values = values;
  return values.shift();
}

/** Specialises `if test then whenTrue else whenFalse`, as a statement or as an expression. */
export function branch(
  specialiser: Specialiser,
  test: Word,
  whenTrue: Arm,
  whenFalse: Arm,
): Symbolic | undefined {
  const { builder } = specialiser;
  const condition = builder.facts.known(test);
  if (typeof condition === 'number') return condition ? whenTrue() : whenFalse();
  specialiser.conditions.push(condition);
  const [goBack, cost] = [specialiser.fork(), builder.graph.cost];
  const [trueSteps, falseSteps]: [Step[], Step[]] = [[], []];
  const trueEdge = followArm(specialiser, condition, trueSteps, whenTrue);
  goBack();
  // Where one arm never comes back, the other is simply the rest of the path.
  if (!trueEdge) {
    builder.push({ kind: 'if', condition, whenTrue: trueSteps, whenFalse: [] });
    builder.facts.learn(not(condition));
    return whenFalse();
  }
  const falseEdge = followArm(specialiser, not(condition), falseSteps, whenFalse);
  goBack();
  if (!falseEdge) {
    builder.push({ kind: 'if', condition: not(condition), whenTrue: falseSteps, whenFalse: [] });
    builder.facts.learn(condition);
    for (const step of trueSteps) builder.steps.push(step);
    builder.versions = trueEdge.versions;
    return goOnWith(specialiser, trueEdge.values);
  }
  const paths = [trueEdge.values, falseEdge.values];
  // A variable that only one arm assigns is lost here, and a later read of it would bail out.
  if (assignsMore(trueEdge, falseEdge) || assignsMore(falseEdge, trueEdge))
    specialiser.prefer([condition], bitsToKeepVariable);
  const isCheap = trueSteps.length + falseSteps.length === 0 && builder.graph.cost - cost <= maxChoiceCost;
  if (isCheap && canChoose(paths)) return goOnWith(specialiser, chooseValues(builder, [condition], paths));
  builder.push({ kind: 'if', condition, whenTrue: trueSteps, whenFalse: falseSteps });
  return goOnWith(specialiser, joinEdges(builder, [trueEdge, falseEdge], [condition]));
}
