// The statements of a routine or a script, and the meeting of the paths that return from them.
import type { Block } from '../../resolve/tree.ts';
import { deadEnd } from '../ir/builder.ts';
import { extend } from '../ir/paths.ts';
import type { Statement } from '../ir/statements.ts';
import { maxChoiceCost } from './branch.ts';
import { canChoose, chooseValues, joinEdges } from './join.ts';
import type { Edge, Specialiser, Values } from './specialiser.ts';
import { executeStatements } from './statements.ts';

/** Runs blocks in the current frame until they return, and gives what the frame's `leave` made. */
export function executeBody(specialiser: Specialiser, blocks: readonly Block[]): Values {
  const { builder, frame } = specialiser;
  const { versions } = builder;
  const { cost } = builder.graph;
  const facts = builder.facts.mark;
  const conditionCount = specialiser.conditions.length;
  const body: Statement[] = [];
  specialiser.follow(body, () => {
    for (const block of blocks) if (!frame.returned) executeStatements(specialiser, block);
    frame.returned ??= frame.leave(undefined);
  });
  const edges = frame.returns;
  const [first] = edges;
  if (!first || first.statements === body) {
    for (const statement of body) builder.statements.push(statement);
    if (!first) throw deadEnd;
    return first.values;
  }
  builder.facts.forgetSince(facts);
  builder.versions = versions;
  const paths = edges.map(({ values }) => values);
  if (builder.graph.cost - cost <= maxChoiceCost * edges.length && isChain(body, edges) && canChoose(paths)) {
    const conditions = body.map((statement) => (statement.kind === 'if' ? statement.condition : 0n));
    return chooseValues(conditions, paths);
  }
  const label = builder.graph.newId();
  builder.push({ kind: 'block', label, body });
  const values = joinEdges(builder, edges, specialiser.conditions.slice(conditionCount));
  for (const edge of edges) {
    if (edge.statements !== body) extend(builder, edge, () => builder.push({ kind: 'break', label }));
  }
  return values;
}

/** Whether `body` does nothing but test for one return after another. */
function isChain(body: readonly Statement[], edges: readonly Edge[]): boolean {
  const onlyReturns = (statement: Statement, at: number) =>
    statement.kind === 'if' &&
    statement.whenTrue === edges[at]?.statements &&
    statement.whenTrue.length + statement.whenFalse.length === 0;
  return edges.at(-1)?.statements === body && body.every(onlyReturns);
}
