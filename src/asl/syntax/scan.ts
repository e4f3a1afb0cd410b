// Cuts text into lines of rough tokens, without a grammar. Offsets are those of the original text.
import type { Span } from '../source.ts';

export interface Token {
  readonly text: string;
  readonly start: number;
}

/** A line that holds code; the span runs from its first token to the end of its last. */
export interface CodeLine extends Span {
  readonly indent: number;
  readonly tokens: readonly Token[];
}

const tabWidth = 4;
const stringOrComment = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\/|\/\*[\s\S]*/g;
const token = /\w+|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|==>|<=>|<->|-->|[=!<>]=|=>|&&|\|\||<<|::|\.\.|\S/g;

/** The text with spaces in place of its comments. An unclosed comment keeps its opening, to be reported. */
export function blankComments(text: string): string {
  return text.replace(stringOrComment, (found) => {
    if (found.startsWith('"')) return found;
    const blank = found.replace(/[^\n]/g, ' ');
    const unclosed = found.startsWith('/*') && !found.slice(2).endsWith('*/');
    return unclosed ? `/*${blank.slice(2)}` : blank;
  });
}

/** The column of `offset`, counted from 0 with tabs expanded. */
export function columnOf(text: string, offset: number): number {
  let column = 0;
  for (let at = text.lastIndexOf('\n', offset) + 1; at < offset; at++) {
    column += text[at] === '\t' ? tabWidth - (column % tabWidth) : 1;
  }
  return column;
}

export function tokensOf(code: string, offset = 0): Token[] {
  return Array.from(code.matchAll(token), (found) => ({ text: found[0], start: offset + found.index }));
}

/** `code` has had its comments blanked. */
export function codeLines(code: string): CodeLine[] {
  return Array.from(code.matchAll(/\S[^\n]*/g), (found) => {
    const text = found[0].trimEnd();
    const start = found.index;
    return { start, end: start + text.length, indent: columnOf(code, start), tokens: tokensOf(text, start) };
  });
}

/** 1 for an opening bracket, -1 for a closing one, otherwise 0. */
export function bracketStep(text: string): number {
  if (text === '(' || text === '[' || text === '{') return 1;
  return text === ')' || text === ']' || text === '}' ? -1 : 0;
}

export const firstWord = (line: CodeLine | undefined): string => line?.tokens[0]?.text ?? '';
export const lastWord = (line: CodeLine | undefined): string => line?.tokens.at(-1)?.text ?? '';
