// The interpreter, generic code, specialised JavaScript and QEMU on Arm's own pages, one instruction at a time.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadSpec } from '../src/files/load-spec.ts';
import { packagePath } from '../src/files/package-paths.ts';
import type { Engine } from '../src/instructions/execute/core.ts';
import type { Prepared } from '../src/instructions/jit/prepared.ts';
import { Processor } from '../src/instructions/processor.ts';
import type { Spec } from '../src/instructions/spec.ts';
import { Random } from '../src/testgen/random.ts';
import { release } from '../test/support/needs.ts';

const releases = ['html-2022-09', 'html-2025-09'];
const lengths = [128, 512, 2048];

/** The words come from GNU as. `integer` marks the SVE integer instructions on registers. */
const instructions = [
  { text: 'mla z0.s, p0/m, z1.s, z2.s', word: 0x04824020, integer: true },
  { text: 'sqincp z3.s, p1.s', word: 0x25a88023, integer: true },
  { text: 'nands p3.b, p0/z, p1.b, p2.b', word: 0x25c24233, integer: true },
  { text: 'uunpklo z4.s, z1.h', word: 0x05b23824, integer: true },
  { text: 'zip2 p4.s, p1.s, p2.s', word: 0x05a24424, integer: true },
  { text: 'decw z5.s', word: 0x04b0c7e5, integer: true },
  { text: 'sel z6.s, p1, z1.s, z2.s', word: 0x05a2c426, integer: true },
  { text: 'ld1w {z7.s}, p0/z, [x1]', word: 0xa540a027 },
  { text: 'fmla z8.s, p0/m, z9.s, z10.s', word: 0x65aa0128, elementBits: 32 },
  { text: 'fmla z11.d, p0/m, z12.d, z13.d', word: 0x65ed018b, elementBits: 64 },
  { text: 'adds x2, x1, x2', word: 0xab020022 },
];

function processorFor(spec: Spec, engine: Engine, vl: number): Processor {
  const processor = new Processor(spec, { engine, vl });
  const { machine } = processor;
  const random = new Random('engines');
  for (const name of ['z0', 'z1', 'z2', 'z3', 'z5', 'p1', 'p2', 'x2'])
    random.fill(machine.registerBytes(name));
  machine.registerBytes('p0').fill(0xff);
  for (const number of [8, 9, 10, 11, 12, 13]) {
    const { buffer, byteOffset } = machine.registerBytes(`z${number}`);
    const lanes =
      number <= 10
        ? new Float32Array(buffer, byteOffset, vl / 32)
        : new Float64Array(buffer, byteOffset, vl / 64);
    for (const lane of lanes.keys()) lanes[lane] = random.around(1e9) / 7001;
  }
  machine.memory.map(0x10000n, 4096);
  machine.write('x1', 0x10000n);
  return processor;
}

function millisecondsFor(prepared: Prepared, count: number): number {
  const start = performance.now();
  for (let done = 0; done < count; done++) {
    if (prepared.run().status !== 'ok') throw new Error(`${prepared.instruction?.page.id} did not complete`);
  }
  return performance.now() - start;
}

/** The best of many short stretches, which leaves out warming and other processes. */
function nanosecondsFor(prepared: Prepared, stretches: number): number {
  let count = 1;
  millisecondsFor(prepared, 1);
  const times = Array.from({ length: stretches }, () => {
    const [time, runs] = [millisecondsFor(prepared, count), count];
    if (time < 2) count *= 4;
    return time / runs;
  });
  return Math.min(...times) * 1e6;
}

function nanosecondsUnderQemu(): Map<number, number[]> {
  const folder = mkdtempSync(join(tmpdir(), 'aslrun-engines-'));
  const program = join(folder, 'repeat');
  try {
    const flags = ['-static', '-O2', '-march=armv8.5-a+sve2'];
    execFileSync('aarch64-linux-gnu-gcc', [...flags, packagePath('bench/programs/repeat.c'), '-o', program]);
    const at = (vl: number) => {
      const args = [
        '-cpu',
        `max,sve-default-vector-length=${vl / 8}`,
        program,
        ...instructions.map(({ word }) => `${word}`),
      ];
      return execFileSync('qemu-aarch64', args, { encoding: 'utf8' }).trim().split('\n').map(Number);
    };
    return new Map(lengths.map((vl) => [vl, at(vl)]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const show = (value: number) => Number(value.toPrecision(3)).toLocaleString('en');
const geometricMean = (values: readonly number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function printLength(spec: Spec, vl: number, qemu: readonly number[]): void {
  const interpreter = processorFor(spec, 'interpret', vl);
  const compiler = processorFor(spec, 'compile', vl);
  const generic = processorFor(spec, 'compile', vl);
  // Nothing is specialised while there is a monitor.
  generic.monitor = {};
  const rows = instructions.map((instruction, at) => ({
    ...instruction,
    times: [
      nanosecondsFor(interpreter.prepare(instruction.word), 30),
      nanosecondsFor(generic.prepare(instruction.word), 60),
      nanosecondsFor(compiler.prepare(instruction.word), 80),
      qemu[at] ?? NaN,
    ],
  }));
  if (Object.values(compiler.interpreted).some((count) => count > 0))
    throw new Error('something was not compiled');
  const print = (title: string, [slow = NaN, middle = NaN, fast = NaN, peer = NaN]: readonly number[]) =>
    console.log(`| ${[vl, title, ...[slow, middle, fast, peer, fast / peer].map(show)].join(' | ')} |`);
  for (const { text, times, elementBits } of rows) {
    if (elementBits)
      print(
        `\`${text}\`, an element`,
        times.map((time) => (time * elementBits) / vl),
      );
    else print(`\`${text}\``, times);
  }
  const integerRows = rows.filter(({ integer }) => integer);
  print(
    '**Geometric mean of the first seven**',
    [0, 1, 2, 3].map((at) => geometricMean(integerRows.map(({ times }) => times[at] ?? NaN))),
  );
}

export default async function run(): Promise<void> {
  const qemu = nanosecondsUnderQemu();
  for (const name of releases) {
    const { path, missing } = release(name);
    if (missing) throw new Error(`this benchmark needs ${missing}`);
    const spec = await loadSpec([path]);
    console.log(`${name}, in nanoseconds:\n`);
    console.log('| VL | Instruction | Interpreter | Generic | Specialised | QEMU | Specialised ÷ QEMU |');
    console.log('| ---: | --- | ---: | ---: | ---: | ---: | ---: |');
    for (const vl of lengths) printLength(spec, vl, qemu.get(vl) ?? []);
    console.log();
  }
}
