// Runs an instruction's script without specialising it: as generic code where that will do, or else on the interpreter.
import type { Variables } from '../../asl/compile/generic/generic-code.ts';
import { type Host, Stop } from '../../asl/host.ts';
import { Interpreter } from '../../asl/interpret/interpreter.ts';
import { type Monitor, type Observer, observing } from '../../asl/interpret/observer.ts';
import type { Script } from '../../asl/resolve/tree.ts';
import type { Machine } from '../../runtime/machine.ts';
import { type Instruction, inputsOf } from '../instruction.ts';
import type { Spec } from '../spec.ts';

export const engines = ['auto', 'interpret', 'compile'] as const;

export type Engine = (typeof engines)[number];

export interface Watchers extends Monitor {
  /** Only the interpreter can serve this. */
  readonly observer?: Observer;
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

/** Answers the calls of a second try as those of the first were answered, and passes on only the further ones. */
class Replay<Question, Answer> {
  private readonly answers: Answer[] = [];
  private replayed = 0;

  constructor(private readonly ask: (question: Question) => Answer) {}

  readonly record = (question: Question): Answer => {
    const answer = this.ask(question);
    this.answers.push(answer);
    return answer;
  };

  readonly replay = (question: Question): Answer =>
    this.replayed < this.answers.length ? (this.answers[this.replayed++] as Answer) : this.ask(question);
}

export class ScriptRunner {
  /** What the last run cost, in steps of generic code. */
  cost = 0;
  /** While this is set, nothing runs as generic code. */
  isInterpreterOnly = false;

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
    const { onChoice } = machine;
    const { onBranch, onStatement } = watchers;
    const code = this.spec.genericCode[onStatement ? 'showingStatements' : 'plain'];
    const inputs = script.inputs.map(({ name }) => instruction.fields[name] ?? 0);
    // Choices and statements are counted, so a second try must not tell of any again.
    const choices = onChoice && new Replay(onChoice);
    const statements = onStatement && new Replay(onStatement);
    machine.onChoice = choices?.record;
    try {
      const ending = code.run(this.host, script, inputs, { onBranch, onStatement: statements?.record });
      this.cost = code.steps;
      if (ending) return ending;
      machine.journal.rollback();
      watchers.onBailOut?.();
      machine.onChoice = choices?.replay;
      return this.interpret(script, instruction, { onBranch, onStatement: statements?.replay });
    } finally {
      machine.onChoice = onChoice;
    }
  }

  private isTranslated(script: Script): boolean {
    if (this.isInterpreterOnly) return false;
    if (this.engine !== 'auto') return this.engine === 'compile';
    return (interpretedSteps.get(script) ?? 0) >= warmSteps;
  }

  private interpret(script: Script, instruction: Instruction, watchers: Watchers): Variables | Stop {
    const interpreter = new Interpreter(this.host, observing(watchers.observer, watchers));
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
