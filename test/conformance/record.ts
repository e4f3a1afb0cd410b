// Writes recorded.jsonl: what QEMU 11.1, which must be first on PATH, makes of a few cases of each bundled encoding.
// Run: npx tsx --import ./scripts/text-imports.mjs test/conformance/record.ts
import { writeFileSync } from 'node:fs';
import { runOnPeer } from '../../src/diff/peers/open-peer.ts';
import { caseOf } from '../../src/diff/trials.ts';
import { instructionAt } from '../../src/instructions/instruction.ts';
import { Random } from '../../src/testgen/random.ts';
import { Sampler } from '../../src/testgen/sampler.ts';
import { bundledSpec } from '../support/specs.ts';

const lengths = [128, 128, 256, 256, 384, 640];
const spec = await bundledSpec();
const random = new Random('recorded');

function wordsOf({ mask, value }, count) {
  return Array.from({ length: count }, () => (value | (random.below(2 ** 32) & ~mask)) >>> 0);
}

/** Only the registers that a field of the word could name, which keeps the file small. */
function trimmed({ word, vl, state }, { fields }) {
  const named = Object.entries(fields).flatMap(([name, number]) =>
    name[0] === 'P' ? `p${number}` : /^[ZVR]/.test(name) ? [`z${number}`, `x${number}`] : [],
  );
  const kept = Object.entries(state).filter(([name]) => ['sp', 'nzcv', ...named].includes(name));
  return { word, vl, state: Object.fromEntries(kept) };
}

function casesOf(page, classIndex) {
  const instructions = wordsOf(page.classes[classIndex].diagram, 100).map((word) =>
    instructionAt(page, classIndex, word),
  );
  const refused = instructions.filter((instruction) => spec.refusal(instruction)).slice(0, 2);
  const accepted = instructions.filter((instruction) => !spec.refusal(instruction)).slice(0, lengths.length);
  return [...accepted, ...refused].map((instruction, index) => {
    const sampler = new Sampler(spec, { vl: lengths[index] ?? 128, features: ['-sme'] });
    const [state] = sampler.states(random, instruction, 1);
    return trimmed(caseOf({ words: [instruction.word], state }), instruction);
  });
}

const pages = spec.pages.filter(({ aliasOf }) => !aliasOf).map(({ read }) => read());
const cases = pages.flatMap((page) => page.classes.flatMap((_, classIndex) => casesOf(page, classIndex)));
const results = await runOnPeer({ against: 'qemu' }, cases);
const records = cases.map((testCase, index) => {
  const { status, changed } = results[index];
  return { ...testCase, expected: { status, changed } };
});
writeFileSync(
  new URL('recorded.jsonl', import.meta.url),
  records.map((record) => `${JSON.stringify(record)}\n`).join(''),
);
