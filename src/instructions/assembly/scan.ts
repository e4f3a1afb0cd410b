// Finds where a piece of lower-case assembly text ends. Each scanner gives the end, or nothing.
import { integerOf } from './arithmetic.ts';

export type Scanner = (text: string, at: number) => number | undefined;

export function scannerOf(source: string): Scanner {
  const pattern = new RegExp(source, 'y');
  return (text, at) => {
    pattern.lastIndex = at;
    return pattern.test(text) ? pattern.lastIndex : undefined;
  };
}

export const scanInteger = scannerOf(
  String.raw`#? ?(?=[-+~(\d])(?:0x[\da-f]+|0b[01]+|mod|[-+*/%~()<>|&^ \d])+(?<! )`,
);

export const scanReal = scannerOf(String.raw`#? ?[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![\w.])`);

export function realOf(text: string): number {
  return Number(text.replace('#', ''));
}

export function skipSpace(text: string, at: number): number {
  return text[at] === ' ' ? at + 1 : at;
}

/** Scans fixed text such as `, LSL #3]`. Spaces and `#` may differ, and a number may be in any base. */
export function literalScanner(literal: string): Scanner {
  const atoms = literal.toLowerCase().match(/#-?\d+(?:\.\d+)?|(?<=\[)\d+|\w+|[^\s#]/g) ?? [];
  const scanners = atoms.map((atom) => (/^#|^\d+$/.test(atom) ? numberScanner(atom) : wordScanner(atom)));
  return (text, start) =>
    scanners.reduce<number | undefined>(
      (at, scan) => (at === undefined ? at : scan(text, skipSpace(text, at))),
      start,
    );
}

function wordScanner(word: string): Scanner {
  return (text, at) => (text.startsWith(word, at) ? at + word.length : undefined);
}

function numberScanner(atom: string): Scanner {
  const wanted = realOf(atom);
  return (text, at) => {
    const [scan, read] = atom.includes('.') ? [scanReal, realOf] : [scanInteger, integerOf];
    const end = scan(text, at);
    if (end !== undefined && Object.is(Number(read(text.slice(at, end))), wanted)) return end;
    // A digit that is part of a name, as in SADDL2.
    return atom.startsWith('#') ? undefined : wordScanner(atom)(text, at);
  };
}
