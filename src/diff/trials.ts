// Between the packed form that `diff` works in and the JSON of the batch protocol.
import { hex } from '../asl/format.ts';
import {
  type Case,
  loadCase,
  type Result,
  resultOf as resultOnMachine,
} from '../instructions/execute/cases.ts';
import { completed } from '../instructions/execute/outcome.ts';
import { formatWord } from '../pages/words.ts';
import { Machine } from '../runtime/machine.ts';
import { Snapshot, type State } from '../runtime/state/json-state.ts';
import { PackedState } from '../runtime/state/packed-state.ts';
import { type Answer, isFailure, type Trial } from './peers/peer.ts';

export const isZero = (bytes: Uint8Array) => bytes.every((byte) => byte === 0);

export function caseOf({ words, state }: Trial): Case & Required<Pick<Case, 'vl' | 'state'>> {
  const entries: [string, State[string]][] = state.names
    .filter((name) => !isZero(state.bytesOf(name)))
    .map((name) => [
      name,
      `0x${Buffer.from(state.bytesOf(name)).reverse().toString('hex').replace(/^0+/, '')}`,
    ]);
  const memory = state.memory.map(({ address, bytes }) => [hex(address), Buffer.from(bytes).toString('hex')]);
  if (memory.length > 0) entries.push(['memory', Object.fromEntries(memory)]);
  const code = words.length === 1 ? { word: formatWord(words[0]) } : { words: words.map(formatWord) };
  return { ...code, vl: state.vl, state: Object.fromEntries(entries) };
}

/** `vl` serves a case that names no length. Throws `InputError`. */
export function trialOf(testCase: Case, vl = 128): Trial {
  const machine = new Machine();
  return { words: loadCase(machine, testCase, vl), state: PackedState.of(machine) };
}

/** A peer that failed to answer gives an `error`. A branch to the next word cannot be told from none. */
export function resultOf(trial: Trial, answer: Answer): Result {
  if (answer.status !== 'ok') {
    const { status, message } = answer;
    return { status: isFailure(status) || status === 'declined' ? 'error' : status, changed: {}, message };
  }
  const machine = new Machine();
  trial.state.loadInto(machine);
  const snapshot = new Snapshot(machine);
  const watched = machine.memory.regions;
  answer.state.loadInto(machine);
  for (const [index, { bytes }] of answer.state.memory.entries()) watched[index]?.bytes.set(bytes);
  return resultOnMachine(machine, snapshot, completed, answer.state.read('pc') !== nextPc(trial));
}

/** The address after the last word. */
export function nextPc({ words, state }: Trial): bigint {
  return BigInt.asUintN(64, state.read('pc') + BigInt(4 * words.length));
}
