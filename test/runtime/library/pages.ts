// Runs a release's pages on the library alone, and again with shared pseudocode, on the same generated cases.
import { differencesOf, sameState } from '../../../src/diff/compare/differences.ts';
import { execute } from '../../../src/diff/peers/spec-peer.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { formatWord } from '../../../src/pages/words.ts';
import { windowStart } from '../../../src/testgen/addresses.ts';
import { randomInstruction } from '../../../src/testgen/fields.ts';
import { Random } from '../../../src/testgen/random.ts';
import { Sampler } from '../../../src/testgen/sampler.ts';
import { pagesAlone, wholeRelease } from '../../conformance/releases.ts';

/** A class is given up if so many of its words have not completed. Some instructions need long vectors. */
const mostWords = 40;
const shortLengths = { vectorLengths: [128, 256, 384], streamingLengths: [128, 256] };
const longLengths = { vectorLengths: [512], streamingLengths: [512] };

/** Turns off the features on which the library, like the newest release, is known to differ from older ones. */
function featuresFor({ layers }) {
  const knows = (name) => layers.some((layer) => layer.sharedDefinitions?.find(name).length > 0);
  return knows('IsMerging') ? [] : ['-afp', '-ebf16', '-sme'];
}

/** Only small sizes and aligned addresses, which copies, 64-byte accesses and signed pointers need to complete. */
function tamed(random, state) {
  const bytes = new Uint8Array(1024);
  random.fill(bytes);
  const tame = state.copy({ memory: [{ address: windowStart, bytes }] });
  for (let number = 0; number < 31; number++) {
    const offset = BigInt(64 * random.below(3));
    tame.write(`x${number}`, random.chance(0.6) ? windowStart + 256n + offset : offset);
  }
  return tame;
}

function differenceOf(expected, actual) {
  if (expected.status !== actual.status) return `${actual.message ?? 'ok'}, not ${expected.message ?? 'ok'}`;
  if (expected.status !== 'ok' || sameState(expected.state, actual.state)) return undefined;
  return `another value in ${differencesOf(expected.state, actual.state).map(({ name }) => name)}`;
}

class Comparison {
  constructor(whole, alone, { seed = 1, words = 2, states = 4, features = [] }) {
    const machine = { features: [...featuresFor(whole), ...features], engine: 'interpret' };
    Object.assign(this, { whole, seed, words, states });
    this.theirs = new Processor(whole, machine);
    this.ours = new Processor(alone, machine);
    this.samplers = [shortLengths, longLengths].map(
      (lengths) => new Sampler(whole, { ...machine, ...lengths }),
    );
  }

  /** `completed` counts the cases that ran to their end with shared pseudocode. */
  ofPage(page) {
    const row = { page: page.id, cases: 0, completed: 0, difference: undefined };
    const random = new Random(this.seed, page.id);
    for (const classIndex of page.classes.keys()) {
      let wordsRun = 0;
      for (let tries = 0; tries < mostWords && wordsRun < this.words && !row.difference; tries++) {
        const instruction = randomInstruction(random, page, classIndex);
        if (!instruction || this.whole.decode(instruction.word)?.page !== page) continue;
        const sampler = this.samplers[tries < mostWords / 2 ? 0 : 1];
        const before = row.completed;
        const states = sampler.states(random, instruction, this.states);
        for (const state of states) this.addCase(row, instruction, state);
        const isStuck = states.length > 0 && row.completed === before;
        for (let count = 0; isStuck && count < this.states; count++) {
          this.addCase(row, instruction, tamed(random, states[0]));
        }
        if (row.completed > before) wordsRun++;
      }
    }
    return row;
  }

  addCase(row, { word }, state) {
    const trial = { words: [word], state };
    const expected = execute(this.theirs, trial).answer;
    // Nothing can be learnt where the release itself has no answer.
    if (expected.status === 'error') return;
    const difference = differenceOf(expected, execute(this.ours, trial).answer);
    row.cases++;
    if (expected.status === 'ok') row.completed++;
    if (difference) row.difference ??= `${formatWord(word)} at ${state.vl} bits: ${difference}`;
  }
}

/** A row for each instruction page that `isWanted`. Each class gets `words` words, with `states` states each. */
export async function comparePages(release, { isWanted = () => true, ...settings } = {}) {
  const whole = await wholeRelease(release);
  const comparison = new Comparison(whole, await pagesAlone(release), settings);
  return whole.pages
    .filter((entry) => !entry.aliasOf && isWanted(entry))
    .map((entry) => comparison.ofPage(entry.read()));
}
