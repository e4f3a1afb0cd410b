// Pairs that keep and break each rule, before every SVE encoding, judged by the pages' notes and by llvm-mc.
import { expect, it } from 'vitest';
import { Assembler } from '../../../src/instructions/assembly/assembler.ts';
import { brokenPrefixRule } from '../../../src/instructions/execute/movprfx.ts';
import { classOf } from '../../../src/instructions/instruction.ts';
import { writeField } from '../../../src/pages/words.ts';
import { describeWith, longRun, release, releaseNames } from '../../support/needs.ts';
import { bundledSpec, releaseSpec } from '../../support/specs.ts';
import { llvm, llvmObjections, llvmTexts } from '../assembly/llvm.ts';
import { randomWords } from '../assembly/random-words.ts';

/** Pages whose notes forbid a pair that LLVM 19 lets pass. docs/assembly.md lists them. */
const stricterThanLlvm = /^(?:(?:f?add|[fsu]m(?:ax|in)(?:nm)?)p_z_p_zz|cpy_z_o_i|bfcvtnt_z_p_z|revd_z_p_z)$/;

/** The word, and the word with its destination reused in each other register field. */
function withReuse(spec, word) {
  const instruction = spec.decode(word);
  const fields = instruction ? classOf(instruction).diagram.fields : [];
  const sources = fields.filter(({ name, runs }) => /^[ZVR][a-z]/.test(name) && runs[0].low > 0);
  return [word, ...sources.map((field) => writeField(word, field, word % 32))];
}

function prefixesFor(word, text) {
  const destination = word % 32;
  const predicate = Number(/, p([0-7])\b/.exec(text)?.[1] ?? 0);
  const predicated = (size, number) => `movprfx z${destination}.${size}, p${number}/m, z7.${size}`;
  const ownSize = /\.([bhsd])\b/.exec(text)?.[1] ?? 'b';
  return [
    `movprfx z${destination}, z7`,
    `movprfx z${destination ^ 1}, z7`,
    predicated(ownSize, predicate ^ 1),
    ...[...'bhsd'].map((size) => predicated(size, predicate)),
  ];
}

function verdicts(spec) {
  const assembler = new Assembler(spec);
  const pages = spec.pages.filter(({ group }, index) => group === 'sve' || index % 40 === 0);
  const words = randomWords(pages, 2).flatMap(({ word }) => withReuse(spec, word));
  const texts = llvmTexts(words);
  const prefixes = new Map();
  const pairs = words.flatMap((word, index) => {
    const [next, text] = [spec.decode(word), texts[index]];
    // Other pages' words are left out where LLVM prints text that it will not read back.
    if (!next || !text || (next.page.group !== 'sve' && !/^\w+ [xwv]\d/.test(text))) return [];
    // A later architecture may have given the word a meaning.
    if (assembler.disassemble(next).startsWith('.inst')) return [];
    return prefixesFor(word, text).map((prefix) => ({ prefix, text, next }));
  });
  const objections = llvmObjections(pairs.map(({ prefix, text }) => [prefix, text]));
  return pairs.map(({ prefix, text, next }, index) => {
    if (!prefixes.has(prefix)) prefixes.set(prefix, assembler.assemble(prefix));
    return {
      pair: `${prefix}; ${text}`,
      page: next.page.id,
      ours: brokenPrefixRule(prefixes.get(prefix), next),
      theirs: objections[index],
    };
  });
}

function expectAgreement(name, spec) {
  const all = verdicts(spec);
  const differing = all.filter(({ ours, theirs }) => Boolean(ours) !== Boolean(theirs));
  if (process.env.ASLRUN_WORDS)
    process.stdout.write(`${name}: ${all.length - differing.length} of ${all.length} pairs equal\n`);
  expect(all.filter(({ theirs }) => !theirs).length).toBeGreaterThan(10);
  expect(differing.filter(({ page, ours }) => !(ours && stricterThanLlvm.test(page)))).toEqual([]);
}

describeWith([llvm], 'MOVPRFX before the bundled pages', () => {
  it("has LLVM's verdicts", async () => expectAgreement('bundled', await bundledSpec()));
});

for (const name of process.env.ASLRUN_WORDS
  ? releaseNames
  : ['xml-2019-12', 'html-2023-06', 'html-2025-09']) {
  describeWith([llvm, release(name), longRun], `MOVPRFX in ${name}`, () => {
    it("has LLVM's verdicts", { timeout: 600_000 }, async () =>
      expectAgreement(name, await releaseSpec(name)),
    );
  });
}
