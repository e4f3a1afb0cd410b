import { hex } from '../../asl/format.ts';
import { fractionBits, parseNumber } from '../../runtime/state/number-text.ts';
import type { Notation } from './scene.ts';

/** Always text that `parseNumber` reads back to the same bits. */
export function laneText(value: bigint, width: number, notation: Exclude<Notation, 'auto'>): string {
  switch (notation) {
    case 'signed':
      return `${BigInt.asIntN(width, value)}`;
    case 'unsigned':
      return `${value}`;
    case 'hex':
      return hex(value, width);
    case 'float':
      return floatText(value, width) ?? hex(value, width);
  }
}

/** The fewest digits that tell the value. None for a NaN with a payload, or a width that has no format. */
function floatText(value: bigint, width: number): string | undefined {
  const fraction = fractionBits[width];
  if (fraction === undefined) return undefined;
  const bias = 2 ** (width - fraction - 2) - 1;
  const sign = value >> BigInt(width - 1) ? '-' : '';
  const exponent = Number(BigInt.asUintN(width - 1, value) >> BigInt(fraction));
  const significand = Number(BigInt.asUintN(fraction, value)) / 2 ** fraction + Math.min(exponent, 1);
  const magnitude = significand * 2 ** (Math.max(exponent, 1) - bias);
  const readsBack = (text: string) => parseNumber(sign + text, width, true) === value;
  if (exponent > 2 * bias) return ['inf', 'nan'].filter(readsBack).map((text) => sign + text)[0];
  for (let digits = 1; digits <= 17; digits++) {
    const text = `${Number(magnitude.toPrecision(digits))}`.replace(/^\d+$/, '$&.0');
    if (readsBack(text)) return sign + text;
  }
  return undefined;
}
