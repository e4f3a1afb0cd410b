// How many branches of a release's integer register pages `check --prove` takes or proves unreachable.
//
//   npx tsx --import ./scripts/text-imports.mjs bench/proofs/branches.ts RELEASE [JOBS]
import { runJob } from '../../src/check/job.ts';
import { loadSpec } from '../../src/files/load-spec.ts';
import { integerRegisterPages } from './pages.ts';

const [release, jobs] = process.argv.slice(2);
if (!release) {
  console.error('Give the path of a release, and then optionally a number of threads.');
  process.exit(2);
}

const spec = await loadSpec([release]);
const { report } = await runJob({
  spec,
  firstChecked: 0,
  only: integerRegisterPages(spec).map(({ id }) => id),
  machine: {},
  run: true,
  listings: false,
  prove: { paths: [release] },
  threads: jobs ? Number(jobs) : undefined,
  onProgress: (done, total) => done % 50 === 0 && console.error(`${done} of ${total}`),
});
for (const { page, diagnostics } of report.pages) {
  for (const { line, code, severity, message, hint } of diagnostics) {
    if (severity === 'error' || code === 'unreached-branch' || code === 'unproved')
      console.log(`${page}:${line} ${code}: ${message} ${hint ?? ''}`);
  }
}
const sum = (measure: (page: (typeof report.pages)[number]) => number | undefined) =>
  report.pages.reduce((total, page) => total + (measure(page) ?? 0), 0);
const { user, system } = process.cpuUsage();
console.table({
  pages: report.pages.length,
  branches: sum(({ branches }) => branches.total),
  taken: sum(({ branches }) => branches.taken),
  unreachable: sum(({ branches }) => branches.unreachable),
  assertions: sum(({ assertions }) => assertions?.total),
  proved: sum(({ assertions }) => assertions?.proved),
  'states found': sum(({ cases }) => cases?.length),
  'CPU seconds': Math.round((user + system) / 1e6),
});
