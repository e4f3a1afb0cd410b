// Which bits a word of a drawing stands under. Converters misplace cells, so the boxes must bear it out.
import type { DrawnBox } from './boxes.ts';
import type { ClassFacts } from './class-facts.ts';
import { isRegisterField } from './conventions.ts';
import type { Drawing, Token } from './drawing.ts';

/** The highest and lowest bit of the column that a token stands in. */
type ColumnOf = (token: Token) => { high: number; low: number } | undefined;

export function columnsOf({ ruler, cellCounts }: Drawing): ColumnOf {
  const numbers = (tokens: readonly Token[]) =>
    tokens.flatMap(({ text }) => text.match(/\d+/g) ?? []).map(Number);
  const span = (bits: number[]) =>
    bits.length > 0 ? { high: Math.max(...bits), low: Math.min(...bits) } : undefined;
  if (ruler.some(({ cell }) => cell > 0)) {
    return ({ cell, row }) =>
      (cellCounts[row] ?? 0) > 1 ? span(numbers(ruler.filter((each) => each.cell === cell))) : undefined;
  }
  const centre = ({ offset, text }: Token) => offset + text.length / 2;
  return (token) => {
    const distance = (other: Token) => Math.abs(centre(other) - centre(token));
    const [nearest] = ruler.toSorted((a, b) => distance(a) - distance(b));
    return nearest && distance(nearest) <= 4 ? span(numbers([nearest])) : undefined;
  };
}

/** Whether every box stands under its own bits. */
export function isAligned(boxes: readonly DrawnBox[], columnOf: ColumnOf): boolean {
  let top = 31;
  return boxes.every(({ token, width = 1 }) => {
    const column = columnOf(token);
    const isUnder = column !== undefined && column.high >= top - width + 1 && column.low <= top;
    top -= width;
    return isUnder;
  });
}

/**
 * Gives a box whose width the page does not state the columns from its own to the next box's, if every
 * other box then stands under its own bits.
 */
export function widthsFromColumns(
  boxes: readonly DrawnBox[],
  columnOf: ColumnOf,
  facts: ClassFacts,
): readonly DrawnBox[] {
  const measured = boxes.map(({ token, width }, index) => {
    const previous = boxes[index - 1]?.token;
    const next = boxes[index + 1]?.token;
    const isStated =
      width !== undefined && (!isRegisterField(token.text) || facts.symbolFields.has(token.text));
    if (isStated || token.cell === previous?.cell || token.cell === next?.cell) return { token, width };
    const columns =
      (columnOf(token)?.high ?? Number.NaN) - (next ? (columnOf(next)?.high ?? Number.NaN) : -1);
    return { token, width: columns > 0 && columns <= (width ?? 32) ? columns : width };
  });
  const hasWideBox = boxes.slice(0, -1).some(({ width = 0 }) => width > 1);
  return hasWideBox && isAligned(measured, columnOf) ? measured : boxes;
}
