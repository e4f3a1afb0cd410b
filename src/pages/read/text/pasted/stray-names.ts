// In a PDF a symbol's name stands in a column of its own, often halfway down its description. So a converter
// may put it anywhere near. The order of the names and the order of the descriptions still hold.
import { isBlank } from '../line.ts';
import type { Row } from './rows.ts';

const leadingName = /^\s*(\{?<[^<>]{1,30}>\}?|2(?=\s+Is |\s*$))(?:\s+|$)/;
const descriptionStart = /^\s*(?:Is (?:the|an?|one|either)\b|For the |When \S+ is set to |Specifies )/;
const fieldHeadings = /^\s*(?:[A-Za-z]\w{0,9}(?:[<[][\d:]+[>\]])?\s*){1,6}$/;

interface Paragraph {
  readonly rows: Row[];
  /** How many names have been passed at its end. */
  namesSoFar: number;
}

/** Whether a description does not follow its name, or a name stands in the middle of a description. */
export function hasStrayNames(rows: readonly Row[]): boolean {
  return rows.some(({ text }, index) => {
    const previous = rows[index - 1]?.text ?? '';
    if (/^\W{0,4}(?:\{?<[^<>]{1,30}>\}?|[A-Z\d]{1,4}):?\s*$/.test(previous)) return false;
    if (/^\s*Is (?:the|an?) /.test(text) || (index === 0 && descriptionStart.test(text))) return true;
    return /^\s*For the /.test(text) && hasNameBeforeEnd(rows.slice(index + 1, index + 12));
  });
}

/** Whether the next name has the rest of a sentence or of a table after it, and not a description. */
function hasNameBeforeEnd(rows: readonly Row[]): boolean {
  const index = rows.findIndex(({ text }) => leadingName.test(text));
  const after = rows[index]?.text.replace(leadingName, '') || rows[index + 1]?.text;
  const isRest = /^\s*(?:(?!is an? )[a-z"(]|[01x]+\s|\w+ +<\S+>\s*$)/;
  return index !== -1 && isRest.test(after ?? '');
}

/** The rows with each name on a row before its description, if names and descriptions pair off in one way. */
export function withNamesInFront(rows: readonly Row[]): Row[] | undefined {
  const parted = namesAndParagraphs(rows);
  if (!parted) return undefined;
  const { names, paragraphs } = parted;
  const groupings = [entriesOf(paragraphs, false), entriesOf(paragraphs, true)];
  const [entries, other = entries] = groupings.filter(({ length }) => length === names.length);
  if (!entries?.every((entry, index) => entry[0] === other?.[index]?.[0])) return undefined;
  const pairs = entries.map((entry, index) => [names[index] as Row, ...entry]);
  return pairs.every(tableIsForName) ? pairs.flat() : undefined;
}

function namesAndParagraphs(rows: readonly Row[]): { names: Row[]; paragraphs: Paragraph[] } | undefined {
  const names: Row[] = [];
  const paragraphs: Paragraph[] = [];
  const margins = marginsOf(rows);
  for (const row of rows) {
    // Where the columns are kept, a line that starts further in is wrapped prose or a table.
    const isAtMargin = row.text.search(/\S/) <= (margins.get(row.sheet) ?? 0) + 2;
    const mayBeName = isAtMargin && !isTableHeading(row, paragraphs.at(-1)?.rows ?? []);
    const [lead = '', name] = (mayBeName && leadingName.exec(row.text)) || [];
    const rest = { ...row, columns: undefined, text: row.text.slice(lead.length) };
    if (name) names.push({ ...rest, text: name });
    if (isBlank(rest)) continue;
    if (descriptionStart.test(rest.text)) paragraphs.push({ rows: [], namesSoFar: 0 });
    const current = paragraphs.at(-1);
    if (!current) return undefined;
    current.rows.push(rest);
    current.namesSoFar = names.length;
  }
  return { names, paragraphs };
}

/** For each sheet, the column of its leftmost name. */
function marginsOf(rows: readonly Row[]): Map<number, number> {
  const margins = new Map<number, number>();
  for (const { text, sheet } of rows.filter((row) => leadingName.test(row.text)))
    margins.set(sheet, Math.min(text.search(/\S/), margins.get(sheet) ?? Number.POSITIVE_INFINITY));
  return margins;
}

/** The symbol that heads a table's last column may have been put on a line of its own. */
function isTableHeading(row: Row, before: readonly Row[]): boolean {
  const headings = before.at(-1)?.text ?? '';
  // A new sheet repeats the headings.
  const introduction = before[before.findIndex(({ text }) => text === headings) - 1]?.text ?? '';
  return /^\s*<\S+>\s*$/.test(row.text) && /:\s*$/.test(introduction) && fieldHeadings.test(headings);
}

/** Paragraphs "For the … variant" belong to one name until a variant recurs or, if asked, another name comes. */
function entriesOf(paragraphs: readonly Paragraph[], splitsAtNames: boolean): Row[][] {
  const entries: Row[][] = [];
  let seen: readonly string[] = [];
  for (const { rows, namesSoFar } of paragraphs) {
    const text = rows.map((row) => row.text.trim()).join(' ');
    const heading = /^For the (.*?) variants?:/.exec(text)?.[1];
    const variants = heading === undefined ? [] : (heading.match(/"[^"]*"/g) ?? [heading]);
    const areNew = variants.length > 0 && seen.length > 0 && !variants.some((name) => seen.includes(name));
    const continues = areNew && !(splitsAtNames && namesSoFar > entries.length);
    seen = continues ? [...seen, ...variants] : variants;
    if (continues) entries.at(-1)?.push(...rows);
    else entries.push([...rows]);
  }
  return entries;
}

function tableIsForName([name, ...rows]: readonly Row[]): boolean {
  return rows.every(({ text }, index) => {
    const [, fields = '', symbol] = /^(.{1,80}?)\s(<\S+>)\s*$/.exec(text) ?? [];
    const isHeading = symbol && fieldHeadings.test(fields) && /:\s*$/.test(rows[index - 1]?.text ?? '');
    return !isHeading || symbol === name?.text;
  });
}
