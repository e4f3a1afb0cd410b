// The whole job of `diff`, as the command and the library both run it.
import { accessSync, closeSync, constants, mkdirSync, openSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../asl/diagnostic.ts';
import { withNotes } from '../instructions/execute/notes.ts';
import { notesOnPeer } from '../instructions/overrides/hidden-changes.ts';
import type { Spec } from '../instructions/spec.ts';
import { runCampaign } from './campaign/campaign.ts';
import type { Selection } from './campaign/plan.ts';
import { Progress } from './campaign/progress.ts';
import { replay } from './campaign/replay.ts';
import { specOfPeer } from './peers/open-peer.ts';
import type { Trial } from './peers/peer.ts';
import { againstBaseline, notesOnBaseline } from './report/baseline.ts';
import { htmlPage } from './report/html.ts';
import type { Report } from './report/report.ts';
import { reproducer, reproducerNames } from './report/reproducer.ts';
import type { Settings } from './settings.ts';

export interface DiffProgress {
  /** From 0 to 1. A replay stays at 0 until it ends. */
  readonly fraction: number;
  readonly cases: number;
  readonly mismatched: number;
}

export interface Comparison extends Selection {
  readonly jobs?: number;
  /** Compared in place of generated cases. */
  readonly replay?: Iterable<Trial>;
  /** A file for the compared cases and their expected results. */
  readonly export?: string;
  readonly onProgress?: (progress: DiffProgress) => void;
  /** Ends the run early, with the report so far. */
  readonly signal?: AbortSignal;
}

export interface Outputs {
  readonly reproducers?: string;
  readonly html?: string;
}

/** In milliseconds. */
const progressInterval = 100;

export async function compare(spec: Spec, given: Settings, comparison: Comparison): Promise<Report> {
  const { signal, onProgress, export: exportPath } = comparison;
  const settings = { ...given, exporting: exportPath !== undefined };
  const progress = new Progress();
  const stop = () => progress.stop();
  let fraction = 0;
  // What the callback throws would otherwise come out of a timer, where nobody can catch it.
  let thrown: { error: unknown } | undefined;
  const tell = () => {
    try {
      if (!thrown) onProgress?.({ fraction, cases: progress.cases, mismatched: progress.mismatched });
    } catch (error) {
      thrown = { error };
      stop();
    }
  };
  // The file is opened once the peer is known to be there, so that a wrong call overwrites nothing.
  let exportFile: number | undefined;
  const onExport = (lines: readonly string[]) => {
    if (exportPath === undefined) return;
    exportFile ??= openSync(exportPath, 'w');
    for (const line of lines) writeFileSync(exportFile, line);
  };
  const onUnit = (done: number, total: number) => {
    fraction = done / Math.max(total, 1);
    tell();
  };

  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  const timer = setInterval(tell, progressInterval);
  try {
    const report = comparison.replay
      ? await replay(spec, settings, comparison.replay, progress)
      : await runCampaign(spec, settings, { ...comparison, progress, onUnit, onExport });
    if (comparison.replay && !report.interrupted) onUnit(1, 1);
    if (thrown) throw thrown.error;
    const vl = settings.machine?.vl;
    const peer = await specOfPeer(settings.against);
    return withNotes(report, [
      ...(vl ? spec.notesOnLength(vl) : []),
      ...spec.notesOnLayers,
      ...(peer ? notesOnPeer(spec, peer) : []),
    ]);
  } finally {
    clearInterval(timer);
    signal?.removeEventListener('abort', stop);
    if (exportFile !== undefined) closeSync(exportFile);
  }
}

export function withBaseline(report: Report, baseline: Report | undefined): Report {
  if (!baseline) return report;
  const held = { ...report, baseline: againstBaseline(report, baseline) };
  return withNotes(held, notesOnBaseline(report, baseline));
}

/** Finds out before a long run, and not after it, that its results could not be written. */
export function prepareOutputs({ reproducers, html }: Outputs): void {
  if (reproducers) mkdirSync(reproducers, { recursive: true });
  if (html === undefined) return;
  if (html === '' || statSync(html, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`the HTML page needs the name of a file, not "${html}"`);
  accessSync(dirname(html), constants.W_OK);
}

/** Gives the path of each mismatch's reproducer, if they were asked for. */
export function writeOutputs(report: Report, { reproducers, html }: Outputs): string[] {
  if (html !== undefined) writeFileSync(html, htmlPage(report));
  if (!reproducers) return [];
  const names = reproducerNames(report.mismatches);
  return report.mismatches.map((mismatch, index) => {
    const name = names[index] ?? '';
    writeFileSync(join(reproducers, name), reproducer(mismatch, report.peer, name));
    return join(reproducers, name);
  });
}
