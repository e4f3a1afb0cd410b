// Random words of every encoding, through asm and disasm and through llvm-mc. docs/assembly.md has the figures.
import { beforeAll, expect, it } from 'vitest';
import { Assembler } from '../../../src/instructions/assembly/assembler.ts';
import { classOf } from '../../../src/instructions/instruction.ts';
import { formatWord } from '../../../src/pages/words.ts';
import { describeWith, longRun, release, releaseNames } from '../../support/needs.ts';
import { bundledSpec, releaseSpec } from '../../support/specs.ts';
import { llvm, llvmTexts, llvmWords, normalized } from './llvm.ts';
import { randomWords } from './random-words.ts';

/** With this set, every page of every release is tried, on that many words an encoding. */
const sweep = Number(process.env.ASLRUN_WORDS ?? 0);
const wholeReleases = ['html-2023-06', 'html-2025-09'];
const timeout = 900_000;

const isText = ({ ours }) => !ours.startsWith('.inst');
const agrees = ({ ours, theirs }) => normalized(ours) === normalized(theirs);
const show = ({ word, ours, theirs }) => `${formatWord(word)}: ${ours} | ${theirs}`;

function disassembleBothWays(spec, count, everyNth) {
  const assembler = new Assembler(spec);
  const pages = spec.pages.filter((_, index) => index % everyNth === 0);
  const words = randomWords(pages, count);
  const texts = llvmTexts(words.map(({ word }) => word));
  const samples = words.map((sample, index) => ({
    ...sample,
    ours: assembler.disassemble(sample.word),
    theirs: texts[index],
  }));
  return { spec, assembler, samples, known: samples.filter(({ theirs }) => theirs !== undefined) };
}

function compareWithLlvm(name, load, { count, everyNth = 1, least }) {
  let results = {};

  beforeAll(async () => {
    results = disassembleBothWays(await load(), count, everyNth);
    // Lets the release go before the next is loaded.
    return () => {
      results = {};
    };
  }, timeout);

  it('prints what LLVM prints', () => {
    const { known } = results;
    const sve = known.filter(({ page }) => page.group === 'sve');
    const [allEqual, sveEqual] = [known, sve].map((some) => some.filter(agrees).length);
    if (sweep)
      process.stdout.write(
        `${name}: ${allEqual} of ${known.length} equal, SVE ${sveEqual} of ${sve.length}\n`,
      );
    expect(allEqual / known.length).toBeGreaterThanOrEqual(least);
    expect(sveEqual / sve.length).toBeGreaterThanOrEqual(least);
  });

  it('differs only by a spelling that LLVM reads as the same instruction, or by a name that it lacks', () => {
    const others = results.known.filter((sample) => isText(sample) && !agrees(sample));
    const words = llvmWords(others.map(({ ours }) => ours));
    const meanings = llvmTexts(words.map((word) => word ?? 0));
    const isRight = ({ theirs }, index) =>
      words[index] === undefined ? /^(?:sys|hint)/.test(theirs) : meanings[index] === theirs;
    expect(others.filter((sample, index) => !isRight(sample, index)).map(show)).toEqual([]);
  });

  it('gives no text for a word that LLVM refuses, in a class that LLVM knows', () => {
    const { spec, samples, known } = results;
    const classOfWord = ({ word }) => classOf(spec.decode(word));
    const knownClasses = new Set(known.filter(agrees).map(classOfWord));
    const refused = samples.filter((sample) => isText(sample) && sample.theirs === undefined);
    // Where a page leaves a choice between UNDEFINED and something else, LLVM takes UNDEFINED.
    const isChoice = ({ page }) =>
      JSON.stringify([page.classes, page.sharedDecode]).includes('Unpredictable') ||
      page.operation?.text.includes('ConstrainedUnpredictable');
    expect(
      refused.filter((sample) => knownClasses.has(classOfWord(sample)) && !isChoice(sample)).map(show),
    ).toEqual([]);
  });

  it("assembles its own text, and LLVM's, to a word with the same meaning", { timeout }, () => {
    const { assembler, samples } = results;
    // LLVM also knows system registers, prefetch operations and a barrier that the release does not name.
    const isNamedByLlvmAlone = ({ ours }) => /\bs[23]_\d_c|^prf\w+ #|^dsb #12/.test(ours);
    const trips = samples.filter(isText).flatMap((sample) => {
      const texts = new Set([
        sample.ours,
        isNamedByLlvmAlone(sample) ? sample.ours : (sample.theirs ?? sample.ours),
      ]);
      return [...texts].map((text) => ({ ...sample, back: assembler.assemble(text).word }));
    });
    const moved = trips.filter(({ word, back }) => word !== back);
    const meanings = llvmTexts(moved.map(({ back }) => back));
    const isSame = ({ ours, theirs, back }, index) =>
      meanings[index] === theirs && assembler.disassemble(back) === ours;
    expect(trips.length).toBeGreaterThan(samples.length / 2);
    expect(moved.filter((trip, index) => !isSame(trip, index)).map(show)).toEqual([]);
  });
}

describeWith([llvm], 'the bundled pages against LLVM', () => {
  compareWithLlvm('bundled', bundledSpec, { count: sweep || 25, least: 1 });
});

for (const name of releaseNames) {
  describeWith([llvm, release(name), longRun], `${name} against LLVM`, () => {
    const everyNth = sweep || wholeReleases.includes(name) ? 1 : 8;
    compareWithLlvm(name, () => releaseSpec(name), { count: sweep || 3, everyNth, least: 0.98 });
  });
}
