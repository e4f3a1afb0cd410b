import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-paths.ts';
import { aslrun, scratchFolder } from '../support/cli.ts';
import { describeWith, longRun, program, release } from '../support/needs.ts';

const compiler = program('aarch64-linux-gnu-gcc');
const qemu = program('qemu-aarch64');
const [older, current] = [release('html-2022-09'), release('html-2025-09')];
const optimised = '-O3 -march=armv8.5-a+sve2';
const built = new Map();

function build(name, flags = `-static ${optimised}`) {
  const key = `${name} ${flags}`;
  if (!built.has(key)) {
    const source = fileURLToPath(new URL(`fixtures/${name}.c`, import.meta.url));
    built.set(key, join(scratchFolder(), name));
    execFileSync(compiler.path, [...flags.split(' '), source, '-o', built.get(key), '-lm']);
  }
  return built.get(key);
}

function expectSameAsQemu(path, spec, vl, args = [], warning = '') {
  const input = '0x1f\n-2.5e3\n';
  const cpu = `max,sve-default-vector-length=${vl / 8}`;
  const { status, stdout, stderr } = spawnSync(qemu.path, ['-cpu', cpu, path, ...args], {
    input,
    encoding: 'utf8',
  });
  expect(stdout).not.toBe('');
  expect(aslrun(['run', '--spec', spec.path, '--vl', `${vl}`, path, ...args], { input })).toEqual({
    status,
    stdout,
    stderr: warning ? expect.stringMatching(warning) : stderr,
  });
}

describeWith(
  [compiler, qemu, older, current, longRun],
  "C programs give QEMU's output and exit status",
  () => {
    const combinations = ['library', 'loops', 'intrinsics'].flatMap((name) =>
      ['-O0', optimised].flatMap((flags) => [128, 256, 2048].map((vl) => [name, flags, vl])),
    );
    it.each(combinations)('%s at %s, VL %i', (name, flags, vl) => {
      const path = build(name, `-static ${flags}`);
      expectSameAsQemu(path, older, vl);
      // This one sets a length of its own, which the current release rules out.
      const warning =
        name === 'intrinsics' ? '^aslrun: warning: .* rules out a vector length of 384 bits.*\n$' : '';
      expectSameAsQemu(path, current, vl, [], warning);
    });

    it('with arguments that look like options, as a position-independent executable', () => {
      expectSameAsQemu(build('hello', '-static-pie'), current, 128, ['--vl', 'two']);
    });

    it.each(['unmap', 'protect'])('when a hot loop meets a page after %s', (change) => {
      const path = build('hot');
      const { stdout } = spawnSync(qemu.path, [path, change], { encoding: 'utf8' });
      const result = aslrun(['run', '--spec', older.path, path, change]);
      expect(result).toMatchObject({ status: 139, stdout });
      expect(result.stderr).toMatch(
        change === 'unmap'
          ? /<total\S*>: .* ldr .*\n.*000: nothing is mapped/
          : /<fill\S*>: .* str .*\n.*000: its permissions/,
      );
    });

    it.each([128, 512])('when hot loops make predicates from counters that wrap, at VL %i', (vl) =>
      expectSameAsQemu(build('counters'), older, vl),
    );

    it.each([older, current])('when they copy and set blocks of any size, on $path', (spec) => {
      const path = build('copies', '-static -O2 -march=armv8.8-a');
      expectSameAsQemu(path, spec, 128);
      const result = aslrun(['run', '--spec', spec.path, path, 'overrun']);
      expect(result).toMatchObject({ status: 139, stderr: expect.stringMatching(/000: nothing is mapped/) });
    });

    it('whatever code earlier runs have left in the cache', () => {
      const path = build('reruns');
      const cache = scratchFolder();
      const shelf = join(cache, 'code');
      // The release's pages need not be read again.
      aslrun(['run', '--spec', older.path, path, '1']);
      for (const name of ['layers', 'values', 'ir'])
        symlinkSync(join(process.env.ASLRUN_CACHE, name), join(cache, name));
      const counts = (argument) => {
        const args = ['run', '--json', '--spec', older.path, path, argument];
        const { stdout, pages } = JSON.parse(aslrun(args, { env: { ASLRUN_CACHE: cache } }).stdout);
        expect(stdout).toBe(execFileSync(qemu.path, [path, argument], { encoding: 'utf8' }));
        return pages;
      };
      const first = counts('1');
      const entries = readdirSync(shelf).map((name) => join(shelf, name));
      expect(entries).toHaveLength(2);
      expect(counts('1')).toEqual(first);
      // The same address now holds another word.
      counts('2');
      for (const entry of entries)
        writeFileSync(
          entry,
          readFileSync(entry, 'latin1').replaceAll(' + ', ' - ').replaceAll('AA', 'AB'),
          'latin1',
        );
      expect(counts('1')).toEqual(first);
      rmSync(shelf, { recursive: true });
      writeFileSync(shelf, 'not a folder');
      expect(counts('1')).toEqual(first);
    });

    it('when they rewrite their own code', () => expectSameAsQemu(build('rewrite'), older, 128));
  },
);

