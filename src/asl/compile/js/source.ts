// Steps as the body of a JavaScript function.
import type { Stop } from '../../host.ts';
import { limits } from '../../limits.ts';
import { Node, type Operand, type Space } from '../ir/node.ts';
import { allSteps, operandsOfStep, type Step, type Steps } from '../ir/steps.ts';
import type { Bindings } from './bindings.ts';
import { Expressions, nameOf } from './expressions.ts';
import { MemoryAccesses } from './memory-accesses.ts';
import { type Schedule, schedule } from './schedule.ts';
import { stepsBeforeFailure } from './undo.ts';

type StepOf<Kind> = Extract<Step, { kind: Kind }>;

/** From this length, a run of zeros is quicker to fill than to write word by word. */
const zerosToFill = 64;

/**
 * A subroutine bails out by throwing, whatever the reason, and returns its results in an array. It journals
 * every write, since its caller may fail later.
 */
export function writeBody(steps: Steps, bindings: Bindings, isSubroutine: boolean): readonly string[] {
  const writer = new Writer(steps, bindings, isSubroutine);
  const needsFuel = allSteps(steps).some(
    (step) => step.kind === 'spend' || (step.kind === 'call' && step.callee.name),
  );
  if (needsFuel && !isSubroutine) writer.lines.push(`  fuel[0] = ${limits.steps};`);
  writer.writeSteps(steps);
  return [...writer.memory.declarations, ...writer.lines];
}

class Writer {
  readonly lines: string[] = [];
  private indent = '';
  private readonly schedule: Schedule;
  private readonly undoable: ReadonlySet<Step>;
  private readonly expressions: Expressions;
  readonly memory: MemoryAccesses;

  constructor(
    steps: Steps,
    private readonly bindings: Bindings,
    private readonly isSubroutine: boolean,
  ) {
    this.schedule = schedule(steps);
    this.undoable = isSubroutine ? new Set(allSteps(steps)) : stepsBeforeFailure(steps, this.schedule);
    this.expressions = new Expressions(this.bindings, this.schedule.usedOnce, (line) => this.write(line));
    this.memory = new MemoryAccesses(bindings, (line) => this.write(line));
  }

  private write(line: string): void {
    this.lines.push(this.indent + line);
  }

  writeSteps(steps: Steps): void {
    const { indent, expressions } = this;
    this.indent += '  ';
    for (const step of steps) {
      const operands = this.operandsOf(step);
      // What later steps need comes last, so that values are not held for longer than they must be.
      for (const node of this.schedule.before.get(step) ?? [])
        if (!this.schedule.usedOnce.has(node)) expressions.named(node);
      this.writeStep(step, operands);
    }
    this.indent = indent;
  }

  /** Only an expression that is evaluated once, before the step has changed anything, can be left unnamed. */
  private operandsOf(step: Step): string[] {
    const { expressions } = this;
    if (step.kind === 'if') return [expressions.test(step.condition)];
    const operands = operandsOfStep(step);
    const isPlain = step.kind === 'call' || (step.kind === 'move' && operands.length === 1);
    const settled = (operand: Operand) =>
      operand instanceof Node ? expressions.named(operand) : expressions.text(operand);
    return operands.map((operand) => (isPlain ? expressions.text(operand) : settled(operand)));
  }

  private writeStep(step: Step, operands: readonly string[]): unknown {
    switch (step.kind) {
      case 'exit':
        return this.write(this.exit(step.stop));
      case 'return':
        return this.write(`return [${operands.join(', ')}];`);
      case 'if':
        this.write(`if (${operands[0]}) {`);
        this.writeSteps(step.whenTrue);
        if (step.whenFalse.length > 0) this.write('} else {');
        this.writeSteps(step.whenFalse);
        return this.write('}');
      case 'block':
      case 'loop':
        this.write(`l${step.label}: ${step.kind === 'loop' ? 'for (;;) ' : ''}{`);
        this.writeSteps(step.body);
        return this.write('}');
      case 'break':
        return this.write(`break l${step.label};`);
      case 'move':
        return this.writeMove(step, operands);
      case 'store':
        return this.writeStore(step, operands);
      case 'copy':
        return this.writeCopy(step, operands);
      case 'fetch':
        return this.memory.fetch(step, operands);
      case 'deposit':
        return this.memory.deposit(step, operands, this.undoable.has(step));
      case 'call':
        return this.writeCall(step, operands);
      case 'spend':
        return this.write(`if ((fuel[0] -= ${step.amount}) < 0) ${this.exit()}`);
    }
  }

  private exit(stop?: Stop): string {
    if (this.isSubroutine) return 'throw bailOut;';
    if (stop?.reason === 'end') return 'return;';
    return `return ${stop ? this.bindings.constant('stop', stop) : 'bailOut'};`;
  }

  private writeCall({ callee: { name, run }, results }: StepOf<'call'>, args: readonly string[]): void {
    const callee = name ? this.bindings.named(name, run) : this.bindings.constant('outside', run);
    const settings = results.map((result, at) => `${nameOf(result)} = results[${at}]`);
    this.write(`var ${[`results = ${callee}(${args.join(', ')})`, ...settings].join(', ')};`);
  }

  private writeMove({ moves }: StepOf<'move'>, values: readonly string[]): void {
    const names = moves.map(({ variable }) => nameOf(variable));
    const isOverwritten = values.map((value, at) => names.slice(0, at).includes(value));
    const saved = values.filter((_, at) => isOverwritten[at]).map((value) => `${value}old = ${value}`);
    const settings = names.map((name, at) => `${name} = ${values[at]}${isOverwritten[at] ? 'old' : ''}`);
    this.write(`var ${[...saved, ...settings].join(', ')};`);
  }

  private writeSave(step: Step, space: Space, address: string, length: number): void {
    if (!space.bank || !this.undoable.has(step)) return;
    const { bindings } = this;
    const registers = bindings.named('registers', new DataView(space.bank.bytes.buffer));
    this.write(`journal.save(${registers}, ${address} + ${bindings.startOf(space)}, ${length});`);
  }

  private writeStore(step: StepOf<'store'>, operands: readonly string[]): void {
    const { space, size, offset, values } = step;
    const index = operands.at(-1) ?? '0';
    this.writeSave(step, space, `(${index} + ${offset}) * ${size}`, values.length * size);
    const nonzero = values.findLastIndex((value) => value !== 0) + 1;
    const count = values.length - nonzero >= zerosToFill ? nonzero : values.length;
    for (let at = 0; at < count; at++)
      this.write(`${this.expressions.unit(space, size, index, offset + at)} = ${operands[at]};`);
    if (count === values.length) return;
    const start = `${index} + ${this.bindings.startOf(space) / size + offset}`;
    this.write(
      `${this.bindings.array(space, size)}.fill(0, ${start} + ${count}, ${start} + ${values.length});`,
    );
  }

  private writeCopy(step: StepOf<'copy'>, [address = '', fromAddress]: readonly string[]): void {
    const { bindings } = this;
    const { space, from, length } = step;
    this.writeSave(step, space, address, length);
    const start = `${fromAddress} + ${bindings.startOf(from)}`;
    const bytes = `${bindings.array(from, 1)}.subarray(${start}, ${start} + ${length})`;
    this.write(`${bindings.array(space, 1)}.set(${bytes}, ${address} + ${bindings.startOf(space)});`);
  }
}
