// Compares given cases, as they are, in place of generated ones.
import { InputError } from '../../asl/diagnostic.ts';
import { parseCase } from '../../instructions/execute/cases.ts';
import type { Spec } from '../../instructions/spec.ts';
import { nameEncoding, reduceSequence } from '../compare/locate.ts';
import { openPeer } from '../peers/open-peer.ts';
import type { Trial } from '../peers/peer.ts';
import { parseReport } from '../report/merge.ts';
import { combine, type Mismatch, type Report, reportOf } from '../report/report.ts';
import type { Settings } from '../settings.ts';
import { trialOf } from '../trials.ts';
import type { Progress } from './progress.ts';
import { Session } from './session.ts';
import { Tallies } from './tally.ts';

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
  const tallies = new Tallies();
  const mismatches: Mismatch[] = [];
  try {
    const session = new Session(spec, peer, settings);
    for (const trial of trials) {
      const verdict = await session.comparer.check(trial);
      if (!verdict || progress?.isStopped()) break;
      const blamed = verdict.kind === 'mismatch' ? verdict.instruction : undefined;
      const page = blamed?.page.id ?? session.pageOf(trial);
      tallies.of(page).add(verdict);
      progress?.advance(
        Number(verdict.kind === 'agreed' || verdict.kind === 'mismatch'),
        Number(verdict.kind === 'mismatch'),
      );
      if (verdict.kind !== 'mismatch') continue;
      // The cause is found as a campaign finds it, so that both give it the same id.
      const reduced = await reduceSequence(session.comparer, { trial, verdict });
      const { cause } = (await nameEncoding(session.comparer, reduced)).verdict;
      mismatches.push(session.describe(page, 0, { trial, verdict }, cause));
    }
  } finally {
    cancelWatch?.();
    peer.close();
  }
  const { pages } = combine([{ pages: tallies.reports(), mismatches: [] }]);
  const heading = {
    peer: peer.description,
    seed: settings.seed,
    campaign: 'replay',
    interrupted: progress?.isStopped() === true,
  };
  return reportOf(heading, { pages, mismatches });
}
