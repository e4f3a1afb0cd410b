import { expect, it } from 'vitest';
import { Spec } from '../../src/instructions/spec.ts';
import { entryOf } from '../../src/pages/page.ts';
import { describeWith, longRun, release, releaseNames } from '../support/needs.ts';
import { currentQemu } from '../support/qemu.ts';
import { releaseSpec } from '../support/specs.ts';
import { casesFor, isExplained, isListed, unexplained } from './known-failures.ts';
import { isSveInteger, pagesAlone, wholeRelease } from './releases.ts';
import { survey } from './survey.ts';

const qemu = { against: 'qemu' };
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

  it('differ beyond what is known on each listed page, once its result is inverted', {
    timeout,
  }, async () => {
    const { layers, parser, pages } = await wholeRelease(newest);
    const listed = pages.filter((entry) => !entry.aliasOf && isListed(entry));
    const layer = { pages: listed.map((entry) => entryOf(inverted(entry.read()))), diagnostics: [] };
    const isDecisive = (failure) => failure.verdict.kind === 'mismatch' && !isExplained(failure);
    const options = { cases: casesFor(8), isWanted: isListed, isDecisive };
    const rows = await survey(new Spec([...layers, layer], parser), qemu, options);
    const caught = rows.filter(({ page, failures }) =>
      failures.some((each) => each.page === page && isDecisive(each)),
    );
    expect(caught.map(({ page }) => page)).toEqual(listed.map(({ id }) => id));
  });

  it.each(['html-2023-06', 'xml-2025-03', 'html-2025-09'])(
    'differ only where it is known in the SVE integer pages of %s, with no shared pseudocode',
    { timeout },
    async (name) => {
      // It is the shared pseudocode that says which lengths the pages were written for.
      const { vectorLengths } = await releaseSpec(name);
      const options = { cases: 16, vectorLengths, isWanted: isSveInteger };
      const rows = await survey(await pagesAlone(name), qemu, options);
      expect(unexplained(rows)).toEqual([]);
      expect(rows.filter(({ executed }) => !executed)).toEqual([]);
      expect(comparedIn(rows)).toBeGreaterThan(430);
    },
  );
});
