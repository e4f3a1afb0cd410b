// Whether the formulas of a release's pages give the interpreter's results.
//
//   npx tsx --import ./scripts/text-imports.mjs bench/proofs/translation.ts RELEASE [EVERY] [SEED]
//
// EVERY takes one page in so many.
import { loadSpec } from '../../src/files/load-spec.ts';
import { openSolver } from '../../src/prove/solve/solver.ts';
import { AgreementCheck } from './agreement.ts';

const [release, every = '1', seed = '1'] = process.argv.slice(2);
if (!release) {
  console.error('Give the path of a release, and then optionally a step and a seed.');
  process.exit(2);
}

const spec = await loadSpec(release.split(','));
const solver = openSolver(undefined);
const check = new AgreementCheck(spec, [128, 256], solver);
const entries = spec.pages
  .filter(({ aliasOf }) => !aliasOf)
  .filter((_, at) => (at + Number(seed)) % Number(every) === 0);
const totals = {
  pages: entries.length,
  lifted: 0,
  'with a gap': 0,
  cases: 0,
  completed: 0,
  'by a solver too': 0,
  mismatches: 0,
};
for (const [at, entry] of entries.entries()) {
  if (at % 50 === 0) console.error(`${at} of ${entries.length}: ${entry.id}`);
  const { compared, completed, solved, gap, mismatches } = await check.check(entry.read(), Number(seed), 6);
  totals.lifted += Number(compared > 0);
  totals['with a gap'] += Number(gap !== undefined);
  totals.cases += compared;
  totals.completed += completed;
  totals['by a solver too'] += solved;
  totals.mismatches += mismatches.length;
  if (gap) console.log(`${entry.id}: ${gap}`);
  for (const mismatch of mismatches.slice(0, 3)) console.log(`MISMATCH ${mismatch}`);
}
solver.close();
console.table(totals);
process.exitCode = totals.mismatches > 0 ? 1 : 0;
