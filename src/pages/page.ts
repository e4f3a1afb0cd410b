// What every reader makes of a page, whatever form it came in. Plain JSON, so that it can be cached.
import type { DefinitionLayer } from '../asl/definitions.ts';
import type { Diagnostic } from '../asl/diagnostic.ts';
import type { Source } from '../asl/source.ts';
import type { Dialect } from '../asl/syntax/ast.ts';

export type InstructionGroup = 'base' | 'simd' | 'sve' | 'sme';

/** The words for which `(word & mask) >>> 0 === value`. Both are unsigned. */
export interface BitPattern {
  readonly mask: number;
  readonly value: number;
}

/** The words that match the pattern itself and none of `excluded`, such as a box marked `!= 11111`. */
export interface WordSet extends BitPattern {
  readonly excluded: readonly BitPattern[];
}

/** A name that pseudocode and symbols may use. The parts of a split field (`size<1>`) are joined. */
export interface Field {
  readonly name: string;
  /** Its bits in the word, highest first; nearly always one run. */
  readonly runs: readonly { readonly low: number; readonly width: number }[];
}

export interface Diagram extends WordSet {
  /** Bits drawn as `(0)` or `(1)`. They are not in `mask`: other values are CONSTRAINED UNPREDICTABLE. */
  readonly shouldBe: BitPattern;
  /** Also the names under fixed bits. */
  readonly fields: readonly Field[];
}

/** One line of assembler syntax, with the words of its class that it stands for. */
export interface Encoding {
  /** Such as "64-bit"; may be empty. */
  readonly label: string;
  /** Over the class's fields, as the page gives it: `sf == 1 && opc != 0x`. Bits may lack their quotes. */
  readonly condition?: string;
  /** `MLA <Zda>.<T>, <Pg>/M, <Zn>.<T>, <Zm>.<T>`, with single spaces. Absent if it was lost. */
  readonly syntax?: string;
  /** The `id`s of the symbols in `syntax`, where the page links them. */
  readonly symbolIds?: readonly string[];
  /** On an alias page: the line after "is equivalent to". */
  readonly equivalent?: string;
  /** On an alias page: `TRUE`, `FALSE` or a condition in pseudocode. */
  readonly preferredWhen?: Source;
  readonly line: number;
}

export interface EncodingClass {
  /** Such as "High half"; may be empty. */
  readonly name: string;
  /** The `FEAT_…` names in the heading. */
  readonly features: readonly string[];
  /** Absent if it was lost or miscounted. The class then runs by field values or assembly text alone. */
  readonly diagram?: Diagram;
  /** Without a diagram: the fields that the symbols and the decode block name, where their widths follow. */
  readonly looseFields?: readonly { readonly name: string; readonly width: number }[];
  readonly encodings: readonly Encoding[];
  readonly decode?: Source;
  readonly line: number;
}

export interface ValueTable {
  /** The headings of the bit columns, such as `size` and `Q`, or `imm5<4:1>`. */
  readonly fields: readonly string[];
  /** `bits` has an entry a column and may hold `x`. `feature` is from an "Architectural Feature" column. */
  readonly rows: readonly {
    readonly bits: readonly string[];
    readonly text: string;
    readonly feature?: string;
  }[];
}

export interface AssemblerSymbol {
  /** With its brackets: `<Zd>`. A name may recur, each time for other encodings. */
  readonly name: string;
  readonly id?: string;
  /** All its prose, with single spaces, any "For the 64-bit variant:" and the quotes around fields kept. */
  readonly description: string;
  readonly table?: ValueTable;
  readonly line: number;
}

/** A row of the "Alias Conditions" table. */
export interface AliasRule {
  readonly title: string;
  readonly pageId?: string;
  /** The encodings that the row is for, where the table has such a column. */
  readonly variant?: string;
  readonly preferredWhen: Source;
}

export interface Page {
  /** The file's name without its extension. */
  readonly id: string;
  readonly file: string;
  /** Such as "MLA (vectors)". */
  readonly title: string;
  readonly group: InstructionGroup;
  readonly dialect: Dialect;
  /** Paragraphs, the one-line summary first. List items begin with "- ", indented two spaces a level. */
  readonly description: readonly string[];
  readonly aliasOf?: { readonly title: string; readonly pageId?: string };
  readonly aliases: readonly AliasRule[];
  readonly classes: readonly EncodingClass[];
  readonly symbols: readonly AssemblerSymbol[];
  /** "Shared Decode", which runs after a class's own decode block. */
  readonly sharedDecode?: Source;
  readonly operation?: Source;
  /** "Operational information", in the form of `description`: MOVPRFX rules, data-independent timing. */
  readonly notes: readonly string[];
  /** What the reader found. Some errors stop the page from running: see `stopsPage`. */
  readonly diagnostics: readonly Diagnostic[];
}

/** What decoding and listing need of a page, so that a whole release opens without reading its pages. */
export interface PageSummary extends Pick<Page, 'id' | 'file' | 'title' | 'group' | 'aliasOf'> {
  /** The first words of its syntax lines, as written: `B.<cond>`, `SADDL{2}`. */
  readonly mnemonics: readonly string[];
  /** An entry a class; `null` where the class has no diagram. */
  readonly words: readonly (WordSet | null)[];
}

export interface PageEntry extends PageSummary {
  /** Gives the same object every time. */
  read(): Page;
}

/** What one `--spec` path holds. */
export interface SpecLayer {
  readonly pages: readonly PageEntry[];
  /** From `.asl` files. */
  readonly userDefinitions?: DefinitionLayer;
  /** From a release's shared pseudocode. */
  readonly sharedDefinitions?: DefinitionLayer;
  /** What `featureNamesIn` finds in all its files, so that no page has to be read for it. */
  readonly featureNames?: readonly string[];
  /** Faults that belong to no page, such as a file in a folder that could not be read. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Each `FEAT_…` and `Have…` that a text names. */
export function featureNamesIn(text: string): string[] {
  return text.match(/\b(?:FEAT_|Have)\w+/g) ?? [];
}

/** A page that has lost only a diagram or a syntax line still runs, by its text or by its word. */
export function stopsPage({ severity, code }: Diagnostic): boolean {
  return severity === 'error' && !/^(?:diagram|syntax-line)-/.test(code);
}

export function entryOf(page: Page): PageEntry {
  const { id, file, title, group, aliasOf, classes } = page;
  const lines = classes.flatMap(({ encodings }) => encodings.flatMap(({ syntax }) => syntax ?? []));
  const mnemonics = [...new Set(lines.map((syntax) => syntax.split(' ', 1).join('')))];
  const words = classes.map(({ diagram }) =>
    diagram ? { mask: diagram.mask, value: diagram.value, excluded: diagram.excluded } : null,
  );
  return { id, file, title, group, aliasOf, mnemonics, words, read: () => page };
}
