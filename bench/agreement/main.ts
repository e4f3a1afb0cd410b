// Every page of some releases on every engine. CI runs a seeded part of this, in test/instructions/jit/.
//
//   npx tsx --import ./scripts/text-imports.mjs bench/agreement/main.ts SEED RELEASE…
import { loadSpec } from '../../src/files/load-spec.ts';
import { compareEngines } from '../../test/instructions/jit/compare-engines.ts';

const [seed, ...releases] = process.argv.slice(2);
if (releases.length === 0) {
  console.error('Give a seed, and then the path of each release.');
  process.exit(2);
}

for (const release of releases) {
  const { different, ...counts } = compareEngines(await loadSpec([release]), { seed });
  console.log(release, JSON.stringify(counts));
  for (const difference of different) console.log(`  differs: ${difference}`);
  if (different.length > 0) process.exitCode = 1;
}
