import { setImmediate } from 'node:timers/promises';
import type { Outcome } from '../../instructions/execute/outcome.ts';
import { executeWords } from '../../instructions/execute/word-sequence.ts';
import type { Processor } from '../../instructions/processor.ts';
import { PackedState } from '../../runtime/state/packed-state.ts';
import type { Answer, Peer, Trial } from './peer.ts';

export function execute(processor: Processor, { words, state }: Trial): { outcome: Outcome; answer: Answer } {
  state.loadInto(processor.machine);
  const outcome = executeWords(processor, words);
  const { status, message = status, unsupported } = outcome;
  if (status === 'ok') return { outcome, answer: { status, state: PackedState.of(processor.machine) } };
  return { outcome, answer: { status: unsupported ? 'declined' : status, message } };
}

/** Another set of pages, run in this process. */
export function specPeer(description: string, processor: Processor): Peer {
  return {
    description,
    abilities: { takesSequences: true },
    async run(trials) {
      // Lets signals and timers be served, as they are while waiting for any other peer.
      await setImmediate();
      return trials.map((trial) => execute(processor, trial).answer);
    },
    restart() {},
    close() {},
  };
}
