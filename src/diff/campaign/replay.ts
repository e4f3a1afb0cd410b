// Compares given cases, as they are, in place of generated ones.
import { InputError } from '../../asl/diagnostic.ts';
import { parseCase } from '../../instructions/execute/cases.ts';
import type { Spec } from '../../instructions/spec.ts';
import { openPeer } from '../peers/open-peer.ts';
import type { Trial } from '../peers/peer.ts';
import { parseReport } from '../report/merge.ts';
import { combine, type Mismatch, type Report, reportOf } from '../report/report.ts';
import type { Settings } from '../settings.ts';
import { trialOf } from '../trials.ts';
import type { Progress } from './progress.ts';
import { Session } from './session.ts';
import { Tally } from './tally.ts';

/** Reads a case a line, one case laid out over many, or the mismatches of a report. */
export function* trialsIn(file: string, text: string, vl?: number): Generator<Trial> {
  const isReport = /^\s*\{\s*"format"\s*:/.test(text);
  const lines = isReport
    ? parseReport(file, text).mismatches.map((each) => JSON.stringify(each))
    : /^\s*\{\s*\n/.test(text)
      ? [text]
      : text.split('\n');
  for (const [index, line] of lines.entries()) {
    try {
      if (line.trim() !== '') yield trialOf(parseCase(line), vl);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${file}:${index + 1}: ${error.message}`) : error;
    }
  }
}

/** Every mismatch is listed, in the order of the cases. */
export async function replay(
  spec: Spec,
  settings: Settings,
  trials: Iterable<Trial>,
  progress?: Progress,
): Promise<Report> {
  const peer = await openPeer(settings);
  const cancelWatch = progress?.whenStopped(() => peer.close());
  const tallies = new Map<string, Tally>();
  const mismatches: Mismatch[] = [];
  try {
    const session = new Session(spec, peer, settings);
    for (const trial of trials) {
      const verdict = await session.comparer.check(trial);
      if (!verdict || progress?.isStopped()) break;
      const page = spec.decode(trial.words[0])?.page.id ?? 'unallocated';
      const tally = tallies.get(page) ?? new Tally();
      tallies.set(page, tally);
      tally.add(verdict);
      if (verdict.kind === 'mismatch') mismatches.push(session.describe(page, 0, { trial, verdict }));
    }
  } finally {
    cancelWatch?.();
    peer.close();
  }
  const { pages } = combine([
    { pages: [...tallies].map(([page, tally]) => tally.report(page)), mismatches: [] },
  ]);
  const heading = {
    peer: peer.description,
    seed: settings.seed,
    campaign: 'replay',
    interrupted: progress?.isStopped() === true,
  };
  return reportOf(heading, { pages, mismatches });
}
