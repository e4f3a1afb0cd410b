// Gathers a sheet's glyphs into lines, and puts those in reading order.
import type { Glyph, Sheet } from './glyphs.ts';

export interface Span {
  readonly text: string;
  readonly left: number;
  readonly right: number;
}

/** Glyphs that are drawn one after another along a baseline. Its span leaves out the spaces at its ends. */
export interface PrintedLine extends Span {
  readonly sheet: Sheet;
  readonly baseline: number;
  /** The size and font of most of its glyphs. */
  readonly size: number;
  readonly font: string;
  readonly glyphs: readonly Glyph[];
  /** Its parts, where it crosses the columns of a table. `text` has single spaces between them. */
  readonly cells: readonly Span[];
}

/** Distances in ems. Kerning stays under `wordGap`, and a space between words under `cellGap`. */
const wordGap = 0.15;
const cellGap = 0.9;
const baselineDrift = 0.3;
const superscriptRise = 0.55;

export function isSpace(glyph: Glyph | undefined): boolean {
  return glyph?.text === ' ';
}

export function isWordGap(before: Glyph, after: Glyph): boolean {
  return after.left - before.right > wordGap * Math.max(before.size, after.size);
}

export function isLevel(a: Pick<Glyph, 'baseline' | 'size'>, b: Pick<Glyph, 'baseline' | 'size'>): boolean {
  return Math.abs(a.baseline - b.baseline) < baselineDrift * Math.max(a.size, b.size);
}

export function overlap(a: Omit<Span, 'text'>, b: Omit<Span, 'text'>): boolean {
  return a.left < b.right && b.left < a.right;
}

/** Whether `a` is higher up than `b`, or on an earlier sheet. */
export function isAbove(a: PrintedLine, b: PrintedLine): boolean {
  if (a.sheet !== b.sheet) return a.sheet.number < b.sheet.number;
  return a.baseline < b.baseline && !isLevel(a, b);
}

export function linesOf(sheet: Sheet): PrintedLine[] {
  const runs: Glyph[][] = [];
  for (const glyph of sheet.glyphs) {
    const run = runs.at(-1);
    if (run && continuesRun(run, glyph)) run.push(glyph);
    else runs.push([glyph]);
  }
  const drawsSpaces = sheet.glyphs.some(isSpace);
  return inReadingOrder(runs.flatMap((run) => lineOf(sheet, run, drawsSpaces) ?? []));
}

function continuesRun(run: readonly Glyph[], glyph: Glyph): boolean {
  const [first = glyph] = run;
  const last = run.at(-1) ?? glyph;
  if (glyph.left < last.left - wordGap * last.size) return false;
  const isScript = glyph.size < first.size * 0.9 && !isWordGap(last, glyph);
  return (
    isLevel(first, glyph) ||
    (isScript && Math.abs(glyph.baseline - first.baseline) < superscriptRise * first.size)
  );
}

function lineOf(sheet: Sheet, glyphs: readonly Glyph[], drawsSpaces: boolean): PrintedLine | undefined {
  const inked = glyphs.filter(({ text }) => text.trim() !== '');
  const cells = cellsOf(glyphs, drawsSpaces);
  const [first] = inked;
  if (!first) return undefined;
  return {
    sheet,
    text: cells.map(({ text }) => text).join(' '),
    left: first.left,
    right: (inked.at(-1) ?? first).right,
    baseline: first.baseline,
    size: commonest(inked.map(({ size }) => size)) ?? first.size,
    font: commonest(inked.map(({ font }) => font)) ?? first.font,
    glyphs,
    cells,
  };
}

/** Where spaces are drawn as glyphs, even a narrow gap without one lies between two cells. */
function cellsOf(glyphs: readonly Glyph[], drawsSpaces: boolean): Span[] {
  const cells: { text: string; left: number; right: number }[] = [];
  let previous: Glyph | undefined;
  for (const glyph of glyphs) {
    const cell = cells.at(-1);
    const { text, left, right } = glyph;
    const hasGap = previous !== undefined && isWordGap(previous, glyph);
    const isFar = previous !== undefined && left - previous.right > cellGap * glyph.size;
    const startsCell = isFar || (hasGap && drawsSpaces && glyph.startsObject && !isSpace(previous));
    if (!isSpace(glyph)) {
      const joint = hasGap || isSpace(previous) ? ' ' : previous && isRaised(glyph, previous) ? '^' : '';
      if (!cell || startsCell) cells.push({ text, left, right });
      else Object.assign(cell, { text: cell.text + joint + text, right });
    }
    previous = glyph;
  }
  return cells;
}

function isRaised(glyph: Glyph, previous: Glyph): boolean {
  return glyph.size < previous.size * 0.9 && glyph.baseline < previous.baseline - wordGap * previous.size;
}

export function commonest<Value>(values: readonly Value[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/**
 * The order of drawing, which goes through a table cell by cell. Some typesetters draw tables and figures
 * last, so a line that lies over an earlier one is moved in front of it, and those that follow go with it.
 */
function inReadingOrder(drawn: readonly PrintedLine[]): PrintedLine[] {
  const ordered: PrintedLine[] = [];
  let place = 0;
  for (const line of drawn) {
    const isBelow = (other: PrintedLine | undefined) => other !== undefined && isAbove(line, other);
    while (place < ordered.length && isAbove(ordered[place] ?? line, line)) place++;
    const covered = ordered.findIndex((other) => isBelow(other) && overlap(line, other));
    if (covered !== -1 && covered < place) {
      place = covered;
      while (isBelow(ordered[place - 1])) place--;
    }
    ordered.splice(place++, 0, line);
  }
  return ordered;
}
