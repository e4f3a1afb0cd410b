// Runs instructions one after another, as `exec` and the library's API do.
import { type Result, resultOf } from '../instructions/execute/cases.ts';
import { brokenPrefixRule, isPrefix } from '../instructions/execute/movprfx.ts';
import { standingNotes, withNotes } from '../instructions/execute/notes.ts';
import { completed, type Outcome } from '../instructions/execute/outcome.ts';
import { type TraceLine, traceInto } from '../instructions/execute/trace.ts';
import type { Instruction } from '../instructions/instruction.ts';
import type { Processor } from '../instructions/processor.ts';
import { Snapshot, type State } from '../runtime/state/json-state.ts';

interface SequenceResult extends Result {
  /** The registers, or `memory`, whose new value rests on UNKNOWN or on a variable that was never set. */
  readonly unspecified?: readonly string[];
}

export interface SequenceRun {
  readonly result: SequenceResult;
  readonly outcome: Outcome;
  /** An entry for each instruction that was started. Its lines are empty unless a trace was asked for. */
  readonly traces: readonly TraceLine[][];
}

/** Says what the instructions would change. The machine is left as it was. */
export function runSequence(
  processor: Processor,
  items: readonly (number | Instruction)[],
  trace = false,
): SequenceRun {
  const { machine } = processor;
  const before = new Snapshot(machine);
  const attempt = (beforeEach?: () => void) => {
    const { outcome, branched } = runAll(processor, items, beforeEach);
    const result = resultOf(machine, before, outcome, branched);
    before.restore();
    machine.globals.clear();
    return { result: withNotes(result, standingNotes(processor.spec, machine)), outcome };
  };

  const traces: TraceLine[][] = [];
  const { result, outcome } = attempt(() => {
    const lines: TraceLine[] = [];
    traces.push(lines);
    if (trace) processor.observer = traceInto(lines);
  });
  processor.observer = undefined;
  if (result.status !== 'ok') return { result, outcome, traces };

  // What comes out otherwise when unspecified bits are ones instead of zeros was not specified.
  machine.fill = () => -1n;
  const other = attempt().result;
  machine.fill = undefined;
  const unspecified = differingNames(result.changed, other.changed);
  return { result: unspecified.length > 0 ? { ...result, unspecified } : result, outcome, traces };
}

/** Tells people of a result's `unspecified` registers. */
export function describeUnspecified(names: readonly string[]): string {
  return `the page leaves ${names.join(', ')} wholly or partly open; shown is the result when UNKNOWN bits are 0`;
}

function runAll(
  processor: Processor,
  items: readonly (number | Instruction)[],
  beforeEach?: () => void,
): { outcome: Outcome; branched: boolean } {
  let branched = false;
  let prefix: Instruction | undefined;
  for (const [index, item] of items.entries()) {
    beforeEach?.();
    let outcome = processor.execute(item);
    const instruction = typeof item === 'number' ? processor.spec.decode(item) : item;
    const isInstruction = instruction && !['undefined', 'unknown'].includes(outcome.status);
    const rule = prefix && isInstruction ? brokenPrefixRule(prefix, instruction) : undefined;
    if (rule) outcome = { status: 'unpredictable', message: rule };
    if (outcome.status !== 'ok') {
      const message = items.length > 1 ? `instruction ${index + 1}: ${outcome.message}` : outcome.message;
      return { outcome: { ...outcome, message }, branched };
    }
    branched ||= processor.branched;
    prefix = instruction && isPrefix(instruction.page) ? instruction : undefined;
  }
  return { outcome: completed, branched };
}

function differingNames(first: State, second: State): string[] {
  const names = [...new Set([...Object.keys(first), ...Object.keys(second)])];
  return names.filter((name) => JSON.stringify(first[name]) !== JSON.stringify(second[name]));
}
