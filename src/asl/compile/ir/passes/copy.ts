// Copies a procedure into a builder, and simplifies it afresh on the way. With constants for its parameters this
// specialises it further, at a small part of the cost of starting from the source. It also inlines calls and
// strings instructions together.
import { type Builder, Declined, deadEnd } from '../builder.ts';
import type { Node, Term } from '../node.ts';
import { ones, unsignedRange } from '../numbers.ts';
import { extend } from '../paths.ts';
import { shiftLeft } from '../simplify/arithmetic.ts';
import { and, or } from '../simplify/logic.ts';
import { field, joined } from '../simplify/pieces.ts';
import {
  allStatements,
  type Procedure,
  type Statement,
  type StatementOf,
  type Statements,
  type Subroutine,
  spacesWritten,
} from '../statements.ts';
import { type Access, adjoiningAccesses } from './accesses.ts';
import { type Edge, PathCopier } from './copy-paths.ts';
import { bitInCell, type Cells } from './copy-terms.ts';

export interface CopyOptions {
  /** Picks the calls to inline. */
  readonly inlines?: (callee: Subroutine) => boolean;
  /** Whether adjoining accesses of memory become one. A fault then no longer says which of them it was. */
  readonly mergesAccesses?: boolean;
}

/** Stands for the end of the whole procedure. No real label is 0. */
const endLabel = 0;

export class Copier extends PathCopier {
  /** What the procedure's `return` gave. */
  results: readonly Term[] = [];
  private readonly loops = new Map<
    number,
    { readonly label: number; readonly variables: ReadonlyMap<Node, Node> }
  >();

  /** `cells` follows what the copy writes to them. */
  constructor(
    builder: Builder,
    cells: Cells = new Map(),
    private readonly options: CopyOptions = {},
  ) {
    super(builder, cells);
  }

  /** An exit that completes the instruction goes on to what follows the copy. */
  procedure({ parameters, body }: Procedure, args: readonly Term[]): void {
    for (const [at, parameter] of parameters.entries()) this.terms.bind(parameter, args[at] ?? 0n);
    this.block(endLabel, () => this.statements(body));
  }

  statements(statements: Statements): void {
    for (let at = 0; at < statements.length; at++) {
      const statement = statements[at] as Statement;
      this.terms.reach(statement.versions, this.cells);
      if (statement.kind === 'read' || statement.kind === 'write') {
        const run = this.options.mergesAccesses ? adjoiningAccesses(statements, at) : [statement];
        this.access(statement, run);
        at += run.length - 1;
      } else {
        this.statement(statement);
      }
    }
  }

  private statement(statement: Exclude<Statement, Access>): unknown {
    const { builder, terms } = this;
    switch (statement.kind) {
      case 'exit':
        return statement.exit.completes && this.loops.size === 0
          ? this.leave(endLabel)
          : builder.exit(statement.exit);
      case 'if':
        return this.branch(
          terms.term(statement.condition),
          () => this.statements(statement.whenTrue),
          () => this.statements(statement.whenFalse),
        );
      case 'block':
        return this.block(statement.label, () => this.statements(statement.body));
      case 'loop':
        return this.loop(statement);
      case 'break':
        return this.leave(statement.label);
      case 'move':
        return this.move(statement);
      case 'store':
        return this.store(statement);
      case 'call':
        return this.call(statement);
      case 'runtimeCall':
        return builder.push({
          ...statement,
          args: this.list(statement.args),
          results: statement.results.map((result) => this.declare(result)),
        });
      case 'unknown':
        return builder.push({ ...statement, result: this.declare(statement.result) });
      case 'return':
        this.results = this.list(statement.values);
        return undefined;
      case 'jump':
        builder.push({ kind: 'jump', target: terms.term(statement.target) });
        throw deadEnd;
      default:
        return builder.push(statement);
    }
  }

  private list(terms: readonly Term[]): Term[] {
    return terms.map((term) => this.terms.term(term));
  }

  private declare(variable: Node): Node {
    const copy = this.builder.graph.variable({ range: variable.range, possible: variable.possible });
    this.terms.bind(variable, copy);
    return copy;
  }

