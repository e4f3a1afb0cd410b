// The public types of `prove` and `lift`.
import type { State } from './types.ts';

export interface SolverOptions {
  /** A command that reads SMT-LIB from standard input, such as `cvc5`. Default: the bundled Z3. */
  readonly solver?: string;
  /** How long the solver may take over one query, in seconds. Default: 10. */
  readonly timeout?: number;
}

interface ProveOptions extends SolverOptions {
  /** Default: the `vl` that `load` was given, or else all for snippets, and 128 and 256 for pages. */
  readonly vl?: number | readonly number[] | 'all';
  /** ASL conditions on the starting state, such as `UInt(x1) < 64`. */
  readonly assume?: string | readonly string[];
  /** Ends the proof. What is not settled by then is `unknown`. */
  readonly signal?: AbortSignal;
}

export interface ProveSnippetsOptions extends ProveOptions {
  readonly equals: string | readonly string[];
  /** The label or address at which both sides start. */
  readonly entry?: string;
  /** Registers, `memory`, `pc` or `all`. Default: `all`, which leaves out `pc`. */
  readonly outputs?: readonly string[];
}

export interface ProvePagesOptions extends ProveOptions {
  /** `spec:PATH`. */
  readonly against: string;
  /** Ids, titles, mnemonics or globs. */
  readonly only?: readonly string[];
  /** `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly of: number };
  /** Default: one thread for each core, up to 8. */
  readonly jobs?: number;
  onProgress?(done: number, total: number): void;
}

/** A state on which the interpreter gives different results. Each pair has the first side first. */
export interface Counterexample {
  /** Only for pages. */
  readonly word?: string;
  readonly vl: number;
  readonly state: State;
  readonly differences: readonly {
    /** A register, `status`, `pc`, or an address such as `[0x1000]`. */
    readonly name: string;
    readonly values: readonly [string, string];
    /** The side, 0 or 1, that leaves it UNKNOWN where the other does not. */
    readonly unknownOn?: number;
  }[];
  readonly assembly: readonly [string, string];
  /** The `exec` command for each side. */
  readonly commands: readonly [string, string];
}

export interface Verdict {
  readonly verdict: 'equivalent' | 'different' | 'unknown';
  /** Those for which the verdict holds. */
  readonly vectorLengths: readonly number[];
  /** Always there for `unknown`. */
  readonly message?: string;
  readonly counterexample?: Counterexample;
  /** The floating-point routines that are the same on both sides, and were not looked into. */
  readonly uninterpreted?: readonly string[];
  readonly notes?: readonly string[];
}

export interface SnippetVerdict extends Verdict {
  /** Each side as it was read. */
  readonly assembly: readonly [string, string];
}

export interface PageVerdicts {
  readonly pages: readonly (Verdict & { readonly page: string })[];
  /** Pages that were left out, since the other side has none for any of their words. */
  readonly unmatched: readonly string[];
  readonly interrupted?: true;
  readonly notes?: readonly string[];
}

export interface LiftOptions extends SolverOptions {
  /** Default: `text`. */
  readonly format?: 'text' | 'smt2';
  readonly vl?: number;
  readonly entry?: string;
  /** Default: on only for what is UNDEFINED outside streaming mode. */
  readonly streaming?: boolean;
}

export interface Lifted {
  readonly status: 'ok' | 'unknown';
  readonly vl: number;
  readonly streaming: boolean;
  /** Present if the status is `ok`. */
  readonly text?: string;
  /** Present unless it is. */
  readonly message?: string;
  readonly notes?: readonly string[];
}
