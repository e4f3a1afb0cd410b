// Tells the lines that the typesetter has wrapped from those that the author ended.
import { isSpace, isWordGap, type PrintedLine } from '../sheet/lines.ts';

/** In ems: a space, and some padding that a block may have. */
const slack = 1.5;

/** In ems: baselines that are further apart than this are in different paragraphs. */
const widestLeading = 1.7;

/** Whether the first word of `next` would not have fitted on `line`. */
export function isFull(line: PrintedLine, next: PrintedLine, rightMargin: number): boolean {
  const glyphs = next.glyphs.filter(({ left }) => left >= next.left);
  const last = glyphs.find((glyph, index) => {
    const following = glyphs[index + 1];
    return !following || isSpace(following) || isWordGap(glyph, following);
  });
  return line.right + ((last?.right ?? next.right) - next.left) > rightMargin - slack * line.size;
}

export function hasGapBetween(line: PrintedLine, next: PrintedLine): boolean {
  return line.sheet === next.sheet && next.baseline - line.baseline > widestLeading * line.size;
}

/** Each paragraph as one line of text. */
export function paragraphsOf(lines: readonly PrintedLine[], rightMargin: number): string[] {
  const paragraphs: string[] = [];
  for (const [index, line] of lines.entries()) {
    const previous = lines[index - 1];
    const text = line.cells.map((cell) => cell.text).join('\t');
    if (previous && isWrapped(previous, line, rightMargin))
      paragraphs.push(joinWrapped(paragraphs.pop() ?? '', text));
    else paragraphs.push(text);
  }
  return paragraphs;
}

function isWrapped(line: PrintedLine, next: PrintedLine, rightMargin: number): boolean {
  if (hasGapBetween(line, next)) return false;
  // The margin is only an estimate, and a column of a table has one of its own.
  if (/(?: [a-z]+,?){2}$/.test(line.text) && /^[a-z]+\b/.test(next.text) && !/^and is /.test(next.text))
    return true;
  if (!isFull(line, next, rightMargin)) return false;
  // A symbol's name stands in a column of its own, to the left of the text before it.
  const startsEntry =
    next.left < (line.cells[1] ?? line).left - line.size / 2 && /^[<{]|^\w+(?: Is |$)/.test(next.text);
  if (startsEntry && /[.:]$/.test(line.text)) return false;
  if (/[.:]$/.test(line.text) && /^(?:For the |[•—-] )/.test(next.text)) return false;
  // The items of a list are no further apart than the lines of one item.
  if (line.text.endsWith('.') && !isFull(line, next, rightMargin + line.size)) return false;
  if (line.sheet !== next.sheet) return !/[.:]$/.test(line.text) && /^[a-z"]/.test(next.text);
  return next.baseline > line.baseline && next.size < line.size * 1.15;
}

/** A line can also break after a hyphen, a slash or the bar in `<Xn|SP>`. */
export function joinWrapped(start: string, rest: string): string {
  return /\w[-/|]$/.test(start) ? start + rest : `${start} ${rest}`;
}
