import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { replay } from '../../src/diff/campaign/replay.ts';
import { trialOf } from '../../src/diff/trials.ts';
import { packagePath } from '../../src/files/package-paths.ts';
import { describeWith, longRun, program, release } from '../support/needs.ts';
import { releaseSpec } from '../support/specs.ts';
import { knownFailures, unexplained } from './known-failures.ts';

const findings = readFileSync(packagePath('docs', 'findings.md'), 'utf8');

function reproducersFor(label) {
  const [block] = findings.split(`\`\`\`json ${label}\n`)[1].split('\n```');
  return block.split('\n').map((line) => JSON.parse(line));
}

describe('the known failures', () => {
  it('excuse only their own pages, kinds and vector lengths', () => {
    const rowOf = (page, kind, vl) => ({ page, failures: [{ kind, vl, word: '0x0' }] });
    expect(unexplained([rowOf('bcax_advsimd', 'value', 256)])).toEqual([]);
    const others = [
      rowOf('bcax_advsimd', 'value', 128),
      rowOf('bcax_advsimd', 'status', 256),
      rowOf('bic_advsimd_reg', 'value', 256),
      rowOf('zip1_z_zz', 'error', 512),
    ];
    expect(unexplained(others)).toHaveLength(others.length);
  });

  it('each have a reproducer in docs/findings.md', () => {
    const documented = ['qemu', 'release'].flatMap(reproducersFor).map(({ name }) => name);
    expect(documented).toEqual(expect.arrayContaining(knownFailures.map(({ name }) => name)));
  });
});

const qemu = program('qemu-aarch64');

for (const [label, against, tool, name] of [
  ['qemu', 'qemu', qemu, 'html-2022-09'],
  ['vixl', 'vixl', program('g++'), 'html-2022-09'],
  ['release', 'qemu', qemu, 'html-2025-09'],
]) {
  describeWith([tool, release(name), longRun], `the ${label} cases in docs/findings.md`, () => {
    it('all still fail; one that no longer does must go', async () => {
      const trials = reproducersFor(label).map((testCase) => trialOf(testCase));
      const report = await replay(await releaseSpec(name), { against, seed: 1 }, trials);
      expect(report.pages.filter(({ agreed, skipped }) => agreed + skipped > 0)).toEqual([]);
      expect(label === 'release' ? report.mismatched + report.errors : report.mismatched).toBe(trials.length);
    });
  });
}
