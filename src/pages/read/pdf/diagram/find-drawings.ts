// Finds the encoding diagrams among a page's lines, by their places alone: a typesetter may draw one in any order.
import { startsRuler } from '../landmarks.ts';
import type { Glyph } from '../sheet/glyphs.ts';
import { isAbove, isSpace, isWordGap, overlap, type PrintedLine, type Span } from '../sheet/lines.ts';

export interface PrintedDrawing {
  /** The lines that it takes up, from the top. */
  readonly lines: readonly PrintedLine[];
  /** The bit numbers. A manual leaves out those inside a wide box. */
  readonly ruler: readonly Span[];
  /** Each a bit, a field's name or a constraint such as `!=11111`. */
  readonly boxes: readonly Span[];
  /** The names under the boxes. */
  readonly labels: readonly Span[];
  /** Where upright borders cross the row of boxes, and the row of labels. */
  readonly boxBorders: readonly number[];
  readonly labelBorders: readonly number[];
}

/** All the lines on one baseline, as one. */
interface Row {
  readonly lines: readonly PrintedLine[];
  readonly first: PrintedLine;
  readonly glyphs: readonly Glyph[];
}

const fieldName =
  /^(?:[a-z]\w{0,7}|[A-Z]{1,3}\d?|(?:[A-Z]|PN|ZA|CR)[a-z]{1,2}\d?)(?:[<[]\d+(?::\d+)?[>\]])?$/;
const bits = /^(?:[01x]|\([01]\))+$/;

/** In ems, from one baseline of a diagram to the next. */
const widestRowGap = 3;

/** `mnemonics` are the page's own: a syntax line such as "SB" would pass for a label. */
export function findDrawings(lines: readonly PrintedLine[], mnemonics: readonly string[]): PrintedDrawing[] {
  const rows = rowsOf(lines);
  const drawings: PrintedDrawing[] = [];
  for (let index = 0; index < rows.length; index++) {
    const ruler = rulerIn(rows[index]);
    if (!ruler) continue;
    let end = index + 1;
    while (continuesDrawing(rows.slice(index, end), rows[end], mnemonics)) end++;
    drawings.push(drawingOf(ruler, rows.slice(index, end)));
    index = end - 1;
  }
  return drawings;
}

function rowsOf(lines: readonly PrintedLine[]): Row[] {
  const groups: PrintedLine[][] = [];
  for (const line of lines.toSorted((a, b) => a.sheet.number - b.sheet.number || a.baseline - b.baseline)) {
    const group = groups.at(-1);
    if (group?.[0] && !isAbove(group[0], line)) group.push(line);
    else groups.push([line]);
  }
  return groups.map((group) => ({
    lines: group,
    first: group[0] as PrintedLine,
    glyphs: group.flatMap(({ glyphs }) => glyphs).sort((a, b) => a.left - b.left),
  }));
}

function spanOf(glyphs: readonly Glyph[]): Span {
  const text = glyphs.map((glyph) => glyph.text).join('');
  return { text, left: glyphs[0]?.left ?? 0, right: glyphs.at(-1)?.right ?? 0 };
}

/** The numbers fall from 31 to 0, which tells them apart even where they touch. */
function rulerIn(row: Row | undefined): Span[] | undefined {
  const digits = row?.glyphs.filter(({ text }) => !/^[ |]$/.test(text)) ?? [];
  if (!startsRuler(spanOf(digits))) return undefined;
  const ruler: Span[] = [];
  let previous = 32;
  while (digits.length > 0) {
    const pair = Number(spanOf(digits.slice(0, 2)).text);
    const number = spanOf(digits.splice(0, pair >= 10 && pair < previous ? 2 : 1));
    if (Number(number.text) >= previous) return undefined;
    previous = Number(number.text);
    ruler.push(number);
  }
  return previous === 0 ? ruler : undefined;
}

function wordsOf({ glyphs }: Row): Glyph[][] {
  const words: Glyph[][] = [];
  for (const [index, glyph] of glyphs.entries()) {
    const previous = glyphs[index - 1];
    if (isSpace(glyph)) continue;
    if (!previous || isSpace(previous) || glyph.startsObject || isWordGap(previous, glyph)) words.push([]);
    words.at(-1)?.push(glyph);
  }
  return words;
}

