// What holds for a field's name throughout A64. A page's own words come first; see widths.ts.

const namesByWidth: readonly (readonly [width: number, names: string])[] = [
  [1, 'sf sh sz xs vl b5 o0 o1 o2 o3 i2h i2l i4A i4C'],
  [2, 'size ftype type hw immlo len msz shift Rv i4B'],
  [3, 'immb option cc imm8l imm9l PNd'],
  [4, 'CRm CRn cmode cond mask nzcv prfop immh dtype'],
  [5, 'b40 pattern imm8h'],
  [6, 'immr imms scale imm9h'],
  [19, 'immhi'],
];

const namedWidths: ReadonlyMap<string, number> = new Map(
  namesByWidth.flatMap(([width, names]) => names.split(' ').map((name) => [name, width] as const)),
);

export function isRegisterField(name: string): boolean {
  return /^(?:[RXVZ](?:[adkmnst]|d[amn]|t2)|PN?(?:[dgmntv]|d[mn]))$/.test(name);
}

/** The width of a whole register number of the kind that the field holds. */
export function registerWidth(name: string): number {
  return name.startsWith('P') ? 4 : 5;
}

/** The width that the name itself spells out, as in `imm12`. */
export function spelledWidth(name: string): number | undefined {
  const [, digits] = /^(?:[su]?imm|off|i)([1-9]\d?)b?$/.exec(name) ?? [];
  return digits ? Number(digits) : undefined;
}

export function usualWidth(name: string): number | undefined {
  if (namedWidths.has(name)) return namedWidths.get(name);
  if (isRegisterField(name)) return registerWidth(name);
  return /^[A-Za-h]$/.test(name) ? 1 : undefined;
}

/** The width of the high part of an index or size that is split in two, such as `i3h`, by its top bit. */
export function highPartWidth(top: number): number {
  return [22, 15, 10].includes(top) ? 1 : 2;
}

/** Whether a field of this name can be the last box of a diagram. */
export function canEndWord(name: string): boolean {
  return isRegisterField(name) || /^(?:ZA[dnt]a?|imm\d+|off\d|o1|i\dl?|nzcv|prfop|mask|cond)$/.test(name);
}

/** A whole register number lies in one of four places. */
export const registerPlaces: readonly number[] = [0, 5, 10, 16];
