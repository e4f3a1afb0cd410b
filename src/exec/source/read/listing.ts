// Reads the lines of a listing: an address, perhaps the word, and the text as its tool spells it.
import { InputError } from '../../../asl/diagnostic.ts';
import type { Assembler } from '../../../instructions/assembly/assembler.ts';
import type { Content } from '../items.ts';
import type { Columns } from './columns.ts';
import { readDirective } from './directives.ts';
import { swapBytes, wordsIn } from './words.ts';

/** The lines that tools print around instructions. */
const boilerplate = new RegExp(
  `^(?:${[
    /\S.*:\s+file format .*|\S+\.(?:o|out|dylib):|Disassembly of section .*|\.\.\./, // objdump
    /Dump of assembler code .*|End of assembler dump\.|Address range .*:|\((?:gdb|lldb)\).*/,
    /\S+`.*:|\(__TEXT,__\w+\) section/, // lldb and otool
    /-{8,}|IN:(?: .*)?|PROLOGUE:.*/, // QEMU
    /[\s\u2500-\u257f|,`=<>:\\/-]+;.*|[\u2500-\u257f/] ?(?:\d+:|\(fcn\)) .*|[\u2500-\u257f\s]+/, // radare2
    /All code|={4,}/, // the kernel's decodecode
    /```\w*|~~~|[{}];?|(?:\w+ )+\w+\[\d*\] ?= ?\{?/, // Markdown, and an array of C around bytes
  ]
    .map(({ source }) => source)
    .join('|')})$`,
);

/** A line of a listing that has no address column. */
export function readAside(line: string): Content[] | undefined {
  if (line.length < 1000 && boilerplate.test(line)) return [];
  const bytes = /^OBJD-T: ([\da-f]+)$/.exec(line)?.[1];
  if (bytes) return wordsIn(bytes.replace(/../g, '$& '));
  const name = /^[\da-f]+:\s+R_AARCH64_\w+\s+([^\s+]+)/.exec(line)?.[1];
  return name ? [{ kind: 'relocation', name }] : undefined;
}

/** The words of a kernel oops. The one in brackets is where it stopped. */
export function readOopsCode(line: string): Content[] | undefined {
  const code = /(?:^|[\]:] *)Code: (.*)/.exec(line.trim())?.[1];
  if (code === undefined) return undefined;
  const tokens = code.trim().split(/\s+/);
  if (!tokens.every((token) => /^\(?[\da-f]{8}\)?$/.test(token)))
    throw new InputError(`the kernel could not read the code: it printed "${code.slice(0, 60)}"`);
  const words = tokens.map(
    (token): Content => ({ kind: 'word', word: Number.parseInt(token.replace('(', ''), 16) }),
  );
  const marked = tokens.findIndex((token) => token.startsWith('('));
  if (marked === -1) return words;
  const message = `the kernel stopped at instruction ${marked + 1}, ${tokens[marked]}; the registers in its report are from after those before it`;
  return [...words, { kind: 'note', message }];
}

export function readListingLine(columns: Columns, assembler: Assembler): Content[] {
  const { format, address, symbol, words } = withWordForAddress(columns, assembler);
  const place: Content[] = [];
  if (address !== undefined)
    place.push({ kind: 'origin', address: BigInt(address.replace(/^(?:0x)?/i, '0x')) });
  if (symbol && /^[\w.$]+$/.test(symbol)) place.push({ kind: 'label', name: symbol });
  const text = plainText(columns, address !== undefined);
  const [readings = [], ...more] = words;
  if (more.length > 0 || (readings.length > 0 && /^(?:$|\.|[?<]|DC[BWDQ]\b)/.test(text)))
    return [...place, ...words.map(([word = 0]): Content => ({ kind: 'word', word }))];
  const other = readings.length > 0 ? undefined : readOtherText(text, format, assembler);
  if (other) return [...place, ...other];
  const listed = {
    readings,
    target: /<([^<>+]+)>[^<>]*$/.exec(columns.text)?.[1],
    isTextExact: format === 'colon',
    hasHashedAddresses: format !== 'colon' || /^0x/i.test(address ?? ''),
  };
  return [...place, { kind: 'instruction', text, listed }];
}

/** In `d503201f nop` the first column is the word, and in `00100754 nop` it is the address. */
function withWordForAddress(columns: Columns, assembler: Assembler): Columns {
  const { format, address = '', words, text } = columns;
  if (format !== 'spaced' || words.length > 0 || !/^(?:0x)?[\da-f]{8}$/i.test(address)) return columns;
  const word = Number.parseInt(address, 16);
  const mnemonicIn = (line: string) => line.split(/\s/, 1).join('').toLowerCase();
  const own = assembler.attempt(text.replace(/;.*/, ''))?.word;
  const isWord =
    word % 4 !== 0 ||
    own === word ||
    own === swapBytes(word) ||
    mnemonicIn(assembler.disassemble(word)) === mnemonicIn(text);
  return isWord ? { ...columns, address: undefined, words: [[word, swapBytes(word)]] } : columns;
}

/** Takes out what each tool adds to an instruction's text. */
function plainText({ text, address = '', format }: Columns, hasAddress: boolean): string {
  const code = text
    .replace(/(?:;|<--|\(addr |XREF\[).*/, '')
    .replace(/=>[\w.$]+/g, '')
    .replace(/\b(?:LAB|FUN|DAT|loc|locret|sub)_([\da-fA-F]+)\b(?=.*$)(?<!^\w+)/g, '0x$1')
    .trim();
  // lldb and otool count the pages from the instruction's own.
  const countsPages = /^0x|^.{16}$/.test(address) && format !== 'segment';
  if (countsPages && /^adrp\s.*, -?\d+$/.test(code)) return code.replace(/-?\d+$/, '.+($&)*4096');
  return hasAddress ? code.replace(/\b(?:0x)?([\da-f]+) <[^<].*>$/, '0x$1') : code;
}

const idaData: Readonly<Record<string, string>> = {
  DCB: '.byte',
  DCW: '.hword',
  DCD: '.word',
  DCQ: '.xword',
};

/** What follows an address when it is not an instruction. */
function readOtherText(text: string, format: Columns['format'], assembler: Assembler): Content[] | undefined {
  if (text === '') return [];
  if (/^\.[a-z]/.test(text)) return readDirective(text);
  const words = wordsIn(text);
  if (words || format !== 'segment') return words;
  if (/^(?:EXPORT|WEAK|AREA|CODE64|ALIGN)\b/.test(text)) return [];
  const [, name = '', expression] = /^([\w.$]+)\s*(?:=(.*))?$/.exec(text) ?? [];
  if (expression) return [{ kind: 'definition', name, expression }];
  if (name) return assembler.attempt(name) ? undefined : [{ kind: 'label', name }];
  const [, label, keyword = '', values] = /^(?:([\w.$]+)\s+)?(DC[BWDQ])\s(.*)/.exec(text) ?? [];
  if (!values) return undefined;
  const data = readDirective(`${idaData[keyword]} ${values}`);
  return label ? [{ kind: 'label', name: label }, ...data] : data;
}