describeWith([compiler, older, longRun], 'a program that goes wrong', () => {
  const run = (kind, ...options) => aslrun(['run', '--spec', older.path, ...options, build('trouble'), kind]);

  it.each([
    [
      'undefined',
      132,
      /undefined at 0x\w+ <trouble\+0x\w+>: 0x25288020 .*\n.*sqincp_z_p_z\.html:\d+: .*UNDEFINED/,
    ],
    ['fault', 139, /fault at 0x\w+ <trouble\+0x\w+>: 0x\w+ {2}str w.*\n.*address 0x10.*\.html:\d+: .*Mem\[/],
    ['prefix', 132, /unpredictable at 0x\w+ <trouble\+0x\w+>: 0x0420bc20 {2}movprfx z0, z1\n.*destination/],
    ['unaligned', 135, /ldxr .*\n.*not aligned/],
    ['abort', 134, /SIGABRT/],
    ['trap', 133, /brk/],
  ])('by %s says where and why', (kind, status, message) => {
    const result = run(kind);
    expect(result.stderr).toMatch(message);
    expect(result.status).toBe(status);
  });

  it('is stopped by --max-steps, and its instructions are counted by page', () => {
    const report = JSON.parse(run('endless', '--json', '--max-steps', '50000').stdout);
    expect(report).toMatchObject({ status: 'step-limit', exitStatus: 1, instructions: 50_000 });
    expect(Object.keys(report.pages)[0]).toBe('b_uncond');
    expect(Object.values(report.pages).reduce((sum, count) => sum + count)).toBe(50_000);
  });

  it.each(['file', 'call'])('by asking for a %s gets ENOSYS and a warning', (kind) => {
    expect(run(kind)).toMatchObject({ status: 0, stdout: '1\n', stderr: expect.stringContaining('ENOSYS') });
  });

  it('is refused memory beyond the limit', () => {
    expect(run('memory').stdout).toBe('granted\n');
    expect(run('memory', '--max-memory', '32')).toMatchObject({
      stdout: 'refused\n',
      stderr: expect.stringContaining('--max-memory'),
    });
  });

  it('is traced an instruction a line', () => {
    const lines = run('endless', '--trace', '--max-steps', '3').stderr.split('\n');
    expect(lines.slice(0, 4).map((line) => /<(.*)>/.exec(line)[1])).toEqual([
      '_start',
      '_start+0x4',
      '_start+0x8',
      '_start+0xc',
    ]);
  });
});

describeWith([compiler, program('gcc'), current, longRun], 'system calls', () => {
  it("are answered as the host's own Linux answers them", () => {
    const native = join(scratchFolder(), 'calls');
    execFileSync('gcc', [fileURLToPath(new URL('fixtures/calls.c', import.meta.url)), '-o', native]);
    const expected = spawnSync(native, { encoding: 'utf8' });
    expect(expected.signal).toBe('SIGKILL');
    const { status, stdout, stderr } = aslrun(['run', '--spec', current.path, build('calls')]);
    expect([status, stdout]).toEqual([128 + 9, expected.stdout]);
    expect(stderr).not.toContain('warning');
  });
});

describeWith([compiler, release('xml-2019-12'), current, longRun], 'a program is told', () => {
  // The bits are those of Linux's asm/hwcap.h: SVE, CSSC, CMPBR and LSFE.
  it.each([
    ['xml-2019-12', '1 0 0 0\n'],
    ['html-2025-09', '1 1 1 1\n'],
  ])('of the features that %s has pages for', (name, expected) => {
    expect(aslrun(['run', '--spec', release(name).path, build('trouble'), 'features']).stdout).toBe(expected);
  });
});

describeWith(
  [program('busybox-aarch64'), program('bash-aarch64'), current, longRun],
  "Debian's programs",
  () => {
    it.each([
      ['busybox-aarch64', ['sort'], 'a\nb\n'],
      ['bash-aarch64', ['-c', 'read line; echo $line $((6 * 7))'], 'b 42\n'],
    ])('%s starts without a warning', (name, args, stdout) => {
      const result = aslrun(['run', '--spec', current.path, program(name).path, ...args], {
        input: 'b\na\n',
      });
      expect(result).toEqual({ status: 0, stdout, stderr: '' });
    });
  },
);

describeWith([compiler, older, longRun], "a script that uses only the package's exports", () => {
  it('runs a program, hears of its progress and stops it', () => {
    const cwd = scratchFolder({
      'script.mjs': `import { load } from 'aslrun';
        const [release, path] = process.argv.slice(2);
        const aslrun = await load({ spec: [release] });
        const ended = await aslrun.run(path, { args: ['echo'], stdin: 'typed', env: { WORD: 'given' } });
        const stop = new AbortController();
        const onProgress = ({ instructions }) => instructions > 100000 && stop.abort();
        const stopped = await aslrun.run(path, { args: ['endless'], signal: stop.signal, onProgress });
        console.log(JSON.stringify([ended, stopped]));`,
    });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(packagePath(), join(cwd, 'node_modules', 'aslrun'));
    const output = execFileSync(process.execPath, ['script.mjs', older.path, build('trouble')], { cwd });
    expect(JSON.parse(output)).toMatchObject([
      { status: 'exited', exitStatus: 0, stdout: 't', stderr: 'given' },
      { status: 'interrupted', exitStatus: 130, symbol: expect.stringContaining('trouble') },
    ]);
  });
});

describeWith([compiler], 'what cannot run', () => {
  it('says how to load a page that is missing', () => {
    const { status, stderr } = aslrun(['run', build('hello')]);
    expect(stderr).toMatch(/unknown at 0x\w+ <_start>.*\n.*no loaded page.*--spec/);
    expect(status).toBe(1);
  });

  it.each([
    ['dynamically linked', () => readFileSync(build('hello', '-O1'))],
    ['an object file', () => readFileSync(build('hello', '-c'))],
    ['truncated', () => readFileSync(build('hello')).subarray(0, 9000)],
  ])('is refused as %s', (cause, contents) => {
    const { status, stderr } = aslrun(['run', 'file'], { cwd: scratchFolder({ file: contents() }) });
    expect([status, stderr]).toEqual([2, expect.stringContaining(`cannot run file: it is ${cause}`)]);
  });
});
