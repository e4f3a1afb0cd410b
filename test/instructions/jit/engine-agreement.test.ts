import { describe, expect, it } from 'vitest';
import { describeWith, longRun, release, releaseNames } from '../../support/needs.ts';
import { bundledSpec, releaseSpec } from '../../support/specs.ts';
import { compareEngines } from './compare-engines.ts';

/** Set this to try other words, states and lengths than CI does. */
const seed = process.env.ASLRUN_SEED ?? '1';
/** CI takes one page in so many, and the seed picks which. Set ASLRUN_EVERY=1 for all. */
const every = Number(process.env.ASLRUN_EVERY ?? 5);

describe('all engines', () => {
  it('agree on every class of the bundled pages, all of which compile', async () => {
    const result = compareEngines(await bundledSpec(), {
      seed,
      everyClass: true,
      lengths: [128, 256, 384, 512, 1024, 2048],
    });
    expect(result).toMatchObject({ different: [], notGeneric: [], notCompiled: [], notInRegions: [] });
    expect(result.ran).toBeGreaterThan(15);
  });
});

for (const name of releaseNames) {
  describeWith([release(name), longRun], `all engines on ${name}`, () => {
    it('agree, and nearly all the pages that run compile', { timeout: 1_200_000 }, async () => {
      const { different, ran, notGeneric, notCompiled, notInRegions } = compareEngines(
        await releaseSpec(name),
        {
          seed,
          takes: (_, at) => (at + Number(seed)) % every === 0,
        },
      );
      console.log(
        `${name}: ${ran} pages ran; not compiled: ${notCompiled.join(' ')}; not in regions: ${notInRegions.join(' ')}`,
      );
      expect(different).toEqual([]);
      expect(ran).toBeGreaterThan(500 / every);
      expect(notGeneric.length).toBeLessThanOrEqual(ran / 50);
      expect(notCompiled.length).toBeLessThanOrEqual(ran / 50);
      expect(notInRegions.length).toBeLessThanOrEqual(ran / 5);
    });
  });
}