  private loop({ label, initial, body }: StatementOf<'loop'>): void {
    const { builder } = this;
    const written = new Set(allStatements(body).flatMap(spacesWritten));
    if ([...written].some(({ bank }) => bank && this.cells.has(bank)))
      throw new Declined('a register that is followed as a value changes in a loop');
    const values = this.list(initial.map(({ value }) => value));
    const newLabel = builder.graph.newId();
    const moves = initial.map(({ variable }, at) => ({
      variable: this.declare(variable),
      value: values[at] ?? 0n,
    }));
    const edges: Edge[] = [];
    this.edges.set(label, edges);
    this.loops.set(label, {
      label: newLabel,
      variables: new Map(initial.map(({ variable }, at) => [variable, moves[at]?.variable ?? variable])),
    });
    const newBody: Statement[] = [];
    builder.push({ kind: 'loop', label: newLabel, initial: moves, body: newBody });
    builder.renew([...written].map((space) => this.terms.space(space)));
    this.follow(newBody, 1n, () => this.statements(body));
    this.loops.delete(label);
    this.join(edges);
    for (const edge of edges) extend(builder, edge, () => builder.push({ kind: 'break', label: newLabel }));
  }

  private move({ moves }: StatementOf<'move'>): void {
    const values = this.list(moves.map(({ value }) => value));
    const loop = [...this.loops.values()].find(({ variables }) =>
      moves.some(({ variable }) => variables.has(variable)),
    );
    if (loop) {
      const copies = moves.map(({ variable }, at) => ({
        variable: loop.variables.get(variable) ?? variable,
        value: values[at] ?? 0n,
      }));
      this.builder.push({ kind: 'move', moves: copies });
      return;
    }
    const moved = new Map(this.moved);
    for (const [at, { variable }] of moves.entries()) {
      moved.set(variable, values[at] ?? 0n);
      this.terms.bind(variable, values[at] ?? 0n);
    }
    this.moved = moved;
  }

  private store({ space, address, length, value }: StatementOf<'store'>): void {
    const { terms, cells } = this;
    const stored = terms.term(value);
    if (!space.bank || !cells.has(space.bank)) {
      this.builder.push({
        kind: 'store',
        space: terms.space(space),
        address: terms.term(address),
        length,
        value: stored,
      });
      return;
    }
    const low = BigInt(bitInCell(terms.term(address)));
    const kept = and(cells.get(space.bank) ?? 0n, ~(ones(8 * length) << low));
    this.cells = new Map(cells).set(space.bank, or(kept, shiftLeft(stored, low)));
  }

  /** `run` starts with `first`, and each goes on from where the one before ends. */
  private access(first: Access, run: readonly Access[]): void {
    const { builder, terms } = this;
    const length = run.reduce((total, access) => total + access.length, 0);
    const whole = { memory: first.memory, address: terms.term(first.address), length };
    const result = builder.graph.variable({ range: unsignedRange(8 * length) });
    const parts: Term[] = [];
    let low = 0;
    for (const access of run) {
      if (access.kind === 'read') terms.bind(access.result, field(result, low, 8 * access.length));
      else parts.push(shiftLeft(field(terms.term(access.value), 0, 8 * access.length), BigInt(low)));
      low += 8 * access.length;
    }
    builder.push(
      first.kind === 'read'
        ? { kind: 'read', ...whole, result }
        : { kind: 'write', ...whole, value: joined(...parts) },
    );
  }

  private call({ callee, args, results, writes }: StatementOf<'call'>): void {
    const { builder, terms } = this;
    const copies = this.list(args);
    if (this.options.inlines?.(callee) || callee.uses.some((bank) => this.cells.has(bank))) {
      if (allStatements(callee.body).some((inner) => inner.kind === 'exit' && inner.exit.completes))
        throw new Declined('a subroutine ends the instruction');
      const inner = new Copier(builder, this.cells, this.options);
      inner.procedure(callee, copies);
      this.cells = inner.cells;
      for (const [at, result] of results.entries()) terms.bind(result, inner.results[at] ?? 0n);
      return;
    }
    const variables = results.map((result) => this.declare(result));
    builder.push({
      kind: 'call',
      callee,
      args: copies,
      results: variables,
      writes: writes.map((space) => terms.space(space)),
    });
  }
}
