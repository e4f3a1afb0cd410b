// Runs an instruction's script without specialising it: as generic code where that will do, or else on the interpreter.
import type { Variables } from '../../asl/compile/generic/generic-code.ts';
import { type Host, Stop } from '../../asl/host.ts';
import { Interpreter } from '../../asl/interpret/interpreter.ts';
import { type BranchObserver, type Observer, observing } from '../../asl/interpret/observer.ts';
import type { Script } from '../../asl/resolve/tree.ts';
import type { Machine } from '../../runtime/machine.ts';
import { type Instruction, inputsOf } from '../instruction.ts';
import type { Spec } from '../spec.ts';

export const engines = ['auto', 'interpret', 'compile'] as const;

export type Engine = (typeof engines)[number];

export interface Watchers {
  /** Only the interpreter can serve this. */
  readonly observer?: Observer;
  readonly onBranch?: BranchObserver;
  /** Told that the run so far has been undone, and starts again on the interpreter. */
  readonly onBailOut?: () => void;
}

/** `auto` translates a script once interpreting it has cost about as much as that would. */
const warmSteps = 3000;
/** What a run of the interpreter costs before its first step. */
const stepsToStart = 200;
/** A step of the interpreter takes about as long as this many of generic code. */
const interpreterCost = 20;

const interpretedSteps = new WeakMap<Script, number>();

export class ScriptRunner {
  /** What the last run cost, in steps of generic code. */
  cost = 0;

  /** `host` is the machine, or something that watches it. */
  constructor(
    private readonly spec: Spec,
    private readonly machine: Machine,
    private readonly engine: Engine,
    private readonly host: Host = machine,
  ) {}

  /** Throws the interpreter's errors. The journal must hold nothing of an earlier instruction. */
  run(script: Script, instruction: Instruction, watchers: Watchers): Variables | Stop {
    if (watchers.observer || !this.isTranslated(script)) return this.interpret(script, instruction, watchers);
    const { machine } = this;
    const { genericCode } = this.spec;
    const { onChoice } = machine;
    const inputs = script.inputs.map(({ name }) => instruction.fields[name] ?? 0);
    // Whoever steers the choices counts them, so a second try gets the answers that the first was given.
    const answers: (string | undefined)[] = [];
    machine.onChoice = onChoice && ((choice) => answers[answers.push(onChoice(choice)) - 1]);
    try {
      const ending = genericCode.run(this.host, script, inputs, watchers.onBranch);
      this.cost = genericCode.steps;
      if (ending) return ending;
      machine.journal.rollback();
      watchers.onBailOut?.();
      machine.onChoice = onChoice && ((choice) => (answers.length > 0 ? answers.shift() : onChoice(choice)));
      return this.interpret(script, instruction, watchers);
    } finally {
      machine.onChoice = onChoice;
    }
  }

  private isTranslated(script: Script): boolean {
    if (this.engine !== 'auto') return this.engine === 'compile';
    return (interpretedSteps.get(script) ?? 0) >= warmSteps;
  }

  private interpret(
    script: Script,
    instruction: Instruction,
    { observer, onBranch }: Watchers,
  ): Variables | Stop {
    const interpreter = new Interpreter(this.host, observing(observer, onBranch));
    try {
      const values = interpreter.run(script, inputsOf(instruction));
      return ({ slot }) => values[slot];
    } catch (thrown) {
      if (thrown instanceof Stop) return thrown;
      throw thrown;
    } finally {
      this.cost = interpreterCost * interpreter.steps;
      interpretedSteps.set(script, (interpretedSteps.get(script) ?? 0) + interpreter.steps + stepsToStart);
    }
  }
}
