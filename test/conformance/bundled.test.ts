import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { runCampaign } from '../../src/diff/campaign/campaign.ts';
import { loadSpec } from '../../src/files/load-spec.ts';
import { packagePath } from '../../src/files/package-paths.ts';
import { runCase } from '../../src/instructions/execute/cases.ts';
import { Processor } from '../../src/instructions/processor.ts';
import { scratchFolder } from '../support/cli.ts';
import { describeWith, longRun } from '../support/needs.ts';
import { currentQemu } from '../support/qemu.ts';
import { bundledSpec } from '../support/specs.ts';

const lengths = Array.from({ length: 16 }, (_, index) => 128 * (index + 1));
const recorded = readFileSync(new URL('recorded.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

/** The words of the records whose result is not the expected one. */
function wrongWords(processor, records) {
  const wrong = records.filter((record) => {
    const { status, changed } = runCase(processor, record);
    return !isDeepStrictEqual({ status, changed }, record.expected);
  });
  return wrong.map(({ word }) => word);
}

describe('the bundled pages and results recorded from QEMU', () => {
  it.each(['interpret', 'compile'])('agree under --engine %s', async (engine) => {
    expect(wrongWords(new Processor(await bundledSpec(), { engine }), recorded)).toEqual([]);
  });

  it('have a record that changes something for every encoding', async () => {
    const spec = await bundledSpec();
    const effective = recorded.filter(({ expected }) => Object.keys(expected.changed).length > 0);
    const reached = effective.map(({ word }) => spec.decode(Number(word)));
    const encodings = spec.pages.flatMap(({ id, aliasOf, words }) =>
      aliasOf ? [] : words.map((_, classIndex) => `${id} ${classIndex}`),
    );
    expect(new Set(reached.map(({ page, classIndex }) => `${page.id} ${classIndex}`))).toEqual(
      new Set(encodings),
    );
    expect(recorded.some(({ expected }) => expected.status === 'undefined')).toBe(true);
  });

  it.each([
    ['mla_z_p_zzz', '+ term', '- term'],
    ['nands_p_p_pp', 'PL] AND P[', 'PL] OR P['],
    ['decp_z_p_z', "size == '00'", "size != '00'"],
  ])('disagree once an operator of %s is changed', async (id, operator, changed) => {
    const text = readFileSync(packagePath('spec', `${id}.md`), 'utf8');
    const spec = await loadSpec([scratchFolder({ [`${id}.md`]: text.replace(operator, changed) })]);
    const own = recorded.filter(({ word }) => spec.decode(Number(word)));
    expect(spec.pages[0].read().diagnostics).toEqual([]);
    for (const engine of ['interpret', 'compile']) {
      const processor = new Processor(spec, { engine });
      expect(own.map((record) => runCase(processor, record).status)).not.toContain('error');
      expect(wrongWords(processor, own)).not.toEqual([]);
    }
  });
});

describeWith([currentQemu, longRun], 'the bundled pages and QEMU', () => {
  it.each(lengths)('agree at a vector length of %i, on every branch of every page', async (vl) => {
    const settings = { against: 'qemu', seed: vl, machine: { vl } };
    const report = await runCampaign(await bundledSpec(), settings, { cases: 48, jobs: 1 });
    expect(report.mismatches).toEqual([]);
    expect(report.errors).toBe(0);
    expect(report.pages.filter(({ agreed }) => agreed < 48).map(({ page }) => page)).toEqual([]);
    expect(report.pages.flatMap(({ untaken }) => untaken)).toEqual([]);
  });
});
