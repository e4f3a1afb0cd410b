// The numbers that a peer may have chosen, such as how many bytes the first instruction of a copy takes on.
import { kindOf } from '../../runtime/registers.ts';
import type { PackedState } from '../../runtime/state/packed-state.ts';
import type { Answer } from '../peers/peer.ts';

const mostNumbers = 8;

function magnitude(value: bigint): bigint {
  const signed = BigInt.asIntN(64, value);
  return signed < 0n ? -signed : signed;
}

/** What the peer left in the registers that it changed, and how far that is from before and from `expected`. */
export function numbersIn(before: PackedState, expected: Answer, actual: Answer): bigint[] {
  if (actual.status !== 'ok') return [];
  const numbers = before.names
    .filter((name) => kindOf(name) === 'integer')
    .flatMap((name) => {
      const first = before.read(name);
      const last = actual.state.read(name);
      const wanted = expected.status === 'ok' ? expected.state.read(name) : first;
      if (last === first && last === wanted) return [];
      return [
        last,
        magnitude(magnitude(last) - magnitude(first)),
        magnitude(magnitude(last) - magnitude(wanted)),
        magnitude(last),
      ];
    });
  // A stage that has changed nothing has left all its work to the next, which a choice's alternatives cover.
  return [...new Set(numbers)]
    .filter((number) => number > 0n)
    .sort((a, b) => (a < b ? -1 : 1))
    .slice(0, mostNumbers);
}
