import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { load } from '../../src/index.ts';
import { manualOf } from '../pages/read/pdf/manual.ts';
import { aslrun, scratchFolder } from '../support/cli.ts';
import { bundledSpec } from '../support/specs.ts';

const spec = await bundledSpec();
const manualWith = (...ids) => manualOf(ids.map((id) => spec.pages.find((page) => page.id === id).read()));
const manual = manualWith('mla_z_p_zzz', 'mls_z_p_zzz', 'ptrue_p_s');
const quick = ['--no-compare'];

/** 100 - 3 * 4 in lane 0, by LLVM's word for `mls z0.s, p0/m, z1.s, z2.s`. */
const mls = { word: '0x04826020', set: { 'z0.s': '100', 'z1.s': '3', 'z2.s': '4', p0: '1' }, result: 88n };

describe('add with a PDF', () => {
  it('writes the instructions that --only picks, and they run', () => {
    const cwd = scratchFolder({ 'manual.pdf': manual });
    const { status, stdout } = aslrun(['add', 'manual.pdf', '--only', 'ml*', '--json', ...quick], { cwd });
    const added = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).page);
    expect([status, added]).toEqual([0, ['mla_vectors', 'mls_vectors']]);
    const settings = Object.entries(mls.set).flatMap((setting) => ['--set', setting.join('=')]);
    const run = aslrun(['exec', '--spec', 'spec', '--json', ...settings, mls.word], { cwd });
    expect(BigInt(JSON.parse(run.stdout).changed.z0)).toBe(mls.result);
  });

  it('reads standard input', () => {
    const cwd = scratchFolder();
    expect(aslrun(['add', ...quick], { cwd, input: manualWith('mls_z_p_zzz') }).status).toBe(0);
    expect(readdirSync(join(cwd, 'spec'))).toEqual(['mls_vectors.md']);
  });

  it('gives one line for a file that is cut short, and writes nothing', () => {
    const cwd = scratchFolder({ 'half.pdf': manual.subarray(0, manual.length / 2) });
    const { status, stderr } = aslrun(['add', 'half.pdf'], { cwd });
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^aslrun: half\.pdf: the PDF is cut short.*\n$/),
    ]);
    expect(readdirSync(cwd)).toEqual(['half.pdf']);
  });
});

describe('the library with a PDF', () => {
  it('loads one as a spec', async () => {
    const arm = await load({ spec: [join(scratchFolder({ 'manual.pdf': manual }), 'manual.pdf')] });
    expect(arm.list().map(({ page }) => page)).toEqual(['mla_vectors', 'mls_vectors', 'ptrue_predicate']);
  });

  it('adds from bytes', async () => {
    const arm = await load({ spec: [join(scratchFolder({ 'p.pdf': manualWith('ptrue_p_s') }), 'p.pdf')] });
    expect(arm.exec(mls.word).status).toBe('unknown');
    expect(await arm.addPdf(manual, { only: ['MLS'] })).toMatchObject([
      { page: 'mls_vectors', diagnostics: [] },
    ]);
    expect(BigInt(arm.exec(mls.word, { set: mls.set }).changed.z0)).toBe(mls.result);
  });
});
