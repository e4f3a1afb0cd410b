// HTML that has no diagram table is text in disguise, as a PDF viewer or an editor puts it on the clipboard.
import { InputError } from '../../../asl/diagnostic.ts';
import { type Position, positionAt, type Source } from '../../../asl/source.ts';
import type { Page } from '../../page.ts';
import type { MarkupBlock } from '../markup/blocks.ts';
import { type MarkupFile, textRuns } from '../markup/markup-file.ts';
import { rowsOf, type TextNode } from '../markup/tree.ts';
import { readTextPage } from '../text/text-page.ts';

/** Arm's longest page has a third of this. */
const longestText = 100_000;

/** Reads the text that a browser would show, with every place in the result pointing into the HTML. */
export function readFlattenedPage(file: MarkupFile, blocks: readonly MarkupBlock[]): Page | undefined {
  const flat = file.sourceOfRuns(blocks.flatMap(runsOfBlock));
  if (flat.text.length > longestText)
    throw new InputError(
      `the page is too long: it has no diagram table, and over ${longestText} characters of text`,
    );
  const page = readTextPage(file.file, flat.text);
  return page && relocate(page, flat);
}

function runsOfBlock({ kind, element, nodes, bullet, start }: MarkupBlock): TextNode[] {
  const mark = (text: string) => ({ text, start });
  switch (kind) {
    case 'heading':
      return [mark('\n## '), ...textRuns(nodes).map(onOneLine), mark('\n\n')];
    case 'paragraph':
      return [mark(bullet), ...textRuns(nodes), mark('\n')];
    case 'code':
      return [mark('\n'), ...textRuns(nodes), mark('\n\n')];
    case 'table':
      return rowsOf(element).flatMap((cells) => [
        ...cells.flatMap(({ children }) => [mark('| '), ...textRuns(children).map(onOneLine), mark(' ')]),
        mark('|\n'),
      ]);
  }
}

function onOneLine({ text, start }: TextNode): TextNode {
  return { text: text.replaceAll('\n', ' '), start };
}

/** A page is plain JSON in which every place is a `line`, with or without a `column`, or a `Source`. */
function relocate(page: Page, flat: Source): Page {
  const lineStarts = [0, ...[...flat.text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const inHtml = ({ line, column }: Position) => positionAt(flat, (lineStarts[line - 1] ?? 0) + column - 1);
  return JSON.parse(JSON.stringify(page), (_, value) => {
    if (Array.isArray(value?.anchors)) return relocateSource(value, inHtml);
    if (typeof value?.line !== 'number') return value;
    const position = inHtml({ line: value.line, column: value.column ?? 1 });
    return { ...value, ...('column' in value ? position : { line: position.line }) };
  });
}

/** Anchors each word, since a tag or an entity may stand between any two. */
function relocateSource(source: Source, inHtml: (position: Position) => Position): Source {
  const anchors = [...source.text.matchAll(/^|\w+|\S/gm)].flatMap(({ index }) => {
    const { line, column } = inHtml(positionAt(source, index));
    return [index, line, column];
  });
  return { ...source, anchors };
}
