import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, describe, expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-paths.ts';
import { page } from '../diff/support.ts';
import { aslrun, aslrunPath, scratchFolder } from '../support/cli.ts';
import { describeWith, longRun, program } from '../support/needs.ts';

const adding = (amount) => page(`X[UInt(Zd), 64] = X[UInt(Rn), 64] + ${amount};`);
const other = page('X[1, 64] = bits(64) UNKNOWN;', { diagram: '00000101 00 1 Zm:5 111 Pg:3 Rn:5 Zd:5' });
const campaign = [
  'diff',
  '--spec',
  'trial.md',
  '--spec',
  'other.md',
  '--against',
  'spec:wrong.md,other.md',
  '--cases',
  '12',
];
const folder = () => scratchFolder({ 'trial.md': adding(1), 'wrong.md': adding(2), 'other.md': other });

describe('diff', () => {
  const cwd = folder();
  let whole: ReturnType<typeof aslrun>;
  beforeAll(() => {
    whole = aslrun([...campaign, '--json', '--jobs', '2', '--export', 'cases.jsonl'], { cwd });
  });

  it('reports mismatches that are cases for batch, and exits with 1', () => {
    const { format, mismatches } = JSON.parse(whole.stdout);
    expect([whole.status, format, mismatches.length, mismatches[0].page]).toEqual([1, 1, 1, 'trial']);
    const input = JSON.stringify(mismatches[0]);
    expect(JSON.parse(aslrun(['batch', '--spec', 'trial.md'], { cwd, input }).stdout)).toEqual(
      mismatches[0].spec,
    );
    expect(JSON.parse(aslrun(['batch', '--spec', 'wrong.md'], { cwd, input }).stdout)).toEqual(
      mismatches[0].peer,
    );
  });

  it('prints a command that replays the mismatch', () => {
    const [{ replay, lanes }] = JSON.parse(whole.stdout).mismatches;
    const script = `aslrun() { "$0" "$ASLRUN" "$@"; }; ${replay}`;
    const env = { ...process.env, ASLRUN: aslrunPath };
    const { status, stdout } = spawnSync('sh', ['-c', script, process.execPath], {
      cwd,
      env,
      encoding: 'utf8',
    });
    expect(status).toBe(1);
    expect(stdout).toContain(`${lanes[0].register}`);
    expect(stdout).toContain('spec 0x0000000000000001, peer 0x0000000000000002');
    expect(stdout).toMatch(/from +trial.md:\d+: X\[UInt\(Zd\), 64\] = /);
  });

  it('exports the cases that have one right result', () => {
    const input = readFileSync(join(cwd, 'cases.jsonl'), 'utf8');
    const parse = (lines) =>
      lines
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
    expect(parse(input).map((line) => line.page)).toEqual(Array(12).fill('trial'));
    const { stdout } = aslrun(['batch', '--spec', 'trial.md'], { cwd, input });
    expect(parse(stdout)).toEqual(parse(input).map((line) => line.expected));
  });

  it('merges shards into the report of the whole, whatever the number of jobs', () => {
    for (const shard of [1, 2]) {
      writeFileSync(
        join(cwd, `${shard}.json`),
        aslrun([...campaign, '--json', '--shard', `${shard}/2`], { cwd }).stdout,
      );
    }
    expect(aslrun(['diff', '--merge', '2.json', '1.json', '--json'], { cwd }).stdout).toBe(whole.stdout);
    expect(aslrun(['diff', '--merge', '1.json', '1.json'], { cwd })).toMatchObject({ status: 2, stdout: '' });
  });

  it('opens a report of format 1', () => {
    const { status, stdout } = aslrun([
      'diff',
      '--merge',
      packagePath('test', 'diff', 'fixtures', 'report-1.json'),
    ]);
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining('spec 0x0000000000000001, peer 0x0000000000000002'),
    ]);
  });

  it('exits with 0 for the findings of its baseline, and says which have gone', () => {
    writeFileSync(join(cwd, 'known.json'), whole.stdout);
    const [{ id }] = JSON.parse(whole.stdout).findings;
    const known = aslrun([...campaign, '--seed', '2', '--jobs', '1', '--baseline', 'known.json'], { cwd });
    expect([known.status, known.stdout]).toEqual([
      0,
      expect.stringMatching(`Known from the baseline\n.*${id}`),
    ]);
    const mended = ['--against', 'spec:trial.md,other.md', '--jobs', '1', '--baseline', 'known.json'];
    expect(aslrun([...campaign, ...mended], { cwd }).stdout).toMatch(
      new RegExp(`Gone since the baseline\n.*${id}`),
    );
  });

  it('exits with 2 if it has compared nothing', () => {
    const { status, stderr } = aslrun(
      ['diff', '--spec', 'trial.md', '--against', 'spec:other.md', '--cases', '2'],
      { cwd },
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining('no case was compared')]);
  });

  it('keeps its findings on Ctrl-C', async () => {
    // It is wrong about the first page, and hangs on the second.
    const peer = `while read -r line; do case $line in *'"word":"0x05'*) echo '{"status":"undefined"}';; *) touch hung; sleep 100;; esac; done`;
    const options = ['--against', `cmd:${peer}`, '--timeout', '100', '--json', '--jobs', '1'];
    const child = spawn(process.execPath, [aslrunPath, ...campaign, ...options], { cwd });
    const [stdout, closed] = [text(child.stdout), once(child, 'close')];
    while (child.exitCode === null && !existsSync(join(cwd, 'hung'))) await setTimeout(20);
    child.kill('SIGINT');
    expect((await closed)[0]).toBe(1);
    expect(JSON.parse(await stdout)).toMatchObject({ interrupted: true, mismatches: [{ page: 'other' }] });
  });

  it.each([
    [['--against', 'qemu'], 'apt install qemu-user'],
    [['--against', 'vixl'], 'apt install libvixl-dev'],
    [['--against', 'qemu', '--shard', '3/2'], 'I from 1 to N'],
  ])('refuses %j with nothing on PATH', (args, message) => {
    const { status, stderr } = aslrun(['diff', ...args], { env: { PATH: '' } });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

describeWith([program('parallel'), longRun], 'diff under GNU parallel', () => {
  it('gives the report of a single run', () => {
    const cwd = folder();
    const command = [process.execPath, aslrunPath, ...campaign, '--json', '--jobs', '1'].join(' ');
    spawnSync('parallel', [`${command} --shard {}/3 > shard-{}.json`, ':::', '1', '2', '3'], { cwd });
    const merged = aslrun(['diff', '--merge', 'shard-1.json', 'shard-2.json', 'shard-3.json'], { cwd });
    expect(merged.stdout).toContain('1 page');
    expect(merged.stdout).toBe(aslrun(campaign, { cwd }).stdout);
  });
});
