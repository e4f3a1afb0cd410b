// Gives pseudocode back its lines and its indentation, from where its glyphs stand.
import { gapMark } from '../../text/clean/gaps.ts';
import { isCodeLine } from '../landmarks.ts';
import { commonest, isSpace, type PrintedLine } from '../sheet/lines.ts';
import { hasGapBetween, isFull } from './wrapping.ts';

export interface CodeLayout {
  readonly rightMargin: number;
  /** The page was printed without its stylesheet, so each block has run together into a paragraph. */
  readonly isRunTogether: boolean;
  readonly cutLines: readonly PrintedLine[];
  /** How far a line's sheet is shifted to the right, where facing sheets have different margins. */
  shiftOf(line: PrintedLine): number;
}

/** In ems: lines that start closer together than this are indented alike. */
const sameColumn = 0.2;

/** What a typesetter puts before the rest of a wrapped line. */
const wrapMark = /^(?:,?[↪↳⤷→]+) ?/;

/** The first line of pseudocode among `lines`, and the one after the last. */
export function findCode(
  lines: readonly PrintedLine[],
  rightMargin: number,
): { start: number; end: number } | undefined {
  const isSyntax = ({ text }: PrintedLine) => /^[A-Z][A-Z\d]*\b.*<\w+[|>]/.test(text) && !text.includes(';');
  const start = lines.findIndex(
    (line) => (isCodeLine(line) && !isSyntax(line)) || /;.*;|^[^ ]+\(.*\);/.test(line.text),
  );
  const first = lines[start];
  if (!first || !lines.some(({ text }) => /;|\/\//.test(text))) return undefined;
  const isCode = (line: PrintedLine) =>
    /;$|^\/\//.test(line.text) || (line.font === first.font && isCodeLine(line));
  let end = Math.max(lines.findLastIndex(isCode), start) + 1;
  for (let next = lines[end]; next?.size === first.size; next = lines[++end]) {
    const line = lines[end - 1] ?? first;
    const isAdjacent =
      line.sheet === next.sheet ? !hasGapBetween(line, next) : isFull(line, next, rightMargin);
    if (!isAdjacent || next.font !== line.font) break;
  }
  return { start, end };
}

/** Whether every block reads as a paragraph: flush left, each line full, with statements side by side. */
export function isRunTogether(blocks: readonly (readonly PrintedLine[])[], rightMargin: number): boolean {
  const isParagraph = (block: readonly PrintedLine[]) =>
    block.every((line, index) => {
      const next = block[index + 1];
      return (
        !next || (Math.abs(next.left - line.left) < sameColumn * line.size && isFull(line, next, rightMargin))
      );
    });
  return blocks.every(isParagraph) && blocks.flat().some(({ text }) => /; \w/.test(text));
}

export function codeText(lines: readonly PrintedLine[], layout: CodeLayout): string {
  if (layout.isRunTogether) return lines.map(({ text }) => text).join(' ');
  const indents = indentsOf(lines, layout);
  // A browser draws the space at which it wraps a line. Some typesetters draw one after every line.
  const spaceMeansWrap = lines.filter(endsInSpace).length * 2 <= lines.length + 1;
  const result: string[] = [];
  for (const [index, line] of lines.entries()) {
    const previous = lines[index - 1];
    const text = layout.cutLines.includes(line)
      ? `${line.text} ${gapMark('the edge of the paper cuts this line; print the page wider or smaller')}`
      : line.text;
    const mayBeWrapped = previous && indents[index] === 0 && isFull(previous, line, layout.rightMargin);
    const isWrapped =
      mayBeWrapped &&
      !hasGapBetween(previous, line) &&
      !layout.cutLines.includes(previous) &&
      ((spaceMeansWrap && endsInSpace(previous)) || needsMore(result.at(-1) ?? '', line));
    if (isWrapped || wrapMark.test(text)) result.push(`${result.pop() ?? ''} ${text.replace(wrapMark, '')}`);
    else {
      if (previous && hasGapBetween(previous, line)) result.push('');
      result.push(' '.repeat(indents[index] ?? 0) + text);
    }
  }
  return result.join('\n');
}

function endsInSpace({ glyphs }: PrintedLine): boolean {
  return isSpace(glyphs.at(-1));
}

/** In points. A browser shrinks a page until its longest line fits, to within a pixel. */
const roundingOverhang = 1;

function overhangOf({ glyphs }: PrintedLine): number {
  return glyphs.findLast((glyph) => !isSpace(glyph))?.overhang ?? 0;
}

/**
 * Some programs keep all the text that runs over the edge, and others stop with the glyph that lies across it.
 * A whole line may end there by chance, so it takes an unfinished one to show that text is dropped.
 */
export function cutLinesIn(code: readonly PrintedLine[]): PrintedLine[] {
  if (code.some((line) => overhangOf(line) >= line.size)) return [];
  const atEdge = code.filter((line) => overhangOf(line) > -line.size);
  const isUnfinished = (line: PrintedLine) =>
    overhangOf(line) > roundingOverhang && !/(?:;|\b(?:then|do|of))$/.test(line.text);
  return atEdge.some(isUnfinished) ? atEdge.filter(({ text }) => !text.includes('//')) : [];
}

/** Whether a line at the margin can only be the rest of `text`. */
function needsMore(text: string, next: PrintedLine): boolean {
  if (text.includes('//')) return !isCodeLine(next);
  return !/;$/.test(text) && !/^(?:else|elsif|end|when|otherwise|until)\b/.test(next.text);
}

/** In spaces. Lines that start at one place get one indentation, and a place further right gets more. */
function indentsOf(lines: readonly PrintedLine[], { shiftOf }: CodeLayout): number[] {
  const leftOf = (line: PrintedLine) => line.left - shiftOf(line);
  const lefts = lines.map(leftOf).sort((a, b) => a - b);
  const [margin = 0] = lefts;
  const size = lines[0]?.size ?? 1;
  const space = spaceWidthOf(lines) || size / 2;
  const indents = new Map<number, number>();
  let column = margin;
  let indent = 0;
  for (const left of lefts) {
    if (left - column > sameColumn * size) {
      column = left;
      indent = Math.max(indent + 1, Math.round((left - margin) / space));
    }
    indents.set(left, indent);
  }
  return lines.map((line) => indents.get(leftOf(line)) ?? 0);
}

/** Where no space is drawn, the font is taken to be monospaced. */
function spaceWidthOf(lines: readonly PrintedLine[]): number | undefined {
  const glyphs = lines.flatMap((line) => line.glyphs);
  const spaces = glyphs.filter(isSpace);
  return commonest(
    (spaces.length > 0 ? spaces : glyphs).map(({ left, right }) => Math.round((right - left) * 100) / 100),
  );
}
