// Tells pseudocode from the text around it, with or without fences.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import type { Source } from '../../../../asl/source.ts';
import { faultOn, isBlank, type Line, sourceOfLines } from '../line.ts';
import type { Row } from './rows.ts';

const keyword =
  /^(?:if|elsif|else|case|when|otherwise|for|while|repeat|until|let|var|constant|integer|boolean|bits?|assert|end|return)\b/;

export function looksLikeCode(line: Line): boolean {
  const text = line.text.trim();
  if (text.startsWith('//') || /;(?:\s*\/\/.*)?$/.test(text)) return true;
  if (isSentence(text)) return false;
  return keyword.test(text) || /^(?:[\w.]+[([{]|\(?[\w.<>, ]{1,80}\)? = )/.test(text);
}

/** Whether the text reads as English: it ends a sentence, or has six plain words in a row. */
export function isSentence(text: string): boolean {
  if (/;|\/\/| = /.test(text)) return false;
  return /[a-z)"]{2}[.:]$/.test(text.trimEnd()) || /(?:\b[A-Za-z]{1,20},? ){6}/.test(text);
}

/**
 * A section's pseudocode. Rows between its first line and its last are kept whatever they hold, so that
 * the parser reports a damaged one.
 */
export function codeOf(rows: readonly Row[]): Source | undefined {
  const isCode = (row: Row) => !isBlank(row) && (looksLikeCode(row) || isScrap(row));
  const first = rows.findIndex(isCode);
  return first === -1 ? undefined : sourceOfLines(rows.slice(first, rows.findLastIndex(isCode) + 1));
}

/** What may be left of a line that was cut: never a heading, a sentence or a button's caption. */
function isScrap(row: Row): boolean {
  if (row.isHeading || isSentence(row.text)) return false;
  return row.isFenced || /[=([{]|^\s*[a-z]\w*\s*$/.test(row.text);
}

/** A converter starts each fence at the margin, which moves the rest of a block that a page break cut out of it. */
export function doubtfulBreaks(rows: readonly Row[]): Diagnostic[] {
  const lines = rows.filter(looksLikeCode);
  if (lines.some(({ text }) => /\bend;/.test(text))) return [];
  return lines.flatMap((row, index) => {
    const previous = lines[index - 1];
    const leavesBlock = previous && /^\s.*;/.test(previous.text) && /^\S/.test(row.text);
    if (!leavesBlock || previous.fences === row.fences) return [];
    const message = 'this line follows a page break, which may have cost it its indentation';
    return faultOn(row, 'page-break', message, {
      severity: 'warning',
      hint: 'compare with the original page',
    });
  });
}
