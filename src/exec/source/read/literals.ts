// Quoted strings, and the splitting of text that may hold them.
import { InputError } from '../../../asl/diagnostic.ts';

export const quoted = /"(?:[^"\\\n]|\\.)*"|\bb'(?:[^'\\\n]|\\.)*'|'(?:[^'\\\n]|\\.)'/g;

const escapes: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** The bytes of what stands between the quotes, with the escapes of C. */
export function stringBytes(text: string): number[] {
  const encoder = new TextEncoder();
  const pieces = [...text.matchAll(/\\x([\da-f]{1,2})|\\([0-7]{1,3})|\\(.)|[^\\]+/gi)];
  return pieces.flatMap(([piece, hexadecimal, octal, letter]) => {
    if (hexadecimal) return Number.parseInt(hexadecimal, 16);
    if (octal) return Number.parseInt(octal, 8) & 255;
    return escapes[letter ?? ''] ?? [...encoder.encode(letter ?? piece)];
  });
}

/** Puts a number in the place of each character constant, such as `'a'`. */
export function withCharacterCodes(text: string): string {
  return text.replace(/'([^'\\]|\\.)'/g, (_, character: string) => `${stringBytes(character)[0]}`);
}

export function unquoted(operand: string): string {
  if (operand.match(quoted)?.[0] !== operand) throw new InputError(`expected a string in double quotes`);
  return operand.slice(1, -1);
}

/** Splits at each `separator` outside strings. */
export function splitUnquoted(text: string, separator: string): string[] {
  if (!/["']/.test(text)) return text.split(separator);
  const masked = text.replace(quoted, (literal) => '_'.repeat(literal.length));
  let start = 0;
  return masked.split(separator).map(({ length }) => {
    const piece = text.slice(start, start + length);
    start += length + separator.length;
    return piece;
  });
}

const stringOrComment = new RegExp(String.raw`${quoted.source}|//.*|/\*[^]*?(?:\*/|$)`, 'g');

/** Keeps every line in its place. A comment that never ends is left in, to be refused. */
export function withoutComments(text: string): string {
  return text.replace(stringOrComment, (found) => {
    const isComment = found.startsWith('//') || (found.startsWith('/*') && found.endsWith('*/'));
    return isComment ? ` ${found.replace(/[^\n]/g, '')}` : found;
  });
}
