// What stands around a page and between its sheets: navigation, page numbers, version and copyright lines.
import { isBlank, type Line } from '../line.ts';
import { looksLikeCode } from './code.ts';
import type { Row } from './rows.ts';

const navigationWords =
  'base simd&fp sve sme instructions index by encoding shared pseudocode proprietary notice'.split(' ');
const wholeWords = new RegExp(navigationWords.join('|'), 'g');

/** Whether the line has only words of the navigation bar, some perhaps cut off by the sheet's edge. */
export function isNavigation({ text }: Line): boolean {
  if (text.length > 400) return false;
  const words = text.toLowerCase().split(/[^a-z&]+/);
  return (
    !/[\d;=<]/.test(text) &&
    words.every(
      (word) =>
        word.replace(wholeWords, '') === '' ||
        navigationWords.some((whole) => whole.startsWith(word) || whole.endsWith(word)),
    )
  );
}

const imprint = [
  /©|\([cC]\) ?\d{4}|\d{4}-\d{4} Arm\b/,
  /\d{4}-\d\d-\d\d[T ]\d\d:\d\d/,
  /\bv\d+\.\d+, .{0,40}\bv\d+\.\d+/,
  /\d{4}-\d\d[ _]rel/,
];
const sheetMark = /^\W{0,8}(?:page break|\{\d+\}-+|\d+ ?\/ ?\d+\s*$)\W{0,8}$|\bPage \d+(?: of \d+)?\W{0,8}$/i;

function isCode(row: Row): boolean {
  return /;\s*(?:\/\/.*)?$|^\s*\/\//.test(row.text) && !/\d{4}-\d\d/.test(row.text);
}

export function withoutBoilerplate(rows: readonly Row[]): Row[] {
  let isInImprint = false;
  return rows.filter((row) => {
    // The last line of an imprint has nothing to know it by, except that it follows the others.
    const continues =
      isInImprint && !isBlank(row) && !row.isHeading && !looksLikeCode(row) && /\.\s*$/.test(row.text);
    isInImprint = !isCode(row) && imprint.some((pattern) => pattern.test(row.text));
    if (isInImprint || continues) return false;
    if (sheetMark.test(row.text.trim()) && !isCode(row)) return false;
    return !(isNavigation(row) && /Instructions|Index by|Pseudocode|Proprietary/.test(row.text));
  });
}

const ruler = /^\s*31\s+30\s+29\s[\d\s]*$/;

/** A diagram that a page break divides has its bit numbers again at the top of the next sheet. */
export function withoutRepeatedRulers(rows: readonly Row[]): Row[] {
  const filled = rows.filter((row) => !isBlank(row));
  const repeated = filled.filter((row, index) => {
    const startsSheet = row.sheet > (filled[index - 1]?.sheet ?? row.sheet);
    const above = filled.slice(Math.max(0, index - 2), index);
    return startsSheet && ruler.test(row.text) && above.some(({ text }) => ruler.test(text));
  });
  return rows.filter((row) => !repeated.includes(row));
}

/** Also drops the scraps of the navigation bar that end a page, which elsewhere could be a heading. */
export function withoutTrailingNavigation(rows: readonly Row[]): Row[] {
  return rows.slice(0, rows.findLastIndex((row) => !isNavigation(row)) + 1);
}
