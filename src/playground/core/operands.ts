// The registers that an instruction names, and values to try it on.
import { laneLetter, laneWidths } from '../../runtime/state/lanes.ts';
import { parseNumber } from '../../runtime/state/number-text.ts';
import { memoryWindow } from '../protocol.ts';

/** In the order of the text. `w1` is part of `x1`, and `v2` or `d2` of `z2`. */
export function registersIn(assembly: string): string[] {
  const operands = assembly
    .replace(/^\S+|\/\/.*/g, '')
    .replace(/\b([zv])(\d+)\.\w+ ?- ?[zv](\d+)/g, listRange);
  const names = [...operands.matchAll(/(?<![\w#.])(?:(pn|[xwzpvbhsdq])(\d+)\b|w?(sp)\b|(za|zt0))/g)].map(
    ([, file = '', number, stack, matrix]) =>
      stack ?? matrix ?? `${/[xw]/.test(file) ? 'x' : file.startsWith('p') ? 'p' : 'z'}${number}`,
  );
  return [...new Set(names)];
}

/** For a page whose syntax is not understood: by the convention that names a field `Zn`, `Pg` or `Rd`. */
export function registersInFields(fields: Readonly<Record<string, number>>): string[] {
  const files: Readonly<Record<string, string>> = { Z: 'z', P: 'p', R: 'x' };
  return Object.entries(fields).flatMap(([name, number]) => {
    const file = files[/^([ZPR])[a-z]+$/.exec(name)?.[1] ?? ''];
    return file ? `${file}${number}` : [];
  });
}

function listRange(_: string, file: string, first: string, last: string): string {
  const count = ((Number(last) - Number(first) + 32) % 32) + 1;
  return Array.from({ length: count }, (_, index) => `${file}${(Number(first) + index) % 32}`).join(' ');
}

export function laneWidthIn(assembly: string, register: string): number {
  return laneWidths[laneLetter(register, [assembly])] ?? 8;
}

/** Small numbers that differ between lanes and registers; an address where the register is a base. */
export function sampleValue(register: string, width: number, assembly: string, isFloat: boolean): bigint {
  if (register === 'memory') return packed(width, 8, (lane) => BigInt(lane % 256));
  const [, file, digits = '0'] = /^([xzp])(\d+)$/.exec(register) ?? [];
  const number = Number(digits);
  const laneWidth = laneWidthIn(assembly, register);
  const address = /(?:^|\s)\[([^\]]*)/.exec(assembly)?.[1] ?? '';
  const place = registersIn(`_ ${address}`).indexOf(register);
  if (register === 'ffr') return packed(width, 1, () => 1n);
  if (file === 'p') return packed(width, laneWidth / 8, (lane) => BigInt((lane + number) % 4 !== 2));
  if (file !== 'z') return place === 0 ? memoryWindow.start : file === 'x' ? BigInt(number + 2) : 0n;
  return packed(width, laneWidth, (lane) => {
    if (place !== -1) return (place === 0 ? memoryWindow.start : 0n) + BigInt(lane * 8);
    const value = (lane + 1) * (number + 1);
    return isFloat && laneWidth > 8 && laneWidth < 128
      ? parseNumber(`${value}.5`, laneWidth, true)
      : BigInt(value);
  });
}

function packed(width: number, laneWidth: number, laneValue: (lane: number) => bigint): bigint {
  let value = 0n;
  for (let lane = width / laneWidth - 1; lane >= 0; lane--) {
    value = (value << BigInt(laneWidth)) | BigInt.asUintN(laneWidth, laneValue(lane));
  }
  return value;
}
