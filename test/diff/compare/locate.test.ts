import { describe, expect, it } from 'vitest';
import { Allocation } from '../../../src/diff/compare/allocation.ts';
import { Comparer } from '../../../src/diff/compare/comparer.ts';
import { nameEncoding } from '../../../src/diff/compare/locate.ts';
import { Reference } from '../../../src/diff/compare/reference.ts';
import { trialOf } from '../../../src/diff/trials.ts';
import { formatWord } from '../../../src/pages/words.ts';
import { page, specWith } from '../support.ts';

const spec = await specWith(page('X[0, 64] = Zeros(64);'));

/** The causes that the words get from a peer which runs just the unallocated words that it `accepts`. */
async function causesOf(words, accepts) {
  const run = async (trials) =>
    trials.map(({ words: [word], state }) =>
      accepts(word) ? { status: 'ok', state } : { status: 'undefined', message: 'illegal instruction' },
    );
  // One page is no whole release, but here it stands for one.
  const reference = Object.assign(new Reference(spec, {}, {}), { allocation: new Allocation(spec) });
  const comparer = new Comparer(reference, { abilities: {}, run });
  const causes = [];
  for (const word of words) {
    const trial = trialOf({ word: formatWord(word) });
    const named = await nameEncoding(comparer, { trial, verdict: await comparer.check(trial) });
    causes.push(named.verdict.cause);
  }
  return causes;
}

describe('an unallocated encoding', () => {
  // Each has a size in bits 23:22, and three registers.
  const isOneOfTwo = (word) => [0x0420a000, 0x65204000].includes((word & 0xff20fc00) >>> 0);

  it('is named by its lowest word, whichever of its words was met', async () => {
    const [first, second, other] = await causesOf([0x04ffa3ff, 0x0465a041, 0x65a740e9], isOneOfTwo);
    expect(first.fault).toBe('executes the unallocated encoding of 0x0420a000');
    expect(second).toEqual(first);
    expect(other.fault).toBe('executes the unallocated encoding of 0x65204000');
    expect(other.id).not.toBe(first.id);
  });

  it('has one name although a field of it must not be zero', async () => {
    const hasSize = (word) => isOneOfTwo(word) && (word & 0x00c00000) !== 0;
    const causes = await causesOf([0x04a0a001, 0x04e0a020, 0x0461a000], hasSize);
    expect(causes.map(({ fault }) => fault.slice(-10))).toEqual(Array(3).fill('0x0460a000'));
  });

  it('is not named after a word that a page covers', async () => {
    // Clearing bit 28 would lead to the page's own diagram.
    const [{ fault }] = await causesOf([0x1425e0c3], (word) => (word & 0xef20e000) === 0x0420e000);
    expect(fault).toBe('executes the unallocated encoding of 0x1420e000');
  });

  it('is not told from the others if the peer runs any word at all', async () => {
    const [first, second] = await causesOf([0x04ffa3ff, 0x65a740e9], () => true);
    expect([first.fault, second.id]).toEqual(['executes unallocated words', first.id]);
  });
});
