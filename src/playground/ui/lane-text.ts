import { hex } from '../../asl/format.ts';
import { floatText } from '../../runtime/state/float-text.ts';
import { lanesOf } from '../../runtime/state/lanes.ts';
import type { LaneLayout } from '../protocol.ts';
import type { Notation } from './scene.ts';

export type LaneNotation = Exclude<Notation, 'auto'> | 'bfloat';

/** What the user has chosen, or else what the instruction makes of the lanes. */
export function notationFor(chosen: Notation, format: LaneLayout['format']): LaneNotation {
  if (format === 'bfloat' && (chosen === 'auto' || chosen === 'float')) return format;
  if (chosen !== 'auto') return chosen;
  return format === 'float' ? format : 'signed';
}

/** Always text that `parseNumber` reads back to the same bits. */
export function laneText(value: bigint, width: number, notation: LaneNotation): string {
  switch (notation) {
    case 'signed':
      return `${BigInt.asIntN(width, value)}`;
    case 'unsigned':
      return `${value}`;
    case 'hex':
      return hex(value, width);
    case 'float':
    case 'bfloat':
      return floatText(value, width, notation === 'bfloat' && width === 16) ?? hex(value, width);
  }
}

/** Lane 0 first. */
export function laneTexts(
  value: bigint,
  { stride, laneCount, isBits }: LaneLayout,
  notation: LaneNotation,
): string[] {
  const lanes = lanesOf(value, stride * laneCount, stride);
  return lanes.map((lane) => (isBits ? `${lane & 1n}` : laneText(lane, stride, notation)));
}
