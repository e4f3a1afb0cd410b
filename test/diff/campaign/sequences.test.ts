import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCampaign } from '../../../src/diff/campaign/campaign.ts';
import { Session } from '../../../src/diff/campaign/session.ts';
import { runWorkUnit } from '../../../src/diff/campaign/work-unit.ts';
import { openPeer } from '../../../src/diff/peers/open-peer.ts';
import { specPeer } from '../../../src/diff/peers/spec-peer.ts';
import { reproducer } from '../../../src/diff/report/reproducer.ts';
import { packagePath } from '../../../src/files/package-paths.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { scratchFolder } from '../../support/cli.ts';
import { describeWith, longRun, program, release } from '../../support/needs.ts';
import { currentQemu } from '../../support/qemu.ts';
import { bundledSpec, releaseSpec } from '../../support/specs.ts';
import { withEdit } from '../support.ts';

/** Runs a page against the same pages, as a peer that runs `rewrite` of each trial's words. */
async function againstTranslator(page, only, rewrite, abilities = {}) {
  const spec = await bundledSpec();
  const honest = specPeer('translator', new Processor(spec));
  const seen = [];
  const run = (trials) => {
    seen.push(...trials.map(({ words }) => words.map((word) => spec.decode(word)?.page.id)));
    return honest.run(trials.map((trial) => ({ ...trial, words: rewrite(trial.words, spec) })));
  };
  const peer = { ...honest, abilities: { ...honest.abilities, ...abilities }, run };
  const session = new Session(spec, peer, { against: 'translator', seed: 1, only, machine: { vl: 128 } });
  return { seen, ...(await runWorkUnit(session, { page, block: 1, cases: 128 })) };
}

describe('sequences', () => {
  it('catch a translator that reorders dependent words, and shrink to two of them', async () => {
    const reorder = (words, spec) =>
      spec.decode(words[0]).page.id.startsWith('movprfx') ? words : words.toReversed();
    const { mismatches } = await againstTranslator('mla_z_p_zzz', ['mla_z_p_zzz', 'uunpk*'], reorder);
    expect(mismatches.length).toBeGreaterThan(0);
    for (const { word, words, cause } of mismatches)
      expect([word, words.length, cause.id]).toEqual([undefined, 2, expect.stringMatching(/^sequence-/)]);
  });

  it('pair MOVPRFX with a page that takes it, whether or not it is selected', async () => {
    const swap = (words, spec) =>
      spec.decode(words[0]).page.id.startsWith('movprfx') ? words.toReversed() : words;
    const { mismatches } = await againstTranslator('mla_z_p_zzz', ['mla_z_p_zzz'], swap);
    expect(mismatches[0]).toMatchObject({
      page: 'mla_z_p_zzz',
      assembly: expect.stringMatching(/^movprfx (z\d+).*; mla \1\./),
    });
  });

  it('put a word that is wrong by itself down to its own page', async () => {
    // Bit 16 tells the high half from the low one.
    const otherHalf = (words, spec) =>
      words.map((word) => (spec.decode(word)?.page.id.startsWith('uunpk') ? word ^ 0x10000 : word));
    const { pages, mismatches } = await againstTranslator(
      'mla_z_p_zzz',
      ['mla_z_p_zzz', 'uunpk*'],
      otherHalf,
    );
    expect(pages.filter(({ mismatched }) => mismatched > 0).map(({ page }) => page)).toEqual([
      expect.stringMatching(/^uunpk/),
    ]);
    expect(mismatches.map(({ assembly }) => assembly)).toEqual([expect.stringMatching(/^uunpk[^;]*$/)]);
  });

  it('give way to single words where the peer does not know the other word', async () => {
    const against = `spec:${packagePath('spec', 'mla_z_p_zzz.md')}`;
    const report = await runCampaign(
      await bundledSpec(),
      { against, seed: 1, machine: { vl: 128 } },
      { only: ['mla'], cases: 32, jobs: 1 },
    );
    expect(report).toMatchObject({ agreed: 32, skipped: 0 });
  });

  it('are kept from a peer that does not take them', async () => {
    const { seen } = await againstTranslator('mla_z_p_zzz', ['mla_z_p_zzz'], (words) => words, {
      takesSequences: false,
    });
    expect(seen.map((words) => words.length)).toEqual(Array(128).fill(1));
  });
});

const releases = ['html-2022-09', 'html-2025-09'];

describeWith(
  [currentQemu, longRun, program('aarch64-linux-gnu-gcc'), ...releases.map(release)],
  'sequences and QEMU',
  () => {
    const campaign = (spec, only, cases) =>
      runCampaign(spec, { against: 'qemu', seed: 1 }, { only, cases, jobs: 1 });

    it.each(releases)('agree on copies, sets, exclusives and signed pointers in %s', async (name) => {
      const only = ['cpyfp', 'cpyp', 'setp', 'stxr', 'clrex', 'autda', 'reta'];
      const { findings, pages } = await campaign(await releaseSpec(name), only, 32);
      expect(findings.filter(({ pages }) => pages.length > 0)).toEqual([]);
      expect(pages.filter(({ page, agreed }) => only.includes(page) && agreed < 16)).toEqual([]);
    });

    it.each([
      ['stxr', /(Mem\{elsize\}\(address, accdesc\) = )data/, '$1NOT data', /^ld\w+ .*; stxr /],
      ['stxr', /status = ExclusiveMonitorsStatus\(\)/, "status = '1'", /^ld\w+ .*; stxr /],
      [
        'cpyfp',
        /(memcpy.fromaddress \+ memcpy.cpysize),/,
        '$1 + (if memcpy.stage == MOPSStage_Main then 1 else 0),',
        /cpyfm/,
      ],
      [
        'autda',
        /= AuthDA\(X\{64\}\(d\), X\{64\}\(n\), (\w+)\)/,
        '= AuthDA(X{64}(d), X{64}(n), $1) + 1',
        /autd/,
      ],
    ])('catch a fault planted in %s: %s', async (id, pattern, replacement, assembly) => {
      const spec = withEdit(await releaseSpec('html-2025-09'), id, pattern, replacement);
      const { mismatches } = await campaign(spec, [id], 32);
      expect(mismatches.map((mismatch) => mismatch.assembly)).toContainEqual(expect.stringMatching(assembly));
    });

    it('have reproducers that tell the right result from the wrong one', async () => {
      const spec = withEdit(
        await releaseSpec('html-2025-09'),
        'stxr',
        /status = ExclusiveMonitorsStatus\(\)/,
        "status = '1'",
      );
      const peer = await openPeer({ against: 'qemu' });
      const session = new Session(spec, peer, { against: 'qemu', seed: 1, only: ['stxr'] });
      const { mismatches } = await runWorkUnit(session, { page: 'stxr', block: 1, cases: 16 }).finally(() =>
        peer.close(),
      );
      const planted = mismatches.find(({ words, lanes }) => words && lanes.length > 0);
      const mended = { ...planted, lanes: planted.lanes.map((lane) => ({ ...lane, spec: lane.peer })) };
      const statuses = [planted, mended].map((mismatch) => {
        const cwd = scratchFolder();
        writeFileSync(join(cwd, 'case.s'), reproducer(mismatch, 'QEMU', 'case.s'));
        const script =
          'aarch64-linux-gnu-gcc -nostdlib -static -o case case.s && qemu-aarch64 -cpu max ./case';
        return spawnSync('sh', ['-c', script], { cwd, encoding: 'utf8' }).stdout;
      });
      expect(statuses).toEqual(['not as specified\n', 'as specified\n']);
    });
  },
);
