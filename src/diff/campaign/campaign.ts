// Runs a campaign's units on this thread and on workers, and adds up what they find.
import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Tinypool } from 'tinypool';
import { InputError } from '../../asl/diagnostic.ts';
import { workerPath } from '../../files/package-paths.ts';
import type { Spec } from '../../instructions/spec.ts';
import { openPeer } from '../peers/open-peer.ts';
import { combine, type Report, type Results, reportOf } from '../report/report.ts';
import type { Settings } from '../settings.ts';
import type { WorkerData, WorkerResult } from './diff.worker.ts';
import { campaignId, casesPerClass, countUnits, type Selection, selectPages, unitsOf } from './plan.ts';
import { Progress } from './progress.ts';
import { Session } from './session.ts';
import { runWorkUnit, type WorkResult, type WorkUnit } from './work-unit.ts';

interface CampaignOptions extends Selection {
  /** One for each core unless given. */
  readonly jobs?: number;
  /** Shows progress, and stops the run early with the findings so far. */
  readonly progress?: Progress;
  readonly onUnit?: (done: number, total: number) => void;
  /** Takes the exported cases, in the same order whatever the number of jobs. */
  readonly onExport?: (lines: readonly string[]) => void;
}

type Runner = (unit: WorkUnit) => Promise<WorkResult>;

const nothing: WorkResult = { pages: [], mismatches: [], exported: [] };

/** Keeps one running sum a page, so that memory does not grow with the number of cases. */
class Collector {
  done = 0;
  private readonly byPage = new Map<string, Results>();
  private readonly waiting = new Map<number, readonly string[]>();
  private nextToExport = 0;

  constructor(private readonly onExport?: (lines: readonly string[]) => void) {}

  add(number: number, { page }: WorkUnit, result: WorkResult): void {
    this.done++;
    this.byPage.set(page, combine([this.byPage.get(page) ?? [], result].flat()));
    this.waiting.set(number, result.exported);
    for (; this.waiting.has(this.nextToExport); this.waiting.delete(this.nextToExport++)) {
      this.onExport?.(this.waiting.get(this.nextToExport) ?? []);
    }
  }

  hasHung(page: string): boolean {
    return this.byPage.get(page)?.mismatches.some(({ kind }) => kind === 'hang') === true;
  }

  results(): Results {
    return combine([...this.byPage.values()]);
  }
}

/** A pipe can be read only once, and each worker would read it again. */
function readsAPipe({ spec = [], against }: Settings): boolean {
  const paths = against.startsWith('spec:') ? [...spec, against.slice('spec:'.length)] : spec;
  return paths.some((path) => existsSync(path) && !statSync(path).isFile() && !statSync(path).isDirectory());
}

function startWorkers(count: number, workerData: WorkerData): { run: Runner; close(): Promise<void> } {
  const pool = new Tinypool({
    filename: workerPath('diff'),
    minThreads: count,
    maxThreads: count,
    workerData,
    teardown: 'close',
  });
  return {
    async run(unit) {
      const result: WorkerResult = await pool.run(unit);
      if ('inputError' in result) throw new InputError(result.inputError);
      return result;
    },
    close: () => pool.destroy(),
  };
}

/** With more than one job, `spec` must be what `settings.spec` and `settings.addedPages` give, since each worker loads its own. */
export async function runCampaign(
  spec: Spec,
  given: Settings,
  options: CampaignOptions = {},
): Promise<Report> {
  const settings = { ...given, only: options.only };
  const { progress = new Progress(), shard } = options;
  const pages = selectPages(spec, options);
  const total = countUnits(pages, options);
  const jobs = Math.min(readsAPipe(settings) ? 1 : (options.jobs ?? availableParallelism()), total);
  const peer = await openPeer(settings);
  const session = new Session(spec, peer, settings);
  const workers = jobs > 1 ? startWorkers(jobs, { settings, progress: progress.buffer }) : undefined;
  const run: Runner = workers?.run ?? ((unit) => runWorkUnit(session, unit, progress));
  const cancelWatch = progress.whenStopped(() => peer.close());
  const collector = new Collector(options.onExport);
  const units = unitsOf(pages, options);
  let started = 0;

  async function work(): Promise<void> {
    for (let next = units.next(); !next.done && !progress.isStopped(); next = units.next()) {
      const number = started++;
      const unit = next.value;
      collector.add(number, unit, collector.hasHung(unit.page) ? nothing : await run(unit));
      options.onUnit?.(collector.done, total);
    }
  }

  options.onUnit?.(0, total);
  const stopOnError = (error: unknown) => {
    progress.stop();
    throw error;
  };
  const endings = await Promise.allSettled(Array.from({ length: jobs }, () => work().catch(stopOnError)));
  cancelWatch();
  peer.close();
  await workers?.close();
  for (const ending of endings) if (ending.status === 'rejected') throw ending.reason;
  const heading = {
    peer: peer.description,
    seed: settings.seed,
    casesPerClass: casesPerClass(pages, options),
    campaign: campaignId(pages, peer.description, settings, options),
    shards: shard && shard.of > 1 ? { done: [shard.index], of: shard.of } : undefined,
    interrupted: progress.isStopped(),
  };
  return reportOf(heading, collector.results());
}
