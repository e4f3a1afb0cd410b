// The library's public types. They name nothing internal, so that what lies behind them may change.
import type { DiffOptions, DiffReport } from './diff-types.ts';
import type {
  Lifted,
  LiftOptions,
  PageVerdicts,
  ProvePagesOptions,
  ProveSnippetsOptions,
  SnippetVerdict,
  SolverOptions,
} from './prove-types.ts';
import type { RunOptions, RunResult } from './run-types.ts';

export type Status = 'ok' | 'undefined' | 'unpredictable' | 'fault' | 'unknown' | 'error';

export interface LoadOptions {
  /** Pages, `.asl` files, folders, `.tar.gz` archives or `bundled`; later ones win. Default: ASLRUN_SPEC or bundled, then `./spec`. */
  readonly spec?: readonly string[];
  /** The vector length for calls that give none. Default: 128. */
  readonly vl?: number;
  /** Such as `-sve2p1` and `+sme`, applied in order. Default: every feature is on. */
  readonly features?: readonly string[];
  /** Choices that the architecture leaves open, by name. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly engine?: 'auto' | 'interpret' | 'compile';
}

/** Start addresses, each with its bytes as hexadecimal digits in address order. */
export type MemoryImage = Readonly<Record<string, string>>;

/** Registers by name, each one hexadecimal number with element 0 in its lowest bits. One left out is zero. */
export type State = Readonly<Record<string, string | MemoryImage | undefined>> & {
  readonly memory?: MemoryImage;
  /** With `memory-tagging`: from an address to one hexadecimal digit for each granule of 16 bytes. */
  readonly tags?: Readonly<Record<string, string>>;
};

export interface Case {
  readonly word: string;
  readonly vl?: number;
  readonly state?: State;
}

/** Up to 16 words, laid out from the PC and run until control leaves them. */
export interface SequenceCase extends Omit<Case, 'word'> {
  readonly words: readonly string[];
}

export interface Result {
  readonly status: Status;
  /** Exactly what differs afterwards, with `pc` only after a taken branch. Empty unless `ok`. */
  readonly changed: State;
  /** Present unless `ok`. */
  readonly message?: string;
  /** What the result rests on beyond the text of the pages. */
  readonly notes?: readonly string[];
}

export interface ExecOptions {
  readonly vl?: number;
  readonly state?: State;
  /** Registers as `--set` takes them, applied after `state`: `{ 'z0.h': '1,-2,3' }`. */
  readonly set?: Readonly<Record<string, string>>;
  /** Fields as `--field` takes them: `{ size: '01' }`. */
  readonly fields?: Readonly<Record<string, string>>;
  readonly trace?: boolean;
  /** Give up after so many instructions. Default: 1,000,000. */
  readonly maxSteps?: number;
  /** The label or address at which to start. Default: the first global function, or the first instruction. */
  readonly entry?: string;
  /** The name of the file that the text came from. The text is then taken as `--file` takes it. */
  readonly file?: string;
}

export interface TraceLine {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  readonly assigned: readonly { readonly name: string; readonly value: string }[];
}

export interface ExecResult extends Result {
  /** The registers, or `memory`, whose new value the page leaves wholly or partly open. */
  readonly unspecified?: readonly string[];
  readonly trace?: readonly TraceLine[];
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning' | 'note';
  readonly code: string;
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly hint?: string;
}

export interface PageInfo {
  readonly page: string;
  readonly title: string;
  readonly group: string;
  readonly file: string;
  /** The title of the page that this one is an alias of. */
  readonly aliasOf?: string;
}

export interface Shown {
  /** `text` is the page in the Markdown form that `add` writes. */
  readonly pages: readonly (PageInfo & { readonly text: string })[];
  readonly definitions: readonly {
    readonly origin: string;
    readonly file: string;
    readonly line: number;
    readonly inForce: boolean;
    readonly text: string;
  }[];
}

export interface CheckOptions {
  /** Also applies the static rules of Arm's ASL1 reference. */
  readonly strict?: boolean;
  /** Leaves out the checks that run the pages. */
  readonly static?: boolean;
}

export interface PageCheck {
  readonly page: string;
  readonly file: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface ProofCheckOptions
  extends SolverOptions,
    Pick<ProvePagesOptions, 'only' | 'jobs' | 'signal' | 'onProgress'>,
    Pick<CheckOptions, 'strict'> {}

export interface ProofCheck {
  readonly pages: readonly (PageCheck & {
    readonly branches: { readonly taken: number; readonly unreachable: number; readonly total: number };
    readonly assertions: { readonly proved: number; readonly total: number };
    /** The states that the solver found. `diff` takes them as `replay`. */
    readonly cases: readonly Case[];
  })[];
  /** They say for which vector lengths the proofs hold. */
  readonly notes: readonly string[];
}

export interface AddedPage extends PageCheck {
  /** Whether the page passed its cross-examination, and each of its classes ran. */
  readonly ran: boolean;
  /** The clean page, with any gaps marked, for the caller to save. */
  readonly text: string;
}

export interface PdfOptions {
  /** Titles, globs, mnemonics or section numbers. Without them, a PDF may have up to 50 instructions. */
  readonly only?: readonly string[];
}

export interface EvalOptions extends Pick<ExecOptions, 'vl' | 'state' | 'set'> {
  /** Variables to start with, each an ASL expression: `{ esize: '32' }`. */
  readonly let?: Readonly<Record<string, string>>;
  /** Default: told from the text. */
  readonly dialect?: 'asl0' | 'asl1';
}

export interface EvalResult {
  readonly status: Status;
  readonly message?: string;
  readonly diagnostics?: readonly Diagnostic[];
  /** What the text printed. */
  readonly output?: string;
  /** Of an expression. */
  readonly value?: string;
  /** Those that statements declared or changed. */
  readonly variables?: Readonly<Record<string, string>>;
  readonly changed?: State;
  /** What `main` returned. */
  readonly exitStatus?: number;
  readonly notes?: readonly string[];
}

type Code = string | number | Uint8Array;

/** Loaded pages, with a method for each command. Every call starts from its own state. */
export interface Aslrun {
  /** Runs assembly source, a listing, words, or bytes in memory order, until control leaves them. */
  exec(instructions: Code | readonly Code[], options?: ExecOptions): ExecResult;
  /** A result for each case, in order and as it is asked for. A bad case gives the status `error`. */
  batch(cases: Iterable<Case | SequenceCase>): IterableIterator<Result>;
  /** Checks the named pages, or all of them, by reading and by running them. */
  check(...pages: string[]): PageCheck[];
  check(...pagesThenOptions: [...string[], CheckOptions]): PageCheck[];
  /** Like `check`, and has the solver settle the untaken branches and the assertions. */
  checkWithProofs(options?: ProofCheckOptions): Promise<ProofCheck>;
  /** The faults in the `.asl` files and the shared pseudocode that were loaded. */
  checkDefinitions(options?: CheckOptions): Diagnostic[];
  /** Reads a pasted page, which this object can run at once. No file is written. */
  add(text: string, file?: string): AddedPage;
  /** Like `add`, for each instruction of a PDF, which is given as a path or as bytes. */
  addPdf(pdf: string | Uint8Array, options?: PdfOptions): Promise<AddedPage[]>;
  /** Compares the pages, the added ones included, with another implementation. */
  diff(options: DiffOptions): Promise<DiffReport>;
  /** Whether two snippets without loops do the same in every state. */
  prove(snippet: string | readonly string[], options: ProveSnippetsOptions): Promise<SnippetVerdict>;
  /** Whether each page, the added ones included, does the same as other pages do for its words. */
  prove(options: ProvePagesOptions): Promise<PageVerdicts>;
  /** What a snippet does, as formulas over the starting state. */
  lift(snippet: string | readonly string[], options?: LiftOptions): Promise<Lifted>;
  eval(text: string, options?: EvalOptions): EvalResult;
  /** The named pages (ids, titles, mnemonics or globs), or all of them. */
  list(...pages: string[]): PageInfo[];
  show(name: string): Shown;
  /** Runs a static AArch64 Linux executable, given by its path or its contents. */
  run(executable: string | Uint8Array, options?: RunOptions): Promise<RunResult>;
  /** The word, such as `0x25688020`. Several instructions give a line each, here and in `disasm`. */
  asm(text: string): string;
  disasm(word: Code): string;
}
