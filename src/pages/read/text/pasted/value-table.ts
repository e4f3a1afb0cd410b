// Reads the table that gives a symbol's text for each value of its fields.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import type { ValueTable } from '../../../page.ts';
import { faultOn, type Line, singleSpaced } from '../line.ts';

interface Word {
  readonly text: string;
  readonly line: Line;
  readonly startsCell: boolean;
  readonly startsLine: boolean;
}

type TableRow = ValueTable['rows'][number];

const fieldHeading = /^[A-Za-z]\w{0,9}(?:[<[]\d+(?::\d+)?[>\]]|(?::[A-Za-z]\w{0,9})+)?$/;
const mostColumns = 6;

function wordsOf(line: Line): Word[] {
  return [...line.text.matchAll(/(\s*)(\S+)/g)].map(({ 1: gap = '', 2: text = '', index }) => ({
    text,
    line,
    startsLine: index === 0,
    startsCell: index === 0 || /\t| {2}/.test(gap),
  }));
}

/** Character recognition puts a stop between two zeros, and takes digits for letters. */
function bitsOf(word: Word | undefined): string | undefined {
  const bits = word?.text
    .replace(/(?<=[01x])\.(?=[01x])|'/g, '')
    .replace(/O/g, '0')
    .replace(/[lI]/g, '1')
    .replace(/[X×]/g, 'x');
  return bits && /^[01x]+$/.test(bits) ? bits : undefined;
}

/** Parts a symbol's lines into its prose and its table. */
export function readValueTable(
  name: string,
  lines: readonly Line[],
  faults: Diagnostic[],
): { table?: ValueTable; prose: Line[] } {
  const words = lines.flatMap((line) => wordsOf({ ...line, text: line.text.trimEnd() }));
  const heading = findHeading(name, words);
  if (!heading) {
    const introduction = lines.find(({ text }) => /\bencoded in "?[\w:()<>[\] ]{1,40}"?:(?:\s|$)/.test(text));
    if (introduction)
      faults.push(faultOn(introduction, 'syntax-line-table', `the table for ${name} is lost or damaged`));
    return { prose: [...lines] };
  }
  const { start, fields, end, extra } = heading;
  const headingTexts = words.slice(start, end).map(({ text }) => text);
  const isLineWise = words[end]?.startsLine === true && !words[end + 1]?.startsLine;
  const groups = groupRows(withoutRepeats(words.slice(end), headingTexts), fields.length, {
    isLineWise,
    hasProseColumn: extra === 'Description',
  });
  const rows = groups.rows.map((group) => rowOf(group, fields.length, extra));
  const widths = (row?: TableRow) => row?.bits.map((bits) => bits.length).join();
  // Where a converter has written a column at a time, the next row's bits pass for a value.
  const holdsNextRow = ({ bits, text }: TableRow) =>
    /^[01x]+(?= )/.exec(text)?.[0].length === bits[0]?.length;
  const isDamaged = (row: TableRow) =>
    row.text === '' || widths(row) !== widths(rows[0]) || holdsNextRow(row);
  const damaged = groups.rows[rows.findIndex(isDamaged)]?.[0];
  if (damaged) {
    faults.push(faultOn(damaged.line, 'syntax-line-table', `this row of the table for ${name} is damaged`));
  }
  const prose = [...words.slice(0, start), ...groups.after].map(({ line, text }) => ({ ...line, text }));
  return { prose, ...(!damaged && { table: { fields, rows } }) };
}

/** The headings are names of fields, then the symbol, then perhaps one more column; bits follow them. */
function findHeading(name: string, words: readonly Word[]) {
  for (let index = 1; index < words.length; index++) {
    const text = words[index]?.text ?? '';
    if (text.toLowerCase() !== name.toLowerCase() && !/^<\w+>$/.test(text)) continue;
    const more = words
      .slice(index + 1, index + 3)
      .map((word) => word.text)
      .join(' ');
    const [extra = ''] = /^(?:Architectural Feature|Description|Feature)/.exec(more) ?? [];
    const end = index + 1 + (extra ? extra.split(' ').length : 0);
    let start = index;
    while (index - start < mostColumns && fieldHeading.test(words[start - 1]?.text ?? '')) start--;
    const fields = words.slice(start, index).map((word) => word.text.replace('[', '<').replace(']', '>'));
    const hasRow = fields.length > 0 && fields.every((_, column) => bitsOf(words[end + column]));
    if (hasRow && (words[start]?.startsCell || words[start - 1]?.text.endsWith(':')))
      return { start, fields, end, extra };
  }
  return undefined;
}

/** A new sheet repeats the headings. */
function withoutRepeats(words: readonly Word[], headings: readonly string[]): Word[] {
  let skipTo = 0;
  return words.filter((_, index) => {
    if (headings.every((text, at) => words[index + at]?.text === text)) skipTo = index + headings.length;
    return index >= skipTo;
  });
}

/** Without a line for each row, a row starts at the next bits that are as wide as the first row's. */
function groupRows(
  words: readonly Word[],
  columns: number,
  { isLineWise, hasProseColumn }: { isLineWise: boolean; hasProseColumn: boolean },
): { rows: Word[][]; after: Word[] } {
  const widthsAt = (index: number) =>
    Array.from({ length: columns }, (_, column) => bitsOf(words[index + column])?.length);
  const rows: Word[][] = [];
  for (const [index, word] of words.entries()) {
    const row = rows.at(-1);
    const widths = widthsAt(index);
    const startsRow = isLineWise
      ? word.startsLine && widths.every(Boolean)
      : (!row || row.length > columns) && widths.join() === widthsAt(0).join();
    if (startsRow) rows.push([word]);
    else if (
      word.startsLine &&
      !hasProseColumn &&
      /^\s*[A-Za-z][a-z]+,? [^\t]{0,80}\b[a-z]{2,}\b[^\t]*$/.test(word.line.text.slice(0, 200))
    )
      return { rows, after: words.slice(index) };
    else row?.push(word);
  }
  return { rows, after: [] };
}

function rowOf(words: readonly Word[], columns: number, extra: string): TableRow {
  const bits = words.slice(0, columns).map((word) => bitsOf(word) ?? '');
  const rest = words.slice(columns);
  const join = (part: readonly Word[]) => singleSpaced(part.map(({ text }) => text).join(' '));
  if (!extra) return { bits, text: join(rest) };
  const startsExtra = (word: Word, index: number) =>
    index > 0 && (word.startsCell || /^\(*FEAT_|^-$/.test(word.text));
  const found = rest.findIndex(startsExtra);
  const split = found === -1 && extra === 'Description' ? 1 : found;
  if (split === -1) return { bits, text: join(rest) };
  const feature = join(rest.slice(split));
  return {
    bits,
    text: join(rest.slice(0, split)),
    ...(extra !== 'Description' && feature.includes('FEAT') && { feature }),
  };
}
