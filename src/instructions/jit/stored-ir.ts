// The IR of one encoding class in one configuration, as earlier runs have left it in a store.
import { deserialise, serialise } from '../../asl/compile/ir/serialise.ts';
import { relinkNative } from '../../asl/compile/specialise/natives.ts';
import type { Specialisation } from '../../asl/compile/specialise/specialise.ts';
import type { Machine } from '../../runtime/machine.ts';
import type { Instruction } from '../instruction.ts';

/** Keeps texts between runs, for one spec and one build. It gives back what it was given, or nothing. */
export interface Store {
  read(key: string): string | undefined;
  write(key: string, text: string): void;
}

/** The quick tier is JavaScript closures, and the hot tier is regions. */
export type Tier = 'quick' | 'hot';

type Specialised = Extract<Specialisation, { kind: 'specialised' }>;

interface Entry extends Partial<Pick<Specialised, 'hasVaryingWidths' | 'hasLongLoops'>> {
  readonly tier: Tier;
  readonly word: number;
  readonly fixed: number;
  /** Absent if the shape was declined, or its IR cannot be stored. */
  readonly text?: string;
}

export class StoredIr {
  private readonly key: string;
  private readonly entries: Entry[];

  constructor(
    private readonly store: Store,
    private readonly machine: Machine,
    { page, classIndex }: Instruction,
  ) {
    this.key = JSON.stringify([
      page.file,
      page.id,
      classIndex,
      machine.settings,
      machine.vl,
      machine.streaming,
    ]);
    this.entries = JSON.parse(store.read(this.key) ?? '[]');
  }

  /** Whether compiling the word's shape is work that a later run would have to do again. */
  isKnownToBeUnstorable(word: number): boolean {
    const entry = this.find('quick', word);
    return entry !== undefined && entry.text === undefined;
  }

  /** The stored IR that holds for `word`, or else what `specialise` gives, which is then stored. */
  remember(tier: Tier, word: number, specialise: () => Specialisation): Specialisation {
    const { text, fixed = 0, hasVaryingWidths = false, hasLongLoops = false } = this.find(tier, word) ?? {};
    if (text)
      return {
        kind: 'specialised',
        fixed,
        hasVaryingWidths,
        hasLongLoops,
        procedure: deserialise(text, this.machine, (name, prototype) =>
          relinkNative(this.machine, name, prototype),
        ),
      };
    const made = specialise();
    if (this.find(tier, word)) return made;
    const entry = { tier, word, fixed: made.fixed };
    if (made.kind === 'declined') {
      this.entries.push(entry);
    } else {
      const { hasVaryingWidths, hasLongLoops, procedure } = made;
      this.entries.push({
        ...entry,
        hasVaryingWidths,
        hasLongLoops,
        text: serialise(procedure, this.machine),
      });
    }
    this.store.write(this.key, JSON.stringify(this.entries));
    return made;
  }

  private find(tier: Tier, word: number): Entry | undefined {
    return this.entries.find((entry) => entry.tier === tier && ((entry.word ^ word) & entry.fixed) === 0);
  }
}
