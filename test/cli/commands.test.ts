import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { aslrun, aslrunPath, scratchFolder } from '../support/cli.ts';

describe('exec', () => {
  it('prints lanes, and with --trace the values that each line assigned', () => {
    const { status, stdout } = aslrun([
      'exec',
      '--trace',
      '--set',
      'z0.h=1,-2,32766',
      '--set',
      'p1.h=1,1,1',
      'sqincp z0.h, p1.h',
    ]);
    expect(stdout).toMatch(/z0\.h\[0-7\] +4 +1 +32767 +3 +3 +3 +3 +3 +0x0004 0x0001 0x7fff/);
    expect(stdout).toMatch(/esize.*\/\/ esize = 16/);
    expect(status).toBe(0);
  });

  it('exits with 1 for an instruction that does not complete, and 2 for a wrong call', () => {
    const { status, stdout } = aslrun(['exec', '--json', '0x25288020']);
    expect([status, JSON.parse(stdout).status]).toEqual([1, 'undefined']);
    expect(aslrun(['exec', '--vl', '100', '0x25688020'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('multiple of 128'),
    });
  });
});

describe('batch', () => {
  it('answers every line in order, good or bad', () => {
    const cases = [
      '{"word":"0x2558c020","vl":256,"state":{"p1":"0x30"}}',
      'nonsense',
      '{"word":"0x0420e3e0"}',
      '{"word":"0x00000000"}',
      '{"word":"0x0420e3e0","state":{"z99":"0x1"}}',
    ];
    const { status, stdout } = aslrun(['batch'], { input: `\ufeff${cases.join('\r\n')}` });
    const results = stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(results[0]).toEqual({ status: 'ok', changed: { p0: '0x00000010', nzcv: '0xa' } });
    expect(results[2]).toEqual({ status: 'ok', changed: { x0: '0x0000000000000010' } });
    expect(results.map((result) => result.status)).toEqual(['ok', 'error', 'ok', 'unknown', 'error']);
    expect([status, results[4].message]).toEqual([0, expect.stringMatching(/line 5.*z99/)]);
  });

  it('ends quietly on a closed pipe', () => {
    const script = `yes '{"word":"0x0420e3e0"}' | "$0" "$1" batch | head -n 1`;
    const { stdout, stderr } = spawnSync('sh', ['-c', script, process.execPath, aslrunPath], {
      encoding: 'utf8',
    });
    expect([JSON.parse(stdout).status, stderr]).toEqual(['ok', '']);
  });
});

describe('eval', () => {
  it("exits as a program's main does", () => {
    const cwd = scratchFolder({
      'a.asl': 'func main() => integer\nbegin\n  println "hi";\n  return 4;\nend;\n',
    });
    expect(aslrun(['eval', 'a.asl'], { cwd })).toEqual({ status: 4, stdout: 'hi\n', stderr: '' });
  });

  it('shows a fault with its line and a caret, in colour only if that is wanted', () => {
    const input = 'integer x = esize + elements;';
    const plain = aslrun(['eval', '--let', 'esize=32'], { input, env: { FORCE_COLOR: '1' } });
    expect(plain.stderr).toBe(
      `stdin:1:21: error: \`elements\` is not defined [undefined-name]\n  1 | ${input}\n    | ${' '.repeat(20)}^\n`,
    );
    expect(aslrun(['eval'], { input, env: { NO_COLOR: '', FORCE_COLOR: '1' } }).stderr).toContain('\x1b[31m');
  });
});

describe('help', () => {
  it('has an example for every command', () => {
    const names = [...aslrun(['--help']).stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
    expect(names).toHaveLength(14);
    for (const name of names)
      expect(aslrun([name, '--help']).stdout).toMatch(new RegExp(`Examples?:\\n[\\s\\S]*aslrun ${name}`));
  });
});
