// What `prove` answers. `prove --json` prints these as they are.
import type { Noted } from '../instructions/execute/notes.ts';
import type { State } from '../runtime/state/json-state.ts';

export type Pair<Item> = readonly [Item, Item];

export interface Difference {
  /** A register, `status`, `pc`, or an address such as `[0x1000]`. */
  readonly name: string;
  /** What each side leaves there. */
  readonly values: Pair<string>;
  /** The side, 0 or 1, that leaves it UNKNOWN where the other does not. */
  readonly unknownOn?: number;
}

/** With `word`, it is also a case for `batch` and `diff --replay`. */
export interface Counterexample {
  readonly word?: string;
  readonly vl: number;
  readonly state: State;
  /** As the interpreter found them. */
  readonly differences: readonly Difference[];
  readonly assembly: Pair<string>;
  /** The `exec` command for each side. */
  readonly commands: Pair<string>;
}

export interface Verdict extends Noted {
  readonly verdict: 'equivalent' | 'different' | 'unknown';
  /** Those for which the verdict holds. */
  readonly vectorLengths: readonly number[];
  /** Always there for `unknown`. */
  readonly message?: string;
  readonly counterexample?: Counterexample;
  /** The floating-point routines that were taken to be the same function on both sides, and not looked into. */
  readonly uninterpreted?: readonly string[];
}

export interface SnippetVerdict extends Verdict {
  /** Each side as it was read. */
  readonly assembly: Pair<string>;
}

export interface PageVerdict extends Verdict {
  readonly page: string;
}

export interface PageVerdicts extends Noted {
  readonly pages: readonly PageVerdict[];
  /** Pages that were left out, since the other side has none for any of their words. */
  readonly unmatched: readonly string[];
  readonly interrupted?: true;
}
