// Reads the "Assembler Symbols" section, whether a name stands beside its description, above it or in a table.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import type { AssemblerSymbol } from '../../../page.ts';
import { looseCells } from '../cells.ts';
import { faultOn, isBlank, singleSpaced } from '../line.ts';
import { bullet } from './prose.ts';
import type { Row } from './rows.ts';
import { hasStrayNames, withNamesInFront } from './stray-names.ts';
import { tidySyntax } from './syntax-line.ts';
import { withCellsApart, withTablesByRow } from './table-columns.ts';
import { readValueTable } from './value-table.ts';

interface Entry {
  readonly name: string;
  readonly rows: Row[];
}

const sentenceStart =
  /^(?:is an?|<\w+> is|Is|For|When|If|Specifies|Selects|Must|The|This|An?|Optional|Indicates|Encodes|Defines)\b(?: |$)/;

const variantHeading = /^For the [^:.]+ variants?:/;

export function readSymbols(section: readonly Row[], faults: Diagnostic[]): AssemblerSymbol[] {
  const written = section
    .map(withTabs)
    .flatMap(splitEntries)
    .filter((row) => !isBlank(row));
  const rows = withCellsApart(inOrder(withTablesByRow(written), faults));
  const entries: Entry[] = [];
  rows.forEach((row, index) => {
    const text = row.text.replace(bullet, '').trim();
    const last = entries.at(-1);
    const next = rows[index + 1]?.text.trim() ?? '';
    const start = last?.rows.every(isBlank) ? undefined : entryStart(text, next);
    const hasText = last?.rows.some((each) => !isBlank(each));
    if (start) entries.push({ name: start.name, rows: [{ ...row, text: start.rest }] });
    else if (last && hasText && variantHeading.test(`${text} ${next}`.slice(0, 1000))) {
      entries.push({ name: last.name, rows: [row] });
    } else last?.rows.push(row);
  });
  return entries.map((entry) => symbolOf(entry, faults));
}

function inOrder(rows: readonly Row[], faults: Diagnostic[]): readonly Row[] {
  const [first] = rows;
  if (!first || !hasStrayNames(rows)) return rows;
  const ordered = withNamesInFront(rows);
  if (ordered) return ordered;
  const message =
    'the names of the symbols have come apart from their descriptions, and do not pair off with them';
  const hint = 'add the PDF itself, or put each name in front of its description';
  faults.push(faultOn(first, 'syntax-line-symbol', message, { hint }));
  return rows;
}

function withTabs(row: Row): Row {
  if (!row.text.includes('|')) return row;
  const cells = looseCells(row).map(({ text }) => text);
  return { ...row, columns: undefined, text: cells.join('\t') };
}

/** A converter may run several entries into one paragraph. */
function splitEntries(row: Row): Row[] {
  return row.text
    .split(/(?<=\.) (?=<[^<>]{1,30}> (?:Is|For the) )/)
    .map((text) => ({ ...row, columns: undefined, text }));
}

function entryStart(text: string, next: string): { name: string; rest: string } | undefined {
  const [lead, name] = /^(\{?<[^<>]{1,30}>\}?|[A-Z\d]{1,4}(?=\s|$)):?\s*/.exec(text) ?? [];
  if (!lead || !name) return undefined;
  const rest = text.slice(lead.length);
  const sentence = rest || next;
  const isSymbol = name.includes('<');
  const starts = isSymbol
    ? sentenceStart.test(sentence) || /^[A-Z][a-z]+ [a-z]+ /.test(sentence)
    : /^Is (?:the|an?) /.test(sentence);
  return starts ? { name: tidySyntax(name), rest } : undefined;
}

/** The first half of a word whose hyphen the assembler looks for. */
const compoundWord =
  /\b(\d+(?=bit\b)|(?:half|single|double)(?=precision|vector)|(?:even|odd)(?=numbered)|general(?=purpose)|multi(?=vector))/gi;

/** Where a line was wrapped at a hyphen, a converter adds a space after it or drops it. */
function withHyphens(text: string): string {
  return text
    .replace(/(?<=\w-) (?!(?:and|or|to)\b)(?=\w)/g, '')
    .replace(/\b([A-Z]{1,2})(\d+)(?=\1\d+\b)/g, '$1$2-')
    .replace(compoundWord, '$1-');
}

function symbolOf({ name, rows }: Entry, faults: Diagnostic[]): AssemblerSymbol {
  const { table, prose } = readValueTable(name, rows, faults);
  const text = withHyphens(singleSpaced(prose.map((line) => line.text.replace(bullet, '')).join(' ')));
  // A browser draws the quotes before a table, but does not copy them.
  const description = table
    ? text.replace(/(?<=encoded in )(\([^()"]{1,80}\)|[\w:<>[\]]{1,80}?)(?= ?:(?: |$))/, '"$1"')
    : text;
  return { name, description, ...(table && { table }), line: rows[0]?.number ?? 0 };
}
