// Without -layout, pdftotext may write a value table a column at a time. This puts its rows together again.
import type { Row } from './rows.ts';

const fieldHeadings = /^(?:[A-Za-z]\w{0,9}(?:[<[][\d:]+[>\]])? ?){1,6}$/;
const bitCells = /^[01x]+(?: [01x]+)*$/;
const lastHeading = /^(?:\S+ ){0,5}<[^<> ]+>$/;

/** `rows` has no blank ones. */
export function withTablesByRow(rows: readonly Row[]): Row[] {
  const result: Row[] = [];
  for (let index = 0; index < rows.length; ) {
    const columns = columnsAt(rows, index);
    const [first = []] = columns;
    if (columns.length === 0) result.push(rows[index] as Row);
    for (const [at, row] of first.entries())
      result.push({ ...row, columns: undefined, text: columns.map((column) => column[at]?.text).join('\t') });
    index += Math.max(1, columns.length * first.length);
  }
  return result;
}

/** In a narrow table for one bit, the two cells of a row may touch: `0H` and `1V`. */
export function withCellsApart(rows: readonly Row[]): Row[] {
  const isGlued = (index: number) =>
    /^\s*\w+ +<\S+>\s*$/.test(rows[index - 1]?.text ?? '') &&
    /^\s*0[A-Z]\s*$/.test(rows[index]?.text ?? '') &&
    /^\s*1[A-Z]\s*$/.test(rows[index + 1]?.text ?? '');
  return rows.map((row, index) =>
    isGlued(index) || isGlued(index - 1)
      ? { ...row, columns: undefined, text: row.text.replace(/\d/, '$& ') }
      : row,
  );
}

/** Columns of bits under their fields, all of one height, and then the symbol's own. Empty if there are none. */
function columnsAt(rows: readonly Row[], start: number): Row[][] {
  const textAt = (index: number) => rows[index]?.text.trim().slice(0, 100) ?? '';
  const columns: Row[][] = [];
  let index = start;
  while (fieldHeadings.test(textAt(index)) && !bitCells.test(textAt(index))) {
    let end = index + 1;
    while (bitCells.test(textAt(end))) end++;
    columns.push(rows.slice(index, end));
    index = end;
  }
  const height = columns[0]?.length ?? 0;
  const last = rows.slice(index, index + height);
  const isWhole = height > 2 && [...columns, last].every(({ length }) => length === height);
  const hasProse = last.slice(1).some(({ text }) => /^\s*(?:<\S+>\s*$|(?:<\S+> )?(?:Is|For) )/.test(text));
  return isWhole && lastHeading.test(textAt(index)) && !hasProse ? [...columns, last] : [];
}
