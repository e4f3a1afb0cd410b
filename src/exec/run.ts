// Runs a snippet, and says what it changed and what that rests on.
import { InputError } from '../asl/diagnostic.ts';
import { type Result, resultOf } from '../instructions/execute/cases.ts';
import { standingNotes, withNotes } from '../instructions/execute/notes.ts';
import type { Outcome } from '../instructions/execute/outcome.ts';
import type { Processor } from '../instructions/processor.ts';
import { Snapshot, type State } from '../runtime/state/json-state.ts';
import type { Given } from './assignments.ts';
import { writtenState } from './display/written.ts';
import { choiceNotes, type Rerun, unspecifiedIn } from './execution/doubts.ts';
import {
  overlapNotes,
  stackNote,
  unmappedStackNotes,
  withSegments,
  withStack,
} from './execution/surroundings.ts';
import { type Walk, walk } from './execution/walk.ts';
import { hookedSteps, type Spectator, type Trace, unhook, Watch } from './execution/watch.ts';
import type { Witness } from './execution/witness.ts';
import type { Snippet } from './snippet.ts';

export type { Spectator };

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
  readonly traces: readonly Trace[];
}

/** The machine is left as it was. Throws an `InputError` if the run needs a symbol that the snippet lacks. */
export function runSnippet(processor: Processor, snippet: Snippet, options: RunOptions = {}): SnippetRun {
  const { machine } = processor;
  const { given, isFunction } = options;
  const notes = [...snippet.notes, ...(given?.notes ?? []), ...overlapNotes(machine, snippet.memory)];
  const mayGetStack = snippet.usesStack && machine.read('sp') === 0n && !given?.registers.has('sp');
  return withSegments(machine, snippet.memory, () => {
    const plain = mayGetStack && isFunction ? undefined : runWatched(processor, snippet, options);
    const wantsStack = !plain || (mayGetStack && plain.run.outcome.status === 'fault');
    if (!wantsStack) return explained(processor, snippet, options, plain, notes);
    return withStack(machine, () => {
      const watched = runWatched(processor, snippet, options);
      const isUsed = snippet.instructions.some(
        ({ usesStack }, index) => usesStack && watched.run.walk.counts[index],
      );
      return explained(processor, snippet, options, watched, isUsed ? [...notes, stackNote] : notes);
    });
  });
}

interface WatchedRun {
  readonly run: SnippetRun;
  readonly watch: Watch;
}

function runWatched(processor: Processor, snippet: Snippet, options: RunOptions): WatchedRun {
  const { machine } = processor;
  const watch = new Watch(processor, options.trace === true, options.spectator);
  const { witness, traces } = watch;
  options.spectator?.start?.();
  return thenRestored(processor, (before) => {
    const walked = walk(processor, snippet, options.maxSteps, watch.beforeStep);
    const { outcome, obstacle, branched } = walked;
    if (obstacle) throw new InputError(obstacle);
    options.spectator?.end?.();
    const result = resultOf(machine, before, outcome, branched);
    const written = result.status === 'ok' ? writtenState(machine, result.changed, witness) : {};
    return { run: { result, outcome, walk: walked, witness, written, traces }, watch };
  });
}

/** Adds what the result rests on. */
function explained(
  processor: Processor,
  snippet: Snippet,
  { maxSteps, given }: RunOptions,
  { run, watch }: WatchedRun,
  earlierNotes: readonly string[],
): SnippetRun {
  const { machine } = processor;
  const { status } = run.outcome;
  // Another answer may make a loop endless.
  const limit = snippet.isLone ? maxSteps : 2 * run.walk.steps + 1000;
  const rerun: Rerun = (hooks) =>
    thenRestored(processor, (before) => {
      const { outcome, branched } = walk(processor, snippet, limit, hookedSteps(machine, hooks));
      return resultOf(machine, before, outcome, branched);
    });
  const unspecified = status === 'ok' ? unspecifiedIn(run.result, rerun) : [];
  // The message of an unpredictable case names its choice already.
  const mayRestOnChoice = !run.walk.isCutShort && status !== 'unpredictable';
  const notes = [
    ...standingNotes(processor.spec, machine),
    ...earlierNotes,
    ...(status === 'fault' && snippet.usesStack ? unmappedStackNotes(machine) : []),
    ...integerNotes(given, run.witness),
    ...run.walk.notes,
    ...(mayRestOnChoice ? choiceNotes(run.result, watch.consulted.values(), machine.choices, rerun) : []),
    ...watch.notesOn(run.walk),
  ];
  const result = unspecified.length > 0 ? { ...run.result, unspecified } : run.result;
  return { ...run, result: withNotes(result, notes) };
}

function thenRestored<Value>(processor: Processor, work: (before: Snapshot) => Value): Value {
  const { machine } = processor;
  const before = new Snapshot(machine);
  try {
    return work(before);
  } finally {
    unhook(processor);
    before.restore();
    machine.globals.clear();
  }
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
