import { showValue } from '../../asl/format.ts';
import type { Frame, Observation } from '../../asl/interpret/observer.ts';
import type { Local } from '../../asl/resolve/tree.ts';
import { lineAround, type Place, positionAt } from '../../asl/source.ts';
import { Bits, type Value } from '../../asl/values.ts';
import type { Step, Variable } from '../protocol.ts';
import type { MachineView } from './machine-view.ts';
import type { Operand } from './operands.ts';
import { declaredWidth, layoutOf } from './variables.ts';

/** An endless loop must not fill memory, and nobody steps further by hand. */
const mostSteps = 20_000;
const longestValue = 600;

/** Records each statement of a page as it is reached, so that the page can step both ways without running. */
export class Recorder {
  readonly steps: Step[] = [];
  isCut = false;
  /** The registers as the run found them. */
  readonly start: ReadonlyMap<string, string>;
  private readonly registers: Map<string, string>;
  private readonly locals = new Map<number, Local>();
  private readonly shown = new Map<string, Value | undefined>();
  /** A variable keeps the layout that its first value gave it. */
  private readonly layouts = new Map<Local, Variable['layout']>();
  private instruction = 0;
  private operands: readonly Operand[] = [];
  private pseudocode = '';
  private frame: Frame | undefined;
  private mayHaveWritten = false;

  constructor(
    private readonly machine: MachineView,
    private readonly draftFile: string,
  ) {
    this.start = new Map(machine.names.map((name) => [name, machine.read(name)]));
    this.registers = new Map(this.start);
  }

  /** Each instruction has variables of its own, of which `fields` are the first. */
  startInstruction(index: number, fields: readonly Local[], operands: readonly Operand[]): void {
    this.instruction = index;
    this.operands = operands;
    this.frame = undefined;
    this.shown.clear();
    this.layouts.clear();
    this.locals.clear();
    for (const field of fields) this.locals.set(field.slot, field);
  }

  readonly observe = (event: Observation): void => {
    if (event.frame.depth > 0) {
      // The machine is only ever changed by a call of a primitive procedure.
      this.mayHaveWritten ||= event.kind === 'statement' && event.statement.kind === 'call';
      return;
    }
    if (event.kind === 'statement') this.addStep(event.statement.place, event.frame);
    else if (event.kind === 'assigned' && event.target.kind === 'local') {
      this.locals.set(event.target.local.slot, event.target.local);
    }
  };

  /** What has changed since the last step, a rollback included. */
  finish(): Pick<Step, 'variables' | 'registers'> {
    return { variables: this.isCut ? {} : this.newVariables(), registers: this.newRegisters() };
  }

  private addStep({ source, start }: Place, frame: Frame): void {
    this.isCut ||= this.steps.length === mostSteps;
    if (this.isCut) return;
    const line = lineAround(source.text, start);
    const startsInstruction = this.frame === undefined;
    this.frame = frame;
    this.steps.push({
      instruction: this.instruction,
      startsInstruction,
      line: positionAt(source, start).line,
      text: source.text.slice(start, line.end),
      inDraft: source.file === this.draftFile,
      variables: this.newVariables(),
      registers: this.mayHaveWritten ? this.newRegisters() : {},
    });
    this.pseudocode = source.text;
    this.mayHaveWritten = false;
  }

  /** Of two variables with one name, the later declared hides the earlier. */
  private newVariables(): Step['variables'] {
    const changed: [string, Variable][] = [];
    const byName = new Map([...this.locals.values()].map((local) => [local.name, local]));
    for (const [name, local] of byName) {
      const value = this.frame?.values[local.slot];
      if (value === undefined || value === this.shown.get(name)) continue;
      this.shown.set(name, value);
      changed.push([name, this.variableOf(local, value)]);
    }
    return Object.fromEntries(changed);
  }

  private variableOf(local: Local, value: Value): Variable {
    const text = showValue(value, local.type);
    if (text.length > longestValue) return { text: `${text.slice(0, longestValue)}…` };
    if (!(value instanceof Bits) || value.width < 8) return { text };
    if (!this.layouts.has(local)) {
      const declared = declaredWidth(local.name, this.pseudocode);
      this.layouts.set(local, layoutOf(value, declared, this.operands, this.machine));
    }
    const layout = this.layouts.get(local);
    return layout && layout.stride * layout.laneCount === value.width ? { text, layout } : { text };
  }

  private newRegisters(): Step['registers'] {
    const changed: Record<string, string> = {};
    for (const [name, earlier] of this.registers) {
      const text = this.machine.read(name);
      if (text !== earlier) changed[name] = text;
      this.registers.set(name, text);
    }
    return changed;
  }
}
