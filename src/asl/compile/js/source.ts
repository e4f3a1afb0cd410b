// Lowered statements as a JavaScript function.
import { limits } from '../../limits.ts';
import { allStatements, type Exit, outOfStepsExit, type Subroutine } from '../ir/statements.ts';
import type { Op } from '../lower/ops.ts';
import { type Schedule, schedule } from '../lower/schedule.ts';
import {
  type Address,
  type LoweredOf,
  type LoweredProcedure,
  type LoweredStatement,
  type LoweredStatements,
  valuesOf,
} from '../lower/statements.ts';
import { statementsBeforeFailure } from '../lower/undo.ts';
import type { Bindings } from './bindings.ts';
import { Expressions } from './expressions.ts';
import { MemoryAccesses } from './memory-accesses.ts';

/** From this many units, a run of zeros is quicker to fill than to write one by one. */
const zerosToFill = 64;

/**
 * An instruction's function returns its exit. A subroutine, which has a name, throws its exit and returns its
 * results in an array. It journals every write, since its caller may fail later. One that `bets` gives nothing in
 * place of an exit.
 */
export function writeFunction(
  procedure: LoweredProcedure,
  bindings: Bindings,
  nameOfCallee: (callee: Subroutine) => string,
  name?: string,
  bets = false,
): string {
  const writer = new Writer(procedure, bindings, nameOfCallee, name !== undefined, bets);
  const needsFuel = allStatements(procedure.body).some(({ kind }) => kind === 'spend' || kind === 'call');
  if (needsFuel && !name) writer.lines.push(`  fuel[0] = ${limits.steps};`);
  writer.writeStatements(procedure.body);
  const parameters = procedure.parameters.map((parameter) => writer.expressions.nameOf(parameter));
  return [
    `function ${name ?? 'run'}(${parameters.join(', ')}) {`,
    ...writer.memory.declarations,
    ...writer.lines,
    '}',
  ].join('\n');
}

class Writer {
  readonly lines: string[] = [];
  readonly expressions: Expressions;
  readonly memory: MemoryAccesses;
  private indent = '';
  private readonly schedule: Schedule;
  private readonly undoable: ReadonlySet<LoweredStatement>;

  constructor(
    { parameters, body }: LoweredProcedure,
    private readonly bindings: Bindings,
    private readonly nameOfCallee: (callee: Subroutine) => string,
    private readonly isSubroutine: boolean,
    private readonly bets: boolean,
  ) {
    const write = (line: string) => this.write(line);
    this.schedule = schedule(body);
    this.undoable = isSubroutine
      ? new Set(allStatements(body))
      : statementsBeforeFailure(body, this.schedule);
    this.expressions = new Expressions(
      bindings,
      this.schedule.usedOnce,
      write,
      isSubroutine ? undefined : parameters[0],
    );
    this.memory = new MemoryAccesses(bindings, write, (variable) => this.expressions.nameOf(variable));
  }

  private write(line: string): void {
    this.lines.push(this.indent + line);
  }

  writeStatements(statements: LoweredStatements): void {
    const { indent, expressions } = this;
    this.indent += '  ';
    for (const statement of statements) {
      const ops = this.schedule.before.get(statement);
      if (!ops) break;
      const operands = this.operandsOf(statement);
      // What later statements need comes last, so that values are not held for longer than they must be.
      for (const op of ops) if (!this.schedule.usedOnce.has(op)) expressions.named(op);
      this.writeStatement(statement, operands);
    }
    this.indent = indent;
  }

  /** Only an expression that is evaluated once, before the statement has changed anything, can be left unnamed. */
  private operandsOf(statement: LoweredStatement): string[] {
    const { expressions } = this;
    if (statement.kind === 'if') return [expressions.test(statement.condition)];
    const values = valuesOf(statement);
    const isPlain =
      statement.kind === 'call' ||
      statement.kind === 'return' ||
      (statement.kind === 'move' && values.length === 1);
    return values.map((value) => (isPlain ? expressions.text(value) : expressions.named(value)));
  }

