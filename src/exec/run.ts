// Runs a snippet, and says what it changed and what that rests on.
import { InputError } from '../asl/diagnostic.ts';
import type { Observer } from '../asl/interpret/observer.ts';
import { type Result, resultOf } from '../instructions/execute/cases.ts';
import { standingNotes, withNotes } from '../instructions/execute/notes.ts';
import type { Outcome } from '../instructions/execute/outcome.ts';
import { type TraceLine, traceInto } from '../instructions/execute/trace.ts';
import type { Processor } from '../instructions/processor.ts';
import type { Choice } from '../runtime/choices.ts';
import type { Machine } from '../runtime/machine.ts';
import { Snapshot, type State } from '../runtime/state/json-state.ts';
import type { Given } from './assignments.ts';
import { writtenState } from './display/written.ts';
import { choiceNotes, type Rerun, unspecifiedIn } from './execution/doubts.ts';
import { overlapNotes, stackNote, stackSegment, stackTop, withSegments } from './execution/surroundings.ts';
import { type BeforeStep, type Walk, walk } from './execution/walk.ts';
import { Witness } from './execution/witness.ts';
import type { Snippet } from './snippet.ts';

/** Looks on at the run whose result is given, and not at those that only probe it. */
export interface Spectator {
  /** The machine is in its first state. A run that faults for want of a stack starts a second time. */
  start?(): void;
  /** Before each instruction. Gives an observer for it, if it is to be interpreted and watched. */
  step?(index: number): Observer | undefined;
  /** The machine is as the run left it, and is about to be put back. */
  end?(): void;
}

export interface RunOptions {
  readonly spectator?: Spectator;
  readonly trace?: boolean;
  /** In instructions. */
  readonly maxSteps?: number;
  /** What `applySettings` returned. */
  readonly given?: Given;
  /** A function gets a stack whenever it names `sp`. Loose instructions get one only if they fault without. */
  readonly isFunction?: boolean;
}

export interface SnippetResult extends Result {
  /** The registers, or `memory`, whose new value rests on UNKNOWN or on a variable that was never set. */
  readonly unspecified?: readonly string[];
}

export interface SnippetRun {
  readonly result: SnippetResult;
  readonly outcome: Outcome;
  readonly walk: Walk;
  readonly witness: Witness;
  /** Like the result's `changed`, and with what was written but kept its value. */
  readonly written: State;
  /** With `trace`, an entry for each step, as far as there is room. */
  readonly traces: readonly { readonly index: number; readonly lines: readonly TraceLine[] }[];
}

/** Only the interpreter can be watched, and it is slow. After so many steps it sees an instruction's first runs only. */
const watchedSteps = 5000;
const watchedRuns = 4;
const maxTraceLines = 200_000;

/** The machine is left as it was. Throws an `InputError` if the run needs a symbol that the snippet lacks. */
export function runSnippet(processor: Processor, snippet: Snippet, options: RunOptions = {}): SnippetRun {
  const { machine } = processor;
  const { given, isFunction = false } = options;
  const mayGetStack = snippet.usesStack && machine.read('sp') === 0n && !given?.registers.has('sp');
  const notes = [...snippet.notes, ...(given?.notes ?? []), ...overlapNotes(machine, snippet.memory)];
  if (!(mayGetStack && isFunction)) {
    const run = withSegments(machine, snippet.memory, () =>
      examine(processor, snippet, options, notes, mayGetStack),
    );
    if (!(mayGetStack && run.outcome.status === 'fault')) return run;
  }
  machine.write('sp', stackTop);
  try {
    const segments = [stackSegment(), ...snippet.memory];
    return withSegments(machine, segments, () =>
      examine(processor, snippet, options, [...notes, stackNote], false),
    );
  } finally {
    machine.write('sp', 0n);
  }
}

