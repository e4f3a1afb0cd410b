// Registers and memory as rows of text. Each row can be typed back: `--set 'LABEL=VALUES BITS'`.
import { hex } from '../../asl/format.ts';
import { type Register, registers } from '../../runtime/registers.ts';
import { floatText, isNormalFloat } from '../../runtime/state/float-text.ts';
import type { MemoryImage } from '../../runtime/state/json-state.ts';
import { type TagImage, tagsIn } from '../../runtime/state/json-tags.ts';
import { lanesOf, laneWidths } from '../../runtime/state/lanes.ts';
import type { View } from './views.ts';

export interface Row {
  readonly label: string;
  readonly values: string;
  /** The same in hexadecimal. */
  readonly bits?: string;
  readonly remark?: string;
}

/** `text` is the whole register in hexadecimal, with every digit. */
export function registerRows(name: string, text: string, view: View): Row[] {
  const register = registers.get(name);
  const value = BigInt(text);
  const width = (text.length - 2) * 4;
  if (register?.flags) return [{ label: name, values: flagsText(register, value), bits: text }];
  // FPCR.NEP, for one, leaves bits above those that the operand names.
  const fits = view.bits === undefined || value >> BigInt(view.bits) === 0n;
  const shown = fits ? view : { ...view, name, bits: undefined, letter: view.letter ?? letterOf(view.bits) };
  switch (register?.kind) {
    case 'vector':
      return shown.letter ? vectorRows(value, shown.bits ?? width, shown) : [scalarRow(value, shown)];
    case 'matrix':
      return matrixRows(value, Math.sqrt(width * 8), shown);
    case 'predicate':
      return [predicateRow(name, text, shown)];
    default:
      return [register?.count ? integerRow(name, value, shown) : { label: name, values: text }];
  }
}

export function tagRows(tags: TagImage = {}): Row[] {
  return Object.entries(tags).map(([address, digits]) => ({
    label: `tags[${address}]`,
    values: tagsIn(digits).join(' '),
  }));
}

export function memoryRows(memory: MemoryImage): Row[] {
  return Object.entries(memory).flatMap(([address, bytes]) =>
    (bytes.match(/.{1,32}/g) ?? []).map((line, index) => ({
      label: `[${hex(BigInt(address) + BigInt(16 * index))}]`,
      values: line.replace(/..\B/g, '$& '),
    })),
  );
}

function letterOf(width: number | undefined): string {
  return Object.keys(laneWidths).find((letter) => laneWidths[letter] === width) ?? 'b';
}

/** A few flags are all shown, each with its value. Of many, only those that are set. */
function flagsText({ flags = {} }: Register, value: bigint): string {
  const all = Object.entries(flags).map(([flag, position]) => ({
    flag,
    bit: (value >> BigInt(position)) & 1n,
  }));
  if (all.length <= 4) return all.map(({ flag, bit }) => `${flag}=${bit}`).join(' ');
  return all.flatMap(({ flag, bit }) => (bit ? flag : [])).join(' ') || 'none';
}

function integerRow(name: string, value: bigint, { name: label, bits = 64 }: View): Row {
  const remark = bits < 64 && BigInt.asIntN(bits, value) < 0n ? `${name} = ${value}` : undefined;
  return { label, values: `${BigInt.asIntN(bits, value)}`, bits: hex(value, bits), remark };
}

function numberText(value: bigint, width: number, { format = 'integer' }: View): string {
  const float =
    format === 'integer' ? undefined : floatText(value, width, format === 'bfloat' && width === 16);
  return float ?? `${BigInt.asIntN(width, value)}`;
}

function scalarRow(value: bigint, view: View): Row {
  const { name, bits = 128, format } = view;
  if (bits > 64) return { label: name, values: hex(value, bits) };
  const mayBeFloat = format === undefined && isNormalFloat(value, bits);
  const remark = mayBeFloat ? `${floatText(value, bits)} as a float` : undefined;
  return { label: name, values: numberText(value, bits, view), bits: hex(value, bits), remark };
}

/** At most 128 bits or 8 lanes to a row. */
function vectorRows(value: bigint, width: number, view: View): Row[] {
  const { name, bits, letter = 'b' } = view;
  const laneWidth = laneWidths[letter] ?? 8;
  const lanes = lanesOf(value, width, laneWidth);
  const perRow = Math.min(8, 128 / laneWidth, lanes.length);
  const numbers = lanes.map((lane) => numberText(lane, laneWidth, view));
  const pad = Math.max(...numbers.map(({ length }) => length));
  const label = `${name}.${bits === undefined ? '' : lanes.length}${letter}`;
  return Array.from({ length: lanes.length / perRow }, (_, row) => {
    const from = row * perRow;
    const to = from + perRow;
    const range = perRow === 1 ? `[${from}]` : `[${from}-${to - 1}]`;
    return {
      label: bits !== undefined && perRow === lanes.length ? label : label + range,
      values: numbers
        .slice(from, to)
        .map((text) => text.padStart(pad))
        .join(' '),
      bits: lanes
        .slice(from, to)
        .map((lane) => hex(lane, laneWidth))
        .join(' '),
    };
  });
}

/** The rows of ZA that are not zero. */
function matrixRows(value: bigint, rowWidth: number, view: View): Row[] {
  const rows = lanesOf(value, (rowWidth * rowWidth) / 8, rowWidth).flatMap((row, index) =>
    row === 0n ? [] : vectorRows(row, rowWidth, { ...view, name: `${view.name}[${index}]` }),
  );
  return rows.length > 0 ? rows : [{ label: view.name, values: '0' }];
}

/** A predicate that is used as a counter has no lanes. */
function predicateRow(name: string, text: string, view: View): Row {
  if (view.name !== name) return { label: view.name, values: text };
  const { letter = 'b' } = view;
  const lanes = lanesOf(BigInt(text), (text.length - 2) * 4, (laneWidths[letter] ?? 8) / 8);
  return { label: `${name}.${letter}`, values: lanes.map((lane) => lane & 1n).join(' '), bits: text };
}
