// From text to words and data at addresses. Nothing here runs anything, so other commands can share it.
import { InputError } from '../asl/diagnostic.ts';
import type { Assembler } from '../instructions/assembly/assembler.ts';
import { plainText } from '../instructions/assembly/print.ts';
import type { Instruction } from '../instructions/instruction.ts';
import type { Spec } from '../instructions/spec.ts';
import { entryOf } from './source/entry.ts';
import { checkFieldNames, type FieldSettings } from './source/fields.ts';
import { referencesOf, successorsOf, unlinkedSymbols, withoutRepeats } from './source/flow.ts';
import { type Segment, segmentsOf } from './source/image.ts';
import type { Code } from './source/link/encode.ts';
import type { Span } from './source/link/layout.ts';
import { notDefined } from './source/link/symbols.ts';
import { type Linked, link } from './source/link.ts';
import { wordsOfBytes } from './source/read/words.ts';
import { readItems } from './source/read.ts';

/** Assembly source, a listing, a word, or bytes in memory order. */
export type SnippetText = string | number | Uint8Array;

export interface SnippetOptions {
  /** What messages call the text. With a name, they give its lines; without, they count instructions. */
  readonly name?: string;
  /** The address of the first instruction, unless a listing has its own. */
  readonly origin?: bigint;
  /** The label or the address at which to start. */
  readonly entry?: string;
  readonly fields?: FieldSettings;
  /** Memory that the snippet's data must keep out of. */
  readonly occupied?: readonly Span[];
}

export interface PlacedInstruction {
  readonly address: bigint;
  readonly code: Code;
  /** Absent if no page covers the word. */
  readonly decoded?: Instruction;
  /** For messages: `sum.s:12` or `instruction 3`. Absent if there is only one instruction. */
  readonly place?: string;
  /** The index of the instruction that follows unless it branches. That may lie beyond padding or a gap. */
  readonly next?: number;
  /** It cannot run, since it names a symbol that the snippet does not define. */
  readonly obstacle?: string;
}

export interface Snippet {
  readonly instructions: readonly PlacedInstruction[];
  /** The index of the first to run. */
  readonly entry: number;
  /** What the snippet's own loads and stores may reach. */
  readonly memory: readonly Segment[];
  /** The addresses that it names other than to branch there. */
  readonly references: ReadonlySet<bigint>;
  /** One instruction and no label. It runs once, even if it branches to itself. */
  readonly isLone: boolean;
  readonly hasLabels: boolean;
  readonly isListing: boolean;
  readonly usesStack: boolean;
  readonly notes: readonly string[];
}

/** Throws an `InputError` for the first line that cannot be read. */
export function readSnippet(
  assembler: Assembler,
  texts: readonly SnippetText[],
  options: SnippetOptions = {},
): Snippet {
  const { name, fields = {} } = options;
  const items = readItems(texts.map(snippetText).join('\n'), assembler);
  const program = link(items, assembler, { ...options, isOriginKnown: true });
  const lineOf = ({ item }: Linked) => (name === undefined ? `line ${item.line}` : `${name}:${item.line}`);
  const [faulty] = program.linked.filter(({ fault }) => fault).sort((a, b) => a.item.line - b.item.line);
  const isLong =
    name !== undefined || texts.some((text) => typeof text === 'string' && text.trim().includes('\n'));
  if (faulty) throw new InputError(isLong ? `${lineOf(faulty)}: ${faulty.fault}` : `${faulty.fault}`);

  const coded = withoutRepeats(
    program.linked.filter(({ code, section }) => code !== undefined && section.hasCode),
  );
  if (coded.length === 0 && texts.length > 0)
    throw new InputError(
      `${name === undefined ? 'there is' : `${name} has`} no instruction, only blanks, comments and data`,
    );
  const decoded = coded.map(({ code = 0 }) =>
    typeof code === 'number' ? assembler.spec.decode(code) : code,
  );
  if (Object.keys(fields).length > 0)
    checkFieldNames(
      decoded.flatMap((instruction) => instruction ?? []),
      fields,
    );

  const references = referencesOf(program, coded, decoded);
  const unlinked = unlinkedSymbols(program);
  const successors = successorsOf(program, coded, references);
  const instructions = coded.map((entry, index): PlacedInstruction => {
    const missing = unlinked.get(entry);
    const counted = coded.length > 1 ? `instruction ${index + 1}` : undefined;
    return {
      address: entry.address,
      code: entry.code ?? 0,
      decoded: decoded[index],
      place: name === undefined ? counted : lineOf(entry),
      next: successors[index],
      obstacle: missing && `${isLong ? `${lineOf(entry)}: ` : ''}${notDefined(missing)}${cureFor(missing)}`,
    };
  });
  // A compiler's file may hold other functions, which call the library and never run. Typed text has no such excuse.
  const isMisspelt = (entry: Linked) => /^(?:\.L|\d)/.test(unlinked.get(entry) ?? '') && !entry.isListed;
  const hasFunctions = items.some(({ kind }) => kind === 'global' || kind === 'origin') || name !== undefined;
  const refused = instructions.find(
    ({ obstacle }, index) => obstacle && (!hasFunctions || isMisspelt(coded[index] as Linked)),
  );
  if (refused) throw new InputError(`${refused.obstacle}`);

  const hasLabels = items.some(({ kind }) => kind === 'label');
  const start = entryOf(program, coded, options);
  const missingNames = [...new Set(program.linked.flatMap((entry) => unlinked.get(entry) ?? []))];
  const missingNote = `not defined here, and not reached: ${missingNames.slice(0, 8).join(', ')}${missingNames.length > 8 ? ' and others' : ''}`;
  return {
    instructions,
    entry: start.index,
    memory: segmentsOf(program.linked, references),
    references,
    isLone: coded.length === 1 && !hasLabels,
    hasLabels,
    isListing: coded.some(({ isListed }) => isListed),
    usesStack: decoded.some((instruction) => instruction && /\bw?sp\b/.test(plainText(instruction) ?? '')),
    notes: [...program.notes, ...start.notes, ...(missingNames.length > 0 ? [missingNote] : [])],
  };
}

/** For an instruction that was not read from text. */
export function loneSnippet(spec: Spec, code: Code, address = 0n): Snippet {
  const decoded = typeof code === 'number' ? spec.decode(code) : code;
  return {
    instructions: [{ address, code, decoded }],
    entry: 0,
    memory: [],
    references: new Set(),
    isLone: true,
    hasLabels: false,
    isListing: false,
    usesStack: false,
    notes: [],
  };
}

export function snippetText(text: SnippetText): string {
  if (typeof text === 'string') return text;
  if (typeof text !== 'number') return wordsOfBytes(text).map(snippetText).join('\n');
  if (text >>> 0 !== text) throw new InputError(`${text} is no word of 32 bits`);
  return `0x${text.toString(16)}`;
}

function cureFor(name: string): string {
  if (/^\d/.test(name)) return '';
  return `: a label is a name with a colon after it, and ".set ${name}, 0x1000" gives a name an address. Only the snippet's own code can run`;
}
