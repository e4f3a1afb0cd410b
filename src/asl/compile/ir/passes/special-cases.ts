// A routine often starts by testing a field of an argument for a few special values, as floating point does with an
// exponent. Such an equality is seldom true, and without those cases much of the routine folds away.
import { Builder, bailOutOf } from '../builder.ts';
import { Node, type Term } from '../node.ts';
import { operandsOf } from '../simplify/apply.ts';
import { not } from '../simplify/logic.ts';
import { solePiece } from '../simplify/pieces.ts';
import { allNodes, type Procedure } from '../statements.ts';
import { Copier } from './copy.ts';
import { TermCopier } from './copy-terms.ts';
import { prune } from './prune.ts';

/** A narrower field has each of its values too often. */
const minFieldBits = 5;
const specialCase = bailOutOf('an argument is a special case');

/** The width of the field of a parameter that `term` is, or is the complement of. */
function fieldWidthOf(term: Term | undefined, parameters: readonly Node[]): number | undefined {
  const [inner, constant] = [...operandsOf(term, 'assume'), ...operandsOf(term, 'xor')];
  if (inner instanceof Node && typeof constant === 'bigint') return fieldWidthOf(inner, parameters);
  const piece = solePiece(term);
  return piece && parameters.includes(piece.source) && piece.length >= minFieldBits
    ? piece.length
    : undefined;
}

/** A copy that bails out for the special values of the narrowest such fields, if the procedure tests any. */
export function withoutSpecialCases(procedure: Procedure): Procedure | undefined {
  const tests = allNodes(procedure.body).flatMap((test) => {
    const [field, value] = operandsOf(test, 'equal');
    const width = typeof value === 'bigint' ? fieldWidthOf(field, procedure.parameters) : undefined;
    return width === undefined ? [] : { test, width };
  });
  if (tests.length === 0) return undefined;
  const narrowest = Math.min(...tests.map(({ width }) => width));
  const builder = new Builder(procedure.graph.maxRangeBits);
  const parameters = procedure.parameters.map(({ range }) => builder.graph.variable({ range }));
  const guards = new TermCopier(builder, new Map());
  const copier = new Copier(builder);
  for (const [at, parameter] of procedure.parameters.entries()) guards.bind(parameter, parameters[at] ?? 0n);
  builder.survives(() => {
    for (const { test } of tests.filter(({ width }) => width === narrowest)) {
      builder.guard(not(guards.term(test)), specialCase);
      copier.terms.bind(test, 0n);
    }
    copier.procedure(procedure, parameters);
    const last = procedure.body.at(-1);
    if (last?.kind === 'return') builder.push({ kind: 'return', values: copier.results, types: last.types });
  });
  return { graph: builder.graph, parameters, body: prune(builder.statements) };
}
