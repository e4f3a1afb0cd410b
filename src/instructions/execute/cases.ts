// The cases and results of the batch protocol.

import { InputError } from '../../asl/diagnostic.ts';
import { parseWord } from '../../pages/words.ts';
import type { Machine } from '../../runtime/machine.ts';
import { abridge, registerText, Snapshot, type State, writeState } from '../../runtime/state/json-state.ts';
import type { Processor } from '../processor.ts';
import { type Noted, standingNotes, withNotes } from './notes.ts';
import type { Outcome, Status } from './outcome.ts';
import { executeWords, maxWords, type Words } from './word-sequence.ts';

export interface Case {
  /** A case has either this or `words`. */
  readonly word?: string;
  /** A sequence, laid out from the PC. */
  readonly words?: readonly string[];
  readonly vl?: number;
  /** A register left out is zero, and an address left out faults. */
  readonly state?: State;
}

export interface Result extends Noted {
  readonly status: Status;
  /** Exactly what differs afterwards, with `pc` only after a taken branch. Empty unless `ok`. */
  readonly changed: State;
  /** Present unless `ok`. */
  readonly message?: string;
}

/** Reads one line of JSON. */
export function parseCase(line: string): Case {
  let json: unknown;
  try {
    json = JSON.parse(line);
  } catch (error) {
    throw new InputError(`not JSON: ${(error as Error).message}`);
  }
  return checkedCase(json);
}

/** Checks a case that comes from outside. Other keys are passed over, so a mismatch from a report is one too. */
export function checkedCase(given: unknown): Case {
  if (!isObject(given)) throw new InputError('a case must be an object such as {"word":"0x2558c020"}');
  const { vl, state } = given;
  if (vl !== undefined && typeof vl !== 'number')
    throw new InputError(`vl must be a number, not ${abridge(vl)}`);
  if (state !== undefined && !isObject(state)) throw new InputError('state must be an object of registers');
  return { ...checkedWords(given), vl, state: state as State | undefined };
}

function checkedWords({ word, words }: Record<string, unknown>): Pick<Case, 'word' | 'words'> {
  if (word !== undefined || words === undefined) return { word: wordText(word) };
  if (Array.isArray(words) && words.length >= 1 && words.length <= maxWords)
    return { words: words.map(wordText) };
  throw new InputError(`words must be a list of 1 to ${maxWords} words, not ${abridge(words)}`);
}

function wordText(word: unknown): string {
  if (typeof word !== 'string') throw badWord(word);
  return word;
}

export function wordsOfCase({ word, words = [] }: Case): Words {
  const parsed = (text: string | undefined) => {
    const value = parseWord(text ?? '');
    if (value === undefined) throw badWord(text);
    return value;
  };
  return word === undefined ? [parsed(words[0]), ...words.slice(1).map(parsed)] : [parsed(word)];
}

/** Puts the machine in the case's state, and gives its words. `vl` serves a case that names no length. */
export function loadCase(machine: Machine, testCase: Case, vl: number = machine.vl): Words {
  const words = wordsOfCase(testCase);
  startFrom(machine, testCase.vl ?? vl, testCase.state);
  return words;
}

export function startFrom(machine: Machine, vl: number, state: State = {}): void {
  machine.reset();
  machine.vl = vl;
  writeState(machine, state);
}

export function badCase(message: string): Result {
  return { status: 'error', changed: {}, message };
}

export function runCase(processor: Processor, testCase: Case, vl?: number): Result {
  const words = loadCase(processor.machine, testCase, vl);
  const before = new Snapshot(processor.machine);
  const outcome = executeWords(processor, words);
  const result = resultOf(processor.machine, before, outcome, processor.branched);
  return withNotes(result, standingNotes(processor.spec, processor.machine));
}

export function resultOf(
  machine: Machine,
  before: Snapshot,
  { status, message }: Outcome,
  branched: boolean,
): Result {
  if (status !== 'ok') return { status, changed: {}, message };
  return {
    status,
    changed: branched ? { ...before.changes(), pc: registerText(machine, 'pc') } : before.changes(),
  };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function badWord(word: unknown): InputError {
  return new InputError(`word must be a string of 32 bits such as "0x2558c020", not ${abridge(word)}`);
}