function examine(
  processor: Processor,
  snippet: Snippet,
  { trace, maxSteps, given, spectator }: RunOptions,
  earlierNotes: readonly string[],
  retriesFault: boolean,
): SnippetRun {
  const { machine } = processor;
  const before = new Snapshot(machine);
  const attempt = <Value>(
    limit: number | undefined,
    beforeStep: BeforeStep,
    finish: (walked: Walk, result: Result) => Value,
  ) => {
    try {
      const walked = walk(processor, snippet, limit, beforeStep);
      return finish(walked, resultOf(machine, before, walked.outcome, walked.branched));
    } finally {
      processor.observer = undefined;
      setHooks(machine, {});
      machine.journal.onWrite = undefined;
      before.restore();
      machine.globals.clear();
    }
  };

  const witness = new Witness(machine);
  const consulted = new Map<string, Choice>();
  const onChoice = (choice: Choice) => void consulted.set(choice.name, choice);
  const traces: { index: number; lines: TraceLine[] }[] = [];
  let traceLines = 0;
  let isTraceCut = false;
  let isAllWatched = true;
  const onWrite = witness.noteWrite.bind(witness);
  const watch: BeforeStep = (index, step, earlierRuns) => {
    const hasRoom = trace && traceLines + (traces.at(-1)?.lines.length ?? 0) < maxTraceLines;
    isTraceCut ||= trace === true && !hasRoom;
    const onlooker = spectator?.step?.(index);
    const isOn = hasRoom || onlooker !== undefined || isWatched(step, earlierRuns);
    isAllWatched &&= isWatched(step, earlierRuns);
    machine.onChoice = isOn ? onChoice : undefined;
    machine.journal.onWrite = isOn ? onWrite : undefined;
    processor.observer = undefined;
    if (!isOn) return;
    witness.start(index);
    const lines: TraceLine[] = [];
    const tracer = hasRoom ? traceInto(lines) : undefined;
    if (hasRoom) traceLines += 1 + (traces.at(-1)?.lines.length ?? 0);
    if (hasRoom) traces.push({ index, lines });
    processor.observer = (event) => {
      witness.observe(event);
      tracer?.(event);
      onlooker?.(event);
    };
  };
  spectator?.start?.();
  const first = attempt(maxSteps, watch, (walked, result) => {
    spectator?.end?.();
    const written = result.status === 'ok' ? writtenState(machine, result.changed, witness) : {};
    return { walk: walked, result, written };
  });
  const { outcome, steps, isCutShort, obstacle } = first.walk;
  if (obstacle) throw new InputError(obstacle);
  const run = { ...first, outcome, witness, traces };
  if (retriesFault && outcome.status === 'fault') return run;

  // Another answer may make a loop endless.
  const limit = snippet.isLone ? maxSteps : 2 * steps + 1000;
  const rerun: Rerun = (hooks) =>
    attempt(
      limit,
      (_, step, earlierRuns) => setHooks(machine, isWatched(step, earlierRuns) ? hooks : {}),
      (_, result) => result,
    );
  const unspecified = outcome.status === 'ok' ? unspecifiedIn(first.result, rerun) : [];
  // The message of an unpredictable case names its choice already.
  const isExplained = isCutShort || outcome.status === 'unpredictable';
  const notes = [
    ...standingNotes(processor.spec, machine),
    ...earlierNotes,
    ...integerNotes(given, witness),
    ...first.walk.notes,
    ...(isExplained ? [] : choiceNotes(first.result, consulted.values(), rerun)),
  ];
  if (isTraceCut) notes.push(`the trace stops after about ${maxTraceLines} lines`);
  if (!isAllWatched && !isCutShort) {
    notes.push(
      `UNKNOWN values and choices were looked for in the first ${watchedSteps} of ${steps} steps, and after that in each instruction's first ${watchedRuns} runs`,
    );
  }
  const result = unspecified.length > 0 ? { ...first.result, unspecified } : first.result;
  return { ...run, result: withNotes(result, notes) };
}

function isWatched(step: number, earlierRuns: number): boolean {
  return step < watchedSteps || earlierRuns < watchedRuns;
}

function setHooks(machine: Machine, { fill, onChoice }: Pick<Machine, 'fill' | 'onChoice'>): void {
  machine.fill = fill;
  machine.onChoice = onChoice;
}

/** One note a setting, for its first integer that reached a floating-point routine. */
function integerNotes(given: Given | undefined, { floatOperands }: Witness): string[] {
  const used = given?.integers.filter(({ bits }) => floatOperands.has(bits)) ?? [];
  return used
    .filter(({ target }, index) => used.findIndex((other) => other.target === target) === index)
    .map(
      ({ target, text }) =>
        `${target} was given the integer ${text}, whose bits were then used as a floating-point number; for the number, write ${text}.0`,
    );
}
