// The public types of `diff`. docs/diff.md describes the options, and docs/protocol.md the report.
import type { Result, State } from './types.ts';

/** One word, or a sequence in `words`. */
export interface DiffCase {
  readonly word?: string;
  readonly words?: readonly string[];
  readonly vl?: number;
  readonly state?: State;
}

export interface DiffProgress {
  /** From 0 to 1. */
  readonly fraction: number;
  readonly cases: number;
  readonly mismatched: number;
}

/** The command's options under the same names. The features and the choices are those given to `load`. */
export interface DiffOptions {
  /** `qemu`, `unicorn`, `dynarmic`, `vixl`, `spec:PATH` or `cmd:COMMAND`. Needed unless `merge` is given. */
  readonly against?: string;
  readonly runner?: string;
  readonly sequences?: boolean;
  /** In seconds. */
  readonly timeout?: number;
  readonly only?: readonly string[];
  readonly cases?: number;
  readonly seed?: number;
  /** Fixes the vector length. Default: that given to `load`, or else every length that both sides allow. */
  readonly vl?: number;
  /** Part `index` of `of`, numbered from 1. */
  readonly shard?: { readonly index: number; readonly of: number };
  readonly jobs?: number;
  /** Cases to compare in place of generated ones. A report's `mismatches` will do. */
  readonly replay?: Iterable<DiffCase>;
  /** The reports of shards, to be joined in place of a run. */
  readonly merge?: readonly DiffReport[];
  readonly baseline?: DiffReport;
  /** Paths to write to. */
  readonly export?: string;
  readonly html?: string;
  readonly reproducers?: string;
  readonly onProgress?: (progress: DiffProgress) => void;
  /** Ends the run early. The promise then gives the report so far, with `interrupted` set. */
  readonly signal?: AbortSignal;
}

export interface SourceLine {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

export interface Mismatch extends DiffCase {
  readonly page: string;
  readonly assembly: string;
  readonly kind: 'value' | 'status' | 'unallocated' | 'crash' | 'hang' | 'nonsense';
  readonly vl: number;
  readonly state: State;
  readonly spec: Result;
  readonly peer: Result;
  /** Each has `register` and perhaps `lane`, or else `address`. */
  readonly lanes: readonly Readonly<{
    register?: string;
    lane?: number;
    address?: string;
    bits: number;
    spec: string;
    peer: string;
  }>[];
  readonly pseudocode?: SourceLine;
  readonly choices?: Readonly<Record<string, string>>;
  /** A shell command. */
  readonly replay: string;
  readonly dependsOnHistory?: true;
  readonly foundWith?: string;
  readonly group: string;
  readonly block: number;
}

/** One cause, which may show on many pages. */
export interface Finding {
  readonly id: string;
  readonly title: string;
  readonly pages: readonly string[];
  /** Indices into the report's `mismatches`. */
  readonly mismatches: readonly number[];
  /** In place of mismatches, where the pseudocode itself failed. */
  readonly errors?: readonly string[];
}

/** `cases` is `agreed` plus `mismatched`. */
export type DiffCounts = Readonly<Record<'cases' | 'agreed' | 'mismatched' | 'skipped' | 'errors', number>>;

export interface PageDiff extends DiffCounts {
  readonly page: string;
  readonly skips: readonly Readonly<{ code: string; message: string; count: number }>[];
  readonly errorMessages: readonly string[];
  readonly untaken: readonly (SourceLine & Readonly<{ column: number; arm: string }>)[];
}

/** What `diff --json` prints. Test `cases` too: a run that compared nothing has no findings. */
export interface DiffReport extends DiffCounts {
  readonly format: number;
  /** Only reports of one edition have the same cases and ids. Absent in the first. */
  readonly edition?: number;
  readonly peer: string;
  readonly seed: number;
  readonly casesPerClass?: number;
  readonly campaign: string;
  readonly shards?: Readonly<{ done: readonly number[]; of: number }>;
  readonly interrupted: boolean;
  readonly findings: readonly Finding[];
  readonly mismatches: readonly Mismatch[];
  readonly pages: readonly PageDiff[];
  /** The ids of the findings that the baseline lacks, and its findings that have gone. */
  readonly baseline?: Readonly<{ new: readonly string[]; gone: readonly Omit<Finding, 'mismatches'>[] }>;
  readonly notes?: readonly string[];
}
