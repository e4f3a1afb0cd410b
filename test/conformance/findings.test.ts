import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runCampaign } from '../../src/diff/campaign/campaign.ts';
import { replay } from '../../src/diff/campaign/replay.ts';
import { reproducer } from '../../src/diff/report/reproducer.ts';
import { trialOf } from '../../src/diff/trials.ts';
import { packagePath } from '../../src/files/package-paths.ts';
import { scratchFolder } from '../support/cli.ts';
import { describeWith, library, longRun, program, release } from '../support/needs.ts';
import { currentQemu, oldQemu } from '../support/qemu.ts';
import { releaseSpec } from '../support/specs.ts';
import { isExplained, knownFailures } from './known-failures.ts';

const findings = ['findings.md', 'findings-unicorn-dynarmic.md']
  .map((name) => readFileSync(packagePath('docs', name), 'utf8'))
  .join('\n');

function casesFor(label) {
  const [block] = findings.split(`\`\`\`json ${label}\n`)[1].split('\n```');
  return block.split('\n').map((line) => JSON.parse(line));
}

describe('the known failures', () => {
  it('excuse only their own page, symptom and condition', () => {
    const failureOf = (page, symptom, fpcr) => ({
      page,
      symptom,
      trial: trialOf({ word: '0x0', state: { fpcr } }),
    });
    expect(isExplained(failureOf('fcvtms_advsimd', 'upper-z', '0x4'))).toBe(true);
    const others = [
      failureOf('fcvtms_advsimd', 'upper-z', '0x0'),
      failureOf('fcvtms_advsimd', 'z', '0x4'),
      failureOf('fcvtl_advsimd', 'upper-z', '0x4'),
    ];
    expect(others.filter(isExplained)).toEqual([]);
  });

  it('each have a case in docs/findings.md', () => {
    const documented = ['qemu-11.1', 'qemu-11.1-odd', 'release'].flatMap(casesFor).map(({ name }) => name);
    expect(documented).toEqual(expect.arrayContaining(knownFailures.map(({ name }) => name)));
  });
});

const vixl = { ...program('g++'), peer: { against: 'vixl' } };

async function replayed(label, { peer }, name) {
  const trials = casesFor(label).map((testCase) => trialOf(testCase));
  return replay(await releaseSpec(name), { ...peer, seed: 1 }, trials);
}

for (const [label, tool, name] of [
  ['qemu-11.1', currentQemu, 'html-2025-09'],
  ['qemu-11.1-odd', currentQemu, 'html-2022-09'],
  ['release', currentQemu, 'html-2025-09'],
  ['qemu-7.2', oldQemu, 'html-2022-09'],
  ['vixl', vixl, 'html-2022-09'],
  ['unicorn', { ...library('unicorn'), peer: { against: 'unicorn' } }, 'html-2025-09'],
  ['dynarmic', { ...library('dynarmic'), peer: { against: 'dynarmic' } }, 'html-2025-09'],
]) {
  describeWith([tool, release(name), longRun], `the ${label} cases in the manual`, () => {
    it('all still fail, unless a later version has mended them', async () => {
      const report = await replayed(label, tool, name);
      const mended = report.pages.filter(({ agreed }) => agreed > 0).map(({ page }) => page);
      if (tool.isLater && mended.length > 0)
        process.stderr.write(`${report.peer} has mended cases of ${mended.join(', ')}; update the manual\n`);
      else expect(mended).toEqual([]);
      const errors = label === 'release' ? report.errors : 0;
      expect(report.mismatched + report.agreed + errors).toBe(casesFor(label).length);
    });
  });
}

const compiler = program('aarch64-linux-gnu-gcc');

describeWith([currentQemu, compiler, release('html-2025-09'), longRun], 'the bugs of QEMU 11.1', () => {
  it('show in their reproducers, without aslrun', async () => {
    const { mismatches } = await replayed('qemu-11.1', currentQemu, 'html-2025-09');
    const script = `ulimit -c 0; ${compiler.path} -nostdlib -static -o case case.s && qemu-aarch64 -cpu max ./case`;
    const passing = mismatches.filter((mismatch) => {
      const cwd = scratchFolder({ 'case.s': reproducer(mismatch, 'QEMU', 'case.s') });
      const { stdout, stderr } = spawnSync('sh', ['-c', script], { cwd, encoding: 'utf8' });
      return mismatch.kind === 'crash'
        ? !stderr.includes('should not be reached')
        : stdout !== 'not as specified\n';
    });
    expect(passing.map(({ assembly }) => assembly)).toEqual([]);
  });
});

// Generated cases must find the known bugs by themselves. Each page is given with the start of its finding's id.
// The pages whose cases are slow show their bugs in most cases, and so get fewer than the default.
for (const [label, tool, cases, bugs] of [
  [
    'QEMU 7.2',
    oldQemu,
    256,
    {
      faddp_advsimd_pair: 'accepts',
      uqxtnb_z_zz: 'result',
      uzp1_p_pp: 'result',
      uzp1_z_zz: 'result',
      whilerw_p_rr: 'result',
      ldaprh: 'completes',
      fjcvtzs: 'flags',
    },
  ],
  ['QEMU 7.2', oldQemu, 32, { bcax_advsimd: 'upper-z', ld1w_za_p_rrr: 'result', smopa_za_pp_zz: 'result' }],
  [
    'VIXL 5.1',
    vixl,
    256,
    {
      orns_p_p_pp: 'flags',
      tbl_z_zz: 'result',
      smaxv_r_p_z: 'result',
      ld1rd_z_p_bi: 'faults',
      fscale_z_p_zz: 'result',
      fcvtxn_advsimd: 'result',
      fmlsl_advsimd_vec: 'result',
      fcvtl_advsimd: 'upper-z',
      abs_advsimd: 'accepts',
    },
  ],
]) {
  describeWith([tool, release('html-2022-09'), longRun], `${cases} cases a class against ${label}`, () => {
    it('find its known bugs', { timeout: 600_000 }, async () => {
      const options = { only: Object.keys(bugs), cases, jobs: 1 };
      const { findings } = await runCampaign(
        await releaseSpec('html-2022-09'),
        { ...tool.peer, seed: 1 },
        options,
      );
      const isFound = ([page, kind]) =>
        findings.some(({ id, pages }) => id.startsWith(kind) && pages.includes(page));
      expect(Object.entries(bugs).filter((bug) => !isFound(bug))).toEqual([]);
    });
  });
}
