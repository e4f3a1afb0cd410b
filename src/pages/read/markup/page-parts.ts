// The parts of a page that Arm's HTML and XML draw alike.
import { type Source, sourceOf } from '../../../asl/source.ts';
import type { Diagram, Encoding, ValueTable } from '../../page.ts';
import { type Box, diagramOf } from '../diagram.ts';
import { pageIdOf } from '../page-id.ts';
import { inlineText } from './blocks.ts';
import type { MarkupFile } from './markup-file.ts';
import { findElements, hasClass, type MarkupElement, type MarkupNode, rowsOf } from './tree.ts';

export function readDiagram(
  file: MarkupFile,
  drawing: MarkupElement,
  boxes: readonly Box[],
  labels: readonly Box[],
): Diagram | undefined {
  const diagram = diagramOf(boxes, labels);
  if ('mask' in diagram) return diagram;
  file.report(drawing, diagram.code, diagram.message);
  return undefined;
}

export function featuresIn(text: string): string[] {
  return [...new Set(text.match(/\bFEAT_\w+/g))];
}

export function readSyntax(nodes: readonly MarkupNode[]): Pick<Encoding, 'syntax' | 'symbolIds'> {
  const links = findElements(nodes, 'a').map(
    ({ attributes }) => attributes.link ?? attributes.href?.split('#')[1],
  );
  const symbolIds = [...new Set(links.flatMap((id) => id || []))];
  return { syntax: inlineText(nodes), ...(symbolIds.length > 0 && { symbolIds }) };
}

/** When an alias is preferred, with Arm's two words for always and never turned into pseudocode. */
export function readPreference(file: MarkupFile, nodes: readonly MarkupNode[]): Source {
  const text = inlineText(nodes);
  const [first = { start: 0 }] = nodes;
  if (/^(unconditionally|always)$/i.test(text)) return constantPreference(file, first, true);
  return /^never$/i.test(text) ? constantPreference(file, first, false) : file.sourceOf(nodes);
}

export function constantPreference(file: MarkupFile, { start }: { start: number }, always: boolean): Source {
  const { line, column } = file.positionOf(start);
  return sourceOf(file.file, always ? 'TRUE' : 'FALSE', line, column);
}

/** The title of another page, with its id where the link is to a file. */
export function pageReference(title: string, link: string | undefined): { title: string; pageId?: string } {
  const target = link?.replace(/[#?].*/s, '') ?? '';
  return /\.(x?html?|xml)$/i.test(target) ? { title, pageId: pageIdOf(target) } : { title };
}

/** The bit columns come first, then the symbol's text; any column of features or remarks follows. */
export function readValueTable(file: MarkupFile, table: MarkupElement): ValueTable | undefined {
  const [head = [], ...body] = rowsOf(table);
  const headings = head.map(cellText);
  const rows = body.map((cells) => cells.map(cellText));
  const symbolColumn = head.findIndex(
    (cell, column) => hasClass(cell, 'symbol') || headings[column]?.startsWith('<'),
  );
  const bitColumns = symbolColumn === -1 ? head.length - 1 : symbolColumn;
  const featureColumn = headings.findIndex((heading) => /feature/i.test(heading));
  const bitsOf = (row: readonly string[]) =>
    row.slice(0, bitColumns).map((bits) => bits.replace(/[ ']/g, ''));
  const damaged = rows.findIndex(
    (row) => row.length <= bitColumns || !bitsOf(row).every((bits) => /^[01x]+$/.test(bits)),
  );
  if (bitColumns < 1 || damaged !== -1) {
    const message = 'this table of values is not understood, so its symbol cannot be assembled';
    file.report(body[damaged]?.[0] ?? table, 'symbol-table', message, 'warning');
    return undefined;
  }
  return {
    fields: headings.slice(0, bitColumns).map((heading) => heading.replace(/\[(.*)\]$/, '<$1>')),
    rows: rows.map((row) => {
      const feature = row[featureColumn]?.replace(/^-$/, '');
      return { bits: bitsOf(row), text: row[bitColumns] ?? '', ...(feature && { feature }) };
    }),
  };
}

/** XML gives a row's feature as an attribute. */
function cellText(cell: MarkupElement): string {
  const features = findElements(cell.children, 'arch_variant').map(({ attributes }) => attributes.feature);
  return features.length > 0 ? features.join(' || ') : inlineText(cell.children);
}
