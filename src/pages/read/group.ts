// Tells whether a page is a base, SIMD&FP, SVE or SME instruction.
import type { BitPattern, EncodingClass, InstructionGroup } from '../page.ts';
import { matchesPattern } from '../words.ts';

/** The top level of the A64 encoding space. All else is the base instruction set. */
const regions: readonly { group: InstructionGroup; mask: number; value: number }[] = [
  { group: 'sme', mask: 0x9e00_0000, value: 0x8000_0000 },
  { group: 'sve', mask: 0x1e00_0000, value: 0x0400_0000 },
  { group: 'simd', mask: 0x0e00_0000, value: 0x0e00_0000 },
  { group: 'simd', mask: 0x0e00_0000, value: 0x0c00_0000 },
];

/** By where they lie in the encoding space, which is the same in every release and form. */
export function groupOfWords({ value }: BitPattern): InstructionGroup {
  return regions.find((region) => matchesPattern(value, region))?.group ?? 'base';
}

/** A page that has lost its diagrams goes by the registers in its syntax. */
export function groupOf(classes: readonly EncodingClass[]): InstructionGroup {
  const diagram = classes.find((encodingClass) => encodingClass.diagram)?.diagram;
  if (diagram) return groupOfWords(diagram);
  const syntax = classes.flatMap(({ encodings }) => encodings.map((encoding) => encoding.syntax)).join(' ');
  if (/\bZ[AT]/.test(syntax)) return 'sme';
  if (/<[ZP][a-zN]/.test(syntax)) return 'sve';
  return /<[VBHSDQ][a-z]?\d?>/.test(syntax) ? 'simd' : 'base';
}
