// Some sites rearrange a page as a card: labelled lines, a part for each variant, and a table of operands.
// This puts such a card back into the order and the words of Arm's own page.
import { isPipeRow, pipeCells } from '../cells.ts';
import { isBlank, singleSpaced, sliceLine } from '../line.ts';
import type { Row } from './rows.ts';

const label = /^\s*(?:[-*+•] +)?(Title|Assembly|Syntax|Condition|Variant|Encoding(?: \([^()]*\))?) ?: ?/;

const sections = [
  ['Shared Decode', /^Post-?decode(?: \(.*\))?:?$/i],
  ['Operation', /^(?:Execute|Execution|Operation)(?: \(.*\))?:?$/i],
  ['Assembler Symbols', /^(?:Operands|Symbols|Assembler Symbols):?$/i],
  ['Operational information', /^Operational (?:information|notes):?$/i],
] as const;

interface Part {
  /** Absent for the rows that come before the sections: the description and the variants. */
  readonly heading?: Row;
  readonly rows: Row[];
}

export function withoutCardLayout(rows: readonly Row[]): readonly Row[] {
  if (!rows.some((row) => /^(?:Assembly|Syntax)$/.test(labelOf(row) ?? ''))) return rows;
  const parts = partsOf(rows);
  const head = parts.flatMap(({ heading, rows }) => (heading ? [] : withSyntaxUnderDiagram(rows)));
  const textOf = ({ heading, rows }: Part) =>
    singleSpaced([heading, ...rows].map((row) => row?.text).join(' '));
  // Each variant may repeat the operation. One that differs is kept, and reported as a second page's.
  const texts = parts.map(textOf);
  const distinct = parts.filter((part, index) => texts.indexOf(textOf(part)) === index);
  const body = distinct.flatMap(({ heading, rows }) => {
    if (!heading) return [];
    return [heading, ...(heading.text === 'Assembler Symbols' ? operandsAsSymbols(rows) : rows)];
  });
  return [...head, ...body];
}

function labelOf(row: Row): string | undefined {
  return row.isFenced ? undefined : label.exec(row.text)?.[1];
}

function afterLabel(row: Row): Row {
  return { ...row, ...sliceLine(row, label.exec(row.text)?.[0].length ?? 0) };
}

function saying(row: Row, text: string): Row {
  return { ...row, columns: undefined, text };
}

function partsOf(rows: readonly Row[]): Part[] {
  const parts: Part[] = [{ rows: [] }];
  for (const row of rows) {
    const name = sections.find(([, pattern]) => pattern.test(row.text.trim()))?.[0];
    if (name) parts.push({ heading: saying(row, name), rows: [] });
    else if (labelOf(row) === 'Variant') parts.push({ rows: [{ ...afterLabel(row), isHeading: true }] });
    else if (labelOf(row) === 'Title' && parts.length === 1) parts[0] = { rows: [titleOf(row)] };
    else parts.at(-1)?.rows.push(row);
  }
  return parts;
}

/** Other labels may follow on the title's line. */
function titleOf(row: Row): Row {
  return { ...saying(row, afterLabel(row).text.replace(/ \|.*/, '')), isHeading: true };
}

/** A card names the syntax first. Its ruler numbers only some columns, and does not line up with them. */
function withSyntaxUnderDiagram(rows: readonly Row[]): Row[] {
  const labelled = (name: RegExp) => rows.filter((row) => name.test(labelOf(row) ?? '')).map(afterLabel);
  const conditions = labelled(/^Condition/).map((row) => saying(row, `Applies when ${row.text}`));
  const syntax = [...conditions, ...labelled(/^Assembly|^Syntax/)];
  const rest = rows
    .filter((row) => !labelOf(row) || (/^Encoding/.test(labelOf(row) ?? '') && !isBlank(afterLabel(row))))
    .filter((row) => !/^\|\s*31 [\d ]*\|\s*$/.test(row.text))
    .map((row) => (labelOf(row) ? afterLabel(row) : row));
  const decode = rest.findIndex(({ text }) => /^\s*Decode\b|;/.test(text));
  return rest.toSpliced(decode === -1 ? rest.length : decode, 0, ...syntax);
}

/** The table has a row for each symbol: its name, perhaps its field, and its description. */
function operandsAsSymbols(rows: readonly Row[]): readonly Row[] {
  const valuesHeading = (row: Row) => /^\s*(<[^<>]+>) (?:values|value table):?\s*$/i.exec(row.text)?.[1];
  const entries: Row[] = [];
  const valueTables = new Map<string, Row[]>();
  let current = entries;
  for (const row of rows) {
    const name = valuesHeading(row);
    if (name) valueTables.set(name, []);
    if (name) current = valueTables.get(name) ?? [];
    else if (isPipeRow(row)) current.push(row);
  }
  if (!entries.some(({ text }) => /^\s*\|\s*(?:Symbol|Operand|Name)\b/i.test(text))) return rows;
  return entries.slice(1).flatMap((row) => {
    const [name = '', ...cells] = pipeCells(row).map(({ text }) => text);
    const field = cells.length > 1 ? (cells[0] ?? '') : '';
    const prose = cells.at(-1) ?? '';
    const where =
      field && !/\bencoded\b/.test(prose) ? ` encoded in "${field}"${valueTables.has(name) ? ':' : '.'}` : '';
    const [header, ...values] = valueTables.get(name) ?? [];
    const hasOneColumn = /^\s*\|\s*[01x]+\s*\|[^|]*\|\s*$/.test(values[0]?.text ?? '');
    const columns = hasOneColumn ? field : field.replaceAll(':', '\t');
    const table = header ? [saying(header, `${columns}\t${name}`), ...values] : [];
    return [saying(row, `${name}\t${prose}${where}`), ...table];
  });
}
