// Prints the tables in docs/conformance.md. The arguments are the number of cases for each encoding class, and
// the releases, which are all five unless some are named. `--alone` gives the table without shared pseudocode.
// Run: ASLRUN_SHARED=… npx tsx --import ./scripts/text-imports.mjs test/conformance/table.ts 8
import { parseArgs } from 'node:util';
import { releaseNames } from '../support/needs.ts';
import { unexplained } from './known-failures.ts';
import { qemu, surveyAlone, wholeRelease } from './releases.ts';
import { survey } from './survey.ts';

const { values, positionals } = parseArgs({
  options: { alone: { type: 'boolean' } },
  allowPositionals: true,
});
const cases = Number(positionals[0] ?? 8);
const names = positionals.length > 1 ? positionals.slice(1) : releaseNames;
const groups = { base: 'Base', simd: 'SIMD and FP', sve: 'SVE', sme: 'SME' };
const columns = {
  Pages: () => true,
  Parsed: ({ parsed }) => parsed,
  Executed: ({ executed }) => executed,
  Compared: ({ compared }) => compared > 0,
  Agreeing: ({ compared, differs }) => compared > 0 && !differs,
};

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

printRow(['Release', 'Group', ...Object.keys(columns)]);
printRow(['---', '---', ...Object.keys(columns).map(() => '--:')]);
for (const name of names) {
  const rows = await (values.alone
    ? surveyAlone(name, cases)
    : survey(await wholeRelease(name), qemu, { cases }));
  // A page's sequences may meet the fault of another page.
  const differing = new Set(rows.flatMap(({ failures }) => failures.map(({ page }) => page)));
  const judged = rows.map((row) => ({ ...row, differs: differing.has(row.page) }));
  for (const [group, label] of Object.entries(groups)) {
    const own = judged.filter((row) => row.group === group);
    if (own.length > 0)
      printRow([name, label, ...Object.values(columns).map((test) => own.filter(test).length)]);
  }
  console.error(`${name} differs on: ${[...differing].sort().join(' ') || 'no page'}`);
  for (const line of unexplained(rows)) console.error(`${name}: unexplained: ${line}`);
}
