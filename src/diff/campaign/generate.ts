// The cases of one page, each with the spec's result.
import { classOf, type Instruction } from '../../instructions/instruction.ts';
import type { Page } from '../../pages/page.ts';
import type { PackedState } from '../../runtime/state/packed-state.ts';
import { Coverage } from '../../testgen/coverage.ts';
import { neighbourOf, randomInstruction } from '../../testgen/fields.ts';
import { Random } from '../../testgen/random.ts';
import type { Expectation } from '../compare/reference.ts';
import { SequenceCases } from './sequence-cases.ts';
import type { Session } from './session.ts';

interface Sample {
  readonly instruction: Instruction;
  readonly word: number;
  readonly state: PackedState;
}

/** Coverage is watched, which rules out specialised code, until so many cases in a row have added none. */
const patience = 8;
/** The tries for an arm that has not been taken, counted afresh after each one that is reached. */
const searchTries = 300;
/** A class is given up if none of so many words from its start can be compared. */
const fruitlessWords = 40;

export class CaseGenerator {
  readonly coverage?: Coverage;
  /** A new word costs a run of the probe, so once many have been seen each gets more states. */
  private readonly statesPerWord: number;
  /** Long vectors are slow, and seldom take another branch. Steering tries those that do. */
  private readonly longestWatched: number;
  /** The words that reached something new, and so are worth other states. */
  private readonly promising: number[] = [];
  /** The latest word that a diagram drew but that no encoding has. */
  private leftOver?: number;
  /** Absent if the peer takes no sequences. */
  private readonly sequences?: SequenceCases;

  constructor(
    private readonly session: Session,
    private readonly page: Page,
    private readonly random: Random,
    block: number,
  ) {
    const isFirstBlock = block === 0;
    if (isFirstBlock) this.coverage = new Coverage(session.spec, page);
    this.longestWatched = session.settings.machine?.vl ?? 512;
    this.statesPerWord = isFirstBlock ? 4 : 8;
    // With numbers of their own, sequences leave the single words the same whatever pages are selected.
    const own = new Random('sequences', random.next());
    if (session.peer.abilities.takesSequences)
      this.sequences = new SequenceCases(session, page, own, block, this.coverage);
  }

  /** Single words, then sequences, and then single words in place of the sequences that could not be made. */
  *ofClass(classIndex: number, count: number): Generator<Expectation> {
    const reserved = this.sequences?.shareOf(count) ?? 0;
    const isFruitful = yield* this.singles(classIndex, count - reserved, patience);
    let made = 0;
    for (const expectation of isFruitful ? (this.sequences?.ofClass(classIndex, count) ?? []) : []) {
      made++;
      yield expectation;
    }
    yield* this.singles(classIndex, reserved - made);
  }

  /** Coverage is watched until `watchFor` cases in a row add none. Gives whether any case can be compared. */
  *singles(classIndex: number, count: number, watchFor = 0): Generator<Expectation, boolean> {
    let made = 0;
    let stale = 0;
    let isFruitful = false;
    for (let words = 0; made < count && (isFruitful || words < fruitlessWords); words++) {
      const states = Math.min(this.statesPerWord, count - made);
      for (const sample of this.samplesOf(this.wordOf(classIndex), states)) {
        const isWatched = stale < watchFor && sample.state.vl <= this.longestWatched;
        const { expectation, isNew } = this.expect(sample, isWatched);
        if (isWatched) stale = isNew ? 0 : stale + 1;
        isFruitful ||= !expectation.obstacle;
        const neighbour = expectation.obstacle ? undefined : this.beside(sample);
        for (const each of neighbour ? [expectation, neighbour] : [expectation])
          if (made++ < count) yield each;
      }
    }
    return isFruitful;
  }

  /** Runs more cases on the spec alone, and yields those that take an arm for the first time. */
  *steered(): Generator<Expectation> {
    const taken = () => this.coverage?.arms().filter((arm) => arm.taken).length;
    let reached = taken();
    let isComplete = !this.coverage?.untaken().length;
    for (let tries = 0; !isComplete && tries < searchTries; tries++) {
      const isRepeat = this.promising.length > 0 && this.random.chance(0.3);
      const word = isRepeat
        ? this.random.pick(this.promising)
        : this.wordOf(this.random.below(this.page.classes.length));
      for (const sample of this.samplesOf(word, 1)) {
        const { expectation, isNew } = this.expect(sample, true);
        if (!isNew) continue;
        yield expectation;
        if (taken() === reached) continue;
        reached = taken();
        tries = 0;
        isComplete = !this.coverage?.untaken().length;
      }
    }
  }

  private wordOf(classIndex: number): number | undefined {
    return randomInstruction(this.random, this.page, classIndex)?.word;
  }

  /** None for a word that is another page's. */
  private samplesOf(word: number | undefined, count: number): Sample[] {
    if (word === undefined) return [];
    const claims = this.session.spec.claims(word);
    const instruction = claims.find(({ page }) => page === this.page);
    if (claims.length === 0) this.leftOver = word;
    if (!instruction) return [];
    return this.session.sampler
      .states(this.random, instruction, count)
      .map((state) => ({ instruction, word, state }));
  }

  private expect({ instruction, word, state }: Sample, isWatched: boolean) {
    const before = this.coverage?.discoveries;
    const onBranch = isWatched ? this.coverage?.onBranch : undefined;
    const expectation = this.session.reference.expect({ words: [word], state }, [instruction], onBranch);
    const isNew = this.coverage?.discoveries !== before;
    if (isNew) this.promising.push(word);
    return { expectation, isNew };
  }

  /** Now and then, the same state with an unallocated word in or next to the class. */
  private beside({ instruction, word, state }: Sample): Expectation | undefined {
    const { reference } = this.session;
    const { allocation } = reference;
    const { diagram } = classOf(instruction);
    if (!allocation || !diagram || !this.random.chance(0.06)) return undefined;
    const neighbours = Array.from({ length: 6 }, () => neighbourOf(this.random, word, diagram));
    const other = this.leftOver ?? neighbours.find((neighbour) => !allocation.isDrawn(neighbour));
    this.leftOver = undefined;
    return other === undefined ? undefined : reference.expect({ words: [other], state }, []);
  }
}
