// Takes the running header and footer off a sheet.
import { looksLikePageContent, titleIn } from '../landmarks.ts';
import { isLevel, type PrintedLine } from './lines.ts';

/** The share of a sheet's height, at each end, in which they can lie. */
const marginShare = 0.12;

/** In ems: lines of one header are closer together than this. */
const blockGap = 1.8;

const telltales = [
  /^(?:Page )?(?:[A-Z]\d*-)?\d+(?: ?(?:\/|of) ?\d+)?$/i,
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
    if (!block.every(isInMargin) || block.some(looksLikePageContent)) return [];
    const isRepeated = (line: PrintedLine) => neighbours.some((other) => isSameLine(line, other));
    const next = fromEdge[block.length];
    const isSmallTitle = (line: PrintedLine) => next && line.size < next.size && titleIn(line.text);
    const hasTitle = block.some((line) => titleIn(line.text) && !isSmallTitle(line));
    const isRunning =
      block.some(hasTelltale) || block.every(isSmallTitle) || (block.every(isRepeated) && !hasTitle);
    return isRunning ? block : [];
  });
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
