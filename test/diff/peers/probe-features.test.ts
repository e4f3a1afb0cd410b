import { expect, it } from 'vitest';
import { probeFeatures } from '../../../src/diff/peers/probe-features.ts';
import { specPeer } from '../../../src/diff/peers/spec-peer.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { Features } from '../../../src/runtime/features.ts';
import { featuresOf } from '../../../src/runtime/hwcaps.ts';
import { describeWith, longRun, release } from '../../support/needs.ts';
import { releaseSpec } from '../../support/specs.ts';

const readsIdRegister = (word) => word >>> 12 === 0xd5380;

/** It sets every HWCAP bit, runs what Arm's pages say, and has `idValue` in every ID register. */
function peerWithEverything(spec, idValue) {
  const pages = specPeer('pages', new Processor(spec));
  const { features } = featuresOf(Array(3).fill(2n ** 64n - 1n));
  async function run([trial]) {
    if (!readsIdRegister(trial.words[0])) return pages.run([trial]);
    const state = trial.state.copy();
    state.write('x0', idValue);
    return [{ status: 'ok', state }];
  }
  return { ...pages, abilities: { features }, run };
}

async function pagesOutOfReach(idValue) {
  const spec = await releaseSpec('html-2025-09');
  const found = new Features(['-all', ...(await probeFeatures(peerWithEverything(spec, idValue)))]);
  const isOutOfReach = ({ features }) => features.length > 0 && !features.some((name) => found.has(name));
  return spec.pages
    .filter((entry) => !entry.aliasOf && entry.read().classes.some(isOutOfReach))
    .map(({ id }) => id);
}

describeWith([release('html-2025-09'), longRun], 'probing a peer that has every feature', () => {
  // A hint is compared without its feature too.
  const hints = ['chkfeat', 'shuh', 'stcph'];

  it('finds the features of every page but three hints', async () => {
    expect(await pagesOutOfReach(0xeeee_eeee_eeee_eeeen)).toEqual(hints);
  });

  it('misses only hints and words that a process may not run, if the ID registers are hidden', async () => {
    const moreHints = ['clrbhb', 'esb', 'psb', 'stshh', 'tsb'];
    const neverRun = (id) => /^(mrrs|msrr|sysp|st64bv0?|rcws?(cas|clr|set|swp)p)$/.test(id);
    const missed = await pagesOutOfReach(0n);
    expect(missed.filter((id) => !neverRun(id))).toEqual([...hints, ...moreHints].sort());
  });
});
