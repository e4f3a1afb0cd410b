import { describe, expect, it } from 'vitest';
import { runCampaign } from '../../../src/diff/campaign/campaign.ts';
import { runOnPeer } from '../../../src/diff/peers/open-peer.ts';
import { packagePath } from '../../../src/files/package-paths.ts';
import { shellQuote } from '../../../src/files/shell.ts';
import { bundledSpec } from '../../support/specs.ts';
import { page, specWith } from '../support.ts';

const quotedPath = (path) => shellQuote(packagePath(path));
const unruly = (how) => `cmd:sh ${quotedPath('test/diff/fixtures/unruly-peer.sh')} ${how}`;
const words = ['0x00000001', '0x0000001f', '0x00000002'].map((word) => ({ word }));

describe('a wrong call', () => {
  it.each([
    ['bochs', [], 'there is no peer "bochs"'],
    ['spec:bundled', ['nothing*'], 'no loaded instruction page matches "nothing*"'],
  ])('against %s with the pages %j is refused', async (against, only, message) => {
    await expect(runCampaign(await bundledSpec(), { against, seed: 1 }, { only })).rejects.toThrow(message);
  });
});

describe('a cmd: peer', () => {
  it('agrees if it is the example adapter, which skips what it does not know', async () => {
    const settings = {
      against: `cmd:${shellQuote(process.execPath)} ${quotedPath('examples/adapter.mjs')}`,
      seed: 1,
    };
    const report = await runCampaign(await bundledSpec(), settings, {
      only: ['ml?_z_p_zzz'],
      cases: 24,
      jobs: 1,
    });
    const [mla, mls] = report.pages;
    expect([mla.agreed >= 24, mla.mismatched, mls.cases, mls.skipped >= 24]).toEqual([true, 0, 0, true]);
  });

  it.each([
    ['crash', 'exited with status 3'],
    ['garbage', 'not a JSON object: "Hello"'],
    ['panic', 'exited with status 4'],
    ['register', 'there is no register "q0"'],
    ['hang', 'no answer within 0.5 s'],
    ['silence', 'no answer within 0.5 s'],
  ])('is blamed for a %s on the very case, and is asked the next', async (how, message) => {
    const results = await runOnPeer(
      { against: unruly(how), timeout: message.includes('within') ? 0.5 : 10 },
      words,
    );
    expect(results.map(({ status }) => status)).toEqual(['ok', 'error', 'ok']);
    expect(results[1].message).toContain(message);
  });

  it('gives a finding for a crash, and the page goes on', async () => {
    const spec = await specWith(page('- = X[1, 64];'));
    const report = await runCampaign(
      spec,
      { against: unruly('crash'), seed: 1, machine: { vl: 256 } },
      { cases: 60, jobs: 1 },
    );
    expect(report.mismatches).toEqual([expect.objectContaining({ kind: 'crash', vl: 128, state: {} })]);
    expect(Number(report.mismatches[0].word) & 15).toBe(15);
    expect(report.mismatched).toBeGreaterThan(1);
    expect(report.cases + report.skipped).toBe(60);
  });

  it('is said to depend on its history if a fresh one gets the case right', async () => {
    const spec = await specWith(page('- = X[1, 64];'));
    const settings = { against: unruly('forgetful'), seed: 1, machine: { vl: 128 } };
    const { mismatches } = await runCampaign(spec, settings, { cases: 2, jobs: 1 });
    expect(mismatches).toEqual([expect.objectContaining({ kind: 'value', dependsOnHistory: true })]);
  });

  it('may hold its answers back until its input ends', async () => {
    const against = `cmd:sort | sed 's/.*/{"status":"undefined"}/'`;
    const results = await runOnPeer({ against, timeout: 1 }, words);
    expect(results.map(({ status }) => status)).toEqual(['undefined', 'undefined', 'undefined']);
  });

  it('is a wrong call if the command does not exist', async () => {
    await expect(runOnPeer({ against: 'cmd:no-such-emulator' }, words)).rejects.toThrow(
      /no-such-emulator.*not found/,
    );
  });
});
