// Shows changed registers the way people think of them: lane by lane, element 0 first.

import { hex } from '../asl/format.ts';
import { kindOf, registers } from '../runtime/registers.ts';
import type { State } from '../runtime/state/json-state.ts';
import { laneLetter, lanesOf, laneWidths } from '../runtime/state/lanes.ts';
import { colors, formatColumns } from './output.ts';

/** `assembly` is the text of the instructions that ran; their suffixes tell each register's lane size. */
export function formatChanges({ memory = {}, ...changed }: State, assembly: readonly string[]): string[] {
  const rows = Object.entries(changed).flatMap(([name, text]) =>
    rowsOf(name, `${text}`, laneLetter(name, assembly)),
  );
  for (const [address, bytes] of Object.entries(memory)) {
    for (const [index, line] of (bytes.match(/.{1,32}/g) ?? []).entries()) {
      rows.push([`[${hex(BigInt(address) + BigInt(16 * index))}]`, line.replace(/..\B/g, '$& ')]);
    }
  }
  const lines = formatColumns(rows.map(([name = '', value = '']) => [colors.bold(name), value]));
  return lines.length > 0 ? lines : ['nothing changed'];
}

function rowsOf(name: string, text: string, letter: string): string[][] {
  const value = BigInt(text);
  const width = (text.length - 2) * 4;
  const laneWidth = laneWidths[letter] ?? 8;
  if (kindOf(name) === 'vector')
    return vectorRows(`${name}.${letter}`, lanesOf(value, width, laneWidth), laneWidth);
  if (kindOf(name) === 'matrix') return matrixRows(value, Math.sqrt(width * 8), letter);
  if (kindOf(name) === 'predicate') {
    const lanes = lanesOf(value, width, laneWidth / 8).map((lane) => lane & 1n);
    return [[`${name}.${letter}`, `${lanes.join(' ')}  ${colors.dim(text)}`]];
  }
  if (name === 'nzcv') {
    const flags = [...'NZCV'].map((flag, index) => `${flag}=${(value >> BigInt(3 - index)) & 1n}`);
    return [[name, `${flags.join(' ')}  ${colors.dim(text)}`]];
  }
  return [
    [name, registers.get(name)?.bank === 'x' ? `${BigInt.asIntN(64, value)}  ${colors.dim(text)}` : text],
  ];
}

/** Signed decimal, then hexadecimal, with at most 128 bits or 8 lanes to a row. */
function vectorRows(label: string, lanes: readonly bigint[], laneWidth: number): string[][] {
  const perRow = Math.min(8, 128 / laneWidth);
  const decimals = lanes.map((lane) => `${BigInt.asIntN(laneWidth, lane)}`);
  const pad = Math.max(...decimals.map(({ length }) => length));
  return Array.from({ length: lanes.length / perRow }, (_, row) => {
    const [from, to] = [row * perRow, (row + 1) * perRow];
    const decimal = decimals.slice(from, to).map((text) => text.padStart(pad));
    const hexadecimal = lanes.slice(from, to).map((lane) => hex(lane, laneWidth));
    return [
      `${label}[${perRow === 1 ? from : `${from}-${to - 1}`}]`,
      `${decimal.join(' ')}  ${colors.dim(hexadecimal.join(' '))}`,
    ];
  });
}

/** The rows of ZA that are not zero. */
function matrixRows(value: bigint, rowWidth: number, letter: string): string[][] {
  const laneWidth = laneWidths[letter] ?? 8;
  const rows = lanesOf(value, (rowWidth * rowWidth) / 8, rowWidth).flatMap((row, index) =>
    row === 0n ? [] : vectorRows(`za[${index}].${letter}`, lanesOf(row, rowWidth, laneWidth), laneWidth),
  );
  return rows.length > 0 ? rows : [['za', '0']];
}
