import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { paste } from '../pages/read/text/paste.ts';
import { aslrun, scratchFolder } from '../support/cli.ts';
import { describeWith, program, shared } from '../support/needs.ts';

/** `twice z0.b, p0/m, z1.b` on one active lane that holds 3. */
const exec = (cwd) =>
  JSON.parse(aslrun(['exec', '0x043fa020', '--set', 'z1=0x3', '--set', 'p0=0x1', '--json'], { cwd }).stdout);
const doubled = { status: 'ok', changed: { z0: `0x${'6'.padStart(32, '0')}` } };

it('adds a page that works at once, and replaces it only when told to', () => {
  const cwd = scratchFolder({
    'twice.txt': paste(),
    'other.txt': paste().replace('esize], 1)', 'esize], 2)'),
  });
  const added = aslrun(['add', 'twice.txt', '--json'], { cwd });
  expect(added.status).toBe(0);
  expect(JSON.parse(added.stdout)).toMatchObject({
    page: 'twice',
    file: 'spec/twice.md',
    draft: false,
    diagnostics: [],
  });
  const refused = aslrun(['add', 'other.txt', '--name', 'twice'], { cwd });
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(exec(cwd)).toEqual(doubled);
  expect(aslrun(['add', 'other.txt', '--name', 'twice', '--force'], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, 'spec/twice.md'), 'utf8')).toContain('esize], 2)');
});

it('writes a draft that runs only once its gap is filled, and keeps the paste', () => {
  const cwd = scratchFolder();
  const input = paste({ title: 'TWICE (../../up)\n\nDouble the lanes' }).replace('VL] = lanes;', 'VL] =');
  const { status, stdout } = aslrun(['add', '--json'], { cwd, input });
  const { file, draft, original, diagnostics } = JSON.parse(stdout);
  expect([status, file, draft]).toEqual([1, 'spec/twice_up.md', true]);
  expect(diagnostics).toMatchObject([{ code: 'line-cut', file: '<stdin>' }]);
  expect(readFileSync(join(cwd, original), 'utf8')).toBe(input);
  expect(exec(cwd)).toMatchObject({ status: 'error', message: expect.stringContaining('draft') });
  writeFileSync(join(cwd, file), readFileSync(join(cwd, file), 'utf8').replace(/\[\[LOST.*\]\]/, 'lanes;'));
  expect(exec(cwd)).toEqual(doubled);
});

it.each([
  [['--name', '../up'], paste(), "cannot be a page's id"],
  [[], 'Dear reader,', 'no instruction page'],
])('refuses %j without writing anything', (options, input, message) => {
  const cwd = scratchFolder();
  expect(aslrun(['add', ...options], { cwd, input })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(cwd)).toEqual([]);
});

describeWith(
  [shared('pasted'), program('llvm-mc-19', 'aarch64-linux-gnu-as')],
  'a real paste without a whole diagram',
  () => {
    const pathOf = (name) => join(shared('pasted').path, `${name}.txt`);
    const lanes = (digits) => `0x${digits.repeat(32 / digits.length)}`;

    it.each([
      ['sqincp', '0x25688020', { z0: lanes('0004') }],
      ['decp-table', '0x256d8020', { z0: lanes('fffc') }],
      ['cntb', '0x0460e3e0', { x0: '0x0000000000000008' }],
      ['cntb', '0x04a0e3e0', { x0: '0x0000000000000004' }],
      ['decd', '0x04f0c7e0', { z0: lanes('fffffffffffffffe') }],
      ['decd', '0x0470c7e0', { z0: lanes('fff8') }],
      ['movprfx', '0x0420bc20', { z0: lanes('07') }],
    ])('%s runs %s after add', (name, word, changed) => {
      const cwd = scratchFolder();
      expect(aslrun(['add', pathOf(name)], { cwd })).toMatchObject({
        status: 0,
        stderr: expect.stringContaining('Derived the diagram'),
      });
      const input = JSON.stringify({ word, vl: 128, state: { p1: '0x55', z1: lanes('07') } });
      expect(JSON.parse(aslrun(['batch', '--spec', 'spec'], { cwd, input }).stdout)).toEqual({
        status: 'ok',
        changed,
      });
    });

    it.each([
      [['--no-recover'], {}],
      [[], { PATH: '' }],
    ])('becomes a draft with %j %j, which a later add completes', (options, env) => {
      const cwd = scratchFolder();
      expect(aslrun(['add', pathOf('sqincp'), ...options], { cwd, env }).status).toBe(1);
      expect(existsSync(join(cwd, 'spec/sqincp.md'))).toBe(true);
      expect(aslrun(['add', 'spec/sqincp.md', '--force'], { cwd }).status).toBe(0);
    });
  },
);
