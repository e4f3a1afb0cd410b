// Whole programs under `aslrun run` and under QEMU, in CPU time: start-up, hot vector loops and Debian's busybox.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../src/files/package-paths.ts';
import { Random } from '../src/testgen/random.ts';
import { program, release } from '../test/support/needs.ts';

const qemu = ['qemu-aarch64', '-cpu', 'max,sve-default-vector-length=64,sme-default-vector-length=64'];
const integerLoops = ['multiply', 'add', 'sum', 'maximum', 'dot', 'hash', 'threshold', 'widen'];
const textBytes = 10_000_000;
const applets = [
  ['gzip'],
  ['bzip2'],
  ['awk', '{ words += NF; letters += length($1) } END { print words, letters }'],
  ['sort'],
  ['sha256sum'],
];

interface Measured {
  /** Of all its threads. */
  readonly seconds: number;
  readonly stdout: Buffer;
  readonly stderr: string;
}

function measure(command: readonly string[], input?: Buffer): Measured {
  const { status, stdout, stderr, output } = spawnSync(
    'bash',
    ['-c', '"$@" && times >&3', 'bash', ...command],
    {
      input,
      stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
      maxBuffer: 4 * textBytes,
    },
  );
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  const times = [...`${output[3]}`.matchAll(/(\d+)m([\d.]+)s/g)].map(
    ([, minutes, rest]) => 60 * Number(minutes) + Number(rest),
  );
  return { seconds: times.reduce((sum, time) => sum + time), stdout, stderr: `${stderr}` };
}

function aslrun(name: string): string[] {
  return [
    process.execPath,
    packagePath('dist/aslrun.cjs'),
    'run',
    '--vl',
    '512',
    '--spec',
    release(name).path,
  ];
}

/** Runs a program on both, which must give the same output. */
function onBoth(name: string, args: readonly string[], input?: Buffer): { ours: Measured; theirs: Measured } {
  const ours = measure([...aslrun(name), ...args], input);
  const theirs = measure([...qemu, ...args], input);
  if (!ours.stdout.equals(theirs.stdout)) throw new Error(`${args.join(' ')} differs from QEMU`);
  return { ours, theirs };
}

function printRow(title: string, unit: string, ours: number, theirs: number): void {
  const show = (value: number) => Number(value.toPrecision(3));
  console.log(`| ${title} | ${show(ours)} ${unit} | ${show(theirs)} ${unit} | ${show(ours / theirs)} |`);
}

/** Each kernel times itself once it is warm. */
function printKernels(path: string, name: string, rounds: number, kernels: readonly string[]): void {
  const { ours, theirs } = onBoth(name, [path, `${rounds}`, ...kernels]);
  const microseconds = ({ stderr }: Measured, kernel: string) =>
    Number(new RegExp(`^${kernel} (\\d+)`, 'm').exec(stderr)?.[1]) / 1000;
  const mean = (run: Measured) =>
    Math.exp(kernels.reduce((sum, kernel) => sum + Math.log(microseconds(run, kernel)), 0) / kernels.length);
  for (const kernel of kernels)
    printRow(
      `\`${kernel}\` (${name}), a round`,
      'µs',
      microseconds(ours, kernel),
      microseconds(theirs, kernel),
    );
  printRow('Their geometric mean', 'µs', mean(ours), mean(theirs));
  printRow(`The whole process, ${rounds} rounds of each`, 's', ours.seconds, theirs.seconds);
}

/** Lines of made-up words, some far more frequent than others. */
function text(): Buffer {
  const random = new Random('text');
  const word = () =>
    Array.from({ length: 1 + random.below(9) }, () => random.pick([...'etaoinshrdlucmfw'])).join('');
  const words = Array.from({ length: 5000 }, word);
  const line = () =>
    `${Array.from({ length: 3 + random.below(10) }, () => words[random.below(1 + random.below(5000))]).join(' ')}\n`;
  const lines: string[] = [];
  for (let length = 0; length < textBytes; length += lines.at(-1)?.length ?? 0) lines.push(line());
  return Buffer.from(lines.join(''));
}

function printAll(folder: string): void {
  const busybox = program('busybox-aarch64');
  if (!busybox.path) throw new Error(`this benchmark needs ${busybox.missing}`);
  const kernels = join(folder, 'kernels');
  execFileSync('aarch64-linux-gnu-gcc', [
    '-static',
    '-O3',
    '-march=armv8.5-a+sve2',
    packagePath('bench/programs/kernels.c'),
    '-o',
    kernels,
  ]);

  console.log('| Work | aslrun | QEMU | Ratio |\n|---|--:|--:|--:|');
  for (const title of ['the first time', 'again']) {
    const { ours, theirs } = onBoth('html-2025-09', [kernels, '10']);
    printRow(`A program that does next to nothing, ${title}`, 's', ours.seconds, theirs.seconds);
  }
  printKernels(kernels, 'html-2022-09', 20_000, integerLoops);
  printKernels(kernels, 'html-2025-09', 10_000, ['matrix', 'convolution']);
  const input = text();
  for (const applet of applets) {
    // A short run first puts the applet's instructions in the cache.
    onBoth('html-2025-09', [busybox.path, ...applet], input.subarray(0, 2000));
    const { ours, theirs } = onBoth('html-2025-09', [busybox.path, ...applet], input);
    printRow(`busybox \`${applet[0]}\` on 10 MB, the whole process`, 's', ours.seconds, theirs.seconds);
  }
}

export default async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'aslrun-bench-'));
  process.env.ASLRUN_CACHE = join(folder, 'cache');
  try {
    printAll(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
