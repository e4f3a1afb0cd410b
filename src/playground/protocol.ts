// What the page and its worker say to each other. Everything is plain data.
import type { Diagnostic } from '../asl/diagnostic.ts';
import type { Status } from '../instructions/execute/outcome.ts';
import type { PageSummary } from '../pages/page.ts';

/** The text in the editor. It overrides any loaded page of that id. */
export interface Draft {
  readonly id: string;
  readonly text: string;
}

export type PageListing = Pick<PageSummary, 'id' | 'title' | 'group'>;

export interface Review {
  readonly title: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The first and last line of each block of pseudocode. */
  readonly codeLines: readonly (readonly [number, number])[];
}

/** Hexadecimal values by name. The name `memory` stands for the whole of `memoryWindow`. */
export type Registers = Readonly<Record<string, string>>;

export const memoryWindow = { start: 0x1000n, bytes: 1024 } as const;

export interface Setup {
  /** Assembly or a word. If it is empty, the page's own example is run. */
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

export interface RegisterView {
  readonly name: string;
  readonly width: number;
  /** The lane size that the instruction gives it, in bits. */
  readonly laneWidth: number;
  readonly before: string;
}

/** The moment before a statement runs. It lists only what the statement before it changed. */
export interface Step {
  readonly line: number;
  readonly text: string;
  /** False for a line of another page, such as the one that an alias stands for. */
  readonly inDraft: boolean;
  readonly variables: Readonly<Record<string, string>>;
  readonly registers: Registers;
}

export interface Run {
  readonly assembly: string;
  readonly word?: number;
  readonly page?: PageListing & { readonly isDraft: boolean };
  readonly boxes: readonly DrawnBox[];
  readonly status: Status;
  readonly message?: string;
  /** A fault in the draft that only running showed. */
  readonly diagnostic?: Diagnostic;
  readonly registers: readonly RegisterView[];
  /** The predicate that decides which lanes are active, and the size of its elements. */
  readonly governor?: { readonly name: string; readonly laneWidth: number };
  readonly isFloat: boolean;
  readonly steps: readonly Step[];
  /** What changed after the last step. */
  readonly ending: Pick<Step, 'variables' | 'registers'>;
  /** The run went on beyond `steps`. */
  readonly isCut: boolean;
}

/** Each throws an `Error` with a message for the user if it cannot answer. */
export interface Service {
  /** Takes each layer's pack, gzipped and in base 64. */
  open(packs: readonly string[]): Promise<readonly PageListing[]>;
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

export type Reply = { readonly value: unknown } | { readonly failure: string };
