// What `asm` and `disasm` do: a word for each instruction of a text, line by line, whatever goes wrong with one.
import { InputError } from '../asl/diagnostic.ts';
import type { Assembler } from '../instructions/assembly/assembler.ts';
import { linkingMnemonics } from '../instructions/assembly/conventions.ts';
import { excerptOf } from '../instructions/assembly/statement.ts';
import type { Item } from './source/items.ts';
import { wordOf } from './source/link/encode.ts';
import { relocationIn } from './source/link/relocations.ts';
import { namesInBrief, notDefined } from './source/link/symbols.ts';
import { type Linked, link } from './source/link.ts';
import { readItems } from './source/read.ts';

export interface Translated {
  /** Counted from 1. A line may have several entries, or none. */
  readonly line: number;
  readonly word?: number;
  /** Where the word stands, if the caller or a listing said so. */
  readonly address?: bigint;
  readonly error?: string;
}

export interface Translation {
  readonly entries: readonly Translated[];
  readonly notes: readonly string[];
  /** The text defines or needs a symbol, or has a directive, so the lines after it may bear on it or it on them. */
  readonly needsContext: boolean;
}

export interface Placement {
  /** The address of the first word. */
  readonly origin?: bigint;
  readonly isOriginKnown?: boolean;
}

export function assembleText(assembler: Assembler, text: string, placement: Placement = {}): Translation {
  return translate(assembler, readItems(text, assembler), placement);
}

/** Takes only words and bytes, and from a listing only its column of words. */
export function wordsInText(assembler: Assembler, text: string, placement: Placement = {}): Translation {
  const items = readItems(text, assembler).map((item): Item => {
    if (item.kind !== 'instruction') return item;
    if (item.listed?.readings.length) return { ...item, listed: { ...item.listed, isTextExact: false } };
    const message = `"${excerptOf(item.text)}" is not an instruction word: write 32 bits in hexadecimal, as in 0x25688020`;
    return { ...item, kind: 'fault', message };
  });
  return translate(assembler, items, placement);
}

/** The words of a whole text. Throws an `InputError` for the first line that has none. */
export function allWords({ entries }: Translation): number[] {
  const error = entries.find((entry) => entry.error)?.error;
  if (error !== undefined || entries.length === 0) throw new InputError(error ?? 'there is no instruction');
  return entries.flatMap(({ word }) => word ?? []);
}

function translate(assembler: Assembler, items: readonly Item[], placement: Placement): Translation {
  const { linked, notes } = link(items, assembler, placement);
  const isCompiled = items.some(({ kind }) => kind === 'section' || kind === 'global');
  const hasEntry = ({ fault, code }: Linked) => fault !== undefined || code !== undefined;
  const shown = linked.filter(hasEntry).sort((first, second) => first.item.position - second.item.position);
  const entries = shown.map((entry): Translated => {
    const { line } = entry.item;
    const error = errorIn(entry, isCompiled);
    const address = entry.isListed || placement.isOriginKnown ? entry.address : undefined;
    return error ? { line, error } : { line, word: wordOf(entry.code ?? 0), address };
  });
  const external = shown.flatMap(({ missing }, index) => (entries[index]?.error ? [] : (missing ?? [])));
  const allNotes = [...notes];
  if (external.length > 0)
    allNotes.push(`not defined here, so left as 0 for a linker to fill in: ${namesInBrief(external)}`);
  if (linked.some((entry) => entry.size > 0 && entry.section.hasCode && !hasEntry(entry)))
    allNotes.push('data, literal pools and padding take room among these words, but are not printed');
  const needsContext =
    !items.every(standsAlone) || !linked.every(({ item, missing }) => standsAlone(item) && !missing);
  return { entries, notes: allNotes, needsContext };
}

function standsAlone(item: Item): boolean {
  if (item.kind === 'value') return item.use !== 'data';
  return ['instruction', 'word', 'origin', 'fault', 'note'].includes(item.kind);
}

/** A name that nothing defines is a slip, unless it is one that a compiler would leave to the linker. */
function errorIn({ fault, missing, item, code, isListed }: Linked, isCompiled: boolean): string | undefined {
  if (fault) return fault;
  const text = item.kind === 'instruction' ? item.text : '';
  if (typeof code === 'object' && code.word === undefined) {
    const cure = '"aslrun exec" runs the text, and "aslrun add" can derive the diagram';
    return `${code.page.id} has lost the diagram for "${excerptOf(text)}", so there is no word: ${cure}`;
  }
  const hasListedWord = isListed && item.kind === 'instruction' && item.listed?.readings.length;
  if (missing === undefined || hasListedWord) return undefined;
  const mnemonic = text.toLowerCase().split(/\s/, 1).join('');
  const isLinked =
    relocationIn(text) || linkingMnemonics.includes(mnemonic) || (isCompiled && !missing.startsWith('.L'));
  return isLinked && !/^\d/.test(missing) ? undefined : notDefined(missing);
}
