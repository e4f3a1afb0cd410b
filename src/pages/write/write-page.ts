// Writes a page in the form that docs/page-format.md defines.
import { type Diagnostic, isError } from '../../asl/diagnostic.ts';
import type { AssemblerSymbol, Encoding, EncodingClass, Page } from '../page.ts';
import { formatVersion } from '../read/text/clean/front-matter.ts';
import { gapMark } from '../read/text/clean/gaps.ts';
import { writeDiagram } from './diagram-notation.ts';
import { Gaps } from './gaps.ts';
import { code, escaped, fenced, prose, table } from './markdown.ts';

/** Each error among `faults` is marked as a gap, which makes the page a draft. */
export function writePage(page: Page, faults: readonly Diagnostic[] = page.diagnostics): string {
  const gaps = new Gaps(faults.filter((fault) => isError(fault) && fault.code !== 'page-fragment'));
  const codeSection = (heading: string, source: Page['operation']) =>
    source ? [`## ${heading}`, fenced('asl', gaps.markedCode(source))] : [];
  const body = [
    ...prose(page.description),
    ...(page.aliasOf
      ? [`## Alias of: ${escaped(page.aliasOf.title)}`, ...key('Page', page.aliasOf.pageId)]
      : []),
    ...page.classes.flatMap((each, index) => classSection(page, each, page.classes[index + 1]?.line, gaps)),
    ...(page.classes.length === 0 ? lostClass() : []),
    ...section(
      'Symbols',
      page.symbols.map((symbol) => symbolItem(symbol, page)),
    ),
    ...section('Aliases', aliasTable(page)),
    ...codeSection('Shared decode', page.sharedDecode),
    ...codeSection('Operation', page.operation),
    ...(page.operation || page.aliasOf ? [] : ['## Operation', fenced('asl', gaps.take(/^operation-/))]),
    ...section('Notes', prose(page.notes)),
  ];
  // Without a diagram the group is a guess, which must not outlast the filling of the gap.
  const group = page.classes.some(({ diagram }) => diagram) ? [`group: ${page.group}`] : [];
  const frontMatter = ['---', `aslrun: ${formatVersion}`, ...group, `dialect: ${page.dialect}`, '---'].join(
    '\n',
  );
  return `${[frontMatter, `# ${escaped(page.title) || gapMark('the title')}`, ...gaps.take(/./), ...body].join('\n\n')}\n`;
}

function section(heading: string, blocks: readonly string[]): string[] {
  return blocks.length > 0 ? [`## ${heading}`, ...blocks] : [];
}

function key(name: string, value: string | undefined): string[] {
  return value ? [`- ${name}: ${code(value)}`] : [];
}

/** What a fragment lacks, laid out for filling in. */
function lostClass(): string[] {
  return [
    '## Encoding',
    fenced('diagram', [gapMark('the diagram, as in 00000100 size:2 0 Zm:5 010 Pg:3 Zn:5 Zda:5')]),
    `- Syntax: ${gapMark('the syntax line')}`,
    fenced('asl', [gapMark('the decode block')]),
  ];
}

function classSection(
  page: Page,
  encodingClass: EncodingClass,
  end: number | undefined,
  gaps: Gaps,
): string[] {
  const { name, features, diagram, looseFields = [], encodings, decode, line } = encodingClass;
  const range = { start: line, end };
  const [boxes = '', ...exclusions] = diagram ? writeDiagram(diagram) : [];
  const doubts = gaps.take(/^(?:field|assembler)-/, { start: line, end: line + 1 });
  const drawn = diagram ? [[boxes, ...doubts].join(' '), ...exclusions] : gaps.take(/^diagram-/, range);
  const keys = [
    ...key('Features', features.join(', ')),
    ...key('Fields', looseFields.map((field) => `${field.name}:${field.width}`).join(' ')),
    ...encodings.flatMap((each, index) => encodingKeys(page, each, encodings[index + 1]?.line ?? end, gaps)),
  ];
  const decodeLines = decode ? gaps.markedCode(decode) : gaps.take(/^decode-/, range);
  return [
    name ? `## Encoding: ${escaped(name)}` : '## Encoding',
    ...(drawn.length > 0 ? [fenced('diagram', drawn)] : []),
    ...(keys.length > 0 ? [keys.join('\n')] : []),
    ...(decodeLines.length > 0 ? [fenced('asl', decodeLines)] : []),
  ];
}

function encodingKeys(page: Page, encoding: Encoding, end: number | undefined, gaps: Gaps): string[] {
  const range = { start: encoding.line, end };
  const line = (name: string, value: string | undefined, loss: RegExp) => {
    const marks = gaps.take(loss, range);
    return [`- ${name}:`, ...(value ? [code(value)] : []), ...marks].join(' ');
  };
  const syntax = line('Syntax', encoding.syntax, /^syntax-line-(?:lost|symbol)/);
  const preferredWhen = encoding.preferredWhen && oneLine(encoding.preferredWhen.text);
  const details = [
    ...key('Variant', encoding.label),
    ...key('When', encoding.condition),
    ...key('Symbol ids', needsIds(page) ? encoding.symbolIds?.join(', ') : undefined),
    ...(page.aliasOf
      ? [
          line('Equivalent to', encoding.equivalent, /^syntax-line-equivalent/),
          line('Preferred when', preferredWhen, /^syntax-line-pref/),
        ]
      : []),
  ];
  return [syntax, ...details.map((detail) => `  ${detail}`)];
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** Ids only tell apart the entries of one name. */
function needsIds({ symbols }: Page): boolean {
  return new Set(symbols.map(({ name }) => name)).size < symbols.length;
}

function symbolItem({ name, id, description, table: values }: AssemblerSymbol, page: Page): string {
  const item = `- ${code(name)}${id && needsIds(page) ? ` (${id})` : ''}: ${escaped(description)}`.trimEnd();
  if (!values) return item;
  const hasFeatures = values.rows.some(({ feature }) => feature);
  const rows = values.rows.map(({ bits, text, feature = '' }) => [
    ...bits,
    text,
    ...(hasFeatures ? [feature] : []),
  ]);
  const headings = [...values.fields, name, ...(hasFeatures ? ['Feature'] : [])];
  const lines = table([headings, ...rows].map((cells) => cells.map(escaped)));
  return `${item}\n\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

function aliasTable({ aliases }: Page): string[] {
  const rows = aliases.map(({ title, pageId = '', variant = '', preferredWhen }) => [
    ...[title, pageId, variant].map(escaped),
    code(oneLine(preferredWhen.text)),
  ]);
  return rows.length > 0 ? [table([['Alias', 'Page', 'Variant', 'Preferred when'], ...rows]).join('\n')] : [];
}
