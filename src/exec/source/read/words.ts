// Instruction words written as numbers or as bytes, with no assembly text.
import { InputError } from '../../../asl/diagnostic.ts';
import { excerptOf } from '../../../instructions/assembly/statement.ts';
import type { Content } from '../items.ts';
import { quoted, stringBytes } from './literals.ts';

/** Numbers are words. Single bytes, escapes and a longer run of digits are in memory order. */
export function wordsIn(text: string): Content[] | undefined {
  if (/\\x[\da-f]/i.test(text) && !/^\s*(?:[\w.$]+:\s*)?\.\w/.test(text))
    return [{ kind: 'code-bytes', bytes: escapedBytes(text) }];
  const tokens = tokensOf(text);
  const all = (pattern: RegExp) => tokens.length > 0 && tokens.every((token) => pattern.test(token));
  const isBytes = tokens.length > 1 ? all(/^(?:0x[\da-f]?|[\da-f])[\da-f]$/i) : all(/^(?:[\da-f]{8}){2,}$/i);
  if (isBytes) return [{ kind: 'code-bytes', bytes: parseBytes(text) }];
  if (all(/^(?:0x[\da-f]{1,8}|[\da-f]{8})$/i)) {
    return tokens.map((token) => ({
      kind: 'word',
      word: Number.parseInt(token, 16),
      isBare: !/^0x/i.test(token),
    }));
  }
  if (/^0x\w*$/i.test(text)) throw new InputError(`${excerptOf(text)} is no word of 32 bits`);
  return undefined;
}

/** Hexadecimal bytes in memory order, however they are grouped: `1f2003d5`, `0x1f, 0x20` or `\x1f\x20`. */
export function parseBytes(text: string): Uint8Array {
  if (/\\x/i.test(text)) return escapedBytes(text);
  const groups = tokensOf(text).map((token) => token.replace(/^0x(.)$/i, '0$1').replace(/^0x/i, ''));
  const stray = groups.find((group) => group.length % 2 !== 0 || /[^\da-f]|^$/i.test(group));
  if (stray !== undefined)
    throw new InputError(
      `"${excerptOf(stray)}" is not bytes: give pairs of hexadecimal digits, as in 1f2003d5`,
    );
  return Uint8Array.from(groups.join('').match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

export function wordsOfBytes(bytes: Uint8Array): number[] {
  if (bytes.length % 4 !== 0)
    throw new InputError(`there are ${bytes.length} bytes, and each instruction takes 4`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length / 4 }, (_, index) => view.getUint32(4 * index, true));
}

export function swapBytes(word: number): number {
  const view = new DataView(new ArrayBuffer(4));
  view.setUint32(0, word);
  return view.getUint32(0, true);
}

function tokensOf(text: string): string[] {
  return text.match(/[^\s,;[\]{}]+/g) ?? [];
}

/** A string of C or Python, with whatever declares it, or the escapes alone. */
function escapedBytes(text: string): Uint8Array {
  const strings = /^\s*'.*'\s*$/.test(text) ? [text.trim()] : text.match(quoted);
  if (strings)
    return Uint8Array.from(strings.flatMap((string) => stringBytes(string.replace(/^b?.|.$/g, ''))));
  const escapes = text.replace(/\s/g, '');
  if (escapes.replace(/\\x[\da-f]{2}/gi, '') !== '')
    throw new InputError(
      `"${excerptOf(text)}" is not bytes: write each as \\x1f, or put the string in quotes`,
    );
  return Uint8Array.from(stringBytes(escapes));
}
