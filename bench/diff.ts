// The speed and memory of `diff --against qemu` on the SVE integer pages at VL 512, as a whole process.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Report } from '../src/diff/report/report.ts';
import { loadSpec } from '../src/files/load-spec.ts';
import { packagePath } from '../src/files/package-paths.ts';
import { sveIntegerPages } from './mutations/pages.ts';

const reportPeak = `data:text/javascript,${encodeURIComponent(`
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`)}`;

function measure(args: readonly string[]): { cases: number; seconds: number; megabytes: number } {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [
      '--import',
      reportPeak,
      packagePath('dist', 'aslrun.cjs'),
      'diff',
      '--against',
      'qemu',
      '--vl',
      '512',
      '--json',
      ...args,
    ],
    { encoding: 'utf8', maxBuffer: 1 << 28 },
  );
  const seconds = (performance.now() - start) / 1000;
  if (stdout === '') throw new Error(stderr);
  const report: Report = JSON.parse(stdout);
  return { cases: report.cases, seconds, megabytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024 };
}

export default async function run(): Promise<void> {
  if (!process.env.ASLRUN_SHARED) {
    console.log('Skipped: needs ASLRUN_SHARED.');
    return;
  }
  const release = join(process.env.ASLRUN_SHARED, 'arm', 'html-2023-06.tar.gz');
  // Every eighth page, the same in each row, so that the rows differ only in their number of cases.
  const pages = sveIntegerPages(await loadSpec([release])).filter((_, index) => index % 8 === 7);
  const selection = ['--spec', release, ...pages.flatMap(({ id }) => ['--only', id])];
  const withCases = (perClass: number) => measure([...selection, '--cases', `${Math.ceil(perClass)}`]);
  // Fills the disk cache, and counts the classes that QEMU runs.
  const classes = withCases(32).cases / 32;
  console.log('| Cases | Seconds | Cases a second | Peak memory |\n|--:|--:|--:|--:|');
  for (const wanted of [100_000, 1_000_000]) {
    const { cases, seconds, megabytes } = withCases(wanted / classes);
    console.log(
      `| ${cases} | ${seconds.toFixed(1)} | ${Math.round(cases / seconds)} | ${Math.round(megabytes)} MB |`,
    );
  }
}
