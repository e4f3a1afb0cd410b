// Tells from a block's look, without parsing it, what has happened to its layout.
import type { Dialect } from '../../../asl/syntax/ast.ts';
import { blankComments, codeLines, firstWord, lastWord } from '../../../asl/syntax/scan.ts';
import { statementInText } from './comments.ts';

/** `drift` is indentation that a converter has rounded, as `pdftotext -layout` does. */
export type Loss = 'line-breaks' | 'indentation' | 'drift';

const opensBlock = /(?:^|[;\s])(?:then|for|case|while|repeat)\s/;

/** After a statement on the same line, Arm writes only more plain statements, `else`, `elsif` or `end`. */
const joinedClause = /; *(?:if|for|case|while|when|otherwise|let|var|constant|integer|boolean|bits?)\b/;

/** A header with a statement on its line, and then another that may or may not be in its block. */
const statementAfterBody = /(?:^|;)\s{0,80}(?:if|elsif|else|for|while)\b[^;]{0,1000};\s*(?!else|elsif)\S/;

/** Words, and then a statement. A statement that has been switched off starts its comment. */
const proseThenCode =
  /\/\/ *(?!(?:if|let|var|constant|integer|boolean|bit)\b)(?:[A-Za-z][\w-]*[,.]? ){2}(?!=)/;

export function hasLostLineBreaks(text: string): boolean {
  const code = blankComments(text);
  const hidesCode = (line: string) => statementInText.test(/\/\/.{0,2000}/.exec(line)?.[0] ?? '');
  if (!text.includes('\n') && (hidesCode(text) || (opensBlock.test(code) && /;\s*(?!end\b)\S/.test(code))))
    return true;
  if (text.split('\n').some((line) => hidesCode(line) && proseThenCode.test(line))) return true;
  if (code.split('\n').some((line) => !/\bend\b/.test(line) && statementAfterBody.test(line))) return true;
  const joined = code.split('\n').filter((line) => joinedClause.test(line));
  const isFlat = !/^[ \t]+\S/m.test(text);
  return joined.some((line) => isFlat || opensBlock.test(line));
}

/** `isPrinted` is for text that is known to come from a PDF, whose columns are never exact. */
export function lossOf(text: string, dialect: Dialect, isPrinted: boolean): Loss | undefined {
  if (hasLostLineBreaks(text)) return 'line-breaks';
  const lines = codeLines(blankComments(text));
  const hasBodyBelow = lines.some(
    (line) => /^(?:then|else|of|do|repeat)$/.test(lastWord(line)) || /^(?:for|when)$/.test(firstWord(line)),
  );
  if (lines.every(({ indent }) => indent === 0)) return hasBodyBelow || isPrinted ? 'indentation' : undefined;
  if (isPrinted) return 'drift';
  if (dialect === 'asl1') return undefined;
  const seen = new Set<number>();
  const isUneven = lines.some(({ indent }, index) => {
    const isNew = !seen.has(indent) && lastWord(lines[index - 1]) === ';';
    seen.add(indent);
    return isNew;
  });
  return isUneven ? 'drift' : undefined;
}
