// What the way through a PDF and pdftotext does to pseudocode, besides moving its indentation.
import { type Diagnostic, diagnosticAt } from '../../../asl/diagnostic.ts';
import { positionAt, type Source } from '../../../asl/source.ts';

/** No sheet is so narrow that a shorter line would wrap. */
const shortestWrapped = 60;

const looksLikeCode = /[;=]|^\s*(?:\/\/|$|(?:if|elsif|else|case|when|otherwise|for|while|repeat|end)\b)/;

/** Joins the wrapped end of a comment to its start. The text keeps its length, and so its places. */
export function withWholeComments(source: Source): Source {
  const lines = source.text.split('\n');
  const text = lines.reduce((joined, line, index) => {
    const previous = lines[index - 1] ?? '';
    const endsInComment = /(?:^|;|\b(?:then|else|do|of))\s*\/\//.test(previous);
    const mayBeRest = previous.length >= shortestWrapped || /^[\w ,.'-]+$/.test(line);
    const isWrapped = endsInComment && mayBeRest && !looksLikeCode.test(line);
    return `${joined}${isWrapped ? ' ' : '\n'}${line}`;
  });
  return { ...source, text };
}

/**
 * Without -layout, pdftotext takes a short line with indented code above it for a column of its own, and
 * writes that column first. A blank line after it is the only trace. Other text has those too, so
 * where no form feed shows that this is pdftotext's, there must be a blank line before it as well.
 */
export function movedLine(source: Source, sheetOf?: (line: number) => number): Diagnostic | undefined {
  const sheetAt = (offset: number) => sheetOf?.(positionAt(source, offset).line);
  const moved = [...source.text.matchAll(/^(?:end;?|else|otherwise.{0,3})\n\n+/gm)].find(
    ({ 0: text, index }) =>
      sheetOf ? sheetAt(index) === sheetAt(index + text.length) : source.text.endsWith('\n\n', index),
  );
  if (!moved) return undefined;
  const message = 'pdftotext without -layout may have moved this line in front of the code that it follows';
  const hint = 'add the PDF itself, or convert it with `pdftotext -layout`';
  return diagnosticAt({ source, start: moved.index }, 'line-order', message, { hint });
}
