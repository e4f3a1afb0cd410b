// The library against Arm's own helpers. This is a seeded part of `npm run bench -- library`.
import { expect, it } from 'vitest';
import { Random } from '../../../src/testgen/random.ts';
import { describeWith, longRun, release, releaseNames } from '../../support/needs.ts';
import { releaseSpec } from '../../support/specs.ts';
import { comparePages } from './pages.ts';
import { firstDifference, routines } from './routines.ts';

const seed = Number(process.env.ASLRUN_SEED ?? 1);
const timeout = 600_000;

describeWith([longRun, ...releaseNames.map(release)], 'the library and the shared pseudocode', () => {
  it('agree on every floating-point helper', { timeout }, async () => {
    const base = await releaseSpec('html-2025-09');
    expect(routines.flatMap((routine) => firstDifference(routine, base, { cases: 60, seed }) ?? [])).toEqual(
      [],
    );
  });

  it.each(releaseNames)('agree on a sample of the pages of %s', { timeout }, async (name) => {
    const isWanted = ({ id }) => new Random(seed, name, id).chance(0.04);
    const rows = await comparePages(name, { isWanted, seed, words: 1 });
    expect(rows.filter(({ difference }) => difference)).toEqual([]);
    expect(rows.filter(({ completed }) => completed > 0).length).toBeGreaterThan(0.8 * rows.length);
  });
});
