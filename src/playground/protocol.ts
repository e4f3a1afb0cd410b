// What the page and its worker say to each other. Everything is plain data.
import { type Diagnostic, InputError } from '../asl/diagnostic.ts';
import type { NumberFormat } from '../exec/execution/witness.ts';
import type { Status } from '../instructions/execute/outcome.ts';
import type { PageSummary } from '../pages/page.ts';

/** The text in the editor. It overrides any loaded page of that id. */
export interface Draft {
  readonly id: string;
  readonly text: string;
}

export type PageListing = Pick<PageSummary, 'id' | 'title' | 'group'>;

/** A layer's pack, gzipped: in base 64 if it came with the site, and as bytes if it was read from a file. */
export type Pack = string | ArrayBuffer;

export interface Review {
  readonly title: string;
  readonly diagnostics: readonly Diagnostic[];
  /** Each of its classes has run to its end. */
  readonly ran: boolean;
  /** Where the editor can jump to. */
  readonly landmarks: readonly { readonly name: string; readonly line: number }[];
  /** The first and last line of each block of pseudocode. */
  readonly codeLines: readonly (readonly [number, number])[];
}

/** Hexadecimal values by name. The name `memory` stands for the whole of `memoryWindow`. */
export type Registers = Readonly<Record<string, string>>;

export const memoryWindow = { start: 0x1000n, bytes: 1024 } as const;

export interface Setup {
  /** Whatever `exec` takes: a word, assembly or a listing. If it is empty, the page's own example is run. */
  readonly instruction: string;
  readonly vl: number;
  readonly features: string;
  readonly registers: Registers;
  /** What a register that the instruction names holds until it is edited. */
  readonly others: 'samples' | 'zeros';
}

export interface DrawnBox {
  /** Empty for bits that belong to no field. */
  readonly name: string;
  /** From the highest. `position` is absent where the page has lost its diagram. */
  readonly bits: readonly { readonly value: number; readonly position?: number; readonly fixed: boolean }[];
}

/** How a value is cut into lanes. */
export interface LaneLayout {
  /** Bits that each lane takes up. */
  readonly stride: number;
  readonly laneCount: number;
  /** Only the lowest bit of each lane counts, as in a predicate. */
  readonly isBits: boolean;
  readonly format?: NumberFormat;
}

/** A register as an instruction sees it. One that is seen in two ways has two views. */
export interface RegisterView {
  readonly name: string;
  readonly width: number;
  /** What the instruction calls it, such as `d0`, and the low bits that it means by that, if not all. */
  readonly spelling: string;
  readonly bits?: number;
  readonly isScalar: boolean;
  /** The lane size that the instruction gives it, in bits. */
  readonly laneWidth: number;
  readonly format?: NumberFormat;
  readonly before: string;
}

export interface Variable {
  /** Hexadecimal, if there is a layout. */
  readonly text: string;
  readonly layout?: LaneLayout;
}

/** The moment before a statement runs. It lists only what the statement before it changed. */
export interface Step {
  /** An index into the run's instructions. */
  readonly instruction: number;
  /** The variables of the instruction before are gone. */
  readonly startsInstruction: boolean;
  readonly line: number;
  readonly text: string;
  /** False for a line of another page, such as the one that an alias stands for. */
  readonly inDraft: boolean;
  readonly variables: Readonly<Record<string, Variable>>;
  readonly registers: Registers;
}

export interface ShownInstruction {
  readonly assembly: string;
  readonly word?: number;
  readonly page?: PageListing & { readonly isDraft: boolean };
  readonly boxes: readonly DrawnBox[];
}

export interface Run {
  /** In the order of the text, with the index of the first to run. */
  readonly instructions: readonly ShownInstruction[];
  readonly entry: number;
  /** How many were run, a loop's counting each time. */
  readonly executed: number;
  /** The editor's page is that of one of them, or is an alias that spells one. */
  readonly usesDraft: boolean;
  readonly status: Status;
  readonly message?: string;
  /** What the result rests on, beyond the pages' text. */
  readonly notes: readonly string[];
  /** A fault in the draft that only running showed. */
  readonly diagnostic?: Diagnostic;
  readonly registers: readonly RegisterView[];
  /** The registers to which the run itself gave a first value, as it does to `sp` for a function. */
  readonly supplied: readonly string[];
  /** What was stored outside `memoryWindow`: a line of text for each address. */
  readonly stores: readonly string[];
  /** The predicate that decides which lanes are active, and the size of its elements. */
  readonly governor?: { readonly name: string; readonly laneWidth: number };
  readonly steps: readonly Step[];
  /** What changed after the last step. */
  readonly ending: Pick<Step, 'variables' | 'registers'>;
  /** The run went on beyond `steps`. */
  readonly isCut: boolean;
}

/** Each throws an `Error` with a message for the user if it cannot answer. */
export interface Service {
  open(packs: readonly Pack[]): Promise<readonly PageListing[]>;
  /** A loaded page in the form that `add` writes. */
  textOf(id: string): string;
  /** The text to put in the editor for a clipboard that holds both forms. */
  choosePaste(html: string, plain: string): string;
  review(draft: Draft): Review;
  run(draft: Draft, setup: Setup): Run;
  cleanPage(draft: Draft): Draft;
}

export interface Request<Method extends keyof Service = keyof Service> {
  readonly method: Method;
  readonly args: Parameters<Service[Method]>;
}

export type Reply<Value = unknown> = { readonly value: Value } | { readonly failure: string };

export function failureOf(error: unknown): { readonly failure: string } {
  return { failure: error instanceof InputError ? error.message : `internal error: ${error}` };
}

/** An archive, a manual or a file of definitions, as the browser keeps it. */
export interface LoadedFile {
  readonly name: string;
  readonly pack: ArrayBuffer;
  readonly pageCount: number;
  /** It has shared pseudocode. */
  readonly isRelease: boolean;
  /** A line for each file in it that could not be read. */
  readonly faults: readonly string[];
}

/** A file that holds one page gives its text, for the editor. */
export type Dropped = LoadedFile | { readonly text: string };

export interface Progress {
  readonly stage: string;
  /** From 0 to 1. */
  readonly share: number;
}

export type ReaderMessage = Reply<Dropped> | { readonly progress: Progress };
