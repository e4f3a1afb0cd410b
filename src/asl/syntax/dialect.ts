// Tells ASL0 from ASL1.
import type { Dialect } from './ast.ts';
import { blankComments } from './scan.ts';

/** Spellings that only one dialect has. No pattern looks far ahead, so any text is judged in linear time. */
const marks: Record<Dialect, readonly RegExp[]> = {
  asl0: [
    /(?:^|;|\bconstant )[ \t]{0,80}(?:integer|boolean|bit|real|bits ?\([^\n;:]{1,80}\)) +[A-Za-z_][\w.]{0,80} *[=;,([\n]/gm,
    /\b(?:UNDEFINED|UNPREDICTABLE) *;|\bSEE *["(]|\bIMPLEMENTATION_DEFINED\b|[\w)] UNKNOWN\b(?! *:)/g,
    /[\w\])]<[\w+*() -]{1,40}(?::[\w+*() -]{1,40})?>|\.</g,
    /\bEOR\b|\benumeration +\w+ *\{|\btype +[\w.]+ +is\b/g,
    /^[ \t]{0,80}for +\w+ *=(?![^\n]{0,200}\b(?:do|looplimit)\b)/gm,
    /^[ \t]{0,80}when\b(?![^\n]{0,200}(?:=>|[,:] *$))/gm,
    /' ?: ?'|\b[A-Z]\w{0,40}\[[a-z]\w{0,40}, /g,
  ],
  asl1: [
    /\b(?:let|var) +(?:\w+ *[:=,]|[(-])|\b(?:constant|config) +\w+ *:/g,
    /\bend *;|^[ \t]{0,80}(?:end|begin)[ \t\r]*$|\bpass *;/gm,
    /\b(?:func|accessor) +\w+ *[({]|\btype +\w+ +(?:of|subtypes)\b/g,
    /::|\[\[|\b(?:ARBITRARY|DIVRM|XOR|looplimit)\b|\bas +(?:integer|bits)\b/g,
    /\b(?!integer\b)[A-Za-z_]\w{0,80}\{[^{}\n]{0,80}\}[(;]|\bprint(?:ln)? +["\w]/g,
  ],
};

/** The dialect that the text has more marks of; none when it reads the same in both. */
export function detectDialect(text: string): Dialect | undefined {
  const code = blankComments(text).replace(/"[^"\n]*"/g, '""');
  const count = (dialect: Dialect) =>
    marks[dialect].reduce((sum, mark) => sum + (code.match(mark)?.length ?? 0), 0);
  const lead = count('asl1') - count('asl0');
  return lead === 0 ? undefined : lead > 0 ? 'asl1' : 'asl0';
}
