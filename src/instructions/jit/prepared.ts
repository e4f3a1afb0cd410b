// The choice of engine for one instruction, and the short way to its compiled code.
import { type Code, type Compilation, exitForThrown } from '../../asl/compile/compile.ts';
import type { Exit, Procedure } from '../../asl/compile/ir/statements.ts';
import type { Core } from '../execute/core.ts';
import { completed, type Outcome, obstacleTo, outcomeOf } from '../execute/outcome.ts';
import type { Instruction } from '../instruction.ts';

interface HotIr {
  readonly procedure: Procedure;
  /** The procedure's argument. */
  readonly word: number;
}

/** A word that has been decoded, for a caller that will run it again and again. */
export interface Prepared {
  readonly instruction: Instruction | undefined;
  /** Present if the id of its page is known without decoding it. It is then no prefix. */
  readonly pageId?: string;
  /** The same as `Processor.execute`. */
  run(): Outcome;
  /** Its IR for the present configuration, with loops unrolled far, unless only the interpreter can run it. */
  hotIr(): HotIr | undefined;
}

/** `auto` specialises a shape once running it without has cost about as much as that would. */
const hotRuns = 24;
const hotSteps = 20_000_000;
/** What a run of generic code costs before its first step. */
const stepsToStart = 2000;
/** After so many runs, a word whose widths its shape leaves open gets code of its own, unless a region will. */
const runsBeforeOwnCode = 2000;
const noConfiguration = -1;

export class PreparedInstruction implements Prepared {
  /** Absent if only the interpreter can say what becomes of the instruction. */
  private readonly operand: number | undefined;
  private code: Code = notCompiled;
  /** The one that `code` was compiled for. */
  private configuration = noConfiguration;
  /** Counts down to the move to code of its own; 0 if none is due. */
  private runsLeft = 0;

  constructor(
    private readonly core: Core,
    readonly instruction: Instruction,
    operand: number | undefined,
  ) {
    const isCompilable =
      core.engine !== 'interpret' && instruction.page.operation && !obstacleTo(instruction);
    this.operand = isCompilable ? operand : undefined;
  }

  run(): Outcome {
    const { core, operand } = this;
    if (operand === undefined || core.isWatched) return this.interpret('cold');
    if (this.configuration !== core.machine.configuration) {
      const outcome = this.runUnlessCompiled(operand);
      if (outcome) return outcome;
    }
    if (this.runsLeft > 0 && --this.runsLeft === 0)
      this.adopt(core.cache.compiledAlone(this.instruction, operand));
    let exit: Exit | undefined;
    try {
      exit = this.code(operand);
    } catch (thrown) {
      exit = exitForThrown(thrown);
    }
    if (exit !== undefined) return this.conclude(exit);
    core.advance();
    return completed;
  }

  hotIr(): HotIr | undefined {
    const { core, instruction, operand } = this;
    const procedure = operand === undefined ? undefined : core.cache.hotIr(instruction, operand);
    return procedure && { procedure, word: operand ?? 0 };
  }

  /** Finds the code for the current configuration, or else runs the interpreter and gives its outcome. */
  private runUnlessCompiled(operand: number): Outcome | undefined {
    const { core, instruction } = this;
    const shape = core.cache.shapeOf(instruction, operand);
    const isHot = core.engine === 'compile' || (shape.runs >= hotRuns && shape.steps >= hotSteps);
    const isWanted = () => isHot || core.cache.isStorable(instruction, operand);
    const compilation =
      shape.compilation ?? (isWanted() ? core.cache.compiled(instruction, operand) : undefined);
    if (compilation?.kind === 'compiled') return void this.adopt(compilation);
    const outcome = this.interpret(compilation ? 'declined' : 'cold');
    shape.runs++;
    shape.steps += core.runner.cost + stepsToStart;
    return outcome;
  }

  private adopt(compilation: Compilation): void {
    if (compilation.kind === 'declined') return;
    this.code = compilation.code;
    this.configuration = this.core.machine.configuration;
    this.runsLeft =
      compilation.hasVaryingWidths && compilation.fixed !== -1 && !this.core.cache.keepsIr
        ? runsBeforeOwnCode
        : 0;
  }

  private conclude({ stop }: Exit): Outcome {
    if (stop && stop.reason !== 'see') return this.core.finish(outcomeOf(stop, this.instruction));
    this.core.machine.journal.rollback();
    return this.interpret('bailedOut');
  }

  private interpret(why: keyof Core['interpreted']): Outcome {
    this.core.interpreted[why]++;
    return this.core.finish(this.core.interpret(this.instruction));
  }
}

function notCompiled(): never {
  throw new TypeError('no code has been adopted');
}
