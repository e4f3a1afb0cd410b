// Finds the columns of a line that a disassembler or a debugger printed.
import { parseBytes, swapBytes, wordsOfBytes } from './words.ts';

export interface Columns {
  /**
   * - `colon`: objdump, gdb, lldb, QEMU and Capstone's examples, as in `0x400608 <main+8>:`
   * - `segment`: IDA and Ghidra, as in `.text:00400608`
   * - `spaced`: Ghidra, radare2, cstool and otool, with only blanks after the address, or no address
   */
  readonly format: 'colon' | 'segment' | 'spaced';
  /** As written, with any `0x`. */
  readonly address?: string;
  /** What stands in angle brackets after the address. */
  readonly symbol?: string;
  /** For each word, the ways to read it. */
  readonly words: readonly (readonly number[])[];
  readonly text: string;
}

/** Arrows that mark the current line, quotation marks of mail, and radare2's drawing of the control flow. */
const margin = /^[\s\u2500-\u257f►▶→|,`=<>:\\/*-]*/;

const address = String.raw`(?<address>(?:0x)?[\da-f]{1,16})`;
const symbol = '(?: +<(?<symbol>.{1,2000}?)>)?';
const fourBytes = String.raw`(?:[\da-f]{2} ){3}[\da-f]{2}`;

const addressColumns: readonly (readonly [Columns['format'], RegExp])[] = [
  ['segment', /^[\w.]+:(?<address>[\da-f]{8,16})(?=\s|$)/i],
  ['colon', new RegExp(String.raw`^(?:[\w.+-]+\[)?${address}\]?${symbol}:\*?`, 'i')],
  ['spaced', new RegExp(String.raw`^(?=${fourBytes}\s+(?![\da-f]{2}\s{2})[a-z.])(?![\da-f ]{14}\s{2})`, 'i')],
  ['spaced', new RegExp(String.raw`^${address}(?=\s+${fourBytes}\s+[a-z.?])`, 'i')],
  ['spaced', new RegExp(String.raw`^(?=0x|[\da-f]{8})${address}${symbol}(?=\s+\S)`, 'i')],
];

const byteColumn = new RegExp(String.raw`^${fourBytes}(?: ${fourBytes})*(?=\s|$)`, 'i');
const wordColumn = /^(?:0x)?[\da-f]{8}(?=\s|$)/i;

export function columnsOf(line: string): Columns | undefined {
  const plain = line.replace(margin, '');
  for (const [format, pattern] of addressColumns) {
    const match = pattern.exec(plain);
    if (match)
      return { format, ...match.groups, ...wordsAndText(plain.slice(match[0].length).trim(), format) };
  }
  return undefined;
}

function wordsAndText(rest: string, format: Columns['format']): Pick<Columns, 'words' | 'text'> {
  const [bytes] = byteColumn.exec(rest) ?? [];
  if (bytes) {
    const words = wordsOfBytes(parseBytes(bytes)).map((word) => [word]);
    return { words, text: rest.slice(bytes.length).trim() };
  }
  const [digits] = wordColumn.exec(rest) ?? [];
  if (!digits || /^\s+(?:0x)?[\da-f]{8}\b/i.test(rest.slice(digits.length))) return { words: [], text: rest };
  const word = Number.parseInt(digits, 16);
  const readings = format === 'colon' ? [word, swapBytes(word)] : [swapBytes(word), word];
  return { words: [readings], text: rest.slice(digits.length).trim() };
}
