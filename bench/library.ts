// The runtime's library against a release's own helpers: each floating-point helper, and then every page.
import { comparePages } from '../test/runtime/library/pages.ts';
import { firstDifference, routines } from '../test/runtime/library/routines.ts';
import { release, releaseNames } from '../test/support/needs.ts';
import { releaseSpec } from '../test/support/specs.ts';

const cases = 5000;

async function compareRoutines(): Promise<void> {
  const base = await releaseSpec('html-2025-09');
  const settings = { cases, engine: 'compile' };
  const differences = routines.flatMap((routine) => firstDifference(routine, base, settings) ?? []);
  console.log(`${routines.length} helpers and formats, ${cases} cases each: ${differences.length} differ`);
  for (const difference of differences) console.log(`  ${difference}`);
}

async function compareRelease(name: string): Promise<void> {
  const rows = await comparePages(name);
  const idle = rows.filter(({ completed }) => completed === 0).map(({ page }) => page);
  const differing = rows.filter(({ difference }) => difference);
  const total = rows.reduce((sum, row) => sum + row.cases, 0);
  console.log(`${name}: ${rows.length} pages, ${total} cases, ${differing.length} pages differ`);
  for (const { page, difference } of differing) console.log(`  ${page}: ${difference}`);
  console.log(`  ${idle.length} never complete, even with shared pseudocode: ${idle.join(' ')}`);
}

export default async function run(): Promise<void> {
  const missing = releaseNames.flatMap((name) => release(name).missing ?? []);
  if (missing.length > 0) {
    console.log(`Needs ${missing.join(', ')}.`);
    return;
  }
  await compareRoutines();
  for (const name of releaseNames) await compareRelease(name);
}
