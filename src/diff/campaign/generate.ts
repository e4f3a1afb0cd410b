// The cases of one page, each with the spec's result.
import { classOf, type Instruction } from '../../instructions/instruction.ts';
import type { Page } from '../../pages/page.ts';
import type { PackedState } from '../../runtime/state/packed-state.ts';
import { Coverage } from '../../testgen/coverage.ts';
import { neighbourOf, randomInstruction } from '../../testgen/fields.ts';
import type { Random } from '../../testgen/random.ts';
import type { Expectation } from '../compare/reference.ts';
import type { Session } from './session.ts';

interface Sample {
  readonly instruction: Instruction;
  readonly word: number;
  readonly state: PackedState;
}

/** Coverage is watched, which needs the interpreter, until so many cases in a row have added none. */
const patience = 8;
/** The tries for an arm that has not been taken, counted afresh after each one that is reached. */
const searchTries = 300;
/** A class is given up if none of so many words from its start can be compared. */
const fruitlessWords = 40;

export class CaseGenerator {
  readonly coverage?: Coverage;
  /** A new word costs a run of the interpreter, so once many have been seen each gets more states. */
  private readonly statesPerWord: number;
  /** The words that reached something new, and so are worth other states. */
  private readonly promising: number[] = [];
  /** The latest word that a diagram drew but that no encoding has. */
  private leftOver?: number;

  constructor(
    private readonly session: Session,
    private readonly page: Page,
    private readonly random: Random,
    isFirstBlock: boolean,
  ) {
    if (isFirstBlock) this.coverage = new Coverage(session.spec, page);
    this.statesPerWord = isFirstBlock ? 4 : 8;
  }

  *ofClass(classIndex: number, count: number): Generator<Expectation> {
    let [made, stale, isFruitful] = [0, 0, false];
    for (let words = 0; made < count && (isFruitful || words < fruitlessWords); words++) {
      for (const sample of this.samplesOf(
        this.wordOf(classIndex),
        Math.min(this.statesPerWord, count - made),
      )) {
        const { expectation, isNew } = this.expect(sample, stale < patience);
        stale = isNew ? 0 : stale + 1;
        isFruitful ||= !expectation.obstacle;
        const neighbour = expectation.obstacle ? undefined : this.beside(sample);
        for (const each of neighbour ? [expectation, neighbour] : [expectation])
          if (made++ < count) yield each;
      }
    }
  }

  /** Runs more cases on the spec alone, and yields those that take an arm for the first time. */
  *steered(): Generator<Expectation> {
    const taken = () => this.coverage?.arms().filter((arm) => arm.taken).length;
    let [reached, isComplete] = [taken(), !this.coverage?.untaken().length];
    for (let tries = 0; !isComplete && tries < searchTries; tries++) {
      const isRepeat = this.promising.length > 0 && this.random.chance(0.3);
      const word = isRepeat
        ? this.random.pick(this.promising)
        : this.wordOf(this.random.below(this.page.classes.length));
      for (const sample of this.samplesOf(word, 1)) {
        const { expectation, isNew } = this.expect(sample, true);
        if (!isNew) continue;
        yield expectation;
        if (taken() !== reached)
          [reached, tries, isComplete] = [taken(), 0, !this.coverage?.untaken().length];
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
    const observer = isWatched ? this.coverage?.observer : undefined;
    const expectation = this.session.reference.expect({ words: [word], state }, instruction, observer);
    const isNew = this.coverage?.discoveries !== before;
    if (isNew) this.promising.push(word);
    return { expectation, isNew };
  }

  /** Now and then, the same state with an unallocated word in or next to the class. */
  private beside({ instruction, word, state }: Sample): Expectation | undefined {
    const { reference } = this.session;
    const [{ allocation }, { diagram }] = [reference, classOf(instruction)];
    if (!allocation || !diagram || !this.random.chance(0.06)) return undefined;
    const neighbours = Array.from({ length: 6 }, () => neighbourOf(this.random, word, diagram));
    const other = this.leftOver ?? neighbours.find((neighbour) => !allocation.isDrawn(neighbour));
    this.leftOver = undefined;
    return other === undefined ? undefined : reference.expect({ words: [other], state }, undefined);
  }
}
