// Prints the table in docs/conformance.md. The arguments are the number of cases for each encoding class, and
// the releases, which are all five unless some are named.
// Run: ASLRUN_SHARED=… npx tsx --import ./scripts/text-imports.mjs test/conformance/table.ts 8
import { releaseNames } from '../support/needs.ts';
import { unexplained } from './known-failures.ts';
import { wholeRelease } from './releases.ts';
import { survey } from './survey.ts';

const cases = Number(process.argv[2] ?? 8);
const names = process.argv.length > 3 ? process.argv.slice(3) : releaseNames;
const groups = { base: 'Base', simd: 'SIMD and FP', sve: 'SVE', sme: 'SME' };
const columns = {
  Pages: () => true,
  Parsed: ({ parsed }) => parsed,
  Executed: ({ executed }) => executed,
  Compared: ({ compared }) => compared > 0,
};

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

printRow(['Release', 'Group', ...Object.keys(columns)]);
printRow(['---', '---', ...Object.keys(columns).map(() => '--:')]);
for (const name of names) {
  const rows = await survey(await wholeRelease(name), { against: 'qemu' }, { cases });
  for (const [group, label] of Object.entries(groups)) {
    const own = rows.filter((row) => row.group === group);
    if (own.length > 0)
      printRow([name, label, ...Object.values(columns).map((test) => own.filter(test).length)]);
  }
  for (const line of unexplained(rows)) console.error(`${name}: ${line}`);
}
