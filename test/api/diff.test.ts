import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-paths.ts';
import { InputError, load } from '../../src/index.ts';
import { page } from '../diff/support.ts';
import { scratchFolder } from '../support/cli.ts';

const adding = (amount) => page(`X[1, 64] = X[2, 64] + ${amount};`);
const other = page('X[3, 64] = Ones(64);', { diagram: '00000101 00 1 Zm:5 111 Pg:3 Rn:5 Zd:5' });
const cwd = scratchFolder({ 'right.md': adding(1), 'wrong.md': adding(2), 'other.md': other });
const against = `spec:${join(cwd, 'wrong.md')}`;

describe("the library's diff", async () => {
  const aslrun = await load({ spec: [join(cwd, 'right.md')], vl: 128 });

  it('runs from a script that uses only the exports, on workers that know the added pages', () => {
    const script = `
      import { readFileSync } from 'node:fs';
      import { load } from '${pathToFileURL(packagePath('dist', 'index.js'))}';
      const aslrun = await load({ spec: ['other.md'] });
      aslrun.add(readFileSync('right.md', 'utf8'), 'pasted.md');
      let last;
      const onProgress = (progress) => { last = progress; };
      const options = { against: 'spec:wrong.md,other.md', cases: 4, jobs: 2, html: 'out.html', reproducers: 'bugs' };
      const { findings, agreed } = await aslrun.diff({ ...options, onProgress });
      console.log(JSON.stringify([findings.map(({ pages }) => pages), agreed, last]));`;
    const folder = scratchFolder({
      'right.md': adding(1),
      'wrong.md': adding(2),
      'other.md': other,
      'script.mjs': script,
    });
    const { stdout, stderr } = spawnSync(process.execPath, ['script.mjs'], { cwd: folder, encoding: 'utf8' });
    expect([stderr, JSON.parse(stdout)]).toEqual([
      '',
      [[['pasted']], 4, { fraction: 1, cases: 8, mismatched: 4 }],
    ]);
    expect(readdirSync(join(folder, 'bugs'))).toEqual(['pasted-1.s']);
    expect(readFileSync(join(folder, 'out.html'), 'utf8')).toContain('pasted-1.s');
  });

  it('gives the report so far when it is aborted', async () => {
    const controller = new AbortController();
    const onProgress = ({ mismatched }) => mismatched > 0 && controller.abort();
    const report = await aslrun.diff({ against, cases: 1e9, jobs: 1, signal: controller.signal, onProgress });
    expect(report).toMatchObject({ interrupted: true, findings: [{ pages: ['right'] }] });
  });

  it('replays, merges and takes a baseline', async () => {
    const baseline = await aslrun.diff({ against, cases: 2 });
    const replayed = await aslrun.diff({ against, replay: baseline.mismatches, baseline });
    expect(replayed).toMatchObject({ mismatched: 1, baseline: { new: [], gone: [] } });
    expect(await aslrun.diff({ merge: [baseline] })).toEqual(baseline);
  });

  it.each([
    [{}, 'needs "against"'],
    [{ against, cases: 0 }, 'cases must be a whole number'],
    [{ against, shard: { index: 3, of: 2 } }, 'shard.index'],
    [{ against, replay: [], only: ['right'] }, 'only cannot be used with replay'],
    [{ against, baseline: {} }, 'baseline is not a report'],
    [{ against, html: cwd }, 'the name of a file'],
  ])('refuses %j', async (options, message) => {
    const error = await aslrun.diff(options).catch((thrown) => thrown);
    expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining(message)]);
  });
});
