// Whole programs under `aslrun run` and under QEMU, in CPU time: start-up, hot vector loops and Debian's busybox.
// ASLRUN_BASELINE may name the dist/aslrun.cjs of another version, to compare start-up with.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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
  readonly megabytes: number;
  readonly stdout: Buffer;
  readonly stderr: string;
}

const folder = mkdtempSync(join(tmpdir(), 'aslrun-bench-'));

/** GNU time gives the peak memory, and bash the finer time. With a socket as its input, bash would run ~/.bashrc. */
function measure(command: readonly string[], input?: Buffer): Measured {
  const peak = join(folder, 'peak');
  const { status, stdout, stderr, output } = spawnSync(
    'bash',
    ['--norc', '-c', '"$@" && times >&3', 'bash', 'time', '--format=%M', `--output=${peak}`, ...command],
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
  const megabytes = (Number(readFileSync(peak, 'utf8')) * 1024) / 1e6;
  return { seconds: times.reduce((sum, time) => sum + time), megabytes, stdout, stderr: `${stderr}` };
}

function aslrun(name: string, entry = packagePath('dist/aslrun.cjs')): string[] {
  return [process.execPath, entry, 'run', '--vl', '512', '--spec', release(name).path];
}

function build(name: string): string {
  const flags = ['-static', '-O3', '-march=armv8.5-a+sve2'];
  const path = join(folder, name);
  execFileSync('aarch64-linux-gnu-gcc', [...flags, packagePath(`bench/programs/${name}.c`), '-o', path]);
  return path;
}

interface Pair {
  readonly ours: Measured;
  readonly theirs: Measured;
}

/** Runs a program on both, which must give the same output. */
function onBoth(name: string, args: readonly string[], input?: Buffer): Pair {
  const ours = measure([...aslrun(name), ...args], input);
  const theirs = measure([...qemu, ...args], input);
  if (!ours.stdout.equals(theirs.stdout)) throw new Error(`${args.join(' ')} differs from QEMU`);
  return { ours, theirs };
}

function printRow(title: string, unit: string, ours: number, theirs: number, memory = ''): void {
  const show = (value: number) => Number(value.toPrecision(3));
  console.log(
    `| ${title} | ${show(ours)} ${unit} | ${show(theirs)} ${unit} | ${show(ours / theirs)} | ${memory} |`,
  );
}

function printProcess(title: string, { ours, theirs }: Pair): void {
  const memory = `${ours.megabytes.toFixed(0)} and ${theirs.megabytes.toFixed(0)} MB`;
  printRow(title, 's', ours.seconds, theirs.seconds, memory);
}

/** What the program has timed itself, once it was warm. */
function microseconds({ stderr }: Measured, part: string): number {
  return Number(new RegExp(`^${part} (\\d+)`, 'm').exec(stderr)?.[1]) / 1000;
}

function printParts(name: string, { ours, theirs }: Pair): void {
  for (const [part] of ours.stderr.matchAll(/^\S+(?= \d+$)/gm))
    printRow(`\`${part}\` (${name})`, 'µs', microseconds(ours, part), microseconds(theirs, part));
}

function printKernels(path: string, name: string, rounds: number, kernels: readonly string[]): void {
  const args = [path, `${rounds}`, ...kernels];
  printProcess(`${rounds} rounds of each (${name}), the first time`, onBoth(name, args));
  const pair = onBoth(name, args);
  printProcess('The same again', pair);
  printParts(name, pair);
  const mean = (run: Measured) =>
    Math.exp(kernels.reduce((sum, kernel) => sum + Math.log(microseconds(run, kernel)), 0) / kernels.length);
  printRow('Their geometric mean', 'µs', mean(pair.ours), mean(pair.theirs));
}

function printStartUp(): void {
  const path = build('nothing');
  printProcess('A program that does nothing, with an empty cache', onBoth('html-2025-09', [path]));
  printProcess('The same again', onBoth('html-2025-09', [path]));
  const entry = process.env.ASLRUN_BASELINE;
  if (!entry) return;
  const onBaseline = () => measure([...aslrun('html-2025-09', entry), path]);
  onBaseline();
  // They take turns, so that both meet the same load.
  const pairs = [1, 2, 3].map(() => ({
    ours: measure([...aslrun('html-2025-09'), path]),
    theirs: onBaseline(),
  }));
  const mean = (side: keyof Pair) => pairs.reduce((sum, pair) => sum + pair[side].seconds, 0) / pairs.length;
  printRow("The same, beside the baseline's time instead of QEMU's", 's', mean('ours'), mean('theirs'));
}

function printApplet(busybox: string, applet: readonly string[], input: Buffer): void {
  // Regions are kept by the executable's contents, so no applet inherits those of another from a copy that differs.
  const copy = join(folder, 'busybox');
  writeFileSync(copy, Buffer.concat([readFileSync(busybox), Buffer.from(`${applet[0]}`)]), { mode: 0o755 });
  const onInput = (bytes: Buffer) => onBoth('html-2025-09', [copy, ...applet], bytes);
  // A short run puts the applet's instructions in the cache, but is too short for regions.
  onInput(input.subarray(0, 2000));
  printProcess(`busybox \`${applet[0]}\` on 10 MB, the first time`, onInput(input));
  printProcess('The same again', onInput(input));
  // This shows how memory grows. `bzip2` works in blocks, and is slow.
  if (applet[0] !== 'bzip2') printProcess('On twice as much', onInput(Buffer.concat([input, input])));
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

function printAll(): void {
  const busybox = program('busybox-aarch64');
  if (!busybox.path) throw new Error(`this benchmark needs ${busybox.missing}`);
  console.log('| Work | aslrun | QEMU | Ratio | Memory |\n|---|--:|--:|--:|--:|');
  printStartUp();
  const kernels = build('kernels');
  printKernels(kernels, 'html-2022-09', 20_000, integerLoops);
  printKernels(kernels, 'html-2025-09', 10_000, ['matrix', 'convolution']);
  const calls = build('calls');
  for (const name of ['html-2022-09', 'html-2025-09']) printParts(name, onBoth(name, [calls]));
  const input = text();
  for (const applet of applets) printApplet(busybox.path, applet, input);
}

export default async function run(): Promise<void> {
  process.env.ASLRUN_CACHE = join(folder, 'cache');
  try {
    printAll();
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
