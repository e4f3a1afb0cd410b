// ASL0's blocks end by indentation alone. Where that is lost or has drifted, this tries every way to nest
// the clauses, and keeps those that make a valid program and agree with what is left of the layout.
import type { Clause } from '../../../asl/syntax/clause.ts';
import { isArm, isHeader } from './clauses.ts';
import type { Declared } from './scopes.ts';

/** A clause, and what the text still shows of its place. */
export interface PlacedClause {
  readonly clause: Clause;
  readonly declared: readonly Declared[];
  readonly followsComment: boolean;
  /** Absent where the line breaks are lost. */
  readonly startsLine?: boolean;
  /** Absent where the indentation is lost. Columns of different sheets cannot be compared. */
  readonly indent?: { readonly sheet: number; readonly column: number };
}

/** `depths` has the number of blocks around each clause. */
export type Nesting =
  | { readonly kind: 'one'; readonly depths: readonly number[] }
  | { readonly kind: 'several'; readonly doubtful: number }
  | { readonly kind: 'none' };

interface OpenBlock {
  /** Absent for the outermost. */
  readonly header?: PlacedClause;
  readonly outer?: OpenBlock;
  readonly depth: number;
  /** The latest clause directly inside, and the latest such that starts a line. */
  readonly last?: PlacedClause;
  readonly lastLine?: PlacedClause;
  readonly startsOnHeaderLine?: boolean;
  readonly declared: readonly Declared[];
}

/** Columns by which a converter may misplace a line. A larger drift is assumed only if nothing else fits. */
const drifts = [1, 2, 3];

/** Arm's longest block has a fifth of these clauses, and is settled in a few hundred steps. */
const mostClauses = 1000;
const mostSteps = 50_000;

export function findNesting(clauses: readonly PlacedClause[]): Nesting {
  for (const drift of clauses[0]?.indent ? drifts : [0]) {
    const nesting = nestingWithin(drift, clauses);
    if (nesting.kind !== 'none') return nesting;
  }
  return { kind: 'none' };
}

function nestingWithin(drift: number, clauses: readonly PlacedClause[]): Nesting {
  if (clauses.length > mostClauses) return { kind: 'several', doubtful: 0 };
  const found: number[][] = [];
  const depths: number[] = [];
  let steps = 0;
  const extend = (innermost: OpenBlock, index: number): void => {
    const next = clauses[index];
    if (found.length > 1 || ++steps > mostSteps) return;
    if (!next) {
      if (canEndAll(innermost, index)) found.push([...depths]);
      return;
    }
    for (const block of homesFor(next, index, innermost, drift)) {
      depths[index] = block.depth;
      extend(withClause(block, next), index + 1);
    }
  };
  extend({ depth: 0, declared: [] }, 0);
  const [first, second] = found;
  if (first && second)
    return { kind: 'several', doubtful: first.findIndex((depth, at) => depth !== second[at]) };
  if (steps > mostSteps) return { kind: 'several', doubtful: 0 };
  return first ? { kind: 'one', depths: first } : { kind: 'none' };
}

/** The open blocks that the clause can be directly inside. */
function homesFor(next: PlacedClause, index: number, innermost: OpenBlock, drift: number): OpenBlock[] {
  const homes: OpenBlock[] = [];
  for (let block: OpenBlock | undefined = innermost; block; block = block.outer) {
    if (
      canHold(block, next) &&
      agreesWithLines(block, next, innermost) &&
      agreesWithColumns(block, next, drift)
    )
      homes.push(block);
    if (!canEnd(block, index, next) || isUnder(next, block, drift)) break;
  }
  return homes;
}

function withClause(block: OpenBlock, placed: PlacedClause): OpenBlock {
  const opens = isHeader(placed.clause);
  const outer = {
    ...block,
    last: placed,
    lastLine: placed.startsLine ? placed : block.lastLine,
    startsOnHeaderLine: block.startsOnHeaderLine ?? placed.startsLine === false,
    declared: opens ? block.declared : [...block.declared, ...placed.declared],
  };
  return opens ? { header: placed, outer, depth: block.depth + 1, declared: placed.declared } : outer;
}

