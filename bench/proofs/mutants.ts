// Proves each mutant of bench/mutations against its original, and sets the verdict beside what `diff` made of it.
//
//   npx tsx --import ./scripts/text-imports.mjs bench/proofs/mutants.ts RELEASE [COUNT] [SEED]
import { openPeer } from '../../src/diff/peers/open-peer.ts';
import { loadSpec } from '../../src/files/load-spec.ts';
import { PageProver } from '../../src/prove/pages/page-proof.ts';
import { Search } from '../../src/prove/solve/search.ts';
import { hunt } from '../mutations/hunt.ts';

const [release, count = '400', seed = '1'] = process.argv.slice(2);
if (!release) {
  console.error('Give the path of a release, and then optionally a number of mutants and a seed.');
  process.exit(2);
}

const peer = await openPeer({ against: 'qemu' });
const search = new Search({});
const noVerdicts = () => ({ different: 0, equivalent: 0, unknown: 0 });
const table = { mismatch: noVerdicts(), error: noVerdicts(), survived: noVerdicts() };
for await (const { page, change, fate, specs } of hunt(
  await loadSpec([release]),
  peer,
  Number(count),
  Number(seed),
)) {
  const sides = [
    { spec: specs[0], paths: [] },
    { spec: specs[1], paths: [] },
  ] as const;
  const prover = new PageProver(sides, { lengths: [128, 256], isThorough: false }, search);
  const { verdict, message = '' } = await prover.prove(page.id);
  table[fate][verdict]++;
  if (fate === 'survived' || verdict !== 'different')
    console.log(`${fate}, ${verdict}: ${page.id}: ${change} ${message}`);
}
peer.close();
search.close();
console.table(table);
process.exitCode = table.mismatch.equivalent > 0 ? 1 : 0;
