import { describe, expect, it } from 'vitest';
import { Comparer } from '../../../src/diff/compare/comparer.ts';
import { reduceSequence } from '../../../src/diff/compare/locate.ts';
import { Reference } from '../../../src/diff/compare/reference.ts';
import { specPeer } from '../../../src/diff/peers/spec-peer.ts';
import { trialOf } from '../../../src/diff/trials.ts';
import { loadSpec } from '../../../src/files/load-spec.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { formatWord } from '../../../src/pages/words.ts';
import { scratchFolder } from '../../support/cli.ts';
import { page } from '../support.ts';

const operations = {
  load: 'X[1, 64] = Mem[X[2, 64], 8, CreateAccDescGPR(MemOp_LOAD, FALSE, FALSE, TRUE)];',
  raise: "X[1, 64] = Ones(64);\nFPSR.IOC = '1';",
  clear: 'X[1, 64] = Zeros(64);',
  round: "X[1, 64] = ZeroExtend('1', 64);\nFPSR.IXC = '1';",
  one: "X[1, 64] = ZeroExtend('1', 64);",
};
const ids = Object.keys(operations);
const diagramOf = (index) => `0000010 ${index.toString(2).padStart(3, '0')} 1 Zm:5 111 Pg:3 Rn:5 Zd:5`;
const wordOf = (id) => formatWord(0x0420e000 | (ids.indexOf(id) << 22));
const files = ids.map((id, index) => [`${id}.md`, page(operations[id], { diagram: diagramOf(index) })]);
const spec = await loadSpec([scratchFolder(Object.fromEntries(files))]);

/** Against a peer that takes a word for dead once the next has overwritten its register. */
async function verdictOn(...sequence) {
  const honest = specPeer('optimiser', new Processor(spec));
  const lastOnly = ({ words, state }) => {
    const later = state.copy();
    later.write('pc', state.read('pc') + BigInt(4 * (words.length - 1)));
    return { words: words.slice(-1), state: later };
  };
  const run = (trials) => honest.run(trials.map(lastOnly));
  const comparer = new Comparer(new Reference(spec, {}, honest.abilities), { ...honest, run });
  const { instruction, cause } = await comparer.check(trialOf({ words: sequence.map(wordOf) }));
  return { page: instruction.page.id, id: cause.id };
}

describe('a sequence is put down to', () => {
  it('the word whose fault is lost, whatever follows it', async () => {
    const first = await verdictOn('load', 'clear');
    expect(first).toEqual({ page: 'load', id: expect.stringMatching(/^sequence-/) });
    expect(await verdictOn('load', 'round')).toEqual(first);
  });

  it('the word whose flag is lost, although a later one sets another flag', async () => {
    const first = await verdictOn('raise', 'clear');
    expect(first.page).toBe('raise');
    expect(await verdictOn('raise', 'round')).toEqual(first);
    expect((await verdictOn('round', 'clear')).id).not.toBe(first.id);
  });

  it('the last word that writes the register, although it does not change it', async () => {
    const honest = specPeer('forgetful', new Processor(spec));
    async function run(trials) {
      const answers = await honest.run(trials);
      for (const { state } of answers) state.write('x1', 0n);
      return answers;
    }
    const comparer = new Comparer(new Reference(spec, {}, honest.abilities), { ...honest, run });
    const { instruction } = await comparer.check(trialOf({ words: ['round', 'one'].map(wordOf) }));
    expect(instruction.page.id).toBe('one');
  });

  it('a word that is wrong by itself, although the pages stop before it', async () => {
    // This peer runs `clear` in place of anything but a lone load.
    const honest = specPeer('lax', new Processor(spec));
    const isLoneLoad = ({ words }) => words.length === 1 && formatWord(words[0]) === wordOf('load');
    const run = (trials) =>
      honest.run(
        trials.map((trial) => (isLoneLoad(trial) ? trial : { ...trial, words: [Number(wordOf('clear'))] })),
      );
    const comparer = new Comparer(new Reference(spec, {}, honest.abilities), { ...honest, run });
    const trial = trialOf({ words: ['load', 'raise'].map(wordOf) });
    const reduced = await reduceSequence(comparer, { trial, verdict: await comparer.check(trial) });
    expect(reduced.trial.words.map(formatWord)).toEqual([wordOf('raise')]);
  });
});
