// Which word of a sequence a mismatch is put down to.
import { isPrefix } from '../../instructions/execute/movprfx.ts';
import type { PackedState } from '../../runtime/state/packed-state.ts';
import type { Trial } from '../peers/peer.ts';
import { execute } from '../peers/spec-peer.ts';
import { type Difference, differencesOf } from './differences.ts';
import type { Reference } from './reference.ts';

/** Any word may add flags to FPSR, so there only the bits that differ count. */
function changes(before: PackedState, after: PackedState, wrong: Difference): boolean {
  return differencesOf(before, after).some(
    ({ name, address, bits }) =>
      name === wrong.name &&
      address === wrong.address &&
      (name !== 'fpsr' || bits.some((byte, at) => byte & (wrong.bits[at] ?? 0))),
  );
}

/**
 * The word at which the pages stop, or else the last that changes what differs. Where the pages point at none, as
 * when the peer changes a register that they leave alone, it is the last word.
 */
export function blamedWord(
  { spec, processor }: Reference,
  { words, state }: Trial,
  [wrong]: readonly Difference[],
): number {
  const [first, ...rest] = words;
  let blamed = rest.at(-1) ?? first;
  if (rest.length === 0) return blamed;
  let before = state;
  for (const [index, word] of words.entries()) {
    const { answer } = execute(processor, { words: [first, ...rest.slice(0, index)], state });
    if (answer.status !== 'ok') return word;
    // A MOVPRFX and its successor are one instruction.
    const page = spec.decode(word)?.page;
    if (wrong && page && !isPrefix(page) && changes(before, answer.state, wrong)) blamed = word;
    before = answer.state;
  }
  return blamed;
}
