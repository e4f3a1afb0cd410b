// Lanes that are true for as long as a counter has stayed below a limit are the first few, and the distance from the
// counter to the limit says how many. The counter may be one that wraps: it would reach the limit before it did.
import { Builder } from '../ir/builder.ts';
import { Node, type Term } from '../ir/node.ts';
import { signedRange, unsignedRange } from '../ir/numbers.ts';
import { Copier } from '../ir/passes/copy.ts';
import { prune } from '../ir/passes/prune.ts';
import { operandsOf } from '../ir/simplify/apply.ts';
import { add, multiply, shiftLeft, signed, splitConstant, subtract } from '../ir/simplify/arithmetic.ts';
import { field, solePiece } from '../ir/simplify/pieces.ts';
import { greater, lesser } from '../ir/simplify/select.ts';
import { allNodes, type Procedure } from '../ir/statements.ts';
import { liesIn } from '../ir/types.ts';

const minLanes = 4;

interface Run {
  readonly lanes: readonly Node[];
  /** The bits from one lane to the next. */
  readonly stride: number;
  readonly start: Term;
  readonly limit: Term;
}

/** Whether `counters` are one value plus 0, 1, 2 and so on, each wrapped to a range that holds `limit`. */
function countsUp(counters: readonly (Term | undefined)[], limit: Term): boolean {
  const [inner, signedWidth] = operandsOf(counters[1], 'signed');
  const piece = solePiece(counters[1]);
  const sum = inner ?? piece?.source;
  if (sum === undefined) return false;
  const width = Number(signedWidth ?? piece?.length);
  const wrap = (term: Term) => (inner === undefined ? field(term, 0, width) : signed(term, width));
  const { base, offset } = splitConstant(sum);
  return (
    liesIn(limit, inner === undefined ? unsignedRange(width) : signedRange(width)) &&
    counters.every((counter, at) => counter === wrap(add(base, offset + BigInt(at - 1))))
  );
}

/** Whether it can be worked out before the first statement. */
function isKnownAtStart(term: Term): boolean {
  const seen = new Set<Term>([term]);
  for (const each of seen) {
    if (!(each instanceof Node)) continue;
    if (each.assumed || each.form.kind === 'variable') return false;
    if (each.form.kind === 'load' && each.form.version !== 0) return false;
    for (const operand of each.operands) seen.add(operand);
  }
  return true;
}

function runIn({ form }: Node): Run | undefined {
  if (form.kind !== 'pieces' || form.pieces.length < minLanes) return undefined;
  const pieces = form.pieces.toSorted((a, b) => a.to - b.to);
  const lanes = pieces.map(({ source }) => source);
  const tests = lanes.map((lane, at) => {
    if (at === 0) return operandsOf(lane, 'less');
    const [a, b] = operandsOf(lane, 'and');
    return [a, b].includes(lanes[at - 1]) ? operandsOf(a === lanes[at - 1] ? b : a, 'less') : [];
  });
  const [start, limit] = tests[0] ?? [];
  if (start === undefined || limit === undefined || tests.some(([, bound]) => bound !== limit))
    return undefined;
  const counters = tests.map(([counter]) => counter);
  if (!countsUp(counters, limit) || !isKnownAtStart(start) || !isKnownAtStart(limit)) return undefined;
  return { lanes, stride: (pieces[1]?.to ?? 1) - (pieces[0]?.to ?? 0), start, limit };
}

/** The procedure with such lanes taken from one mask. It must have no parameters. */
export function withCountedLanes(procedure: Procedure): Procedure {
  const runs = allNodes(procedure.body).flatMap((node) => runIn(node) ?? []);
  const [run] = runs.sort((a, b) => b.lanes.length - a.lanes.length);
  if (!run) return procedure;
  const { lanes, stride, start, limit } = run;
  const builder = new Builder(procedure.graph.maxRangeBits);
  const copier = new Copier(builder);
  const distance = subtract(copier.terms.term(limit), copier.terms.term(start));
  const count = lesser(greater(distance, 0n), BigInt(lanes.length));
  const mask = subtract(shiftLeft(1n, multiply(count, BigInt(stride))), 1n);
  for (const [at, lane] of lanes.entries()) copier.terms.bind(lane, field(mask, at * stride, 1));
  builder.survives(() => copier.procedure(procedure, []));
  return { graph: builder.graph, parameters: [], body: prune(builder.statements) };
}
