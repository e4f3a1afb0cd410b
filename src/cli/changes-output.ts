// Prints changed registers and memory in columns.
import type { Row } from '../exec/display.ts';
import { colors, formatColumns } from './output.ts';

export function formatRows(rows: readonly Row[]): string[] {
  const cells = rows.map(({ label, values, bits, remark }) => {
    const asides = [bits, remark && `(${remark})`].flatMap((text) => (text ? colors.dim(text) : []));
    return [colors.bold(label), [values, ...asides].join('  ')];
  });
  return rows.length > 0 ? formatColumns(cells) : ['nothing changed'];
}
