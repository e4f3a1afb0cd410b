// How commands write. Results go to standard output; progress and messages go to standard error.
import type { Command } from 'commander';
import picocolors from 'picocolors';
import type { Diagnostic } from '../asl/diagnostic.ts';

function wantsColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR = '0', TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR !== '0' || (stream.isTTY === true && TERM !== 'dumb'));
}

export const colors = picocolors.createColors(wantsColor(process.stdout));

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the very characters to find
const controlsOtherThanColor = /(\x1b\[\d{1,2}m)|[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;

/** A page's text must not drive the terminal, and colour goes only where it is wanted. */
export function printable(text: string, keepColor = false): string {
  return text.replace(controlsOtherThanColor, (_, color?: string) =>
    color ? (keepColor ? color : '') : '\ufffd',
  );
}

function write(stream: NodeJS.WriteStream, text: string): void {
  stream.write(`${printable(text, wantsColor(stream))}\n`);
}

export function print(text = ''): void {
  write(process.stdout, text);
}

export function printError(text: string): void {
  write(process.stderr, text);
}

export function printNotes(notes: readonly string[] = []): void {
  for (const note of notes) printError(`${colors.yellow('note')}: ${note}`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** The place and the message, then the line with a caret under the fault, then the likely cure. */
export function formatDiagnostic({
  file,
  line,
  column,
  severity,
  code,
  message,
  excerpt,
  hint,
}: Diagnostic): string {
  const paint = { error: colors.red, warning: colors.yellow, note: colors.cyan }[severity];
  const lines = [
    `${colors.bold(`${file}:${line}:${column}:`)} ${paint(severity)}: ${message} ${colors.dim(`[${code}]`)}`,
  ];
  if (excerpt) {
    const from = Math.max(0, excerpt.caret - 120);
    const gutter = ' '.repeat(`${line}`.length);
    lines.push(`  ${colors.dim(`${line} |`)} ${excerpt.text.slice(from, from + 160).replaceAll('\t', ' ')}`);
    lines.push(`  ${colors.dim(`${gutter} |`)} ${' '.repeat(excerpt.caret - from)}${paint('^')}`);
  }
  return [...lines, ...(hint ? [`  ${colors.cyan('hint')}: ${hint}`] : [])].join('\n');
}

/** Rows with each column but the last padded to its widest cell. */
export function formatColumns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length);
  return rows.map((row) =>
    row
      .map((cell, index) => cell.padEnd(widths[index] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

export function addExample(command: Command, ...lines: string[]): Command {
  return command.addHelpText(
    'after',
    `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  ${line}`).join('\n')}`,
  );
}

interface Progress {
  update(text: string): void;
  done(): void;
}

/** One line that rewrites itself on a terminal. In a log it is a new line every few seconds. */
export function statusLine(): Progress {
  const { stderr } = process;
  const interval = stderr.isTTY ? 100 : 5000;
  let shownAt = Date.now();
  return {
    update(text) {
      if (Date.now() - shownAt < interval) return;
      shownAt = Date.now();
      const line = text.replace(/\p{Cc}/gu, '');
      stderr.write(stderr.isTTY ? `\r${line.slice(0, stderr.columns - 1)}\x1b[K` : `${line}\n`);
    },
    done() {
      if (stderr.isTTY) stderr.write('\r\x1b[K');
    },
  };
}
