// Decides how a register is cut into lanes.
import { hex } from '../../asl/format.ts';
import { registers } from '../../runtime/registers.ts';
import { type LaneLayout, memoryWindow, type RegisterView } from '../protocol.ts';
import { type LaneNotation, notationFor } from './lane-text.ts';
import type { Scene } from './scene.ts';

/** What decides a row's elements. While it stays the same the row is only refilled, and keeps the focus. */
export interface RowShape extends LaneLayout {
  readonly name: string;
  /** What the row is called: the register's name, or that of the part which the instruction names. */
  readonly label: string;
  readonly notation: LaneNotation;
  /** For a register of flags, which has a lane for each. */
  readonly flags?: Readonly<Record<string, number>>;
  /** The size of an element, for a register that can be cut in several ways. */
  readonly laneWidth?: number;
  /** Where the instruction names only a part of the register: what it calls that, and whether it is shown. */
  readonly part?: { readonly text: string; readonly isShown: boolean };
}

/** ZA can have 65,536. */
export const mostLanes = 1024;

const sizeLetters: Readonly<Record<number, string>> = { 8: 'b', 16: 'h', 32: 's', 64: 'd', 128: 'q' };

/** `final` is the register's value at the end of the run. */
export function shapeOf(view: RegisterView, final: string | undefined, scene: Scene): RowShape {
  const { name, spelling, width, bits, isScalar, format } = view;
  const { kind, flags, count } = registers.get(name) ?? {};
  const chosenWidth = scene.laneWidths[name];
  const laneWidth = chosenWidth ?? view.laneWidth;
  const notation =
    name === 'memory' && scene.notation === 'auto' ? 'hex' : notationFor(scene.notation, format);
  const row = { name, label: name, notation, isBits: false };
  if (flags) return { ...row, stride: 1, laneCount: Object.keys(flags).length, isBits: true, flags };
  if (kind === 'predicate')
    return { ...row, stride: laneWidth / 8, laneCount: (width * 8) / laneWidth, isBits: true, laneWidth };
  if (kind !== 'vector' && kind !== 'matrix' && name !== 'memory') {
    const isNumber = count !== undefined && notation !== 'float';
    return {
      ...row,
      label: spelling,
      stride: bits ?? width,
      laneCount: 1,
      notation: isNumber ? notation : 'hex',
    };
  }
  const isPartShown = bits !== undefined && chosenWidth === undefined;
  const shown = isPartShown ? bits : name === 'memory' ? memoryShown(view, final, scene.vl) : width;
  const arrangement = isScalar ? 'scalar' : `.${(bits ?? 0) / view.laneWidth}${sizeLetters[view.laneWidth]}`;
  return {
    ...row,
    label: isPartShown ? spelling : name,
    stride: laneWidth,
    laneCount: Math.min(shown / laneWidth, mostLanes),
    laneWidth,
    part: bits === undefined ? undefined : { text: arrangement, isShown: isPartShown },
  };
}

/** In bits: two vectors, or as far as the instruction wrote. */
function memoryShown({ before }: RegisterView, final: string | undefined, vl: number): number {
  const reach = (BigInt(before) ^ BigInt(final ?? before)).toString(2).length;
  return Math.max(2 * vl, Math.ceil(reach / 128) * 128);
}

/** Each lane's caption, and its lowest bit in the register. */
export function lanePlaces({ name, flags, stride, laneCount }: RowShape): { caption: string; low: number }[] {
  if (flags) return Object.entries(flags).map(([caption, low]) => ({ caption, low }));
  return Array.from({ length: laneCount }, (_, index) => {
    const low = index * stride;
    const number = laneCount > 1 ? `${index}` : '';
    return { caption: name === 'memory' ? hex(memoryWindow.start + BigInt(low / 8)) : number, low };
  });
}
