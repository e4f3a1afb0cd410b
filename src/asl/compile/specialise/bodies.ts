// The statements of a routine or a script, and the meeting of the paths that return from them.
import type { Block } from '../../resolve/tree.ts';
import { deadEnd } from '../ir/builder.ts';
import type { Step } from '../ir/steps.ts';
import { maxChoiceCost } from './branch.ts';
import { canChoose, chooseValues, extend, joinEdges } from './join.ts';
import type { Edge, Specialiser, Values } from './specialiser.ts';
import { executeStatements } from './statements.ts';

/** Runs blocks in the current frame until they return, and gives what the frame's `leave` made. */
export function executeBody(specialiser: Specialiser, blocks: readonly Block[]): Values {
  const { builder, frame } = specialiser;
  const { versions } = builder;
  const [cost, facts, conditions] = [builder.graph.cost, builder.facts.mark, specialiser.conditions.length];
  const body: Step[] = [];
  specialiser.follow(body, () => {
    for (const block of blocks) if (!frame.returned) executeStatements(specialiser, block);
    frame.returned ??= frame.leave(undefined);
  });
  const edges = frame.returns;
  const [first] = edges;
  if (!first || first.steps === body) {
    for (const step of body) builder.steps.push(step);
    if (!first) throw deadEnd;
    return first.values;
  }
  builder.facts.forgetSince(facts);
  builder.versions = versions;
  const paths = edges.map(({ values }) => values);
  if (builder.graph.cost - cost <= maxChoiceCost && isChain(body, edges) && canChoose(paths)) {
    return chooseValues(
      builder,
      body.map((step) => (step.kind === 'if' ? step.condition : 0)),
      paths,
    );
  }
  const label = builder.graph.newId();
  builder.push({ kind: 'block', label, body });
  const values = joinEdges(builder, edges, specialiser.conditions.slice(conditions));
  for (const edge of edges)
    if (edge.steps !== body) extend(builder, edge, () => builder.push({ kind: 'break', label }));
  return values;
}

/** Whether `body` does nothing but test for one return after another. */
function isChain(body: readonly Step[], edges: readonly Edge[]): boolean {
  const onlyReturns = (step: Step, at: number) =>
    step.kind === 'if' &&
    step.whenTrue === edges[at]?.steps &&
    step.whenTrue.length + step.whenFalse.length === 0;
  return edges.at(-1)?.steps === body && body.every(onlyReturns);
}
