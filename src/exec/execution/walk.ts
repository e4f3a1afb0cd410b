// Runs a snippet once, from its entry until control leaves it.
import { hex } from '../../asl/format.ts';
import { brokenPrefixRule, isPrefix } from '../../instructions/execute/movprfx.ts';
import { completed, type Outcome } from '../../instructions/execute/outcome.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import type { Processor } from '../../instructions/processor.ts';
import { Branches } from '../branches.ts';
import type { PlacedInstruction, Snippet } from '../snippet.ts';

export const defaultMaxSteps = 1_000_000;

export interface Walk {
  readonly outcome: Outcome;
  readonly branched: boolean;
  readonly steps: number;
  /** For each instruction, how often it started, and the number of the last step at which it did. */
  readonly counts: Float64Array;
  readonly lastSteps: Float64Array;
  /** It was given up, or reached an instruction that lacks a symbol. */
  readonly isCutShort: boolean;
  readonly obstacle?: string;
  readonly notes: readonly string[];
}

/** Called before each instruction, with the number of steps so far and of its own earlier runs. */
export type BeforeStep = (index: number, step: number, earlierRuns: number) => void;

export function walk(
  processor: Processor,
  snippet: Snippet,
  maxSteps: number | undefined,
  before: BeforeStep,
): Walk {
  const { machine } = processor;
  const { instructions } = snippet;
  const branches = new Branches(snippet);
  const runners = runnersOf(processor, instructions);
  const counts = new Float64Array(instructions.length);
  const lastSteps = new Float64Array(instructions.length);
  const notes = new Set<string>();
  const limit = maxSteps ?? defaultMaxSteps;
  let branched = false;
  let steps = 0;
  let prefix: Instruction | undefined;
  const end = (outcome: Outcome, more?: Partial<Walk>): Walk => {
    return { outcome, branched, steps, counts, lastSteps, isCutShort: false, notes: [...notes], ...more };
  };

  let index: number | undefined = snippet.entry;
  if (instructions[index]) machine.write('pc', instructions[index]?.address ?? 0n);
  for (
    let current = instructions[index];
    current && index !== undefined;
    current = instructions[index ?? -1]
  ) {
    const { decoded, obstacle } = current;
    if (obstacle) return end({ status: 'error', message: obstacle }, { isCutShort: true, obstacle });
    if (steps === limit) return end(stillRunning(current, limit), { isCutShort: true });
    before(index, steps, counts[index] ?? 0);
    counts[index] = (counts[index] ?? 0) + 1;
    lastSteps[index] = ++steps;
    let outcome = runners(index)();
    const isInstruction = prefix && decoded && !['undefined', 'unknown'].includes(outcome.status);
    const rule = prefix && isInstruction ? brokenPrefixRule(prefix, decoded) : undefined;
    if (rule) outcome = { status: 'unpredictable', message: rule };
    if (outcome.status !== 'ok') return end({ ...outcome, message: placed(current, outcome.message) });
    prefix = decoded && isPrefix(decoded.page) ? decoded : undefined;

    const from: number = index;
    if (!processor.branched) {
      index = current.next;
      const next = instructions[index ?? -1];
      if (!next || next.address === current.address + 4n) continue;
      machine.write('pc', next.address);
      if (snippet.isListing) notes.add(gapNote(current, next));
      continue;
    }
    branched = true;
    const target = machine.read('pc');
    index = branches.follow(from, target);
    if (index !== undefined && snippet.isLone && maxSteps === undefined) {
      notes.add('the instruction branches to itself, and was run once');
      break;
    }
    if (index === undefined && instructions.length > 1) {
      const isUnset = target === 0n && branches.isComputed(from);
      const isCall = snippet.isListing && from < instructions.length - 1 && target !== 0n;
      if (isUnset || isCall)
        notes.add(
          placed(
            current,
            `the branch to ${hex(target)} was taken to leave the snippet, so the run ended there`,
          ),
        );
    }
  }
  return end(completed);
}

/** Each instruction is decoded once, however often it runs. */
function runnersOf(
  processor: Processor,
  instructions: readonly PlacedInstruction[],
): (index: number) => () => Outcome {
  const runners: (() => Outcome)[] = [];
  return (index) => {
    const { code = 0 } = instructions[index] ?? {};
    if (!runners[index]) {
      const word = typeof code === 'number' ? code : code.word;
      const prepared = word === undefined ? undefined : processor.prepare(word);
      const isSame = typeof code === 'number' || prepared?.instruction?.page === code.page;
      runners[index] = prepared && isSame ? () => prepared.run() : () => processor.execute(code);
    }
    return runners[index];
  };
}

function placed({ place }: PlacedInstruction, message: string | undefined): string {
  return place === undefined ? `${message}` : `${place}: ${message}`;
}

function stillRunning(current: PlacedInstruction, limit: number): Outcome {
  const message = `the snippet was still running after ${limit} steps; if its loop does end, raise the limit with --max-steps`;
  return { status: 'error', message: placed(current, message) };
}

function gapNote(from: PlacedInstruction, to: PlacedInstruction): string {
  return `the listing has no instruction at ${hex(from.address + 4n)}, so the run went on with its next line, at ${hex(to.address)}`;
}
