import type { Variables } from '../../asl/compile/generic/generic-code.ts';
import { Stop } from '../../asl/host.ts';
import type { Monitor, Observer } from '../../asl/interpret/observer.ts';
import type { Machine } from '../../runtime/machine.ts';
import type { Instruction } from '../instruction.ts';
import { CodeCache } from '../jit/code-cache.ts';
import { type Engine, ScriptRunner } from '../jit/script-runner.ts';
import type { Spec } from '../spec.ts';
import { completed, type Outcome, obstacleTo, outcomeOf } from './outcome.ts';

export { type Engine, engines } from '../jit/script-runner.ts';

/** Counts of the instructions that specialised code did not run, by the reason. */
export interface Interpreted {
  /** Not hot yet, or the engine or an observer asked for it. */
  cold: number;
  /** The compiler declined the shape. */
  declined: number;
  /** Compiled code began, and met something that only the interpreter does, such as reporting a fault. */
  bailedOut: number;
}

function wordsOf({ bytes }: { readonly bytes: Uint8Array }): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
}

/** What a processor shares with the words that it has prepared. */
export class Core {
  readonly cache: CodeCache;
  readonly interpreted: Interpreted = { cold: 0, declined: 0, bailedOut: 0 };
  observer: Observer | undefined = undefined;
  monitor: Monitor | undefined = undefined;
  branched = false;
  readonly runner: ScriptRunner;
  readonly pc: Int32Array;
  private readonly branchTarget: Int32Array;
  readonly branchTaken: Uint8Array;

  constructor(
    private readonly spec: Spec,
    readonly machine: Machine,
    readonly engine: Engine,
  ) {
    this.cache = new CodeCache(spec, machine, engine === 'compile');
    this.runner = new ScriptRunner(spec, machine, engine);
    this.pc = wordsOf(machine.banks.pc);
    this.branchTarget = wordsOf(machine.banks.branchTarget);
    this.branchTaken = machine.banks.branchTaken.bytes;
  }

  /** Whether someone wants to see or steer the run, which specialised code does not allow. */
  get isWatched(): boolean {
    return (this.observer ?? this.monitor ?? this.machine.fill ?? this.machine.onChoice) !== undefined;
  }

  /** Runs generic code or the interpreter. `tried` are the pages that have already passed the word on with `SEE`. */
  interpret(instruction: Instruction, tried: readonly Instruction[] = []): Outcome {
    const obstacle = obstacleTo(instruction);
    if (obstacle) return obstacle;
    const { page, classIndex, word } = instruction;
    const watchers = {
      observer: this.observer,
      onBranch: this.monitor?.onBranch,
      onStatement: this.monitor?.onStatement,
    };
    let ending: Variables | Stop;
    try {
      this.machine.isInterpreting = true;
      ending = this.runner.run(this.spec.scriptOf(page, classIndex), instruction, watchers);
    } catch (thrown) {
      return outcomeOf(thrown, instruction);
    } finally {
      this.machine.isInterpreting = false;
    }
    if (!(ending instanceof Stop))
      return page.operation
        ? completed
        : { status: 'error', message: `${page.file}: the page has no operation` };
    if (ending.reason !== 'see' || word === undefined) return outcomeOf(ending, instruction);
    this.machine.journal.rollback();
    const next = this.spec.redirect(word, ending.detail ?? '', [...tried, instruction]);
    return next ? this.interpret(next, [...tried, instruction]) : outcomeOf(ending, instruction);
  }

  finish(outcome: Outcome): Outcome {
    if (outcome.status === 'ok') this.advance();
    else this.machine.journal.rollback();
    return outcome;
  }

  /** Keeps what the instruction wrote, and moves on to the next. */
  advance(): void {
    const { pc, branchTarget, branchTaken } = this;
    this.machine.journal.commit();
    this.branched = branchTaken[0] === 1;
    if (this.branched) {
      branchTaken[0] = 0;
      pc[0] = branchTarget[0] ?? 0;
      pc[1] = branchTarget[1] ?? 0;
    } else {
      const low = ((pc[0] ?? 0) + 4) | 0;
      pc[0] = low;
      if (low >>> 2 === 0) pc[1] = (pc[1] ?? 0) + 1;
    }
  }
}
