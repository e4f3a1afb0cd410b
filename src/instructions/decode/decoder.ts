import type { LayeredPage } from '../../pages/layers.ts';
import type { WordSet } from '../../pages/page.ts';
import { commonWord, containsWord, fixedBitCount, isNarrower } from '../../pages/words.ts';
import { classOf, type Instruction, instructionAt } from '../instruction.ts';
import { encodingApplies } from './conditions.ts';

interface Entry {
  readonly page: LayeredPage;
  readonly classIndex: number;
  readonly words: WordSet;
}

/** Two pages whose diagrams share `word`, where neither is a special case of the other. */
export interface Overlap {
  readonly word: number;
  readonly first: Instruction;
  readonly second: Instruction;
}

/** Words are first told apart by this many of their highest bits. */
const indexBits = 11;
const lowBits = 32 - indexBits;

/** Finds the classes whose diagrams cover a word. It reads no page that the word does not fit. */
export class Decoder {
  private readonly entries: readonly Entry[];
  private readonly buckets = new Map<number, readonly Entry[]>();

  constructor(pages: readonly LayeredPage[]) {
    this.entries = pages.flatMap((page) =>
      page.entry.aliasOf
        ? []
        : page.entry.words.flatMap((words, classIndex) => (words ? { page, classIndex, words } : [])),
    );
  }

  /** Every class whose diagram covers the word, the most specific of the latest layer first. */
  covering(word: number): Instruction[] {
    return this.entriesFor(word).map((entry) => instructionOf(entry, word));
  }

  /** The classes with the best right to the word. More than one means that the diagrams cannot tell. */
  contenders(word: number): Instruction[] {
    const found = this.entriesFor(word)
      .map((entry) => ({ entry, instruction: instructionOf(entry, word) }))
      .filter(({ instruction }) => hasEncoding(instruction));
    if (found.length < 2) return found.map(({ instruction }) => instruction);
    const best = found.filter(
      ({ entry }) => !found.some((other) => other.entry !== entry && outranks(other.entry, entry)),
    );
    return best.map(({ instruction }) => instruction);
  }

  overlaps(): Overlap[] {
    return this.entries.flatMap((first, index) =>
      this.entries
        .filter((second, at) => at > index && commonWord(first.words, second.words) !== undefined)
        .flatMap((second) => {
          const word = commonWord(first.words, second.words);
          if (word === undefined || first.page === second.page) return [];
          if (outranks(first, second) || outranks(second, first)) return [];
          return { word, first: instructionOf(first, word), second: instructionOf(second, word) };
        }),
    );
  }

  private entriesFor(word: number): Entry[] {
    const key = word >>> lowBits;
    let bucket = this.buckets.get(key);
    if (!bucket) {
      bucket = this.entries
        .filter(({ words }) => ((word ^ words.value) & words.mask) >>> lowBits === 0)
        .sort((a, b) => b.page.rank - a.page.rank || fixedBitCount(b.words) - fixedBitCount(a.words));
      this.buckets.set(key, bucket);
    }
    return bucket.filter(({ words }) => containsWord(words, word));
  }
}

function instructionOf({ page, classIndex }: Entry, word: number): Instruction {
  return instructionAt(page.entry.read(), classIndex, word);
}

/** A diagram may be wider than its encodings: the rest of its words are unallocated, or another page's. */
export function hasEncoding(instruction: Instruction): boolean {
  const { encodings } = classOf(instruction);
  return (
    encodings.length === 0 || encodings.some((encoding) => encodingApplies(encoding, instruction.fields))
  );
}

function outranks(first: Entry, second: Entry): boolean {
  if (first.page.rank !== second.page.rank) return first.page.rank > second.page.rank;
  if (isNarrower(first.words, second.words)) return true;
  return first.page.layer > second.page.layer && !isNarrower(second.words, first.words);
}
