// The words of an encoding class, in parts that decode alike.
import { Unmodelled } from '../../asl/compile/smt/formula.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Page } from '../../pages/page.ts';
import { containsWord, matchesPattern } from '../../pages/words.ts';
import { groupsOf, type WordGroup } from '../model/word-sets.ts';

export interface Part {
  readonly classIndex: number;
  readonly group: WordGroup;
  /** A failure counts only for words that the decoder gives to this class. */
  readonly isOwned: boolean;
}

export function partsOf(spec: Spec, page: Page, classIndex: number): Part[] {
  const diagram = page.classes[classIndex]?.diagram;
  if (!diagram) throw new Unmodelled('the encoding has lost its diagram');
  return groupsOf([spec], diagram, page.classes).flatMap((group) => {
    const word = group.patterns[0]?.value ?? 0;
    if (!containsWord(diagram, word) || !matchesPattern(word, diagram.shouldBe)) return [];
    // A page that a later layer hides is still checked, on all its words.
    const isLoaded = spec.covering(word).some((other) => other.page === page);
    const isOwned =
      !isLoaded ||
      spec.contenders(word).some((other) => other.page === page && other.classIndex === classIndex);
    return { classIndex, group, isOwned };
  });
}
