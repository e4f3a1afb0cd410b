// From text to words and data at addresses. Nothing here runs anything, so other commands can share it.
import { InputError } from '../asl/diagnostic.ts';
import type { Assembler } from '../instructions/assembly/assembler.ts';
import { plainText } from '../instructions/assembly/print.ts';
import type { Instruction } from '../instructions/instruction.ts';
import type { Spec } from '../instructions/spec.ts';
import { entryOf } from './source/entry.ts';
import { checkFieldNames, type FieldSettings } from './source/fields.ts';
import { codeOf, isCodeAfter, referencesOf, successorsOf } from './source/flow.ts';
import { type Segment, segmentsOf } from './source/image.ts';
import type { Code } from './source/link/encode.ts';
import type { Span } from './source/link/layout.ts';
import { type Linked, link } from './source/link.ts';
import { wordsOfBytes } from './source/read/words.ts';
import { readItems } from './source/read.ts';
import { findUnlinked, type Locate } from './source/unlinked.ts';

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
  /** Data stands between it and more instructions. */
  readonly isBeforeData?: boolean;
  readonly usesStack?: boolean;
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
  const isMultiline = texts.some((text) => typeof text === 'string' && text.trim().includes('\n'));
  const located: Locate = ({ item }, message) => {
    if (name !== undefined) return `${name}:${item.line}: ${message}`;
    return isMultiline ? `line ${item.line}: ${message}` : message;
  };
  const [faulty] = program.linked.filter(({ fault }) => fault).sort((a, b) => a.item.line - b.item.line);
  if (faulty?.fault) throw new InputError(located(faulty, faulty.fault));

  const coded = codeOf(program);
  if (coded.length === 0 && texts.length > 0) {
    const subject = name === undefined ? 'there is' : `${name} has`;
    throw new InputError(`${subject} no instruction, only blanks, comments and data`);
  }
  const decoded = coded.map(({ code }) => decode(assembler.spec, code));
  const known = decoded.filter((instruction) => instruction !== undefined);
  checkFieldNames(known, fields);

  const unlinked = findUnlinked(program, name !== undefined, located);
  const references = referencesOf(program, coded, decoded);
  const successors = successorsOf(program, coded, references);
  const placeOf = ({ item }: Linked, index: number) => {
    if (name !== undefined) return `${name}:${item.line}`;
    return coded.length > 1 ? `instruction ${index + 1}` : undefined;
  };
  const instructions = coded.map((linked, index) => ({
    address: linked.address,
    code: linked.code,
    decoded: decoded[index],
    place: placeOf(linked, index),
    next: successors[index],
    isBeforeData: successors[index] === undefined && isCodeAfter(coded, index),
    usesStack: namesStackPointer(decoded[index]),
    obstacle: unlinked.obstacles.get(linked),
  }));
  const entry = entryOf(program, coded, options);
  const hasLabels = items.some(({ kind }) => kind === 'label');
  return {
    instructions,
    entry: entry.index,
    memory: segmentsOf(program.linked, references),
    references,
    isLone: coded.length === 1 && !hasLabels,
    hasLabels,
    isListing: coded.some(({ isListed }) => isListed),
    usesStack: instructions.some(({ usesStack }) => usesStack),
    notes: [...program.notes, ...entry.notes, ...unlinked.notes],
  };
}

function namesStackPointer(instruction: Instruction | undefined): boolean {
  return instruction !== undefined && /\bw?sp\b/.test(plainText(instruction) ?? '');
}

function decode(spec: Spec, code: Code): Instruction | undefined {
  return typeof code === 'number' ? spec.decode(code) : code;
}

/** For an instruction that was not read from text. */
export function loneSnippet(spec: Spec, code: Code, address = 0n): Snippet {
  return {
    instructions: [{ address, code, decoded: decode(spec, code) }],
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
