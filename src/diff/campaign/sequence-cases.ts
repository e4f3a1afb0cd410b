// The cases of one page that have several words, each with the spec's result.
import type { Page } from '../../pages/page.ts';
import type { Coverage } from '../../testgen/coverage.ts';
import { randomInstruction } from '../../testgen/fields.ts';
import type { Random } from '../../testgen/random.ts';
import type { SequenceMaker } from '../../testgen/sequences/source.ts';
import { sequenceMakers } from '../../testgen/sequences.ts';
import type { Expectation } from '../compare/reference.ts';
import type { Session } from './session.ts';

/** A kind of sequence is given up for a class once so many tries in a row have given no case. */
const mostMisses = 24;
/** Coverage is watched in so many cases of a kind that opens paths. */
const watchedCases = 4;

const quotaOf = ({ share }: SequenceMaker, count: number) => Math.floor(share * count);

export class SequenceCases {
  private readonly makers: readonly SequenceMaker[];

  constructor(
    private readonly session: Session,
    private readonly page: Page,
    private readonly random: Random,
    block: number,
    private readonly coverage?: Coverage,
  ) {
    const pool = { entries: session.selected, seed: `${session.settings.seed} ${block}` };
    this.makers = sequenceMakers(session.sequenceSource, page, pool, random);
  }

  /** How many of a class's `count` cases should be sequences. */
  shareOf(count: number): number {
    return this.makers.reduce((sum, maker) => sum + quotaOf(maker, count), 0);
  }

  /** At most `shareOf(count)` cases, all of which can be compared. */
  *ofClass(classIndex: number, count: number): Generator<Expectation> {
    for (const maker of this.makers) {
      const quota = quotaOf(maker, count);
      let made = 0;
      for (let misses = 0; made < quota && misses < mostMisses; ) {
        const cases = this.casesOf(
          maker,
          classIndex,
          Math.min(maker.states, quota - made),
          maker.opensPaths === true && made < watchedCases,
        );
        misses = cases.length > 0 ? 0 : misses + 1;
        made += cases.length;
        yield* cases;
      }
    }
  }

  private casesOf(
    maker: SequenceMaker,
    classIndex: number,
    states: number,
    isWatched: boolean,
  ): Expectation[] {
    const { sequenceSource, sampler, reference } = this.session;
    const instruction = sequenceSource.owned(randomInstruction(this.random, this.page, classIndex));
    const code = (instruction && maker.around(instruction, this.random)) ?? [];
    const [first, ...rest] = code.flatMap(({ word }) => word ?? []);
    if (first === undefined) return [];
    const onBranch = isWatched ? this.coverage?.onBranch : undefined;
    // A word that fails or is UNDEFINED does so alone too, and is reported by its own page.
    return sampler
      .states(this.random, code, states)
      .map((state) => reference.expect({ words: [first, ...rest], state }, code, onBranch))
      .filter(({ obstacle, answer }) => !obstacle && (answer.status !== 'undefined' || maker.triesUndefined));
  }
}
