// What every maker of sequences draws on.
import type { Instruction } from '../../instructions/instruction.ts';
import type { InstructionGroup, Page, PageEntry } from '../../pages/page.ts';
import { randomInstruction } from '../fields.ts';
import type { Probe } from '../probe.ts';
import type { Random } from '../random.ts';

export type Sequence = readonly Instruction[];

/** One kind of sequence that a page takes part in. */
export interface SequenceMaker {
  /** The part of the page's cases that should be of this kind. */
  readonly share: number;
  /** The states that each sequence is run on. */
  readonly states: number;
  /** Whether a sequence that ends as UNDEFINED is worth comparing. */
  readonly triesUndefined?: boolean;
  /** Whether it takes branches of the page that a single word cannot. */
  readonly opensPaths?: boolean;
  /** A sequence that holds `instruction`, or undefined if this try has found none. */
  around(instruction: Instruction, random: Random): Sequence | undefined;
}

export const operationOf = (page: Page) => page.operation?.text ?? '';

export class SequenceSource {
  private readonly found = new Map<string, Page[]>();

  constructor(readonly probe: Probe) {}

  /** The loaded pages of a group whose operation matches. */
  pagesWith(group: InstructionGroup, pattern: RegExp): readonly Page[] {
    const key = `${group} ${pattern.source}`;
    const pages =
      this.found.get(key) ??
      this.entriesOf(group)
        .map((entry) => entry.read())
        .filter((page) => pattern.test(operationOf(page)));
    this.found.set(key, pages);
    return pages;
  }

  entriesOf(group: InstructionGroup): PageEntry[] {
    return this.probe.spec.pages.filter((entry) => entry.group === group && !entry.aliasOf);
  }

  /** Any word of one of the pages. It may still be another page's: `owned` tells. */
  draw(random: Random, pages: readonly Page[]): Instruction | undefined {
    if (pages.length === 0) return undefined;
    const page = random.pick(pages);
    return randomInstruction(random, page, random.below(page.classes.length));
  }

  /** The instruction, if its word decodes to its own page. */
  owned(instruction: Instruction | undefined): Instruction | undefined {
    if (instruction?.word === undefined) return undefined;
    return this.probe.spec.claims(instruction.word).find(({ page }) => page === instruction.page);
  }
}

/** The first of up to `tries` attempts that gives something. */
export function firstOf<Found>(tries: number, attempt: () => Found | undefined): Found | undefined {
  for (let tried = 0; tried < tries; tried++) {
    const found = attempt();
    if (found !== undefined) return found;
  }
  return undefined;
}
