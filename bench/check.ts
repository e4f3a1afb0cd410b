// `check` of the largest release as a whole process with an empty cache, and of a tenth of its pages.
// ASLRUN_BASELINE may name the dist/aslrun.cjs of another version, to compare with.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Report } from '../src/check/report/report.ts';
import { release } from '../test/support/needs.ts';
import { measure } from './measure.ts';

function measureCheck(args: readonly string[], entry?: string) {
  const cache = mkdtempSync(join(tmpdir(), 'aslrun-check-'));
  try {
    return measure<Report>(['check', '--json', '--jobs', '2', ...args], cache, entry);
  } finally {
    rmSync(cache, { recursive: true, force: true });
  }
}

export default async function run(): Promise<void> {
  const { path, missing } = release('html-2025-09');
  if (missing) return console.log(`Needs ${missing}.`);
  const whole = measureCheck([path]);
  const tenth = measureCheck([
    path,
    ...whole.report.pages.flatMap(({ page }, index) => (index % 10 ? [] : ['--only', page])),
  ]);
  console.log('| html-2025-09, two threads | Pages | Definitions | CPU time | Memory |');
  console.log('| --- | ---: | ---: | ---: | ---: |');
  for (const [name, { report, cpuSeconds, megabytes }] of Object.entries({ whole, tenth })) {
    const costs = `${cpuSeconds.toFixed(0)} s | ${megabytes.toFixed(0)} MB`;
    console.log(`| ${name} | ${report.pages.length} | ${report.definitions} | ${costs} |`);
  }
  const times = (key: 'cpuSeconds' | 'megabytes') => (whole[key] / tenth[key]).toFixed(1);
  console.log(
    `\nTen times the pages take ${times('cpuSeconds')}× the time and ${times('megabytes')}× the memory.`,
  );
  const entry = process.env.ASLRUN_BASELINE;
  if (!entry) return;
  const baseline = measureCheck([path], entry).cpuSeconds;
  const ratio = (whole.cpuSeconds / baseline).toFixed(2);
  console.log(`The whole release takes ${ratio}× the baseline's CPU time of ${baseline.toFixed(0)} s.`);
}
