// Runs a snippet once, from its entry until control leaves it.
import { hex } from '../../asl/format.ts';
import { brokenPrefixRule, isPrefix } from '../../instructions/execute/movprfx.ts';
import { completed, type Outcome } from '../../instructions/execute/outcome.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import type { Prepared } from '../../instructions/jit/prepared.ts';
import type { Processor } from '../../instructions/processor.ts';
import { Branches } from '../branches.ts';
import type { PlacedInstruction, Snippet } from '../snippet.ts';
import type { Code } from '../source/link/encode.ts';
import { HotLoops } from './hot-loops.ts';

export const defaultMaxSteps = 1_000_000;

export interface Walk {
  readonly outcome: Outcome;
  readonly branched: boolean;
  readonly steps: number;
  /** For each instruction, how often it started, and the number of the last step at which it did outside a region. */
  readonly counts: Float64Array;
  readonly lastSteps: Float64Array;
  /** It reached the limit on steps. */
  readonly isCutShort: boolean;
  /** It reached an instruction that lacks a symbol. */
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
  return new Walker(processor, snippet, maxSteps).walk(before);
}

class Walker {
  private readonly branches: Branches;
  /** Each instruction is decoded once, however often it runs. */
  private readonly prepared: Pick<Prepared, 'run'>[] = [];
  private readonly counts: Float64Array;
  private readonly lastSteps: Float64Array;
  private readonly notes = new Set<string>();
  private readonly hotLoops: HotLoops | undefined;
  private branched = false;
  private steps = 0;
  /** The MOVPRFX that has just run. */
  private prefix: Instruction | undefined;

  constructor(
    private readonly processor: Processor,
    private readonly snippet: Snippet,
    private readonly maxSteps: number | undefined,
  ) {
    this.branches = new Branches(snippet);
    this.counts = new Float64Array(snippet.instructions.length);
    this.lastSteps = new Float64Array(snippet.instructions.length);
    const { linearMemory } = processor;
    this.hotLoops =
      linearMemory && new HotLoops(processor, linearMemory, snippet, this.branches, this.counts);
  }

  walk(before: BeforeStep): Walk {
    const { processor, counts, lastSteps } = this;
    const { instructions, entry } = this.snippet;
    const limit = this.maxSteps ?? defaultMaxSteps;
    let index = entry;
    let current = instructions[index];
    if (current) processor.machine.write('pc', current.address);
    while (current) {
      const { obstacle } = current;
      if (obstacle) return { ...this.end({ status: 'error', message: obstacle }), obstacle };
      if (this.steps === limit) return { ...this.end(stillRunning(current, limit)), isCutShort: true };
      const earlierRuns = counts[index] ?? 0;
      before(index, this.steps, earlierRuns);
      const stretch = processor.isWatched ? undefined : this.hotLoops?.run(index, limit - this.steps);
      if (stretch) {
        this.steps += stretch.steps;
        this.prefix = undefined;
        index = stretch.next;
        current = instructions[index];
        continue;
      }
      this.steps++;
      counts[index] = earlierRuns + 1;
      lastSteps[index] = this.steps;
      const outcome = this.step(index, current);
      if (outcome.status !== 'ok') return this.end({ ...outcome, message: placed(current, outcome.message) });
      const next = processor.branched ? this.branch(index, current) : this.fallThrough(current);
      if (next === undefined) break;
      index = next;
      current = instructions[index];
    }
    return this.end(completed);
  }

  private step(index: number, { code, decoded }: PlacedInstruction): Outcome {
    const { prefix } = this;
    this.prepared[index] ??= this.prepare(code);
    const outcome = this.prepared[index].run();
    this.prefix = decoded && isPrefix(decoded.page) ? decoded : undefined;
    if (!prefix || !decoded || outcome.status === 'undefined' || outcome.status === 'unknown') return outcome;
    const rule = brokenPrefixRule(prefix, decoded);
    return rule ? { status: 'unpredictable', message: rule } : outcome;
  }

  /** A page that was named with `--field` runs even if its word is another page's, or if it has none. */
  private prepare(code: Code): Pick<Prepared, 'run'> {
    const { processor } = this;
    if (typeof code === 'number') return processor.prepare(code);
    const byWord = code.word === undefined ? undefined : processor.prepare(code.word);
    return byWord?.instruction?.page === code.page ? byWord : { run: () => processor.execute(code) };
  }

  private fallThrough(current: PlacedInstruction): number | undefined {
    const next = current.next === undefined ? undefined : this.snippet.instructions[current.next];
    if (next && next.address !== current.address + 4n) {
      this.processor.machine.write('pc', next.address);
      if (this.snippet.isListing) this.notes.add(gapNote(current, next));
    }
    if (current.isBeforeData)
      this.notes.add(placed(current, 'data follows this instruction, so the run ended there'));
    return current.next;
  }

  private branch(from: number, current: PlacedInstruction): number | undefined {
    const { instructions, isLone, isListing } = this.snippet;
    const target = this.processor.machine.read('pc');
    const next = this.branches.follow(from, target);
    this.branched = true;
    if (next !== undefined && isLone && this.maxSteps === undefined) {
      this.notes.add('the instruction branches to itself, and was run once');
      return undefined;
    }
    if (next !== undefined || instructions.length === 1) return next;
    // A return is the expected end. A call, or a jump through a register that holds 0, may not be.
    const isEarly = target === 0n ? this.branches.isComputed(from) : isListing && current.next !== undefined;
    if (isEarly)
      this.notes.add(
        placed(current, `the branch to ${hex(target)} leaves the snippet, so the run ended there`),
      );
    return undefined;
  }

  private end(outcome: Outcome): Walk {
    this.hotLoops?.finish();
    const { branched, steps, counts, lastSteps } = this;
    return { outcome, branched, steps, counts, lastSteps, isCutShort: false, notes: [...this.notes] };
  }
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
