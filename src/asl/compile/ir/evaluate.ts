// Runs the IR directly. It is slow and plain: it says what the IR means, and tests hold it against the interpreter.
import { readBytes, writeBytes } from '../../bytes.ts';
import type { Host } from '../../host.ts';
import { limits } from '../../limits.ts';
import type { Form, Node, Space, Term } from './node.ts';
import { compute } from './operations.ts';
import {
  Exit,
  type Move,
  outOfStepsExit,
  type Procedure,
  type Statement,
  type StatementOf,
  type Statements,
} from './statements.ts';

export interface EvaluationHooks {
  /** Gives the value of an `unknown`. Without this, it is zero. */
  readonly unknown?: (statement: StatementOf<'unknown'>) => bigint;
  readonly mark?: (statement: StatementOf<'mark'>) => void;
}

/** How statements end, if not at their last: with an exit, a `break` to a label, or the results of a `return`. */
type Ending = Exit | number | readonly bigint[] | undefined;

/** Gives the exit, if it takes one. Every write is journalled, and a memory fault is thrown as a `Stop`. */
export function evaluateProcedure(
  host: Host,
  procedure: Procedure,
  args: readonly bigint[],
  hooks: EvaluationHooks = {},
): Exit | undefined {
  const ending = new Evaluation(host, hooks, { left: limits.steps }).call(procedure, args);
  return ending instanceof Exit ? ending : undefined;
}

/** `sources` has the value of each piece's source. */
export function valueOfPieces(
  { pieces, constant }: Extract<Form, { kind: 'pieces' }>,
  sources: readonly bigint[],
): bigint {
  return pieces.reduce(
    (all, { from, mask, to }, at) => all | ((((sources[at] ?? 0n) >> BigInt(from)) & mask) << BigInt(to)),
    constant,
  );
}

class Evaluation {
  private readonly variables = new Map<Node, bigint>();
  /** Holds for one iteration of a loop. */
  private readonly computed = new Map<Node, bigint>();
  private readonly scratch = new Map<Space, Uint8Array>();
  /** What each space held in each of its versions, and the version that it is known to be in now. */
  private readonly history = new Map<Space, Map<number, Uint8Array>>();
  private readonly current = new Map<Space, number>();

  constructor(
    private readonly host: Host,
    private readonly hooks: EvaluationHooks,
    private readonly steps: { left: number },
  ) {}

  call({ parameters, body }: Procedure, args: readonly bigint[]): Ending {
    this.set(parameters, args);
    return this.run(body);
  }

  private run(statements: Statements): Ending {
    for (const statement of statements) {
      for (const [space, version] of statement.versions) this.remember(space, version);
      const ending = this.execute(statement);
      if (ending !== undefined) return ending;
    }
    return undefined;
  }

  private execute(statement: Statement): Ending {
    switch (statement.kind) {
      case 'exit':
        return statement.exit;
      case 'if':
        return this.run(this.value(statement.condition) === 1n ? statement.whenTrue : statement.whenFalse);
      case 'block':
      case 'loop': {
        if (statement.kind === 'loop') this.move(statement.initial);
        let ending: Ending;
        do {
          if (statement.kind === 'loop') this.computed.clear();
          ending = this.run(statement.body);
        } while (statement.kind === 'loop' && ending === undefined);
        return ending === statement.label ? undefined : ending;
      }
      case 'break':
        return statement.label;
      case 'return':
        return this.values(statement.values);
      case 'move':
        return this.move(statement.moves);
      case 'store':
        return this.store(statement);
      case 'read':
        return this.set(
          [statement.result],
          [statement.memory.load(this.value(statement.address), statement.length)],
        );
      case 'write':
        return void statement.memory.store(
          this.value(statement.address),
          statement.length,
          this.value(statement.value),
        );
      case 'call': {
        const args = this.values(statement.args);
        for (const space of statement.writes) this.beforeWrite(space);
        const ending = new Evaluation(this.host, this.hooks, this.steps).call(statement.callee, args);
        return Array.isArray(ending) ? this.set(statement.results, ending) : ending;
      }
      case 'runtimeCall':
        return this.set(statement.results, statement.run(...this.values(statement.args)));
      case 'unknown':
        return this.set([statement.result], [this.hooks.unknown?.(statement) ?? 0n]);
      case 'mark':
        return void this.hooks.mark?.(statement);
      case 'commit':
      case 'jump':
        throw new TypeError('a region is not evaluated');
      case 'spend':
        this.steps.left -= statement.amount;
        return this.steps.left < 0 ? outOfStepsExit : undefined;
    }
  }

  private set(variables: readonly Node[], values: readonly bigint[]): undefined {
    for (const [at, variable] of variables.entries()) this.variables.set(variable, values[at] ?? 0n);
  }

  private move(moves: readonly Move[]): undefined {
    const variables = moves.map(({ variable }) => variable);
    return this.set(variables, this.values(moves.map(({ value }) => value)));
  }

  private store({ space, address, length, value }: StatementOf<'store'>): undefined {
    const offset = Number(this.value(address));
    const stored = this.value(value);
    this.beforeWrite(space);
    if (space.bank) this.host.journal.saveBytes(space.bank.bytes, offset, length);
    writeBytes(this.bytesOf(space), offset, length, stored);
  }

  private bytesOf(space: Space): Uint8Array {
    const bytes = space.bank?.bytes ?? this.scratch.get(space) ?? new Uint8Array(space.length);
    if (!space.bank) this.scratch.set(space, bytes);
    return bytes;
  }

  private remember(space: Space, version: number): void {
    if (this.current.get(space) === version) return;
    this.history.set(space, (this.history.get(space) ?? new Map()).set(version, this.bytesOf(space).slice()));
    this.current.set(space, version);
  }

  private beforeWrite(space: Space): void {
    if (!this.history.get(space)?.has(0)) this.remember(space, 0);
    this.current.delete(space);
  }

  private values(terms: readonly Term[]): bigint[] {
    return terms.map((term) => this.value(term));
  }

  private value(term: Term): bigint {
    if (typeof term === 'bigint') return term;
    const value = this.computed.get(term) ?? this.compute(term);
    this.computed.set(term, value);
    const { range, possible, assumed } = term;
    const fits = !range || (value >= range.min && value <= range.max);
    if (!assumed && (!fits || (value & ~possible) !== 0n))
      throw new TypeError(`${value} does not have the type of node ${term.id}`);
    return value;
  }

  private compute(node: Node): bigint {
    const { form, operands } = node;
    switch (form.kind) {
      case 'input':
      case 'variable': {
        const value = this.variables.get(node);
        if (value === undefined) throw new TypeError(`variable ${node.id} is not set`);
        return value;
      }
      case 'operation': {
        const [condition = 0n, a = 0n, b = 0n] = operands;
        if (form.name === 'select') return this.value(this.value(condition) === 0n ? b : a);
        return compute(form.name, this.values(operands));
      }
      case 'pieces':
        return valueOfPieces(form, this.values(operands));
      case 'load': {
        const bytes = this.history.get(form.space)?.get(form.version) ?? this.bytesOf(form.space);
        return readBytes(bytes, Number(this.value(operands[0] ?? 0n)), form.length);
      }
    }
  }
}
