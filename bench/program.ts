// Whole programs under `aslrun run` and under QEMU: start-up, scalar code and a hot SVE loop.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../src/files/package-paths.ts';

const releases = ['html-2022-09', 'html-2025-09'];
const qemu = ['qemu-aarch64', '-cpu', 'max,sve-default-vector-length=64'];

/** Each runs at two lengths, and the difference leaves out start-up and warming. */
const workloads = [
  { name: 'scalar', title: 'Scalar code (sieve, hash, sort)', rounds: [20, 120], qemuFactor: 10 },
  { name: 'vector', title: 'SVE loop at VL 512 (loads, MLA, store)', rounds: [5000, 45_000], qemuFactor: 4 },
];

function timed(
  [command = '', ...args]: readonly string[],
  env = process.env,
): { seconds: number; output: string } {
  const started = performance.now();
  const { stdout, stderr, error } = spawnSync(command, args, { encoding: 'utf8', env });
  if (error || stderr) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  return { seconds: (performance.now() - started) / 1000, output: stdout };
}

function measure(folder: string): void {
  const env = { ...process.env, ASLRUN_CACHE: join(folder, 'cache') };
  const aslrun = (release: string, ...args: string[]) => {
    const spec = join(process.env.ASLRUN_SHARED ?? '../shared', 'arm', `${release}.tar.gz`);
    const command = [
      process.execPath,
      packagePath('dist/aslrun.cjs'),
      'run',
      '--json',
      '--vl',
      '512',
      '--spec',
      spec,
    ];
    const { seconds, output } = timed([...command, ...args], env);
    const { stdout, instructions } = JSON.parse(output);
    if (stdout !== timed([...qemu, ...args]).output) throw new Error(`${args.join(' ')} differs from QEMU`);
    return { seconds, instructions: Number(instructions) };
  };
  const build = (source: string, ...flags: string[]) => {
    const path = join(folder, source.replace(/\W/g, '_'));
    execFileSync('aarch64-linux-gnu-gcc', ['-static', ...flags, packagePath(source), '-o', path]);
    return path;
  };

  console.log('| Program | Release | aslrun | QEMU | Ratio |\n|---|---|---|---|---|');
  const hello = build('test/run/fixtures/hello.c', '-O2');
  for (const release of releases) {
    const [cold, warm] = [aslrun(release, hello).seconds, aslrun(release, hello).seconds];
    const peer = timed([...qemu, hello]).seconds;
    const ours = `${warm.toFixed(2)} s (${cold.toFixed(1)} s with an empty cache)`;
    console.log(
      `| glibc hello | ${release} | ${ours} | ${peer.toFixed(3)} s | ${(warm / peer).toFixed(0)} |`,
    );
  }
  for (const { name, title, rounds, qemuFactor } of workloads) {
    const path = build(
      `bench/programs/${name}.c`,
      ...(name === 'scalar' ? ['-O2', '-fno-tree-vectorize'] : ['-O3', '-march=armv8.5-a+sve2']),
    );
    const [few = 0, many = 0] = rounds;
    const peerSeconds = (count: number) =>
      timed([...qemu, path, `${count * qemuFactor}`]).seconds / qemuFactor;
    const peer = peerSeconds(many) - peerSeconds(few);
    for (const release of releases) {
      aslrun(release, path, '1');
      const [short, long] = [aslrun(release, path, `${few}`), aslrun(release, path, `${many}`)];
      const seconds = long.seconds - short.seconds;
      const rate = (time: number) =>
        `${((long.instructions - short.instructions) / time / 1e6).toFixed(1)} M/s`;
      console.log(
        `| ${title} | ${release} | ${rate(seconds)} | ${rate(peer)} | ${(seconds / peer).toFixed(1)} |`,
      );
    }
  }
}

export default async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'aslrun-bench-'));
  try {
    measure(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
