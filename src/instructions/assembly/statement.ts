// Brings one instruction's text to the form in which it is matched against syntax lines.
import { InputError } from '../../asl/diagnostic.ts';

export interface Statement {
  /** In lower case, with single spaces, ", " between operands and no comment. */
  readonly text: string;
  readonly mnemonic: string;
  readonly address?: bigint;
}

const maxLength = 2000;

/** The other names of registers. The stack pointer is `xsp`, so that it splits like `x0` into `<R><n|SP>`. */
const registerNames: Readonly<Record<string, string>> = {
  sp: 'xsp',
  fp: 'x29',
  lr: 'x30',
  ip0: 'x16',
  ip1: 'x17',
};

/** A line as a message may quote it. */
export function excerptOf(line: string): string {
  const text = line.slice(0, maxLength).trim().replace(/\s+/g, ' ');
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}

export function checkLength(line: string): void {
  if (line.length > maxLength)
    throw new InputError(`an instruction may have at most ${maxLength} characters`);
}

export function readStatement(line: string, address?: bigint): Statement {
  checkLength(line);
  const code = line
    .replace(/\/\/.*/s, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/ ?, ?/g, ', ')
    .trim();
  const mnemonic = /^[\w.]*/.exec(code)?.[0] ?? '';
  const operands = code
    .slice(mnemonic.length)
    .trim()
    .replace(/\b(?:sp|fp|lr|ip[01])\b/g, (name) => registerNames[name] ?? name);
  return { text: `${mnemonic} ${operands}`.trim(), mnemonic, address };
}
