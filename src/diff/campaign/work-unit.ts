// A unit is one block of the cases of one page. Its results depend on nothing but itself and the settings.
import { InputError, isError, summarize } from '../../asl/diagnostic.ts';
import { positionAt } from '../../asl/source.ts';
import { runCase } from '../../instructions/execute/cases.ts';
import type { Page } from '../../pages/page.ts';
import { Random } from '../../testgen/random.ts';
import type { Verdict } from '../compare/comparer.ts';
import { lineOf } from '../compare/explain.ts';
import { type Expectation, skipped } from '../compare/reference.ts';
import { isFailure, type Trial } from '../peers/peer.ts';
import type { Results } from '../report/report.ts';
import { caseOf } from '../trials.ts';
import { CaseGenerator } from './generate.ts';
import { Recorder } from './recorder.ts';
import type { Session } from './session.ts';
import type { Tally } from './tally.ts';

export interface WorkUnit {
  readonly page: string;
  /** Block 0 also steers by coverage. */
  readonly block: number;
  /** For each encoding class. */
  readonly cases: number;
}

export interface WorkResult extends Results {
  /** JSON Lines, if the settings ask for them. */
  readonly exported: readonly string[];
}

export interface Control {
  isStopped(): boolean;
  /** Told how many more cases have been compared, and how many of those mismatched. */
  advance(cases: number, mismatched: number): void;
}

/** The first batch is short, so that a peer that is plainly wrong is seen at once. */
const firstBatch = 16;
const laterBatches = 128;
/** Large states go in shorter batches. Those that wait for long outlive the collector's quick passes, and cost slow ones. */
const batchBytes = 256 << 10;
/** A class is left once the peer has failed on it this often. A hang is slow, so it ends the unit. */
const tooManyFailures = (cases: number) => 4 + cases / 16;
/** A class is also left if none of so many cases from its start could be compared. */
const fruitlessCases = 128;

class WorkUnitRun {
  private readonly recorder: Recorder;
  private readonly tally: Tally;
  private readonly failedWords = new Set<string>();
  private readonly exported: string[] = [];
  /** Both are for the class in hand. */
  private failures = 0;
  private comparedBefore = 0;
  /** The sequences of the class with a word that the peer does not know. Single words take their place. */
  private unknownSequences = 0;
  private hasHung = false;

  constructor(
    private readonly session: Session,
    private readonly unit: WorkUnit,
    private readonly control?: Control,
  ) {
    this.recorder = new Recorder(session, unit.page, unit.block);
    this.tally = this.recorder.tallies.of(unit.page);
    session.comparer.allowedResults.forgetHabits();
  }

  async run(page: Page): Promise<WorkResult> {
    const { block, cases } = this.unit;
    const random = new Random(this.session.settings.seed, page.id, block);
    const generator = new CaseGenerator(this.session, page, random, block);
    for (const [classIndex, { diagram }] of page.classes.entries()) {
      if (!diagram) continue;
      this.unknownSequences = 0;
      await this.consume(generator.ofClass(classIndex, cases));
      if (this.unknownSequences > 0) await this.consume(generator.singles(classIndex, this.unknownSequences));
    }
    const lost = block === 0 ? lostDiagram(page) : undefined;
    if (lost) this.tally.add({ kind: 'error', message: lost });
    if (this.tally.compared > 0) await this.consume(generator.steered());
    const arms = this.tally.compared > 0 && !this.isOver() ? (generator.coverage?.untaken() ?? []) : [];
    const untaken = arms.map(({ place, label }) => ({
      ...lineOf(place),
      column: positionAt(place.source, place.start).column,
      arm: label,
    }));
    const pages = this.recorder.tallies
      .reports()
      .map((each) => (each.page === page.id ? { ...each, untaken } : each));
    return { pages, mismatches: this.recorder.mismatches, exported: this.exported };
  }

  private isOver(): boolean {
    return (
      this.hasHung ||
      this.failures >= tooManyFailures(this.tally.compared - this.comparedBefore) ||
      this.control?.isStopped() === true
    );
  }

  private async consume(expectations: Iterable<Expectation>): Promise<void> {
    const batch: Expectation[] = [];
    let count = 0;
    let bytes = 0;
    this.failures = 0;
    this.comparedBefore = this.tally.compared;
    for (const expectation of this.isOver() ? [] : expectations) {
      batch.push(expectation);
      bytes += expectation.trial.state.totalSize;
      if (++count === firstBatch || count % laterBatches === 0 || bytes >= batchBytes) {
        bytes = 0;
        await this.settle(batch.splice(0));
      }
      if (this.isOver() || (count === fruitlessCases && this.tally.compared === this.comparedBefore)) break;
    }
    await this.settle(batch);
  }

  private async settle(batch: readonly Expectation[]): Promise<void> {
    for (let rest = batch; rest.length > 0 && !this.control?.isStopped(); ) {
      const pending = rest.filter(({ trial }) => !this.isOver() && !this.failedWords.has(trial.words.join()));
      const left = rest.length - pending.length;
      if (left > 0)
        this.tally.add(skipped('peer-failed', 'the peer has failed on this word or its class before'), left);
      const verdicts = await this.session.comparer.judge(pending);
      for (const [index, expectation] of pending.entries()) {
        if (verdicts[index]) await this.record(expectation, verdicts[index]);
      }
      const count = (kind: Verdict['kind']) => verdicts.filter((verdict) => verdict.kind === kind).length;
      this.control?.advance(count('agreed') + count('mismatch'), count('mismatch'));
      rest = pending.slice(verdicts.length);
    }
  }

  private async record({ trial, answer }: Expectation, verdict: Verdict): Promise<void> {
    if (trial.words.length > 1 && verdict.kind === 'skipped' && verdict.skip.code === 'peer-unknown') {
      this.unknownSequences++;
      return;
    }
    if (verdict.kind !== 'mismatch') this.tally.add(verdict);
    if (verdict.kind === 'skipped' || verdict.kind === 'error') return;
    if (this.session.settings.exporting && answer.status !== 'unknown') this.export(trial);
    if (verdict.kind === 'agreed') return;
    const page = await this.recorder.add({ trial, verdict });
    if (!isFailure(verdict.actual.status)) return;
    this.failedWords.add(trial.words.join());
    if (page === this.unit.page) this.failures++;
    this.hasHung ||= verdict.actual.status === 'hang';
  }

  private export(trial: Trial): void {
    const { comparer, reference, settings } = this.session;
    // A reader of the file may know only `word`.
    if (trial.words.length > 1 && !settings.sequences) return;
    if (!comparer.allowedResults.isDetermined(trial)) return;
    const testCase = caseOf(trial);
    const expected = runCase(reference.processor, testCase);
    this.exported.push(`${JSON.stringify({ page: this.unit.page, ...testCase, expected })}\n`);
  }
}

/** A peer can be given only words. */
function lostDiagram({ classes, diagnostics, file }: Page): string | undefined {
  if (classes.length > 0 && classes.every(({ diagram }) => diagram)) return undefined;
  const faults = diagnostics.filter(isError);
  const fault = faults.find(({ code }) => code.startsWith('diagram-')) ?? faults[0];
  return fault ? summarize(fault) : `${file}: an encoding class has no diagram`;
}

export function runWorkUnit(session: Session, unit: WorkUnit, control?: Control): Promise<WorkResult> {
  const entry = session.spec.pages.find(({ id }) => id === unit.page);
  if (!entry) throw new InputError(`the page ${unit.page} has gone since the run began`);
  session.spec.forgetIdleScripts();
  return new WorkUnitRun(session, unit, control).run(entry.read());
}
