// Takes the running header and footer off a sheet.
import { looksLikePageContent, titleIn } from '../landmarks.ts';
import { isLevel, type PrintedLine } from './lines.ts';

/** The share of a sheet's height, at each end, in which they can lie. */
const marginShare = 0.12;

/** In ems: lines of one header are closer together than this. */
const blockGap = 1.8;

/** A bare number is none: it could be a cell of a table. */
const telltales = [
  /^(?:[A-Z]\d*-\d+|\d+ ?(?:\/|of) ?\d+)$/,
  /\bPage \d+(?: of \d+)?$/,
  /Copyright|©|Non-Confidential|\bDDI ?\d{4}/,
  /^(?:https?|file|about|data):/,
  /^\d{1,4}[/.-]\d\d?[/.-]\d{1,4}\b/,
];

/** `neighbours` are the lines of the sheets before and after, where a running line comes again. */
export function runningLinesOf(
  lines: readonly PrintedLine[],
  neighbours: readonly PrintedLine[],
): PrintedLine[] {
  const downwards = lines.toSorted((a, b) => a.baseline - b.baseline);
  return [downwards, downwards.toReversed()].flatMap((fromEdge) => {
    const block = outermostBlock(fromEdge);
    const next = fromEdge[block.length];
    const isRepeated = (line: PrintedLine) => neighbours.some((other) => isSameLine(line, other));
    const isSmallTitle = (line: PrintedLine) => next && line.size < next.size && titleIn(line.text);
    const hasTitle = block.some((line) => titleIn(line.text) && !isSmallTitle(line));
    if (canRun(block) && (block.every(isSmallTitle) || (block.every(isRepeated) && !hasTitle))) return block;
    // On a sheet that was shrunk to fit, the text can be as small as the header, and close under it.
    const outwardsFrom = (inner: PrintedLine) =>
      block.slice(0, block.findLastIndex((line) => isLevel(line, inner)) + 1);
    const marked = block.filter(hasTelltale);
    return marked.map(outwardsFrom).findLast(canRun) ?? [];
  });
}

function canRun(lines: readonly PrintedLine[]): boolean {
  return lines.every((line) => isInMargin(line) && !looksLikePageContent(line));
}

function outermostBlock(fromEdge: readonly PrintedLine[]): readonly PrintedLine[] {
  const end = fromEdge.findIndex((line, index) => {
    const outer = fromEdge[index - 1];
    if (!outer || isLevel(outer, line)) return false;
    const isOtherSize = Math.abs(line.size - outer.size) > outer.size / 10;
    return isOtherSize || Math.abs(line.baseline - outer.baseline) > blockGap * outer.size;
  });
  return end === -1 ? fromEdge : fromEdge.slice(0, end);
}

function isInMargin({ baseline, sheet }: PrintedLine): boolean {
  return Math.min(baseline, sheet.height - baseline) < marginShare * sheet.height;
}

function hasTelltale({ cells, text }: PrintedLine): boolean {
  return [text, cells[0]?.text, cells.at(-1)?.text].some((part) =>
    telltales.some((form) => form.test(part ?? '')),
  );
}

/** But for its numbers. Facing sheets may mirror each other, so the place along the line does not count. */
function isSameLine(a: PrintedLine, b: PrintedLine): boolean {
  const key = ({ cells }: PrintedLine) =>
    cells
      .map(({ text }) => text.replace(/\d+/g, '0'))
      .sort()
      .join();
  return isLevel(a, b) && key(a) === key(b);
}