function isRowOfBoxes(row: Row): boolean {
  return (
    !rulerIn(row) && spanOf(row.glyphs).text.replace(/[^01]/g, '').length >= 4 && wordsOf(row).length >= 4
  );
}

/** A diagram that a page break cuts has its ruler again on the next sheet. */
function continuesDrawing(
  above: readonly Row[],
  row: Row | undefined,
  mnemonics: readonly string[],
): boolean {
  const last = above.at(-1)?.first;
  if (!row || !last) return false;
  if (row.first.sheet !== last.sheet && rulerIn(row)) return true;
  if (row.first.sheet === last.sheet && row.first.baseline - last.baseline > widestRowGap * last.size)
    return false;
  if (isRowOfBoxes(row) && !above.some(isRowOfBoxes)) return true;
  const words = wordsOf(row).map((word) => spanOf(word).text);
  const [first = ''] = words;
  const isSyntax = mnemonics.includes(first) && (first.length > 1 || words.length > 1);
  return (
    !isSyntax &&
    !isCaption(row, last) &&
    words.every((word) => fieldName.test(word) || /^(?:!=|[01x]+)$/.test(word))
  );
}

/** Such as "No memory ordering", each word of which could be a field's name. */
function isCaption({ first, glyphs }: Row, above: PrintedLine): boolean {
  const isBold = ({ font }: PrintedLine) => /bold/i.test(font);
  const hasPhrase = glyphs.some((glyph, index) => {
    const next = glyphs[index + 1];
    return (
      isSpace(glyph) &&
      /\w/.test(glyphs[index - 1]?.text ?? '') &&
      next &&
      /\w/.test(next.text) &&
      !isWordGap(glyph, next) &&
      !next.startsObject
    );
  });
  return hasPhrase || (isBold(first) && !isBold(above));
}

function drawingOf(ruler: readonly Span[], rows: readonly Row[]): PrintedDrawing {
  const body = rows.filter((row) => !rulerIn(row));
  const boxRow = body.find(isRowOfBoxes);
  const others = body.filter((row) => row !== boxRow).flatMap((row) => wordsOf(row).map(spanOf));
  const labelRow = body.findLast((row) => row !== boxRow);
  return {
    lines: rows.flatMap(({ lines }) => lines),
    ruler,
    boxes: boxesOf(
      boxRow,
      others.filter(({ text }) => !isName(text)),
    ),
    labels: others.filter(({ text }) => isName(text)).sort((a, b) => a.left - b.left),
    boxBorders: bordersAcross(boxRow),
    labelBorders: bordersAcross(labelRow),
  };
}

function isName(text: string): boolean {
  return fieldName.test(text) && !bits.test(text);
}

/** `wrapped` are the halves of constraints that a narrow box has put on lines of their own. */
function boxesOf(row: Row | undefined, wrapped: readonly Span[]): Span[] {
  const words = row ? wordsOf(row) : [];
  const inRow = words.flatMap((word, index) => {
    const span = spanOf(word);
    const isExcluded = spanOf(words[index - 1] ?? []).text === '!=' && span.text.length > 1;
    return bits.test(span.text) && !isExcluded ? separateBits(word) : span;
  });
  const operators = [...inRow, ...wrapped].filter(({ text }) => text === '!=');
  const boxes = [...inRow, ...wrapped].filter((span) => !operators.includes(span));
  for (const operator of operators) {
    const below = wrapped.find((span) => boxes.includes(span) && overlap(span, operator));
    const operand = below ?? inRow[inRow.indexOf(operator) + 1];
    if (!operand || !boxes.includes(operand)) boxes.push(operator);
    else {
      const left = Math.min(operator.left, operand.left);
      boxes[boxes.indexOf(operand)] = { text: `!=${operand.text}`, left, right: operand.right };
    }
  }
  return boxes.sort((a, b) => a.left - b.left);
}

function separateBits(word: readonly Glyph[]): Span[] {
  const matches = spanOf(word).text.matchAll(/\(.\)|./g);
  return [...matches].map(({ 0: text, index }) => spanOf(word.slice(index, index + text.length)));
}

function bordersAcross(row: Row | undefined): number[] {
  if (!row) return [];
  const { sheet, baseline, size } = row.first;
  const crossing = sheet.borders.filter(
    ({ top, bottom }) => top < baseline - size / 2 && bottom > baseline - size / 5,
  );
  return crossing.map(({ x }) => x);
}
