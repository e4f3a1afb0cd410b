import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-paths.ts';
import { aslrun, scratchFolder } from '../support/cli.ts';

it('takes a file from standard input, and bytes', () => {
  const input = '\ufeff\t.text\r\nf:\tcntb x0\r\n';
  const result = { status: 'ok', changed: { x0: '0x0000000000000010' } };
  expect(JSON.parse(aslrun(['exec', '--json', '--file', '-'], { input }).stdout)).toEqual(result);
  expect(JSON.parse(aslrun(['exec', '--json', '--bytes', 'e0e32004']).stdout)).toEqual(result);
});

it('takes its instructions in exactly one way', () => {
  expect(aslrun(['exec', '--bytes', 'e0e32004', 'cntb x0'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('only one'),
  });
});

it('writes notes to standard error, or into the JSON', () => {
  expect(aslrun(['exec', 'e0e32004']).stderr).toMatch(/^note: .*"cntb x0".*--bytes e0e32004\n$/);
  const { stdout, stderr } = aslrun(['exec', '--json', 'e0e32004']);
  expect([JSON.parse(stdout).notes.length, stderr]).toEqual([1, '']);
});

it('loads the paths in ASLRUN_SPEC, and ./spec over them, unless --spec is given', () => {
  const page = (id) => packagePath('spec', `${id}.md`);
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'spec'));
  writeFileSync(join(cwd, 'spec', 'cntb_r_s.md'), readFileSync(page('cntb_r_s')));
  const env = { ASLRUN_SPEC: [page('cntb_r_s'), page('ptrue_p_s')].join(delimiter) };
  const files = (...args) =>
    JSON.parse(aslrun(['list', '--json', ...args], { cwd, env }).stdout).pages.map(({ file }) => file);
  expect(files()).toEqual([join('spec', 'cntb_r_s.md'), page('ptrue_p_s')]);
  expect(files('--spec', page('dup_z_i'))).toEqual([page('dup_z_i')]);
  expect(aslrun(['list'], { env: { ASLRUN_SPEC: 'nowhere' } }).stderr).toMatch(/ASLRUN_SPEC: nowhere/);
});
