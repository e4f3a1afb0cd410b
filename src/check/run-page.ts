// Runs each encoding class of a page on generated states, for the faults that only running shows.

import { type Diagnostic, diagnosticAt, isError } from '../asl/diagnostic.ts';
import type { Unspecified } from '../asl/host.ts';
import { textOf } from '../asl/source.ts';
import { hasEncoding } from '../instructions/decode/decoder.ts';
import type { Outcome } from '../instructions/execute/outcome.ts';
import type { Instruction } from '../instructions/instruction.ts';
import type { Processor } from '../instructions/processor.ts';
import type { Page } from '../pages/page.ts';
import { formatWord } from '../pages/words.ts';
import { PackedState } from '../runtime/state/packed-state.ts';
import { type Arm, Coverage } from '../testgen/coverage.ts';
import { randomInstruction } from '../testgen/fields.ts';
import { Random } from '../testgen/random.ts';
import type { Sampler } from '../testgen/sampler.ts';
import type { PageReport } from './report/report.ts';
import { Trials } from './trial.ts';

export interface PageRun {
  readonly diagnostics: readonly Diagnostic[];
  /** Whether each class completed at least once. */
  readonly executed: boolean;
  readonly arms: readonly (Arm & { readonly taken: boolean; readonly isUnreachable?: boolean })[];
  readonly proof?: Pick<PageReport, 'assertions' | 'cases'>;
}

/** A round draws one word of each class. Work is counted in statements. */
export interface Effort {
  readonly leastRounds: number;
  /** While a branch is untaken, rounds go on until this many have found no new one, or the work is spent. */
  readonly roundsInVain: number;
  /** Only the page's own branches count as new ones, and not those inside its helpers. */
  readonly ignoresHelpers?: boolean;
  /** Once this is spent, a word gets only one state. */
  readonly workOfClass: number;
  /** A length that is listed twice is drawn twice as often. */
  readonly vectorLengths?: readonly number[];
}

export const efforts = {
  thorough: { leastRounds: 16, roundsInVain: 64, workOfClass: 50_000 },
  brisk: {
    leastRounds: 3,
    roundsInVain: 24,
    ignoresHelpers: true,
    workOfClass: 4000,
    vectorLengths: [128, 128, 256, 384, 128, 256, 512, 1024],
  },
} satisfies Record<string, Effort>;

const statesOfWord = 2;
/** A state with long vectors that needs more than `long` is passed over. With the shortest, `endless` is a fault. */
const mostWork = { long: 20_000, endless: 300_000 };

export function runPage(processor: Processor, sampler: Sampler, page: Page, effort: Effort): PageRun {
  return new PageRunner(processor, sampler, page, effort).run();
}

class PageRunner {
  private readonly diagnostics: Diagnostic[] = [];
  private readonly completed = new Set<number>();
  /** For each class, the most statements that a bit of vector length has cost. It tells which runs would be given up. */
  private readonly workOfBit: number[] = [];
  private readonly random: Random;
  private readonly coverage: Coverage;
  private readonly trials: Trials;
  private unsupported?: Outcome;

  constructor(
    private readonly processor: Processor,
    private readonly sampler: Sampler,
    private readonly page: Page,
    private readonly effort: Effort,
  ) {
    // Seeded by the page alone, so that its report does not depend on the order of the work.
    this.random = new Random('check', page.id);
    this.coverage = new Coverage(processor.spec, page);
    this.trials = new Trials(processor, this.coverage.onBranch);
  }

  run(): PageRun {
    const classes = [...this.page.classes.keys()];
    if (classes.every((classIndex) => this.ends(classIndex))) this.explore(classes);
    const arms = this.coverage.arms();
    const executed = this.completed.size === classes.length;
    const notes = this.diagnostics.some(isError)
      ? []
      : this.completed.size > 0
        ? unreached(arms)
        : this.whyNotRun();
    return { diagnostics: [...this.diagnostics, ...notes], executed, arms };
  }

  private explore(classes: readonly number[]): void {
    const { leastRounds, roundsInVain, workOfClass } = this.effort;
    const budget = this.trials.work + workOfClass * classes.length;
    for (let round = 0, inVain = 0; inVain < roundsInVain; round++) {
      const isSpent = this.trials.work > budget;
      const isCovered = round >= leastRounds && this.coverage.untaken().length === 0;
      if (this.completed.size === classes.length && ((isSpent && round >= 2) || isCovered)) return;
      const before = this.progress();
      for (const classIndex of classes) {
        const instruction = randomInstruction(this.random, this.page, classIndex);
        if (instruction) this.tryWord(instruction, round, isSpent ? 1 : statesOfWord);
      }
      inVain = this.progress() > before ? 0 : inVain + 1;
    }
  }

