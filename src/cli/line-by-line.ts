// What `asm` and `disasm` share: a line out for each instruction in, and a blank one for a line without any.
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../asl/diagnostic.ts';
import type { Placement, Translated, Translation } from '../exec/translate.ts';
import { Assembler } from '../instructions/assembly/assembler.ts';
import { formatWord } from '../pages/words.ts';
import { inputLines } from './input.ts';
import { openSpec, type SpecOptions, withSpec } from './options.ts';
import { print, printError, printJson, printNotes } from './output.ts';

export interface LineOptions extends SpecOptions {
  readonly address?: bigint;
  readonly json?: boolean;
}

type Translate = (assembler: Assembler, text: string, placement: Placement) => Translation;

interface Entry {
  readonly word?: string;
  readonly text?: string;
  readonly error?: string;
  readonly notes?: readonly string[];
}

/** Lines that cannot be understood alone, although they may seem whole. */
const opensContext = new RegExp(
  [
    /\/\*(?!.*\*\/)/, // a comment that goes on
    /^\s*[\da-f]{1,3}:\s*(?![\da-f]{8}\b|[\da-f]{2} )\S/, // a label or an address
    /^\s*(?:\.rept|\w+\s+\.req)\b/,
    /^\s*"\\x/, // a string of bytes that may go on
    /^\s*\[\s*\d+\.\d+\]/, // the kernel's log
  ]
    .map(({ source }) => source)
    .join('|'),
);

function parseAddress(text: string): bigint {
  if (/^(?:0x[\da-f]{1,16}|\d{1,19})$/i.test(text)) return BigInt(text);
  throw new InvalidArgumentError('Give a 64-bit number, such as 0x400000.');
}

export function withLineOptions(command: Command): Command {
  return withSpec(command)
    .option(
      '--address <address>',
      'where the first instruction stands, so that labels are addresses',
      parseAddress,
    )
    .option('--json', 'print one JSON array, with an entry for each item');
}

/** Standard input is answered line by line, until a line needs the others. The rest is then read as a whole. */
export async function translateLines(
  texts: readonly string[],
  options: LineOptions,
  translate: Translate,
  shows: 'word' | 'text',
): Promise<void> {
  const assembler = new Assembler(await openSpec(options));
  const entries: Entry[] = [];
  const noted = new Set<string>();
  const isOriginKnown = options.address !== undefined;
  let origin = options.address ?? 0n;
  let linesDone = 0;

  function entryOf({ word, address, error }: Partial<Translated>): Entry {
    if (word === undefined) return { error };
    const needsText = shows === 'text' || options.json;
    return { word: formatWord(word), text: needsText ? assembler.disassemble(word, { address }) : undefined };
  }

  function answer(lineCount: number, translation: Pick<Translation, 'entries' | 'notes'>): void {
    const byLine = Array.from({ length: lineCount }, (): Entry[] => []);
    for (const translated of translation.entries) byLine[translated.line - 1]?.push(entryOf(translated));
    // In JSON the notes go with the first word.
    let { notes } = translation;
    for (const own of byLine) {
      linesDone++;
      for (const entry of own.length > 0 ? own : [{}]) {
        if (entry.error) printError(`aslrun: ${texts.length > 0 ? '' : `line ${linesDone}: `}${entry.error}`);
        if (entry.error) process.exitCode = 2;
        if (!options.json) print(entry.error ? 'error' : entry[shows]);
        else entries.push(entry.word && notes.length > 0 ? { ...entry, notes } : entry);
        if (options.json && entry.word) notes = [];
      }
    }
    if (!options.json) printNotes(notes.filter((note) => !noted.has(note)));
    for (const note of noted.size < 1000 ? notes : []) noted.add(note);
    origin = BigInt.asUintN(64, origin + 4n * BigInt(translation.entries.length));
  }

  const held = texts.flatMap((text) => text.split(/\r\n?|\n/));
  for await (const line of texts.length > 0 ? [] : inputLines()) {
    if (line instanceof InputError && held.length > 0) throw line;
    if (line instanceof InputError) {
      answer(1, { entries: [{ line: 1, error: line.message }], notes: [] });
      continue;
    }
    const pieces = line.split('\r');
    const isHeld = held.length > 0 || opensContext.test(line);
    const alone = isHeld ? undefined : translate(assembler, line, { origin, isOriginKnown });
    if (alone && !alone.needsContext) answer(pieces.length, alone);
    else for (const piece of pieces) held.push(piece);
  }
  if (held.length > 0) answer(held.length, translate(assembler, held.join('\n'), { origin, isOriginKnown }));
  if (options.json) printJson(entries);
}
