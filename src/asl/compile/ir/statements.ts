// The part of the IR that has an order: control flow, writes and calls. Its operands are the terms of node.ts.
// Variables are in SSA form. One that paths disagree on is set by a `move` at the end of each path.
import type { AddressSpace, Bank, Stop, Unspecified } from '../../host.ts';
import type { Branching } from '../../interpret/observer.ts';
import type { Routine } from '../../resolve/tree.ts';
import type { Place } from '../../source.ts';
import type { Graph, Node, Space, Term } from './node.ts';

/** An instruction, or a routine that it calls. */
export interface Procedure {
  readonly graph: Graph;
  readonly parameters: readonly Node[];
  readonly body: Statements;
}

/** A routine that is called instead of being inlined. It was specialised for the constant arguments. */
export interface Subroutine extends Procedure {
  readonly name: string;
  /** Absent if the IR has come from the disk cache. */
  readonly routine?: Routine;
  /** The types of what it returns. */
  readonly results: readonly Term[];
  /** Every bank that it or its own callees read or write. */
  readonly uses: readonly Bank[];
  readonly writes: readonly Bank[];
}

/**
 * Why a path ends early.
 * - `stop`: the pseudocode ends it, as with UNDEFINED, a fault or the end of the instruction. If the message depends
 *   on the state, as a fault's address does, `stop` is absent. Such an exit never completes the instruction.
 * - `assertion`: an `assert` fails.
 * - `error`: the interpreter would report another error, such as a slice out of range.
 * - `bail-out`: the IR does not say what happens, as where a name is not defined. Only the interpreter can.
 */
export class Exit {
  constructor(
    readonly reason: 'stop' | 'assertion' | 'error' | 'bail-out',
    readonly detail: string,
    readonly place?: Place,
    readonly stop?: Stop,
  ) {}

  /** Whether the instruction has completed, and keeps what it wrote. */
  get completes(): boolean {
    return this.stop?.reason === 'end';
  }
}

/** The exits that a back end may add of its own. */
export const tooLargeExit = new Exit('bail-out', 'an integer is too large');
export const outOfStepsExit = new Exit('bail-out', 'the limit on steps is reached');

/** Each write gives its space a new version. A space that is not here has version 0. */
export type Versions = ReadonlyMap<Space, number>;

export interface Move {
  readonly variable: Node;
  readonly value: Term;
}

export type Action = Readonly<
  | { kind: 'exit'; exit: Exit }
  | { kind: 'if'; condition: Term; whenTrue: Statements; whenFalse: Statements }
  /** Ends at its last statement, or at a `break` with its label. */
  | { kind: 'block'; label: number; body: Statements }
  /** Repeats until a `break`. `initial` sets the loop-carried variables, which are all newer than the label. */
  | { kind: 'loop'; label: number; initial: readonly Move[]; body: Statements }
  | { kind: 'break'; label: number }
  /** Sets all the variables at once. */
  | { kind: 'move'; moves: readonly Move[] }
  /** Addresses and lengths are in bytes. */
  | { kind: 'store'; space: Space; address: Term; length: number; value: Term }
  /** Accesses of the host's memory, which may fault. */
  | { kind: 'read'; memory: AddressSpace; address: Term; length: number; result: Node }
  | { kind: 'write'; memory: AddressSpace; address: Term; length: number; value: Term }
  /** An exit in the callee ends the caller too. */
  | {
      kind: 'call';
      callee: Subroutine;
      args: readonly Term[];
      results: readonly Node[];
      writes: readonly Space[];
    }
  /** Work that has no form in the IR. `run` may throw an `Exit`. Unless `needed`, it is called only for its results. */
  | {
      kind: 'runtimeCall';
      name: string;
      run: (...args: bigint[]) => readonly bigint[];
      args: readonly Term[];
      results: readonly Node[];
      needed: boolean;
      /** Plain data from which, with the name, `run` can be made again. Only a call of a native has it. */
      prototype?: unknown;
    }
  /** Gives `result` any value of its type. Made only with the option `keepsUnknowns`. */
  | { kind: 'unknown'; result: Node; origin: Unspecified }
  /** The path takes this arm of a branch in the source, numbered as for an `Observer`. Made only with `marks`. */
  | { kind: 'mark'; branch: Branching; arm: number }
  /** The last statement of a subroutine. Its callers take each value to have the type of one of `types`. */
  | { kind: 'return'; values: readonly Term[]; types: readonly Term[] }
  /** Counts against the limit on steps, and bails out when that is reached. */
  | { kind: 'spend'; amount: number }
  /** Only in a region: the instruction with this number starts, and those before it can no longer be undone. */
  | { kind: 'commit'; instruction: number }
  /** Only in a region: ends the path, and goes on with the instruction at the address `target`. */
  | { kind: 'jump'; target: Term }
>;

/** An action, and the versions just before it. */
export type Statement = Action & { readonly versions: Versions };
export type Statements = readonly Statement[];
export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

export function operandsOfStatement(statement: Statement): readonly Term[] {
  switch (statement.kind) {
    case 'if':
      return [statement.condition];
    case 'loop':
      return statement.initial.map(({ value }) => value);
    case 'move':
      return statement.moves.map(({ value }) => value);
    case 'store':
    case 'write':
      return [statement.address, statement.value];
    case 'read':
      return [statement.address];
    case 'jump':
      return [statement.target];
    case 'call':
    case 'runtimeCall':
      return statement.args;
    case 'return':
      return statement.values;
    default:
      return [];
  }
}

export function spacesWritten(statement: Action): readonly Space[] {
  if (statement.kind === 'call') return statement.writes;
  return statement.kind === 'store' ? [statement.space] : [];
}

interface Nesting<Item> {
  readonly kind: string;
  readonly whenTrue?: readonly Item[];
  readonly whenFalse?: readonly Item[];
  readonly body?: readonly Item[];
}

/** Every statement, those inside others too, in the order of the text. It serves lowered statements as well. */
export function allStatements<Item extends Nesting<Item>>(
  statements: readonly Item[],
  found: Item[] = [],
): Item[] {
  for (const statement of statements) {
    found.push(statement);
    for (const inner of [statement.whenTrue, statement.whenFalse, statement.body])
      if (inner) allStatements(inner, found);
  }
  return found;
}

/** Every node that the statements use, directly or not, each after its operands. */
export function allNodes(statements: Statements): Node[] {
  const found = new Set<Node>();
  const pending = allStatements(statements).flatMap(operandsOfStatement);
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    if (typeof term === 'bigint' || found.has(term)) continue;
    found.add(term);
    for (const operand of term.operands) pending.push(operand);
  }
  return [...found].sort((a, b) => a.id - b.id);
}

/** Every bank that the statements read or write, in callees too. */
export function banksUsed(statements: Statements): Bank[] {
  const loaded = allNodes(statements).flatMap(({ form }) => (form.kind === 'load' && form.space.bank) || []);
  const others = allStatements(statements).flatMap((statement) => {
    if (statement.kind === 'call') return statement.callee.uses;
    return (statement.kind === 'store' && statement.space.bank) || [];
  });
  return [...new Set([...loaded, ...others])];
}