  private progress(): number {
    if (!this.effort.ignoresHelpers) return this.coverage.discoveries;
    return this.coverage.arms().filter(({ taken }) => taken).length;
  }

  /** Finds an endless loop on the cheapest state, before the sampler's probing would run into it. */
  private ends(classIndex: number): boolean {
    const instruction = randomInstruction(this.random, this.page, classIndex);
    if (!instruction) return true;
    const { outcome } = this.trials.run(instruction, PackedState.blank(128), mostWork.endless);
    if (outcome.diagnostic?.code !== 'limit') return true;
    this.note(outcome.diagnostic, instruction, 128);
    return false;
  }

  private tryWord(instruction: Instruction, round: number, stateCount: number): void {
    for (const state of this.sampler.states(this.random, instruction, stateCount)) {
      const { classIndex } = instruction;
      if (state.vl > 128 && state.vl * (this.workOfBit[classIndex] ?? 0) > mostWork.long) continue;
      const workBefore = this.trials.work;
      const before = this.coverage.discoveries;
      const mostStatements = state.vl === 128 ? mostWork.endless : mostWork.long;
      const result = this.trials.run(instruction, state, mostStatements);
      const workOfBit = (this.trials.work - workBefore) / state.vl;
      this.workOfBit[classIndex] = Math.max(this.workOfBit[classIndex] ?? 0, workOfBit);
      const { status, diagnostic, unsupported } = result.outcome;
      if (unsupported) this.unsupported ??= result.outcome;
      if (diagnostic?.code === 'limit' && state.vl > 128) return;
      if (diagnostic) this.note(diagnostic, instruction, state.vl);
      if (status !== 'ok') continue;
      this.completed.add(classIndex);
      if (round >= this.effort.leastRounds / 2 && this.coverage.discoveries === before) continue;
      for (const node of this.trials.leaks(instruction, state, mostStatements, result)) {
        this.note(uninitialised(node), instruction, state.vl);
      }
    }
  }

  /** A word that no encoding lists, or that a narrower diagram takes away, never reaches this page. */
  private note(diagnostic: Diagnostic, instruction: Instruction, vl: number): void {
    const { spec } = this.processor;
    const { word, fields } = instruction;
    const owner = word === undefined ? undefined : spec.decode(word)?.page;
    const isTaken = owner && owner !== this.page && spec.pages.some(({ file }) => file === this.page.file);
    if (isTaken || !hasEncoding(instruction)) return;
    const settings = Object.entries(fields).map(([name, value]) => `${name} = ${value}`);
    const example = word === undefined ? settings.join(', ') : formatWord(word);
    this.diagnostics.push({
      ...diagnostic,
      message: `${diagnostic.message}, running ${example} at VL ${vl}`,
    });
  }

  private whyNotRun(): Diagnostic[] {
    const source = this.page.operation;
    const place = this.unsupported?.place ?? (source && { source, start: 0 });
    const message = this.unsupported?.message ?? 'no generated case of this page completed at EL0';
    return place ? [diagnosticAt(place, 'not-executed', message, { severity: 'note' })] : [];
  }
}

function uninitialised({ place }: Unspecified): Diagnostic {
  const message = `the result depends on bits that \`${textOf(place).replace(/;$/, '')}\` leaves uninitialised`;
  return diagnosticAt(place, 'uninitialised', message, {
    hint: 'set it on every path, or write UNKNOWN if that is meant',
  });
}

export const neverTaken: Record<Arm['label'], string> = {
  true: 'this condition was never true',
  false: 'this condition was never false',
  when: 'this `when` was never taken',
  otherwise: 'the `otherwise` of this `case` was never taken',
};

/** A condition that was never even tested lies inside a branch that is reported already. */
function unreached(arms: PageRun['arms']): Diagnostic[] {
  const wasTested = ({ place, label }: Arm) =>
    label === 'when' ||
    label === 'otherwise' ||
    arms.some((arm) => arm.taken && arm.place.source === place.source && arm.place.start === place.start);
  return arms
    .filter((arm) => !arm.taken && wasTested(arm))
    .map(({ place, label }) =>
      diagnosticAt(place, 'unreached-branch', neverTaken[label], { severity: 'note' }),
    );
}
