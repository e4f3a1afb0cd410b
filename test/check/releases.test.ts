import { expect, it } from 'vitest';
import { aslrun } from '../support/cli.ts';
import { describeWith, longRun, release } from '../support/needs.ts';

const check = (name, ...args) => JSON.parse(aslrun(['check', release(name).path, '--json', ...args]).stdout);

const found = (reports, wanted) =>
  reports.flatMap(({ page, diagnostics }) => diagnostics.filter(wanted).map(({ code }) => `${page} ${code}`));

const isError = ({ severity }) => severity === 'error';

describeWith(
  [...['html-2025-09', 'xml-2025-03', 'xml-2019-12'].map(release), longRun],
  'check on releases',
  () => {
    it('gives one report however many threads share the work', () => {
      const [one, two] = ['1', '2'].map((jobs) => check('xml-2019-12', '--only', '[a-d]*', '--jobs', jobs));
      expect(one.pages.length).toBeGreaterThan(150);
      expect(two).toEqual(one);
    }, 300_000);

    it('makes allowances for what a release leaves out', () => {
      const { pages } = check('html-2025-09', '--only', 'ld1rob_z_p_br', '--only', 'stgm', '--vl', '384');
      expect(found(pages, isError)).toEqual([]);
      expect(found(pages, ({ code }) => code !== 'unreached-branch')).toEqual(
        expect.arrayContaining(['ld1rob_z_p_br odd-vector-length', 'stgm system-register']),
      );
    });

    it('does not blame a release for coming without shared pseudocode', () => {
      const ids = ['facgt_advsimd', 'setptn', 'tstart', 'cpypwtwn', 'utmopa_za_zzzi', 'tsb', 'addg'];
      const { pages } = check('xml-2025-03', ...ids.flatMap((id) => ['--only', id]));
      expect(found(pages, isError)).toEqual([]);
      expect(found(pages, ({ code }) => code === 'missing-helper')).toContain('tstart missing-helper');
    });

    it("raises no false alarm in Arm's ASL1 under --strict", () => {
      const { pages } = check(
        'html-2025-09',
        '--strict',
        '--static',
        '--only',
        'sq[a-d]*',
        '--only',
        'ld1r*',
      );
      expect(pages.length).toBeGreaterThan(50);
      expect(found(pages, isError)).toEqual([]);
    }, 300_000);

    it("finds the faults in Arm's text", () => {
      const { pages, files } = check('xml-2019-12', '--static');
      expect([...new Set(found(pages, isError))]).toEqual(['cpy_z_p_i syntax', 'dup_z_i syntax']);
      const messages = files.flatMap(({ diagnostics }) =>
        diagnostics.filter(isError).map(({ message }) => message),
      );
      expect(
        messages.filter((message) => !/`(signal|_MemTag|AArch64.BranchTargetException)`/.test(message)),
      ).toEqual([]);
    }, 300_000);
  },
);
