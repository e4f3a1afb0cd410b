// What the text of a snippet is read into, whether it is source, a listing or bare words.

/** What a disassembler printed beside an instruction's text. */
export interface Listed {
  /** The word, and then the same digits in the other byte order if the format leaves that open. */
  readonly readings: readonly number[];
  /** The text is a plain disassembler's, with no names of its own making, so it counts if the two differ. */
  readonly isTextExact: boolean;
  /** The name in angle brackets after a branch's target. */
  readonly target?: string;
  /** `#0x123c` is an address here, as Capstone prints it. */
  readonly hasHashedAddresses: boolean;
}

export type Content = Readonly<
  | { kind: 'instruction'; text: string; listed?: Listed }
  /** A bare word is eight digits without `0x`, which some tools print in memory order. */
  | { kind: 'word'; word: number; isBare?: boolean }
  /** Bytes of code that a later line may make up to whole words. */
  | { kind: 'code-bytes'; bytes: Uint8Array }
  /** `.word` is `either`: people use it for data, and for instructions that their assembler lacks. */
  | { kind: 'value'; size: number; expression: string; use: 'code' | 'data' | 'either' }
  | { kind: 'bytes'; bytes: Uint8Array }
  | { kind: 'fill'; count: string; size: number; expression: string }
  /** `most` bounds the padding: if more is needed, there is none. */
  | { kind: 'align'; boundary: number; most?: number }
  /** A listing gives the address of what follows. */
  | { kind: 'origin'; address: bigint }
  | { kind: 'label'; name: string }
  | { kind: 'definition'; name: string; expression: string }
  | { kind: 'global'; name: string }
  | { kind: 'section'; name: string }
  | { kind: 'push-section' | 'pop-section' | 'previous-section' }
  | { kind: 'literal-pool' }
  /** An object file's listing says that the linker has yet to put this symbol into the instruction before. */
  | { kind: 'relocation'; name: string }
  /** A directive that changes nothing here. */
  | { kind: 'passed-over' }
  | { kind: 'note'; message: string }
  | { kind: 'fault'; message: string }
>;

export type Item = Content &
  Readonly<{
    /** Counted from 1. */
    line: number;
    /** Its place in the source, which decides what `1f` and `1b` name. */
    position: number;
  }>;

/** A name in an expression, or a reference to a numeric label. */
export const symbolName = /(?<![\w.$])(?:[A-Za-z_.$][\w.$]*|\d+[bf](?![\w.$]))/g;
