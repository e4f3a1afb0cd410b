// Finds where each `//` comment ended in pseudocode that has lost its line breaks.
import type { Span } from '../../../asl/source.ts';
import type { Dialect } from '../../../asl/syntax/ast.ts';
import { matchClauses } from './clauses.ts';

/** Arm's longest comment line has a fifth of this. */
const mostWords = 100;

/** An assignment, a call or a word that stops, with its semicolon, which prose does not have. */
export const statementInText = /[^=!<>]=[^=][^;]*;|(?:[)"]|\b(?:UNDEFINED|UNPREDICTABLE|return)) ?;/;

/** Words that read as code where a comment happens to end with them. */
const englishKeyword = /^(?:(?:begin|try|repeat|end(?! ?;))\b|when [a-z])/;

/** A last word that would join the code after it, as a record or a function: `// Add it. total = 1;`. */
const wordBeforeCode =
  /^(?!(?:if|elsif|else|while|until|case|when|assert|return|let|var|constant|bits|array)\b)[\w.]+(?:\. | [([{<])/;

/** Ways to end a comment after which the next words may as well be a part of it. */
const openEnding = /(?:^|\b(?:or|(?:no|any|some|every)thing|an?|early|was|e\.g\.|i\.e\.|ie|eg):?)\s*$/i;

/**
 * A comment ends at the first word from which the text reads as code. Gives the offset of a comment whose
 * end is in doubt instead. `earlier` is the page's code before this block.
 */
export function findComments(text: string, dialect: Dialect, earlier: string): Span[] | number {
  const starts = [...text.matchAll(/"[^"]*"|(\/\/+)/g)].flatMap((match) => (match[1] ? match.index : []));
  const comments: Span[] = [];
  for (const [index, start] of starts.entries()) {
    const run = text.slice(start, starts[index + 1]);
    const length = commentLength(run, dialect, earlier + text.slice(0, start));
    if (length === undefined) return start;
    comments.push({ start, end: start + run.slice(0, length).trimEnd().length });
  }
  return comments;
}

/** `run` goes from one comment's slashes to the next one's. */
function commentLength(run: string, dialect: Dialect, earlier: string): number | undefined {
  const words = [...run.matchAll(/(?<=\s|^\/\/+)[^\s/]/g)].map(({ index }) => index);
  const codeStart = words.slice(0, mostWords).find((at) => startsCode(run.slice(at), dialect, earlier));
  const prose = run.slice(0, codeStart).replace(/^\/+/, '');
  if (statementInText.test(prose)) return undefined;
  if (codeStart === undefined) return words.length > mostWords ? undefined : run.length;
  const isDoubtful = openEnding.test(prose) || /^otherwise\b(?! ?=>)/.test(run.slice(codeStart));
  return isDoubtful ? undefined : codeStart;
}

function startsCode(text: string, dialect: Dialect, earlier: string): boolean {
  if (
    englishKeyword.test(text) ||
    wordBeforeCode.test(text) ||
    (dialect === 'asl0' && isWordBeforeAssignment(text, earlier))
  )
    return false;
  const end = text.includes(';') ? text.indexOf(';') + 1 : text.length;
  return matchClauses(text.slice(0, end), 0, dialect) !== undefined;
}

/** In ASL0, a comment's last word and an assignment read as a declaration: `// the sum result = a + b;`. */
function isWordBeforeAssignment(text: string, earlier: string): boolean {
  const [, word, name] = /^([A-Za-z][\w.]*) +(\w+) ?[=;,]/.exec(text) ?? [];
  if (!word || /^(?:if|elsif|else|for|while|until|when|case|let|var|assert|return|constant)$/.test(word))
    return false;
  const canBeType = /^(?:integer|boolean|bit|real|[A-Z]\w*[a-z]\w*)$/.test(word);
  return !canBeType || new RegExp(`(?:\\b(?:integer|boolean|bit|real)|\\)) +${name} ?[=;,]`).test(earlier);
}
