// Gathers the words of a drawn diagram: tab rows, a pipe table, aligned text, one flat line or a cell a line.
import { isBlank, type Line, sliceLine } from '../line.ts';

export interface Token {
  readonly kind: 'bit' | 'exclusion' | 'name' | 'other';
  readonly text: string;
  readonly line: Line;
  readonly offset: number;
  /** Which of the drawing's rows it is in, and which cell of that row. */
  readonly row: number;
  readonly cell: number;
}

export interface Drawing {
  readonly line: Line;
  /** The bit numbers. */
  readonly ruler: readonly Token[];
  readonly tokens: readonly Token[];
  /** How many cells each row has. */
  readonly cellCounts: readonly number[];
  /** The index of the line after it. */
  readonly end: number;
  /** In place of all the rest: the lines of a diagram in the notation of a clean page. */
  readonly notation?: readonly Line[];
  /** Bit numbers stand among its boxes, so the boxes are not in their order either. */
  readonly isShuffled?: boolean;
}

const tokenForms = new RegExp(
  [
    String.raw`(?<exclusion>! ?= ?[01x]+|IN ?\{[01x, ]+\})`,
    String.raw`(?<bit>\( ?[01] ?\)|[01]|x(?![a-wyz]))`,
    String.raw`(?<name>[A-Za-z]\w*(?: ?[<[] ?\d+(?::\d+)? ?[>\]])?)`,
    String.raw`[^\s|.][^\s|]*`,
  ].join('|'),
  'g',
);
const rulerForms = /\d+(?: ?(?:-|:|\.\.+) ?\d+)?/g;
const bitNumbers = /^\s*(?:[2-9]|[12][2-9]|2[01]|30)(?: \d\d?)*\s*$/;
const fieldName = /^(?:[a-z]\w{0,7}|[A-Z]{1,2}\d?|(?:[RXVZPO]|PN|ZA|CR)[a-z]{1,2}\d?)(?:[<[].*)?$/;

/** Far more than any diagram has; they bound the work on text that only begins like one. */
const mostLines = 400;
const longestLine = 4000;

function countDividers(text: string, line: Line): number {
  return text.split(line.text.includes('|') ? '|' : '\t').length - 1;
}

function tokensOf(line: Line, row: number, forms: RegExp): Token[] {
  let cell = 0;
  let counted = 0;
  return [...line.text.matchAll(forms)].map(({ 0: text, index: offset, groups }) => {
    cell += countDividers(line.text.slice(counted, offset), line);
    counted = offset;
    const kind = (['exclusion', 'bit', 'name'] as const).find((each) => groups?.[each]) ?? 'other';
    return { kind, text: text.replaceAll(' ', ''), line, offset, row, cell };
  });
}

function isDiagramToken({ kind, text }: Token): boolean {
  return kind === 'name' ? fieldName.test(text) : kind !== 'other';
}

function isRowOfBits(line: Line, isUnderRuler = true): boolean {
  if (line.text.length > longestLine || !/^[\s|]*(?:[01(]|\w{1,5}[\s|]+[01])/.test(line.text)) return false;
  const tokens = tokensOf(line, 0, tokenForms);
  const bits = tokens.filter(({ kind }) => kind === 'bit').length;
  return bits >= 6 && tokens.filter((token) => !isDiagramToken(token)).length <= (isUnderRuler ? 2 : 0);
}

/** The bit numbers that start at `start`, and what is left of their last line. */
function readRuler(
  lines: readonly Line[],
  start: number,
): { ruler: Token[]; rest?: Line; end: number } | undefined {
  if (!/^[\s|]*(?:[Bb]its?[\s|:]*)?31(?:30|\b(?!-?[a-z]))/.test(lines[start]?.text ?? '')) return undefined;
  const ruler: Token[] = [];
  let end = start;
  for (const line of lines.slice(start, start + mostLines)) {
    const last = /(?:(?<!\d)0|210)(?!\d)/.exec(line.text);
    const length = last ? last.index + last[0].length : line.text.length;
    const numbers = line.text.slice(0, length);
    if (line.text.length > longestLine || /[A-Za-z(]/.test(numbers.replace(/bits?/i, ''))) break;
    // A ruler that is cut short is followed by the bits, whose first 0 is not its end.
    if (ruler.length > 0 && isRowOfBits(line) && !/[2-9]/.test(line.text)) break;
    ruler.push(...tokensOf({ ...line, text: numbers }, 0, rulerForms));
    end++;
    if (last)
      return {
        ruler,
        rest: { ...line, text: ' '.repeat(length) + line.text.slice(length).replace(/[|\t]/g, ' ') },
        end,
      };
  }
  const isRuler = ruler.length >= 8 || ruler[2]?.text === '29';
  return isRuler ? { ruler, end } : undefined;
}

/** A line such as `Diagram: 00000100 size:2 …`. */
export function readWrittenDiagram(lines: readonly Line[], start: number): Drawing | undefined {
  const line = lines[start];
  const [label] = /^\s*Diagram:/.exec(line?.text ?? '') ?? [];
  if (!line || !label) return undefined;
  const notation = [sliceLine(line, label.length)];
  return { line, notation, ruler: [], tokens: [], cellCounts: [], end: start + 1 };
}

/** Whether the bit numbers break off, and go on in the lines after the boxes. */
function goesOnBelow(ruler: readonly Token[], after: readonly Line[]): boolean {
  const next = Number(ruler.at(-1)?.text) - 1;
  return next > 1 && after.some(({ text }) => /^\d+\b/.exec(text)?.[0] === String(next));
}

export function readDrawing<Row extends Line>(
  lines: readonly Row[],
  start: number,
  isSyntax: (line: Row) => boolean,
): Drawing | undefined {
  const first = lines[start];
  const head = readRuler(lines, start);
  if (!first || (!head && !isRowOfBits(first, false))) return undefined;
  const rows: Line[] = head?.rest && !isBlank(head.rest) ? [head.rest] : [];
  let end = head?.end ?? start;
  let isShuffled = false;
  for (const [index, line] of lines.slice(end, end + mostLines).entries()) {
    if (/^[\s|]*$/.test(line.text)) continue;
    const isFirstRow = rows.length === 0 && isRowOfBits(line);
    if (!isFirstRow && (isSyntax(line) || line.text.length > longestLine)) break;
    const hasBitNumbers = head !== undefined && head.ruler.length < 32 && bitNumbers.test(line.text);
    if (!isFirstRow && !hasBitNumbers && !tokensOf(line, 0, tokenForms).every(isDiagramToken)) break;
    isShuffled ||= hasBitNumbers && !isFirstRow;
    rows.push(line);
    end = (head?.end ?? start) + index + 1;
  }
  return {
    line: rows[0] ?? first,
    ruler: head?.ruler ?? [],
    tokens: rows.flatMap((line, row) => tokensOf(line, row, tokenForms)),
    cellCounts: rows.map((line) => countDividers(line.text, line) + 1),
    end,
    isShuffled: isShuffled || goesOnBelow(head?.ruler ?? [], lines.slice(end, end + 8)),
  };
}
