// Decides which steps of a run the interpreter takes so that they can be watched, and hooks the watchers up.
import type { Observer } from '../../asl/interpret/observer.ts';
import { type TraceLine, traceInto } from '../../instructions/execute/trace.ts';
import type { Processor } from '../../instructions/processor.ts';
import type { Choice } from '../../runtime/choices.ts';
import type { Machine } from '../../runtime/machine.ts';
import type { BeforeStep, Walk } from './walk.ts';
import { Witness } from './witness.ts';

/** Looks on at the run whose result is given, and not at those that only probe it. */
export interface Spectator {
  /** The machine is in its first state. A run that faults for want of a stack starts a second time. */
  start?(): void;
  /** Before each instruction. Gives an observer for it, if it is to be interpreted and watched. */
  step?(index: number): Observer | undefined;
  /** The machine is as the run left it, and is about to be put back. */
  end?(): void;
}

/** One step of the instruction at `index`. */
export interface Trace {
  readonly index: number;
  readonly lines: readonly TraceLine[];
}

/** Other answers to what the pages leave open. */
export type Hooks = Pick<Machine, 'fill' | 'onChoice'>;

/** Only the interpreter can be watched, and it is slow. After so many steps it sees only an instruction's first runs. */
const watchedSteps = 5000;
const watchedRuns = 4;
const maxTraceLines = 200_000;

function isWatched(step: number, earlierRuns: number): boolean {
  return step < watchedSteps || earlierRuns < watchedRuns;
}

export class Watch {
  readonly witness: Witness;
  /** The choices that the pseudocode asked for, by name. */
  readonly consulted = new Map<string, Choice>();
  readonly traces: Trace[] = [];
  /** In all traces but the last, which may still grow. */
  private traceLines = 0;
  private isTraceCut = false;
  private isAllWatched = true;

  constructor(
    private readonly processor: Processor,
    private readonly isTraced: boolean,
    private readonly spectator: Spectator | undefined,
  ) {
    this.witness = new Witness(processor.machine);
  }

  readonly beforeStep: BeforeStep = (index, step, earlierRuns) => {
    const { processor, witness } = this;
    const tracer = this.isTraced ? this.tracerFor(index) : undefined;
    const onlooker = this.spectator?.step?.(index);
    const isDue = isWatched(step, earlierRuns);
    this.isAllWatched &&= isDue;
    if (!isDue && !tracer && !onlooker) {
      unhook(processor);
      return;
    }
    witness.start(index);
    processor.machine.onChoice = (choice) => void this.consulted.set(choice.name, choice);
    processor.machine.journal.onWrite = (bytes, offset, length) => witness.noteWrite(bytes, offset, length);
    processor.observer = (event) => {
      witness.observe(event);
      tracer?.(event);
      onlooker?.(event);
    };
  };

  /** Says where the watching fell short. */
  notesOn({ steps, isCutShort }: Walk): string[] {
    const notes = this.isTraceCut ? [`the trace stops after about ${maxTraceLines} lines`] : [];
    if (this.isAllWatched || isCutShort) return notes;
    const extent = `the first ${watchedSteps} of ${steps} steps, and after that in each instruction's first ${watchedRuns} runs`;
    return [...notes, `UNKNOWN values and choices were looked for in ${extent}`];
  }

  private tracerFor(index: number): Observer | undefined {
    if (this.isTraceCut) return undefined;
    this.traceLines += 1 + (this.traces.at(-1)?.lines.length ?? 0);
    this.isTraceCut = this.traceLines > maxTraceLines;
    if (this.isTraceCut) return undefined;
    const lines: TraceLine[] = [];
    this.traces.push({ index, lines });
    return traceInto(lines);
  }
}

/** Puts the hooks on the machine for the steps that a `Watch` sees. */
export function hookedSteps(machine: Machine, { fill, onChoice }: Hooks): BeforeStep {
  return (_, step, earlierRuns) => {
    const isDue = isWatched(step, earlierRuns);
    machine.fill = isDue ? fill : undefined;
    machine.onChoice = isDue ? onChoice : undefined;
  };
}

export function unhook(processor: Processor): void {
  const { machine } = processor;
  processor.observer = undefined;
  machine.fill = undefined;
  machine.onChoice = undefined;
  machine.journal.onWrite = undefined;
}
