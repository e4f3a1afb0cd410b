// Puts the rows of a table together again, a line each, however their cells were wrapped.
import { overlap, type PrintedLine, type Span } from '../sheet/lines.ts';
import { tabulateValueLists } from './value-lists.ts';
import { joinWrapped, paragraphsOf } from './wrapping.ts';

/** The rows of the table of alias conditions. */
export function aliasRows(lines: readonly PrintedLine[]): string[] {
  const rows: Span[][] = [];
  for (const line of lines) {
    const row = rows.at(-1);
    const name = row?.[0];
    const continuesName = name && (/,$|\([^)]*$/.test(name.text) || line.text.startsWith('('));
    if (row && name && (line.left > name.right || continuesName)) addToRow(row, line);
    else rows.push([...line.cells]);
  }
  return rows.map(textOfRow);
}

/** The paragraphs of "Assembler Symbols", and the rows of the tables of values among them. */
export function symbolRows(lines: readonly PrintedLine[], rightMargin: number): string[] {
  const result: string[] = [];
  let prose: PrintedLine[] = [];
  let row: Span[] | undefined;
  for (const line of lines) {
    const [first] = line.cells;
    if (row?.[0] && line.left > row[0].right) {
      addToRow(row, line);
      result[result.length - 1] = textOfRow(row);
    } else if (first && /^[01x]+$/.test(first.text)) {
      row = [...line.cells];
      result.push(...paragraphsOf(prose, rightMargin), textOfRow(row));
      prose = [];
    } else {
      row = undefined;
      prose.push(line);
    }
  }
  return tabulateValueLists([...result, ...paragraphsOf(prose, rightMargin)]);
}

function addToRow(row: Span[], { cells }: PrintedLine): void {
  for (const cell of cells) {
    const column = row.findIndex((other) => overlap(other, cell));
    const above = row[column];
    if (!above) row.push(cell);
    else
      row[column] = {
        ...above,
        text: joinWrapped(above.text, cell.text),
        right: Math.max(above.right, cell.right),
      };
  }
}

function textOfRow(row: readonly Span[]): string {
  return row
    .toSorted((a, b) => a.left - b.left)
    .map(({ text }) => text)
    .join('\t');
}
