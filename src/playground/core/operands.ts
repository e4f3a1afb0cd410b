// The registers that an instruction names, each as the instruction sees it.

import { expandRanges } from '../../exec/display/views.ts';
import type { NumberFormat } from '../../exec/execution/witness.ts';
import { bankOfField, hasLanes, registerViews } from '../../runtime/registers.ts';
import { laneLetter, laneWidths } from '../../runtime/state/lanes.ts';

export interface Operand {
  /** The whole register's name, or `memory`. */
  readonly name: string;
  /** As the text spells it, without lanes: `w1`, `d2`, `v3`. */
  readonly spelling: string;
  /** The low bits that it names, if not all. */
  readonly bits?: number;
  readonly laneWidth: number;
  /** It is one number, and not a row of lanes. */
  readonly isScalar: boolean;
  /** Its place between the brackets of an address, where 0 is the base. */
  readonly addressPart?: number;
  readonly format?: NumberFormat;
}

/** A tile, such as `za1h`, is part of ZA. */
const operandForm = /(?<![\w#.])(?:(za)\d*[hv]?|w?(sp)|([a-z]+\d+))\b(?:\.(\d*)([bhsdq])\b(\[)?)?/g;

/** In the order of the text. */
export function operandsIn(assembly: string): Operand[] {
  const text = expandRanges(assembly).replace(/^\S+|\/\/.*/g, '');
  const address = /(?<=\s)\[[^\]]*/.exec(text);
  let addressParts = 0;
  return [...text.matchAll(operandForm)].flatMap((match) => {
    const [, matrix, stack, numbered, count, letter, isIndexed] = match;
    const spelling = matrix ?? stack ?? numbered ?? '';
    const view = registerViews.get(spelling);
    if (!view) return [];
    const { name } = view.register;
    const isInAddress =
      address && match.index > address.index && match.index < address.index + address[0].length;
    const addressPart = isInAddress ? addressParts++ : undefined;
    const isScalar = !hasLanes(name) || (view.bits !== undefined && !letter);
    const laneWidth = isScalar
      ? (view.bits ?? 64)
      : (laneWidths[letter ?? laneLetter(name, [assembly])] ?? 8);
    const bits = count && !isIndexed ? Number(count) * laneWidth : view.bits;
    return { name, spelling, bits, laneWidth, isScalar, addressPart };
  });
}

/** All of a register, in the lanes that the text has anywhere. */
export function wholeOperand(name: string, assembly: readonly string[]): Operand {
  const isScalar = name !== 'memory' && !hasLanes(name);
  return { name, spelling: name, laneWidth: laneWidths[laneLetter(name, assembly)] ?? 8, isScalar };
}

/** For a page whose syntax is not understood: by the convention that names a field `Zn`, `Pg` or `Rd`. */
export function registersInFields(fields: Readonly<Record<string, number>>): string[] {
  return Object.entries(fields).flatMap(([field, number]) => {
    const bank = /^[A-Z][a-z]+$/.test(field) ? bankOfField(field) : undefined;
    return bank ? `${bank}${number}` : [];
  });
}

export function isSameView(a: Operand, b: Operand): boolean {
  return a.spelling === b.spelling && a.bits === b.bits && a.laneWidth === b.laneWidth;
}
