// Turns the lines of a paste into rows of plain text. Fences are only noted: a page break may cut one anywhere.
import { isTableRule, splitAt } from '../cells.ts';
import { type Line, rewrite, sliceLine } from '../line.ts';
import { withoutMarkup } from './markup.ts';

export interface Row extends Line {
  readonly isFenced: boolean;
  /** How many fences have opened or closed above it. */
  readonly fences: number;
  readonly isHeading: boolean;
  /** How many form feeds stand above it or at its start. pdftotext ends each sheet with one. */
  readonly sheet: number;
}

export function readRows(lines: readonly Line[]): Row[] {
  let fences = 0;
  let sheet = 0;
  return joinHtmlRows(joinWrappedLinks(lines)).flatMap((line): Row[] => {
    if (line.text.includes('\f')) sheet++;
    if (/^\s*(?:```+|~~~+)[\w-]*\s*$/.test(line.text)) {
      fences++;
      return [];
    }
    const isFenced = fences % 2 === 1;
    const [mark = ''] = /^ {0,3}#{1,6}(?:\s+|$)/.exec(line.text) ?? [];
    return splitBreaks(rewrite(sliceLine(line, mark.length), /[\f\v]/g, ''))
      .map((part) => withoutMarkup(part, isFenced))
      .filter((part) => !isTableRule(part) && !/^\s*(?:[-=_*] ?){3,}$/.test(part.text))
      .flatMap(splitAroundDiagram)
      .map((part) => ({ ...part, isFenced, fences, sheet, isHeading: mark !== '' }));
  });
}

const longestLink = 8000;

/** Joins the lines that a link's text or title is wrapped over. */
function joinWrappedLinks(lines: readonly Line[]): Line[] {
  const result: Line[] = [];
  for (const line of lines) {
    const last = result.at(-1);
    const tail = last?.text.slice(-longestLink) ?? '';
    const isInTitle = /^\]\([\w/:-]*[#.][^\s()]*(?: "(?:\\.|[^"\\])*)?$/.test(
      tail.slice(Math.max(0, tail.lastIndexOf(']('))),
    );
    const isInText =
      tail.lastIndexOf('[') > tail.lastIndexOf(']') && /^[^[\]]{0,200}\]\((?:#|\S*\.html)/.test(line.text);
    if (last && (isInTitle || isInText) && last.text.length < longestLink) {
      result[result.length - 1] = { ...last, text: `${last.text.trimEnd()} ${line.text.trim()}` };
    } else result.push(line);
  }
  return result;
}

/** Brings each `<tr>` of a table that was left as HTML onto a line of its own, with tabs between the cells. */
function joinHtmlRows(lines: readonly Line[]): Line[] {
  const result: Line[] = [];
  let open: Line | undefined;
  for (const line of lines) {
    if (!open && !/<\/?(?:table|thead|tbody|tr)\b/.test(line.text)) {
      result.push(line);
      continue;
    }
    open = open ? { file: open.file, number: open.number, text: `${open.text} ${line.text.trim()}` } : line;
    const isInsideRow = open.text.lastIndexOf('<tr') > open.text.lastIndexOf('</tr>');
    if (isInsideRow && line.number - open.number < 200) continue;
    for (const row of splitAt(open, /(<\/tr>|<table\b[^<>]{0,200}>)/g)) result.push(tabbed(row));
    open = undefined;
  }
  return open ? [...result, open] : result;
}

function tabbed(row: Line): Line {
  const cell = /<t[dh]\b([^<>]{0,200})>(.{0,2000}?)<\/t[dh]> ?/g;
  const cells = rewrite(row, cell, ([, attributes = '', text = '']) => {
    const span = Number(/colspan="?(\d\d?)/.exec(attributes)?.[1] ?? 1);
    return text.trim() + '\t'.repeat(span);
  });
  return rewrite(cells, /<\/?(?:html|body|table|thead|tbody|t[rdh])\b[^<>]{0,200}> ?|\t$/g, '');
}

/** `<br>` ends a line, except in a table's cell. */
function splitBreaks(line: Line): Line[] {
  if (!line.text.includes('<br')) return [line];
  return /^\s*\||\t/.test(line.text) ? [rewrite(line, /<br ?\/?>/g, ' ')] : splitAt(line, /(<br ?\/?>)/g);
}

/** A flattened diagram may have run into the paragraph before it and the syntax line after it. */
function splitAroundDiagram(line: Line): Line[] {
  const start = line.text.search(/\b31 ?30 ?29 ?28/);
  if (start === -1) return [line];
  const from = /[A-Za-z]{2}/.test(line.text.slice(0, start)) ? start : 0;
  const length = line.text.slice(start).search(/ (?!ZA)[A-Z][A-Z\d]{2,} [<{]/);
  const to = length === -1 ? line.text.length : start + length;
  if (from === 0 && length === -1) return [line];
  return [sliceLine(line, 0, from), sliceLine(line, from, to), sliceLine(line, to)];
}
