// Gathers the rows of a description into paragraphs and list items.
import { isBlank, singleSpaced } from '../line.ts';
import type { Row } from './rows.ts';

export const bullet = /^(\s*)(?:[-*+•◦▪‣·]\s+)/;

/** Paragraphs and list items in the form of `Page.description`, with wrapped lines joined. */
export function paragraphsOf(rows: readonly Row[]): string[] {
  const paragraphs: { lines: string[]; lead: string }[] = [];
  let listMargin = 0;
  let afterBlank = true;
  for (const row of rows) {
    const last = paragraphs.at(-1);
    const [mark, indent] = bullet.exec(row.text) ?? [];
    if (mark !== undefined && indent !== undefined) {
      if (!last?.lead || indent.length < listMargin) listMargin = indent.length;
      const isNested = indent.length > listMargin || mark.includes('◦');
      paragraphs.push({ lines: [row.text.slice(mark.length)], lead: isNested ? '  - ' : '- ' });
    } else if (last && !isBlank(row) && continues(last.lines, row, afterBlank)) last.lines.push(row.text);
    else if (!isBlank(row)) {
      // The clipboard drops the bullets of a list, and leaves its items on adjoining lines.
      const isItem = last && (/:\s*$/.test(last.lines.at(-1) ?? '') || (last.lead !== '' && !afterBlank));
      paragraphs.push({ lines: [row.text], lead: isItem ? '- ' : '' });
    }
    afterBlank = isBlank(row);
  }
  return paragraphs.map(({ lines, lead }) => lead + singleSpaced(lines.join(' ')));
}

function continues(lines: readonly string[], row: Row, afterBlank: boolean): boolean {
  const previous = (lines.at(-1) ?? '').trimEnd();
  if (row.isHeading || /[.:]$/.test(previous)) return !afterBlank && /^\s*[a-z]/.test(row.text);
  if (/^\s*[a-z]/.test(row.text)) return true;
  const isSummary =
    lines.length === 1 && /^\s*[A-Z][a-z]/.test(row.text) && !/(?:,|\b(?:the|of|in|and|see))$/.test(previous);
  return !afterBlank && !isSummary;
}
