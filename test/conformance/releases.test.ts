import { expect, it } from 'vitest';
import { Spec } from '../../src/instructions/spec.ts';
import { entryOf } from '../../src/pages/page.ts';
import { describeWith, longRun, release, releaseNames } from '../support/needs.ts';
import { currentQemu } from '../support/qemu.ts';
import { casesFor, isExplained, isListed, unexplained } from './known-failures.ts';
import { qemu, surveyAlone, wholeRelease } from './releases.ts';
import { survey } from './survey.ts';

const needs = [currentQemu, longRun, ...releaseNames.map(release)];
const newest = 'html-2025-09';
const timeout = 20 * 60_000;

const comparedIn = (rows) => rows.filter(({ compared }) => compared > 0).length;

/** Every value that the page writes to a register, to ZA or to memory is inverted. */
function inverted(page) {
  const write = /^( *(?:[VXZP]|Vpart|Mem|ZT0|ZA\w+)\{[^}]*\}\(.*?\) = )([^;]*);/gm;
  return {
    ...page,
    operation: { ...page.operation, text: page.operation.text.replace(write, '$1NOT ($2);') },
  };
}

/** QEMU runs the words that need Debug state, so that without this test it can check what they do. */
function outsideDebugState(page) {
  const lifted = (decode) => decode && { ...decode, text: decode.text.replace('!Halted()', 'FALSE') };
  return { ...page, classes: page.classes.map((each) => ({ ...each, decode: lifted(each.decode) })) };
}

/** The newest release, with an `edit` made to each of its pages that `isWanted`. */
async function edited(isWanted, edit) {
  const { layers, parser, pages } = await wholeRelease(newest);
  const wanted = pages.filter((entry) => !entry.aliasOf && isWanted(entry));
  const layer = { pages: wanted.map((entry) => entryOf(edit(entry.read()))), diagnostics: [] };
  return new Spec([...layers, layer], parser);
}

describeWith(needs, "Arm's releases and QEMU", () => {
  it.each([
    ['xml-2019-12', 1000],
    ['html-2022-09', 1650],
    ['html-2025-09', 1900],
  ])('differ only where it is known in %s', { timeout }, async (name, least) => {
    const rows = await survey(await wholeRelease(name), qemu, { cases: name === newest ? casesFor(8) : 8 });
    expect(unexplained(rows)).toEqual([]);
    expect(comparedIn(rows)).toBeGreaterThan(least);
  });

  it('agree on the moves of ZT0 that need Debug state, once they may run without it', async () => {
    const isWanted = ({ id }) => id === 'movt_r_zt' || id === 'movt_zt_r';
    const rows = await survey(await edited(isWanted, outsideDebugState), qemu, { cases: 24, isWanted });
    // A QEMU that has been mended refuses the words.
    const failures = rows
      .flatMap((row) => row.failures)
      // A sequence brings in other instructions, with their own known failures.
      .filter((failure) => isWanted({ id: failure.page }) || !isExplained(failure))
      .filter(({ symptom }) => !(currentQemu.isLater && symptom === 'undefined for ok'));
    expect([comparedIn(rows), failures]).toEqual([2, []]);
  });

  it('differ beyond what is known on each listed page, once its result is inverted', {
    timeout,
  }, async () => {
    const spec = await edited(isListed, (page) => inverted(outsideDebugState(page)));
    const listed = spec.pages.filter((entry) => !entry.aliasOf && isListed(entry));
    const isDecisive = (failure) => failure.verdict.kind === 'mismatch' && !isExplained(failure);
    const options = { cases: casesFor(8), isWanted: isListed, isDecisive };
    const rows = await survey(spec, qemu, options);
    const caught = rows.filter(({ page, failures }) =>
      failures.some((each) => each.page === page && isDecisive(each)),
    );
    expect(caught.map(({ page }) => page)).toEqual(listed.map(({ id }) => id));
  });

  it.each(['html-2023-06', 'xml-2025-03', 'html-2025-09'])(
    'differ only where it is known in the SVE integer pages of %s, with no shared pseudocode',
    { timeout },
    async (name) => {
      const rows = await surveyAlone(name, 16);
      expect(unexplained(rows)).toEqual([]);
      expect(rows.filter(({ executed }) => !executed)).toEqual([]);
      expect(comparedIn(rows)).toBeGreaterThan(430);
    },
  );
});
