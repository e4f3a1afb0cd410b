// A seeded part of bench/pastes: real pages, copied and printed by Chromium, against the release's own.
import { expect, it } from 'vitest';
import { forms, makeCorpus } from '../../bench/pastes/corpus.ts';
import { sweep } from '../../bench/pastes/sweep.ts';
import { Random } from '../../src/testgen/random.ts';
import { scratchFolder } from '../support/cli.ts';
import { describeWith, longRun, program, release } from '../support/needs.ts';
import { releaseSpec } from '../support/specs.ts';

const browser = program('chromium', 'chromium-browser', 'google-chrome');

/** Each has a name under its diagram that a clipboard leaves hard to place. */
const awkward = ['fadd_z_zz', 'fmla_z_p_zzz', 'ands_p_p_pp', 'fcmle_advsimd', 'ld1r_advsimd'];

for (const name of ['html-2022-09', 'html-2025-09']) {
  describeWith([release(name), browser, program('pdftotext'), longRun], `pastes of ${name}`, () => {
    it('are never quietly wrong, and run alone from the styled clipboard', async () => {
      const spec = await releaseSpec(name);
      const random = new Random('pastes', name);
      const drawn = Array.from({ length: 35 }, () => random.pick(spec.pages).id);
      const ids = [...new Set([...awkward, ...drawn])];
      const folder = scratchFolder();
      const printed = drawn.slice(0, 12);
      await makeCorpus({ release: release(name).path, folder, browser: browser.path, copied: ids, printed });
      const outcomes = [];
      for await (const outcome of sweep({ release: spec, folder, forms, aloneForms: ['styled'], ids }))
        outcomes.push(outcome);

      expect(outcomes.filter(({ verdict }) => verdict === 'wrong')).toEqual([]);
      const styled = outcomes.filter(({ form }) => form === 'styled');
      expect(styled.map(({ verdict }) => verdict)).toEqual(ids.map(() => 'same'));
      const alone = styled.filter((outcome) => outcome.alone);
      expect(alone.length).toBeGreaterThan(25);
      expect(alone.filter((outcome) => outcome.alone.verdict !== 'right')).toEqual([]);
    }, 600_000);
  });
}
