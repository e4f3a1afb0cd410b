// The condition names, which older pages call "standard" and do not list.
import type { BitPattern } from '../../../pages/page.ts';
import { writeBits } from '../bits.ts';
import { type Described, fieldClause } from './facts.ts';
import { nameReading, type Reading } from './operand.ts';

/** By code. The name that is printed comes first, then the other base name and SVE's. */
const names = [
  ['eq', 'none'],
  ['ne', 'any'],
  ['hs', 'cs', 'nlast'],
  ['lo', 'cc', 'last'],
  ['mi', 'first'],
  ['pl', 'nfrst'],
  ['vs'],
  ['vc'],
  ['hi', 'pmore'],
  ['ls', 'plast'],
  ['ge', 'tcont'],
  ['lt', 'tstop'],
  ['gt'],
  ['le'],
  ['al'],
  ['nv'],
];

/** A table's row, under all the names of its condition. */
export function conditionReadings(when: BitPattern, name: string): Reading[] {
  const spellings = names.find((group) => group.includes(name.toLowerCase())) ?? [name];
  return spellings.map((spelling, index) => nameReading(when, spelling, { synonym: index > 0 }));
}

export function standardConditions(symbol: Described): Reading[] | undefined {
  const bits = fieldClause(symbol)?.bits;
  if (bits?.length !== 4) return undefined;
  const flip = /least significant bit inverted/.test(symbol.description) ? 1 : 0;
  const usable = /excluding AL and NV/.test(symbol.description) ? names.slice(0, -2) : names;
  return usable.flatMap(([name = ''], code) => {
    const when = writeBits(bits, code ^ flip);
    return when ? conditionReadings(when, name) : [];
  });
}
