// A test whose outcome is not known: both arms are specialised, and their values merged.
import type { Term } from '../ir/node.ts';
import { not } from '../ir/simplify/logic.ts';
import type { Statement } from '../ir/statements.ts';
import type { Symbolic } from '../represent/symbolic.ts';
import { canChoose, chooseValues, joinEdges } from './join.ts';
import type { Edge, Specialiser, Values } from './specialiser.ts';

/** Arms that have no statements and cost no more than this together are both computed, and chosen between. */
export const maxChoiceCost = 24;

const bitsToKeepVariable = 6;

type Arm = () => Symbolic | undefined;

/** Follows one arm. Its edge, if it goes on, has the arm's value before those of the variables. */
function followArm(
  specialiser: Specialiser,
  condition: Term,
  statements: Statement[],
  arm: Arm,
): Edge | undefined {
  const { builder, frame } = specialiser;
  let result: Symbolic | undefined;
  builder.facts.learn(condition);
  const goesOn = specialiser.follow(statements, () => {
    result = arm();
  });
  return goesOn ? { statements, versions: builder.versions, values: [result, ...frame.values] } : undefined;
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
  test: Term,
  whenTrue: Arm,
  whenFalse: Arm,
): Symbolic | undefined {
  const { builder } = specialiser;
  const condition = builder.facts.known(test);
  if (typeof condition === 'bigint') return condition === 0n ? whenFalse() : whenTrue();
  specialiser.conditions.push(condition);
  const goBack = specialiser.fork();
  const { cost } = builder.graph;
  const trueArm: Statement[] = [];
  const trueEdge = followArm(specialiser, condition, trueArm, whenTrue);
  goBack();
  // Where one arm never comes back, the other is simply the rest of the path.
  if (!trueEdge) {
    builder.push({ kind: 'if', condition, whenTrue: trueArm, whenFalse: [] });
    builder.facts.learn(not(condition));
    return whenFalse();
  }
  const falseArm: Statement[] = [];
  const falseEdge = followArm(specialiser, not(condition), falseArm, whenFalse);
  goBack();
  if (!falseEdge) {
    builder.push({ kind: 'if', condition: not(condition), whenTrue: falseArm, whenFalse: [] });
    builder.facts.learn(condition);
    for (const statement of trueArm) builder.statements.push(statement);
    builder.versions = trueEdge.versions;
    return goOnWith(specialiser, trueEdge.values);
  }
  const paths = [trueEdge.values, falseEdge.values];
  // A variable that only one arm assigns is lost here, and a later read of it would bail out.
  if (assignsMore(trueEdge, falseEdge) || assignsMore(falseEdge, trueEdge))
    specialiser.preferConstant(condition, bitsToKeepVariable);
  const isCheap = trueArm.length + falseArm.length === 0 && builder.graph.cost - cost <= maxChoiceCost;
  if (isCheap && canChoose(paths)) return goOnWith(specialiser, chooseValues([condition], paths));
  builder.push({ kind: 'if', condition, whenTrue: trueArm, whenFalse: falseArm });
  return goOnWith(specialiser, joinEdges(builder, [trueEdge, falseEdge], [condition]));
}
