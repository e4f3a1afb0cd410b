// What `diff` needs of another implementation.

import type { Status } from '../../instructions/execute/outcome.ts';
import type { Words } from '../../instructions/execute/word-sequence.ts';
import type { PackedState } from '../../runtime/state/packed-state.ts';

/** One word or a sequence, and the state that it starts in. */
export interface Trial {
  readonly words: Words;
  readonly state: PackedState;
}

/** The ways in which a peer fails to answer. */
export type Failure = 'crash' | 'hang' | 'nonsense';

export type Answer = Readonly<
  /** The PC of `state` is that of the next instruction. */
  | { status: 'ok'; state: PackedState }
  /** `declined`: this implementation cannot set the case up, or does not model what it needs. */
  | { status: Exclude<Status, 'ok'> | Failure | 'declined'; message: string }
>;

export function isFailure(status: Answer['status']): status is Failure {
  return status === 'crash' || status === 'hang' || status === 'nonsense';
}

export interface Abilities {
  /** Absent if the peer does not say; it is then taken to have every feature. */
  readonly features?: readonly string[];
  /** It reports features that have no name here, so it may run words that no release on hand allocates. */
  readonly hasUnknownFeatures?: boolean;
  readonly vectorLengths?: readonly number[];
  readonly streamingLengths?: readonly number[];
  /** Set if it maps memory by pages of this size, and runs the word from such a page. */
  readonly pageBytes?: number;
  /** The bits of FPCR that it models, if not all. */
  readonly fpcrMask?: number;
  /** Registers that it does not model, and that are left out of the comparison. */
  readonly lackedRegisters?: readonly string[];
  /** Whether it may be given a trial of more than one word. */
  readonly takesSequences?: boolean;
}

export interface Peer {
  /** With its version, where that is known. */
  readonly description: string;
  readonly abilities: Abilities;
  /** Answers in order. The list ends early after a failure, or if the peer is closed meanwhile. */
  run(trials: readonly Trial[]): Promise<Answer[]>;
  /** Makes it forget the trials so far. */
  restart(): void;
  close(): void;
}
