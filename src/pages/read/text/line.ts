// One line of the user's file, which remembers its columns through every clean-up.
import { type Diagnostic, diagnosticAt } from '../../../asl/diagnostic.ts';
import type { Source } from '../../../asl/source.ts';

export interface Line {
  readonly file: string;
  readonly number: number;
  readonly text: string;
  /** The column in the file of each character, and of the end. Absent while the line is untouched. */
  readonly columns?: readonly number[];
}

export function splitLines(file: string, text: string): Line[] {
  return text.split(/\r\n|[\n\r]/).map((line, index) => ({ file, number: index + 1, text: line }));
}

export function isBlank(line: Line): boolean {
  return line.text.trim() === '';
}

function columnAt(line: Line, offset: number): number {
  return line.columns?.[offset] ?? offset + 1;
}

/** Like `replace` with a global pattern. Text that a replacement keeps, keeps its columns. */
export function rewrite(
  line: Line,
  pattern: RegExp,
  replacement: string | ((match: RegExpExecArray) => string),
): Line {
  let text = '';
  let copied = 0;
  const columns: number[] = [];
  const copy = (start: number, end: number) => {
    text += line.text.slice(start, end);
    for (let at = start; at < end; at++) columns.push(columnAt(line, at));
  };
  for (const match of line.text.matchAll(pattern)) {
    const result = typeof replacement === 'string' ? replacement : replacement(match);
    if (result === match[0]) continue;
    copy(copied, match.index);
    const kept = match[0].indexOf(result);
    text += result;
    for (let at = 0; at < result.length; at++) {
      columns.push(
        columnAt(line, match.index + (kept === -1 ? Math.min(at, match[0].length - 1) : kept + at)),
      );
    }
    copied = match.index + match[0].length;
  }
  if (copied === 0) return line;
  copy(copied, line.text.length);
  columns.push(copied === line.text.length ? (columns.at(-1) ?? 0) + 1 : columnAt(line, line.text.length));
  return { ...line, text, columns };
}

export function sliceLine(line: Line, start: number, end = line.text.length): Line {
  if (start === 0 && end === line.text.length) return line;
  const columns = Array.from({ length: end - start + 1 }, (_, at) => columnAt(line, start + at));
  if (end > start) columns[end - start] = columnAt(line, end - 1) + 1;
  return { ...line, text: line.text.slice(start, end), columns };
}

export function trimLine(line: Line): Line {
  const end = line.text.trimEnd().length;
  return sliceLine(line, Math.min(end, line.text.length - line.text.trimStart().length), end);
}

/** The lines as one run of pseudocode, without blank lines at its ends or the margin that all share. */
export function sourceOfLines(all: readonly Line[]): Source | undefined {
  const filled = all.filter((line) => !isBlank(line));
  const [first] = filled;
  if (!first) return undefined;
  const margin = filled.reduce((shared, line) => sharedMargin(shared, line.text), first.text).length;
  const lines = all.slice(all.indexOf(first), all.findLastIndex((line) => !isBlank(line)) + 1);
  const anchors: number[] = [];
  let text = '';
  for (const whole of lines) {
    const end = whole.text.trimEnd().length;
    const line = sliceLine(whole, Math.min(margin, end), end);
    for (let at = 0; at <= line.text.length; at++) {
      const column = columnAt(line, at);
      if (at === 0 || column !== columnAt(line, at - 1) + 1)
        anchors.push(text.length + at, line.number, column);
    }
    text += `${line.text}\n`;
  }
  return { file: first.file, text: text.slice(0, -1), anchors };
}

function sharedMargin(margin: string, text: string): string {
  let length = 0;
  while (margin[length] === text[length] && /[ \t]/.test(text.charAt(length))) length++;
  return margin.slice(0, length);
}

/** A diagnostic whose caret is `offset` characters into the line. */
export function faultOn(
  line: Line,
  code: string,
  message: string,
  { offset = 0, ...options }: Parameters<typeof diagnosticAt>[3] & { offset?: number } = {},
): Diagnostic {
  const anchors = [0, line.number, columnAt(line, 0), offset, line.number, columnAt(line, offset)];
  const source = { file: line.file, text: line.text, anchors };
  return diagnosticAt({ source, start: offset }, code, message, options);
}

export function singleSpaced(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
