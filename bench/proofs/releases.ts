// Proves the integer register pages that two releases share against each other, and prints a line for each that is not equivalent.
//
//   npx tsx --import ./scripts/text-imports.mjs bench/proofs/releases.ts NEW OLD [JOBS]
import { loadSpec } from '../../src/files/load-spec.ts';
import { provePages } from '../../src/prove/prove-pages.ts';
import { integerRegisterPages } from './pages.ts';

const [newer, older, jobs] = process.argv.slice(2);
if (!newer || !older) {
  console.error('Give the paths of two releases, and then optionally a number of threads.');
  process.exit(2);
}

const start = performance.now();
const own = { spec: await loadSpec([newer]), paths: [newer] };
const other = { spec: await loadSpec([older]), paths: [older] };
const olderIds = new Set(other.spec.pages.map(({ id }) => id.toLowerCase()));
const only = integerRegisterPages(own.spec).flatMap(({ id }) => (olderIds.has(id.toLowerCase()) ? id : []));
const onProgress = (done: number, total: number) => done % 50 === 0 && console.error(`${done} of ${total}`);
const { pages } = await provePages([own, other], { only, onProgress, jobs: jobs ? Number(jobs) : undefined });
for (const page of pages.filter(({ verdict }) => verdict !== 'equivalent')) console.log(JSON.stringify(page));

const { user, system } = process.cpuUsage();
const count = (kind: string) => pages.filter(({ verdict }) => verdict === kind).length;
console.table({
  pages: pages.length,
  equivalent: count('equivalent'),
  different: count('different'),
  unknown: count('unknown'),
  seconds: Math.round((performance.now() - start) / 1000),
  'CPU seconds': Math.round((user + system) / 1e6),
});
