// Making an operation as it stands, and recognising one. The other files here simplify first.
import { Node, type Term, type Type } from '../node.ts';
import { greatest, least } from '../numbers.ts';
import { compute, type OperationName, operations } from '../operations.ts';
import { sizeOf } from '../types.ts';

/** What an operation on integers without a range costs, in operations on 32 bits. */
const unboundedCost = 25;

const forms = new Map(
  Object.keys(operations).map((name, hash) => [
    name,
    { form: { kind: 'operation', name: name as OperationName } as const, hash },
  ]),
);

function costOf(name: OperationName, operands: readonly Term[]): number {
  let size = 1;
  for (const operand of operands) size = Math.max(size, sizeOf(operand));
  if (size === Infinity) return unboundedCost;
  const limbs = Math.min(Math.ceil(size / 32), 8);
  return name === 'assume' ? 0 : name === 'multiply' ? 2 * limbs * limbs - 1 : limbs;
}

export function apply(name: OperationName, operands: readonly Term[], type: Type): Term {
  const graph = operands.find((operand) => operand instanceof Node)?.graph;
  const known = forms.get(name);
  if (!graph || !known) return compute(name, operands as readonly bigint[]);
  return constantIfKnown(graph.intern(known.form, known.hash, operands, type, costOf(name, operands)));
}

export function constantIfKnown(node: Node): Term {
  return node.range && node.range.min >= node.range.max ? node.range.min : node;
}

const none: readonly Term[] = [];

/** The operands of `term` if it is the result of this operation, and otherwise none. */
export function operandsOf(term: Term | undefined, name: OperationName): readonly (Term | undefined)[] {
  return term instanceof Node && term.form.kind === 'operation' && term.form.name === name
    ? term.operands
    : none;
}

/** `term`, on a path where it has been found to lie between `min` and `max`. */
export function narrow(term: Term, min: bigint, max: bigint): Term {
  if (typeof term === 'bigint') return operations.assume(term, min, max);
  const { range = { min, max }, possible } = term;
  if (term.range && range.min >= min && range.max <= max) return term;
  const narrowed = { min: greatest(min, range.min), max: least(max, range.max) };
  // An empty range belongs to a path that is never taken.
  if (narrowed.min >= narrowed.max) return least(narrowed.min, max);
  const [source = term] = operandsOf(term, 'assume');
  return apply('assume', [source, narrowed.min, narrowed.max], { range: narrowed, possible, assumed: true });
}

/** Puts a constant last, and otherwise the older node first, so that `a + b` and `b + a` are one node. */
export function ordered(a: Term, b: Term): readonly [Term, Term] {
  return typeof a === 'bigint' || (typeof b !== 'bigint' && a.id > b.id) ? [b, a] : [a, b];
}