  private writeStatement(statement: LoweredStatement, operands: readonly string[]): unknown {
    switch (statement.kind) {
      case 'exit':
        return this.write(this.exit(statement.exit));
      case 'return':
        return this.write(`return [${operands.join(', ')}];`);
      case 'if':
        this.write(`if (${operands[0]}) {`);
        this.writeStatements(statement.whenTrue);
        if (statement.whenFalse.length > 0) this.write('} else {');
        this.writeStatements(statement.whenFalse);
        return this.write('}');
      case 'block':
      case 'loop':
        this.write(`l${statement.label}: ${statement.kind === 'loop' ? 'for (;;) ' : ''}{`);
        this.writeStatements(statement.body);
        return this.write('}');
      case 'break':
        return this.write(`break l${statement.label};`);
      case 'move':
        return this.writeMove(statement, operands);
      case 'store':
        return this.writeStore(statement, operands);
      case 'copy':
        return this.writeCopy(statement, operands);
      case 'read':
        return this.memory.read(statement, operands);
      case 'write':
        return this.memory.store(statement, operands, this.undoable.has(statement));
      case 'call':
        return this.writeCall(this.nameOfCallee(statement.callee), operands, statement.results);
      case 'runtimeCall':
        return this.writeCall(this.bindings.constant('runtime', statement.run), operands, statement.results);
      case 'commit':
      case 'jump':
        throw new TypeError('a region is not compiled to JavaScript');
      case 'spend':
        return this.write(`if ((fuel[0] -= ${statement.amount}) < 0) ${this.exit(outOfStepsExit)}`);
    }
  }

  private exit(exit: Exit): string {
    if (this.bets || (exit.completes && !this.isSubroutine)) return 'return;';
    return `${this.isSubroutine ? 'throw' : 'return'} ${this.bindings.constant('exit', exit)};`;
  }

  private writeCall(callee: string, args: readonly string[], results: readonly Op[]): void {
    const settings = results.map((result, at) => `${this.expressions.nameOf(result)} = results[${at}]`);
    this.write(`var ${[`results = ${callee}(${args.join(', ')})`, ...settings].join(', ')};`);
  }

  private writeMove({ moves }: LoweredOf<'move'>, values: readonly string[]): void {
    if (moves.length === 0) return;
    const names = moves.map(({ variable }) => this.expressions.nameOf(variable));
    const isOverwritten = values.map((value, at) => names.slice(0, at).includes(value));
    const saved = values.filter((_, at) => isOverwritten[at]).map((value) => `${value}old = ${value}`);
    const settings = names.map((name, at) => `${name} = ${values[at]}${isOverwritten[at] ? 'old' : ''}`);
    this.write(`var ${[...saved, ...settings].join(', ')};`);
  }

  /** The position in the buffer of the first byte at an address, whose index counts units of `size` bytes. */
  private byteAt({ space, offset }: Address, index: string, size = 1): string {
    return `${index}${size > 1 ? ` * ${size}` : ''} + ${this.bindings.startOf(space) + offset}`;
  }

  private writeSave(statement: LoweredOf<'store' | 'copy'>, start: string): void {
    const { bank } = statement.to.space;
    if (!bank || !this.undoable.has(statement)) return;
    const registers = this.bindings.named('registers', new DataView(bank.bytes.buffer));
    this.write(`journal.save(${registers}, ${start}, ${statement.length});`);
  }

  private writeStore(statement: LoweredOf<'store'>, [index = '0', ...values]: readonly string[]): void {
    const { to, units, length } = statement;
    const indexSize = units[0]?.size ?? 1;
    const start = this.byteAt(to, index, indexSize);
    this.writeSave(statement, start);
    const nonzero = units.findLastIndex(({ value }) => value !== 0n) + 1;
    const written = units.length - nonzero >= zerosToFill ? units.slice(0, nonzero) : units;
    for (const [at, { offset, size }] of written.entries()) {
      const scaled = size === indexSize || index === '0' ? index : `${index} * ${indexSize / size}`;
      this.write(`${this.expressions.unit(to.space, size, scaled, to.offset + offset)} = ${values[at]};`);
    }
    const firstZero = units[written.length];
    if (firstZero)
      this.write(
        `${this.bindings.array(to.space, 1)}.fill(0, ${start} + ${firstZero.offset}, ${start} + ${length});`,
      );
  }

  private writeCopy(statement: LoweredOf<'copy'>, [toIndex = '0', fromIndex = '0']: readonly string[]): void {
    const { bindings } = this;
    const { to, from, length } = statement;
    const start = this.byteAt(from, fromIndex);
    this.writeSave(statement, this.byteAt(to, toIndex));
    const bytes = `${bindings.array(from.space, 1)}.subarray(${start}, ${start} + ${length})`;
    this.write(`${bindings.array(to.space, 1)}.set(${bytes}, ${this.byteAt(to, toIndex)});`);
  }
}
