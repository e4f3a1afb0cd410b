// Divides the row of a text table into its cells.
import { type Line, rewrite, sliceLine, trimLine } from './line.ts';

export function isPipeRow(line: Line): boolean {
  return /^\s*\|(?!\|\s*[A-Za-z!(][^|]*$)/.test(line.text);
}

/** The `|---|:-:|` under a table's headings, a row of empty cells, or the `+---+` of a drawn table. */
export function isTableRule(line: Line): boolean {
  return /^[\s|+:=-]*$/.test(line.text) && /\|.*\||[+|]:?[-=]/.test(line.text);
}

/** The cells of a Markdown row. A bar that is escaped, or inside a symbol such as `<Xn|SP>`, divides none. */
export function pipeCells(row: Line): Line[] {
  const line = trimLine(row);
  const cells = splitAt(line, /\\.|<\w{1,12}\|\w{1,12}>|(\|)/g);
  const inner = cells.slice(line.text.startsWith('|') ? 1 : 0, cells.at(-1)?.text === '' ? -1 : undefined);
  return inner.map((cell) => rewrite(cell, /\\\|/g, '|'));
}

/** The trimmed pieces between the matches of `divider` in which its first group took part. */
export function splitAt(line: Line, divider: RegExp): Line[] {
  const pieces: Line[] = [];
  let start = 0;
  for (const match of line.text.matchAll(divider)) {
    if (match[1] === undefined) continue;
    pieces.push(trimLine(sliceLine(line, start, match.index)));
    start = match.index + match[0].length;
  }
  return [...pieces, trimLine(sliceLine(line, start))];
}

/** The cells of a row whose dividers are tabs or bars, with or without bars at its ends. */
export function looseCells(row: Line): Line[] {
  if (isPipeRow(row)) return pipeCells(row);
  return splitAt(row, /<\w{1,12}\|\w{1,12}>|\|\||(\t|\|(?=\s|$))/g);
}
