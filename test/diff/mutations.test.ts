import { expect, it } from 'vitest';
import { hunt } from '../../bench/mutations/hunt.ts';
import { openPeer } from '../../src/diff/peers/open-peer.ts';
import { describeWith, longRun, release } from '../support/needs.ts';
import { currentQemu } from '../support/qemu.ts';
import { releaseSpec } from '../support/specs.ts';

describeWith([currentQemu, release('html-2023-06'), longRun], 'mutants of the SVE integer pages', () => {
  it('are caught with the default settings', { timeout: 900_000 }, async () => {
    const peer = await openPeer({ against: 'qemu' });
    const survivors = [];
    for await (const { page, change, fate } of hunt(await releaseSpec('html-2023-06'), peer, 60, 1)) {
      if (fate === 'survived') survivors.push(`${page.id}: ${change}`);
    }
    peer.close();
    expect(survivors.length, survivors.join('\n')).toBeLessThanOrEqual(3);
  });
});
