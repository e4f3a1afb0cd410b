// A default `diff --against qemu` of one shard of the largest release, with a warm cache.
// ASLRUN_BASELINE may name the dist/aslrun.cjs of another version, to compare with. ASLRUN_SHARD=1/1 takes all pages.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Report } from '../src/diff/report/report.ts';
import { release } from '../test/support/needs.ts';
import { measure } from './measure.ts';

const shard = process.env.ASLRUN_SHARD ?? '3/12';

function printRow(name: string, path: string, entry?: string): number {
  const cache = mkdtempSync(join(tmpdir(), 'aslrun-diff-'));
  const args = ['diff', '--against', 'qemu', '--spec', path, '--shard', shard, '--jobs', '1', '--json'];
  try {
    measure([...args, '--cases', '16'], cache, entry);
    const { report, cpuSeconds, megabytes } = measure<Report>(args, cache, entry);
    const each = (1e6 * cpuSeconds) / report.cases;
    const costs = `${cpuSeconds.toFixed(0)} s | ${each.toFixed(0)} µs | ${megabytes.toFixed(0)} MB`;
    console.log(`| ${name} | ${report.cases} | ${costs} |`);
    return cpuSeconds;
  } finally {
    rmSync(cache, { recursive: true, force: true });
  }
}

export default async function run(): Promise<void> {
  const { path, missing } = release('html-2025-09');
  if (missing) return console.log(`Needs ${missing}.`);
  console.log(`| html-2025-09, shard ${shard} | Cases | CPU time | For each case | Memory |`);
  console.log('|---|--:|--:|--:|--:|');
  const own = printRow('This version', path);
  const entry = process.env.ASLRUN_BASELINE;
  if (!entry) return;
  const ratio = own / printRow('Baseline', path, entry);
  console.log(`\nThat is ${ratio.toFixed(2)}× the baseline's CPU time.`);
}
