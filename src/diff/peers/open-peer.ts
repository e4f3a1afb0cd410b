import { InputError } from '../../asl/diagnostic.ts';
import { loadSpec, pathsOfPeer } from '../../files/load-spec.ts';
import type { Case, Result } from '../../instructions/execute/cases.ts';
import { Processor } from '../../instructions/processor.ts';
import type { Spec } from '../../instructions/spec.ts';
import { defaultTimeout, type PeerSettings } from '../settings.ts';
import { resultOf, trialOf } from '../trials.ts';
import { isAdapterName } from './adapters.ts';
import { lineCodec } from './line-codec.ts';
import { openAdapter, openQemu, openRunner } from './native.ts';
import { inPages } from './pages.ts';
import type { Peer } from './peer.ts';
import { ProcessPeer } from './process-peer.ts';
import { specPeer } from './spec-peer.ts';

/** The pages of a `spec:` peer. */
export async function specOfPeer(against: string): Promise<Spec | undefined> {
  const paths = pathsOfPeer(against);
  return paths && loadSpec(paths);
}

/** Throws an `InputError` that says how to get a peer that is missing. Close the peer after use. */
export async function openPeer({
  against,
  runner,
  timeout = defaultTimeout,
  sequences,
  machine,
}: PeerSettings): Promise<Peer> {
  if (against === 'qemu') return runner ? openRunner(runner, timeout) : openQemu(timeout);
  if (runner) throw new InputError('--runner goes with --against qemu');
  if (isAdapterName(against)) return openAdapter(against, timeout);
  const [, command] = /^cmd:(.*\S.*)$/s.exec(against) ?? [];
  if (command !== undefined)
    return new ProcessPeer(against, { takesSequences: sequences }, command, lineCodec(), timeout);
  const spec = await specOfPeer(against);
  if (spec) {
    const peer = specPeer(against, new Processor(spec, machine));
    // A length that the user asks for is run even where these pages rule it out.
    return machine?.vl
      ? peer
      : { ...peer, abilities: { ...peer.abilities, vectorLengths: spec.vectorLengths } };
  }
  throw new InputError(
    `there is no peer "${against}"; give qemu, unicorn, dynarmic, vixl, spec:PATH or cmd:COMMAND`,
  );
}

/** The peer's own results, whatever features the words need. A crash or a hang gives an `error`. */
export async function runOnPeer(settings: PeerSettings, cases: readonly Case[]): Promise<Result[]> {
  const peer = await openPeer(settings);
  try {
    const results: Result[] = [];
    while (results.length < cases.length) {
      const batch = cases.slice(results.length, results.length + 128);
      const trials = batch.map((testCase) => inPages(trialOf(testCase), peer.abilities.pageBytes));
      const answers = await peer.run(trials);
      results.push(
        ...trials.flatMap((trial, index) => (answers[index] ? resultOf(trial, answers[index]) : [])),
      );
    }
    return results;
  } finally {
    peer.close();
  }
}
