// `check` of the largest release as a whole process with an empty cache, and of a tenth of its pages.
// ASLRUN_BASELINE may name the dist/aslrun.cjs of another version, to compare with.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Report } from '../src/check/report/report.ts';
import { packagePath } from '../src/files/package-paths.ts';
import { release } from '../test/support/needs.ts';

const reportUsage =
  'data:text/javascript,import{isMainThread as main}from"node:worker_threads";' +
  'if(main)process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

function measure(args: readonly string[], entry: string = packagePath('dist', 'aslrun.cjs')) {
  const cache = mkdtempSync(join(tmpdir(), 'aslrun-check-'));
  const command = ['--import', reportUsage, entry, 'check', '--json', '--jobs', '2'];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...command, ...args], {
    env: { ...process.env, ASLRUN_CACHE: cache },
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - start) / 1000;
  rmSync(cache, { recursive: true, force: true });
  if (status !== 0 && status !== 1) throw new Error(`check failed: ${stderr}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(stderr.trim().split('\n').at(-1) ?? '');
  const report: Report = JSON.parse(stdout);
  return {
    report,
    seconds,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: (usage.maxRSS * 1024) / 1e6,
  };
}

export default async function run(): Promise<void> {
  const { path, missing } = release('html-2025-09');
  if (missing) return console.log(`Needs ${missing}.`);
  const whole = measure([path]);
  const tenth = measure([
    path,
    ...whole.report.pages.flatMap(({ page }, index) => (index % 10 ? [] : ['--only', page])),
  ]);
  console.log('| html-2025-09, two threads | Pages | Definitions | Time | CPU time | Memory |');
  console.log('| --- | ---: | ---: | ---: | ---: | ---: |');
  for (const [name, { report, seconds, cpuSeconds, megabytes }] of Object.entries({ whole, tenth })) {
    const costs = `${seconds.toFixed(0)} s | ${cpuSeconds.toFixed(0)} s | ${megabytes.toFixed(0)} MB`;
    console.log(`| ${name} | ${report.pages.length} | ${report.definitions} | ${costs} |`);
  }
  const times = (key: 'seconds' | 'megabytes') => (whole[key] / tenth[key]).toFixed(1);
  console.log(
    `\nTen times the pages take ${times('seconds')}× the time and ${times('megabytes')}× the memory.`,
  );
  const entry = process.env.ASLRUN_BASELINE;
  if (!entry) return;
  const baseline = measure([path], entry).cpuSeconds;
  const ratio = (whole.cpuSeconds / baseline).toFixed(2);
  console.log(`The whole release takes ${ratio}× the baseline's CPU time of ${baseline.toFixed(0)} s.`);
}
