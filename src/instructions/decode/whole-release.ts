// Tells one of Arm's releases from a handful of pages, so that a word without a page can be called unallocated.
import { containsWord } from '../../pages/words.ts';
import type { Spec } from '../spec.ts';

const inEveryRelease = [
  0x1ac04000, // crc32b w0, w0, w0
  0x1e202800, // fadd s0, s0, s0
  0x0e208400, // add v0.8b, v0.8b, v0.8b
];

const verdicts = new WeakMap<Spec, boolean>();

/** It reads no page. */
export function isWholeRelease(spec: Spec): boolean {
  const isDrawn = (word: number) =>
    spec.pages.some(({ words }) => words.some((set) => set !== null && containsWord(set, word)));
  const verdict = verdicts.get(spec) ?? inEveryRelease.every(isDrawn);
  verdicts.set(spec, verdict);
  return verdict;
}
