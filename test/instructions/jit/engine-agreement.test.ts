import { describe, expect, it } from 'vitest';
import { Processor } from '../../../src/instructions/processor.ts';
import { exampleOf } from '../../../src/show/compiled-listing.ts';
import { Random } from '../../../src/testgen/random.ts';
import { Sampler } from '../../../src/testgen/sampler.ts';
import { describeWith, longRun, release, releaseNames } from '../../support/needs.ts';
import { bundledSpec, releaseSpec } from '../../support/specs.ts';

/** Set this to try other words, states and lengths than CI does. */
const seed = process.env.ASLRUN_SEED ?? '1';

function runOn(processor, instruction, state) {
  const { machine } = processor;
  state.loadInto(machine);
  const { status, message } = processor.execute(instruction);
  const { za } = machine.banks;
  const registers = new Uint8Array(za.bytes.buffer, 0, za.bytes.byteOffset + za.count * za.stride);
  const bytes = Buffer.concat([registers, ...machine.memory.regions.map((region) => region.bytes)]);
  return { status, message, bytes };
}

/**
 * `classesOf` picks the classes of a page to run, each with one word and two states. Long vectors take long
 * to compile and to interpret, so only the share `anyLength` of the pages gets a length other than 128.
 */
function compareEngines(spec, classesOf, anyLength) {
  const [interpreter, compiler] = ['interpret', 'compile'].map((engine) => new Processor(spec, { engine }));
  const [shortSampler, anySampler] = [new Sampler(spec, { vl: 128 }), new Sampler(spec)];
  const interpretedSoFar = () => Object.values(compiler.interpreted).reduce((sum, count) => sum + count);
  const [different, ran, compiled] = [[], new Set(), new Set()];
  for (const entry of spec.pages.filter(({ aliasOf }) => !aliasOf)) {
    const [page, random] = [entry.read(), new Random(seed, entry.id)];
    const sampler = random.chance(anyLength) ? anySampler : shortSampler;
    for (const classIndex of classesOf(page, random)) {
      const instruction = exampleOf(spec, page, classIndex, random);
      for (const state of instruction ? sampler.states(random, instruction, 2) : []) {
        const before = interpretedSoFar();
        const [expected, actual] = [interpreter, compiler].map((processor) =>
          runOn(processor, instruction, state),
        );
        if (actual.message !== expected.message || !actual.bytes.equals(expected.bytes)) {
          different.push(`${page.id} 0x${instruction.word?.toString(16)} at ${state.vl} bits`);
        }
        if (expected.status !== 'ok') continue;
        ran.add(page.id);
        if (interpretedSoFar() === before) compiled.add(page.id);
      }
    }
  }
  return { different, ran: ran.size, notCompiled: [...ran].filter((id) => !compiled.has(id)) };
}

describe('both engines', () => {
  it('agree on every class of the bundled pages, all of which compile', async () => {
    const result = compareEngines(await bundledSpec(), (page) => page.classes.keys(), 1);
    expect(result).toMatchObject({ different: [], notCompiled: [] });
    expect(result.ran).toBeGreaterThan(15);
  });
});

for (const name of releaseNames) {
  describeWith([release(name), longRun], `both engines on ${name}`, () => {
    it('agree on every page, and 99% of those that run compile', { timeout: 1_200_000 }, async () => {
      const oneClass = (page, random) => [random.below(page.classes.length)];
      const { different, ran, notCompiled } = compareEngines(await releaseSpec(name), oneClass, 0.05);
      console.log(`${name}: ${ran} pages ran; not compiled: ${notCompiled.join(' ') || 'none'}`);
      expect(different).toEqual([]);
      expect(ran).toBeGreaterThan(500);
      expect(notCompiled.length).toBeLessThanOrEqual(ran / 100);
    });
  });
}