function canHold({ header, last }: OpenBlock, { clause }: PlacedClause): boolean {
  const before = last?.clause;
  if (header?.clause.kind === 'case') return isArm(clause) && before?.kind !== 'otherwise';
  if (isArm(clause) || (before?.kind === 'repeat') !== (clause.kind === 'until')) return false;
  if (clause.kind === 'else' || clause.kind === 'elsif')
    return before?.kind === 'if' || before?.kind === 'elsif';
  return !(header && before && neverReturns(before));
}

/** Nobody writes a statement after one of these in the same block. */
function neverReturns(clause: Clause): boolean {
  const statement = clause.kind === 'statements' ? clause.statements.at(-1) : undefined;
  if (statement?.kind === 'call')
    return /^(?:EndOf(?:Instruction|Decode)|Unreachable)$/.test(statement.call.name);
  return statement?.kind === 'stop' || statement?.kind === 'return' || statement?.kind === 'unreachable';
}

/** Whether the block can end before the clause at `index`. */
function canEnd(block: OpenBlock, index: number, next?: PlacedClause): boolean {
  const { header, last, declared, outer } = block;
  if (last?.clause.kind === 'repeat') return false;
  if (!header) return !next;
  // A block that holds only a comment is empty, and so may an arm be.
  const canBeEmpty = !next || next.followsComment || (isArm(header.clause) && isArm(next.clause));
  if (!last && !canBeEmpty && !(isArm(header.clause) && next.indent)) return false;
  return !next || declared.every(({ name, lastUse }) => lastUse < index || isVisible(name, outer));
}

function canEndAll(block: OpenBlock | undefined, index: number): boolean {
  if (!block) return true;
  const isNeededLater = block.declared.some(
    ({ name, lastUse }) => block.outer && lastUse >= index && !isVisible(name, block.outer),
  );
  return !isNeededLater && canEnd(block, index) && canEndAll(block.outer, index);
}

function isVisible(name: string, block: OpenBlock | undefined): boolean {
  if (!block) return false;
  return block.declared.some((each) => each.name === name) || isVisible(name, block.outer);
}

/** Within a line no block ends, and an `if` with its body on its own line ends with that line. */
function agreesWithLines(block: OpenBlock, next: PlacedClause, innermost: OpenBlock): boolean {
  if (next.startsLine === undefined) return true;
  if (!next.startsLine)
    return block === innermost || /^(?:else|elsif|when|otherwise)$/.test(next.clause.kind);
  const { header, startsOnHeaderLine } = block;
  return !header || !startsOnHeaderLine || isArm(header.clause) || next.indent !== undefined;
}

/** A line is to the right of its header, and level with the line before it in the same block. */
function agreesWithColumns({ header, lastLine }: OpenBlock, next: PlacedClause, drift: number): boolean {
  const fromHeader = shift(header, next);
  const fromSibling = shift(lastLine, next);
  const leastStep = isArm(next.clause) ? 0 : 1;
  return (fromHeader ?? leastStep) >= leastStep && Math.abs(fromSibling ?? 0) <= drift;
}

/** Whether the line stands so far to the right that it cannot be outside the block. */
function isUnder(next: PlacedClause, { header, lastLine }: OpenBlock, drift: number): boolean {
  const isLevelWithArms = header?.clause.kind === 'case' && (shift(header, lastLine) ?? 0) <= 0;
  if (!isLevelWithArms && (shift(lastLine, next) ?? -1) >= 0 && drift === 1) return true;
  return header?.startsLine === true && (shift(header, next) ?? 0) > drift;
}

/** How far right of one clause's line another's starts, where that is known. */
function shift(from: PlacedClause | undefined, to: PlacedClause | undefined): number | undefined {
  if (!from?.indent || !to?.indent || !to.startsLine || from.indent.sheet !== to.indent.sheet)
    return undefined;
  return to.indent.column - from.indent.column;
}
