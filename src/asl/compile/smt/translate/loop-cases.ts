// A loop whose length hangs on a few bits of the state, such as an element size in a register, is unrolled once for each
// length. Its positions and masks are then constants, and not shifts by a variable.
import { Node } from '../../ir/node.ts';
import { allNodes, allStatements, operandsOfStatement, type StatementOf } from '../../ir/statements.ts';
import { type Formula, subformulas } from '../formula.ts';
import { concat, extract } from '../simplify/bits.ts';
import { allOf, not, or } from '../simplify/logic.ts';
import { substitute } from '../simplify/substitute.ts';
import { constantInteger, type Integer } from './integers.ts';

export interface LoopCase {
  readonly condition: Formula;
  /** The values that the loop takes from outside, where the case makes them constant. */
  readonly constants: ReadonlyMap<Node, Integer>;
}

const maxBits = 4;
/** A wider value is data. */
const maxWidth = 16;

interface Invariants {
  readonly all: readonly Node[];
  /** Those that the loop's own exit tests. */
  readonly bounds: readonly Node[];
}

const invariantsOfLoops = new WeakMap<StatementOf<'loop'>, Invariants>();

function invariantsOf(loop: StatementOf<'loop'>): Invariants {
  const { label, body } = loop;
  const known = invariantsOfLoops.get(loop);
  if (known) return known;
  const outerIn = (statements: typeof body) => {
    const inner = allNodes(statements).filter(({ id }) => id > label);
    const used = [
      ...allStatements(statements).flatMap(operandsOfStatement),
      ...inner.flatMap(({ operands }) => operands),
    ];
    return [...new Set(used)].filter(
      (term): term is Node => term instanceof Node && term.id < label && term.size <= maxWidth,
    );
  };
  const exits = body.filter(
    (statement) =>
      statement.kind === 'if' &&
      statement.whenTrue.some((inner) => inner.kind === 'break' && inner.label === label),
  );
  const invariants = { all: outerIn(body), bounds: outerIn(exits) };
  invariantsOfLoops.set(loop, invariants);
  return invariants;
}

const isSlice = ({ symbol, operator, operands }: Formula) =>
  Boolean(symbol ?? (operator === 'extract' && operands[0]?.symbol));
const bitsOfSlice = (slice: Formula) => Array.from({ length: slice.width }, (_, at) => extract(slice, at, 1));

/** The bits of the state that the formula reads, unless those are many. */
function supportOf(formula: Formula): Set<Formula> | undefined {
  const slices = subformulas([formula], isSlice).filter(isSlice);
  const bits = slices.every(({ width }) => width <= maxBits)
    ? new Set(slices.flatMap(bitsOfSlice))
    : undefined;
  return bits && bits.size <= maxBits ? bits : undefined;
}

/** None, if the loop is best taken as it is. */
export function casesOf(loop: StatementOf<'loop'>, valueFor: (node: Node) => Integer): LoopCase[] {
  const { all, bounds } = invariantsOf(loop);
  const bits = [...new Set(bounds.flatMap((node) => [...(supportOf(valueFor(node).bits) ?? [])]))];
  const pool = bits[0]?.pool;
  if (!pool || bits.length > maxBits) return [];
  const settled = all
    .map((node) => ({ node, value: valueFor(node) }))
    .filter(({ value }) => !value.unboundedIf)
    .filter(({ value }) => [...(supportOf(value.bits) ?? [value.bits])].every((bit) => bits.includes(bit)));
  const roots = settled.map(({ value }) => value.bits);
  const cases = new Map<string, LoopCase>();
  for (let combination = 0; combination < 1 << bits.length; combination++) {
    const isSet = (bit: Formula) => ((combination >> bits.indexOf(bit)) & 1) === 1;
    const constantFor = (slice: Formula) =>
      concat(bitsOfSlice(slice).map((bit) => (isSet(bit) ? pool.yes : pool.no)));
    const resultOf = substitute(
      pool,
      roots,
      (part) => (isSlice(part) ? constantFor(part) : undefined),
      isSlice,
    );
    const constants = settled.map(({ node, value }) => {
      const { value: number, width } = resultOf(value.bits);
      return [node, constantInteger(pool, value.min < 0n ? BigInt.asIntN(width, number) : number)] as const;
    });
    const key = constants.map(([, { min }]) => min).join();
    const condition = allOf(
      pool,
      bits.map((bit) => (isSet(bit) ? bit : not(bit))),
    );
    cases.set(key, {
      condition: or(cases.get(key)?.condition ?? pool.no, condition),
      constants: new Map(constants),
    });
  }
  return [...cases.values()];
}
