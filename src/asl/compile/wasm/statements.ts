// Lowered statements as WebAssembly instructions.
import type { Term } from '../ir/node.ts';
import { allStatements, type Subroutine } from '../ir/statements.ts';
import type { Value } from '../lower/ops.ts';
import { type Schedule, schedule } from '../lower/schedule.ts';
import {
  type LoweredOf,
  type LoweredProcedure,
  type LoweredStatement,
  type LoweredStatements,
  type Unit,
  valuesOf,
} from '../lower/statements.ts';
import { statementsBeforeFailure } from '../lower/undo.ts';
import type { Signature, WasmFunction } from './assembler.ts';
import { layout } from './linear-memory.ts';
import { loadsBySize, type Opcode, storesBySize } from './opcodes.ts';
import { emitMissTest, emitTranslation, maxAccessBytes } from './page-table.ts';
import { emitLogEntries } from './undo-log.ts';
import { type Frame, Values } from './values.ts';

/** A subroutine gives its results, and then 1 if it has bailed out. */
export interface Callee {
  readonly run: WasmFunction;
  readonly signature: Signature;
}

export interface StatementFrame extends Frame {
  /** The i64 local that holds the address of the latest access of the host's memory. */
  readonly address: number;
  calleeFor(subroutine: Subroutine, args: readonly Term[]): Callee;
}

export interface RegionHooks {
  /** `needs` says what must be set up for the instruction that starts. */
  commit(instruction: number, needs: { readonly log: boolean; readonly steps: boolean }): void;
  jump(target: Value, push: () => void): void;
}

/** Without `hooks` it is a subroutine, which logs every write, since its caller may fail later. */
export function writeProcedure(
  frame: StatementFrame,
  procedure: LoweredProcedure,
  hooks?: RegionHooks,
): void {
  new Writer(frame, procedure, hooks).writeAll(procedure.body);
}

class Writer {
  private readonly schedule: Schedule;
  private readonly all: readonly LoweredStatement[];
  private readonly undoable: ReadonlySet<LoweredStatement>;
  private readonly values: Values;
  /** Two i32 locals to work in. */
  private readonly base: number;
  private readonly spare: number;

  constructor(
    private readonly frame: StatementFrame,
    { parameters, body }: LoweredProcedure,
    private readonly hooks: RegionHooks | undefined,
  ) {
    this.schedule = schedule(body);
    this.all = allStatements(body);
    this.undoable = hooks ? statementsBeforeFailure(body, this.schedule) : new Set(this.all);
    this.values = new Values(frame, this.schedule.usedOnce, parameters);
    this.base = frame.temporary('i32');
    this.spare = frame.temporary('i32');
  }

  writeAll(statements: LoweredStatements): void {
    for (const statement of statements) {
      const ops = this.schedule.before.get(statement);
      if (!ops) return;
      for (const op of ops) if (!this.schedule.usedOnce.has(op)) this.values.settle(op);
      this.write(statement);
    }
  }

  private write(statement: LoweredStatement): unknown {
    const { frame, values } = this;
    const { code, bailOut } = frame;
    switch (statement.kind) {
      case 'exit':
        return code.branch(bailOut);
      case 'if': {
        const { condition, whenTrue, whenFalse } = statement;
        values.pushI32(condition);
        return code.nest(
          'if',
          undefined,
          () => this.writeAll(whenTrue),
          whenFalse.length > 0 ? () => this.writeAll(whenFalse) : undefined,
        );
      }
      case 'block':
        return code.nest('block', statement.label, () => this.writeAll(statement.body));
      case 'loop':
        return code.nest('block', statement.label, () =>
          code.nest('loop', statement, () => {
            this.writeAll(statement.body);
            code.branch(statement);
          }),
        );
      case 'break':
        return code.branch(statement.label);
      case 'move':
        for (const { value } of statement.moves) values.push(value);
        return statement.moves.toReversed().map(({ variable }) => code.set(values.localOf(variable)));
      case 'store':
        return this.store(statement);
      case 'copy':
        return this.copy(statement);
      case 'read':
      case 'write':
        return this.access(statement);
      case 'call':
        return this.call(statement);
      case 'runtimeCall':
        throw new TypeError('WebAssembly makes no runtime calls');
      case 'return':
        for (const value of statement.values) values.push(value);
        return code.i32(0).emit('return');
      case 'spend':
        code
          .loadAt('i32.load', layout.stepsLeft)
          .i32(statement.amount)
          .emit('i32.sub')
          .emit('local.tee', this.spare);
        code.i32(0).emit('i32.lt_s').branch(bailOut, 'br_if');
        return code.storeAt('i32.store', layout.stepsLeft, () => code.get(this.spare));
      case 'commit':
        return this.hooks?.commit(statement.instruction, this.needsAfter(statement));
      case 'jump':
        return this.hooks?.jump(statement.target, () => values.push(statement.target));
    }
  }

