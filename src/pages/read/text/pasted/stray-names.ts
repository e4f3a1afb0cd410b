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
  const isPrinted = rows.some(({ text }) => /^\s*[a-z"]/.test(text) && /\w\.$/.test(text));
  return rows.some(({ text }, index) => {
    const previous = rows[index - 1]?.text ?? '';
    const followsName = /^\W{0,4}(?:\{?<[^<>]{1,30}>\}?|[A-Z\d]{1,4}):?\s*$/.test(previous);
    const isFirstParagraph = /^\s*Is (?:the|an?) /.test(text) || (index === 0 && descriptionStart.test(text));
    const startsVariant = /^\s*For the /.test(text) && !followsName;
    const isNameInside = isPrinted && startsVariant && hasNameBeforeEnd(rows.slice(index + 1, index + 12));
    return (isFirstParagraph && !followsName) || isNameInside;
  });
}

/** Whether the next name has the rest of a description after it, and not the start of one. */
function hasNameBeforeEnd(rows: readonly Row[]): boolean {
  const index = rows.findIndex(({ text }) => leadingName.test(text));
  const after = rows[index]?.text.replace(leadingName, '') || rows[index + 1]?.text;
  return index !== -1 && after !== undefined && !descriptionStart.test(after);
}

/** The rows with each name on a row before its description, if names and descriptions pair off. */
export function withNamesInFront(rows: readonly Row[]): Row[] | undefined {
  const names: Row[] = [];
  const paragraphs: Paragraph[] = [];
  for (const row of rows) {
    const current = paragraphs.at(-1);
    const [lead = '', name] = isTableHeading(row, current?.rows ?? [])
      ? []
      : (leadingName.exec(row.text) ?? []);
    const rest = { ...row, columns: undefined, text: row.text.slice(lead.length) };
    const startsParagraph = descriptionStart.test(rest.text);
    if (name && !isInProse(row, rows)) names.push({ ...rest, text: name });
    const kept = name && isInProse(row, rows) ? row : rest;
    if (startsParagraph) paragraphs.push({ rows: [kept], namesSoFar: names.length });
    else if (current && !isBlank(kept)) current.rows.push(kept);
    else if (!isBlank(kept)) return undefined;
    if (current && !startsParagraph) current.namesSoFar = names.length;
  }
  const entries = [entriesOf(paragraphs, true), entriesOf(paragraphs, false)].find(
    ({ length }) => length === names.length,
  );
  const pairs = entries?.map((entry, index) => [names[index] as Row, ...entry]);
  return pairs?.every(tableIsForName) ? pairs.flat() : undefined;
}

/** The symbol that heads a table's last column may have been put on a line of its own. */
function isTableHeading(row: Row, before: readonly Row[]): boolean {
  const headings = before.at(-1)?.text ?? '';
  // A new sheet repeats the headings.
  const introduction = before[before.findIndex(({ text }) => text === headings) - 1]?.text ?? '';
  return /^\s*<\S+>\s*$/.test(row.text) && /:\s*$/.test(introduction) && fieldHeadings.test(headings);
}

/** Where the columns are kept, names stand at the margin. A line further in is wrapped prose or a table. */
function isInProse(row: Row, rows: readonly Row[]): boolean {
  const indentOf = ({ text }: Row) => text.search(/\S/);
  const named = rows.filter(({ text, sheet }) => sheet === row.sheet && leadingName.test(text));
  return indentOf(row) > Math.min(...named.map(indentOf)) + 2;
}

/** Paragraphs "For the … variant" belong to one name until a variant recurs or, if asked, another name comes. */
function entriesOf(paragraphs: readonly Paragraph[], splitsAtNames: boolean): Row[][] {
  const entries: Row[][] = [];
  let variants: (string | undefined)[] = [];
  for (const { rows, namesSoFar } of paragraphs) {
    const text = rows.map((row) => row.text.trim()).join(' ');
    const variant = /^For the (.*?) variants?:/.exec(text)?.[1];
    const isNewVariant = variant !== undefined && variants[0] !== undefined && !variants.includes(variant);
    const continues = isNewVariant && !(splitsAtNames && namesSoFar > entries.length);
    variants = continues ? [...variants, variant] : [variant];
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
