// Whether a word that no page covers is really unallocated, or only missing from the loaded pages.

import type { Spec } from '../../instructions/spec.ts';
import type { WordSet } from '../../pages/page.ts';
import { containsWord } from '../../pages/words.ts';
import type { Features } from '../../runtime/features.ts';

/** A word from each year of the architecture. Releases only grow, so these date a set of pages. */
const witnesses: Readonly<Record<string, number>> = {
  SVE: 0x04200000, // add z0.b, z0.b, z0.b
  SVE2: 0x04207000, // sqdmulh z0.b, z0.b, z0.b
  FRINTTS: 0x1e28c000, // frint32x s0, s0
  BF16: 0x1e634000, // bfcvt h0, s0
  WFxT: 0xd5031000, // wfet x0
  SME: 0x04bf5800, // rdsvl x0, #0
  HBC: 0x54000010, // bc.eq #0
  CSSC: 0x5ac02000, // abs w0, w0
  SME2: 0xc0480001, // zero {zt0}
  SVE2p1: 0x4400f800, // tblq z0.b, {z0.b}, z0.b
  FP8: 0x2ea0fc00, // fscale v0.2s, v0.2s, v0.2s
  CMPBR: 0x74000000, // cbgt w0, w0, #0
  SVE2p3: 0x04207800, // addqp z0.b, z0.b, z0.b
};

/** Which words the diagrams take. It reads no page. */
export class Allocation {
  private readonly byTopByte: readonly (readonly WordSet[])[];

  constructor(spec: Spec) {
    const diagrams = spec.pages.flatMap(({ words }) => words.flatMap((set) => set ?? []));
    this.byTopByte = Array.from({ length: 256 }, (_, top) =>
      diagrams.filter(({ mask, value }) => (top & (mask >>> 24)) === value >>> 24),
    );
  }

  isDrawn(word: number): boolean {
    return this.byTopByte[word >>> 24]?.some((set) => containsWord(set, word)) === true;
  }

  predates(features: Features): boolean {
    return Object.entries(witnesses).some(([feature, word]) => features.has(feature) && !this.isDrawn(word));
  }
}