  private needsAfter(commit: LoweredStatement) {
    const rest = this.all.slice(this.all.indexOf(commit) + 1);
    const end = rest.findIndex(({ kind }) => kind === 'commit');
    const own = end < 0 ? rest : rest.slice(0, end);
    const has = (wanted: string) => own.some(({ kind }) => kind === wanted);
    return {
      log: has('call') || own.some((statement) => this.isLogged(statement)),
      steps: has('call') || has('spend'),
    };
  }

  private isLogged(statement: LoweredStatement): boolean {
    const isToRegisters =
      (statement.kind === 'store' || statement.kind === 'copy') && statement.to.space.bank !== undefined;
    return (isToRegisters || statement.kind === 'write') && this.undoable.has(statement);
  }

  /** All that the statement needs is computed before it changes anything. */
  private settleOperands(statement: LoweredStatement): void {
    for (const value of valuesOf(statement)) this.values.settle(value);
  }

  /** Writes units from `offset` beyond the address in the local `base`. */
  private storeUnits(statement: LoweredOf<'store' | 'write'>, offset: number): void {
    const { code, bailOut } = this.frame;
    if (this.isLogged(statement))
      emitLogEntries(code, this.base, offset, statement.length, this.spare, bailOut);
    for (const unit of statement.units) {
      code.get(this.base);
      this.values.push(unit.value);
      code.access(storesBySize[unit.size] as Opcode, offset + unit.offset);
    }
  }

  private store(statement: LoweredOf<'store'>): void {
    const { frame, values } = this;
    const { to, units } = statement;
    const start = frame.startOf(to.space) + to.offset;
    this.settleOperands(statement);
    values.pushI32(to.index);
    frame.code.set(this.base);
    this.storeUnits(statement, start);
    // A register that has a local is written to both, so that an exit has nothing to write back.
    const local = to.index === 0n ? frame.localAt(start) : undefined;
    if (local === undefined) return;
    values.push((units[0] as Unit).value);
    frame.code.set(local);
  }

  private copy(statement: LoweredOf<'copy'>): void {
    const { frame, values } = this;
    const { code } = frame;
    const { to, from, length } = statement;
    const start = frame.startOf(to.space) + to.offset;
    this.settleOperands(statement);
    values.pushI32(to.index);
    code.set(this.base);
    if (this.isLogged(statement)) emitLogEntries(code, this.base, start, length, this.spare, frame.bailOut);
    code.get(this.base).i32(start).emit('i32.add');
    values.pushI32(from.index);
    code
      .i32(frame.startOf(from.space) + from.offset)
      .emit('i32.add')
      .i32(length)
      .copyMemory();
  }

  private access(statement: LoweredOf<'read' | 'write'>): void {
    const { values, base } = this;
    const { code, address, bailOut } = this.frame;
    if (statement.length > maxAccessBytes) code.branch(bailOut);
    this.settleOperands(statement);
    values.push(statement.address[0] ?? 0n);
    code.set(address);
    emitMissTest(code, statement.kind, address, statement.length, base);
    code.branch(bailOut, 'br_if');
    emitTranslation(code, statement.kind, address, base);
    code.set(base);
    if (statement.kind === 'write') return void this.storeUnits(statement, 0);
    for (const { offset, size, value } of statement.units)
      code
        .get(base)
        .access(loadsBySize[size] as Opcode, offset)
        .set(values.localOf(value));
  }

  private call({ callee, terms, args, results }: LoweredOf<'call'>): void {
    const { frame, values } = this;
    const { run, signature } = frame.calleeFor(callee, terms);
    for (const argument of args) values.push(argument);
    frame.code.call(run, signature).branch(frame.bailOut, 'br_if');
    for (const result of results.toReversed()) frame.code.set(values.localOf(result));
  }
}
