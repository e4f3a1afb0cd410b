// Runs generated cases of a release's pages on the interpreter, as generic code, as specialised JavaScript and as regions.
import { Processor } from '../../../src/instructions/processor.ts';
import { exampleOf } from '../../../src/show/compiled-listing.ts';
import { Random } from '../../../src/testgen/random.ts';
import { Sampler } from '../../../src/testgen/sampler.ts';
import { SingleRegions } from '../../support/regions.ts';

function bytesOf(machine, state) {
  const { za } = machine.banks;
  const registers = new Uint8Array(za.bytes.buffer, 0, za.bytes.byteOffset + za.count * za.stride);
  return Buffer.concat([
    registers,
    ...state.memory.map(({ address, bytes }) => machine.memory.read(address, bytes.length)),
  ]);
}

function runOn(processor, instruction, state) {
  state.loadInto(processor.machine);
  const { status, message } = processor.execute(instruction);
  return { status, message, bytes: bytesOf(processor.machine, state) };
}

/** Also gives the arms that were taken, and fills each UNKNOWN value with ones. */
function runWatched(processor, instruction, state) {
  const arms = new Map();
  const onBranch = (node, arm) => arms.set(node, (arms.get(node) ?? 0) | (1 << arm));
  processor.monitor = { onBranch };
  processor.machine.fill = () => -1n;
  const result = runOn(processor, instruction, state);
  processor.monitor = undefined;
  processor.machine.fill = undefined;
  return { ...result, arms };
}

const isSame = (first, second) => first.message === second.message && first.bytes.equals(second.bytes);

const hasSameArms = (first, second) =>
  first.arms.size === second.arms.size &&
  [...first.arms].every(([node, arms]) => second.arms.get(node) === arms);

/** Says whether the region completed, and whether it left the state that it should have. */
function runAsRegion(processor, regions, instruction, state, expected) {
  const { machine } = processor;
  state.loadInto(machine);
  regions.adoptMemory();
  const before = bytesOf(machine, state);
  const ir = processor.prepare(instruction.word).hotIr();
  const completed = ir !== undefined && regions.run(ir.procedure, ir.word);
  // A region does not go through the bank that holds a branch's target.
  const { branchTarget } = machine.banks;
  if (completed)
    branchTarget.bytes.set(expected.bytes.subarray(branchTarget.bytes.byteOffset).subarray(0, 8));
  const agrees = bytesOf(machine, state).equals(completed ? expected.bytes : before);
  return { completed, agrees: agrees && (!completed || expected.status === 'ok') };
}

/**
 * `classesOf` picks the classes of a page to run, each with one word and a few states. Long vectors take long to
 * compile and to interpret, so only the share `anyLength` of the pages gets a length other than 128.
 */
export function compareEngines(spec, { seed, classesOf, anyLength, states = 2, takes = () => true }) {
  const interpreter = new Processor(spec, { engine: 'interpret' });
  const compiler = new Processor(spec, { engine: 'compile' }).withLinearMemory(1 << 24);
  const regions = new SingleRegions(compiler.machine, compiler.linearMemory);
  const shortSampler = new Sampler(spec, { vl: 128 });
  const anySampler = new Sampler(spec);
  const interpretedSoFar = () => Object.values(compiler.interpreted).reduce((sum, count) => sum + count);
  const different = [];
  const ran = new Set();
  const compiled = new Set();
  const inRegions = new Set();
  for (const entry of spec.pages.filter(({ aliasOf }) => !aliasOf).filter(takes)) {
    const page = entry.read();
    const random = new Random(seed, entry.id);
    const sampler = random.chance(anyLength) ? anySampler : shortSampler;
    for (const classIndex of classesOf(page, random)) {
      const instruction = exampleOf(spec, page, classIndex, random);
      for (const state of instruction ? sampler.states(random, instruction, states) : []) {
        const name = `${page.id} 0x${instruction.word?.toString(16)} at ${state.vl} bits`;
        const watched = runWatched(interpreter, instruction, state);
        const generic = runWatched(compiler, instruction, state);
        if (!isSame(watched, generic) || !hasSameArms(watched, generic))
          different.push(`${name}, in generic code`);
        const before = interpretedSoFar();
        const expected = runOn(interpreter, instruction, state);
        const actual = runOn(compiler, instruction, state);
        if (!isSame(expected, actual)) different.push(`${name}, in JavaScript`);
        // A region's memory is whole pages, so what faults here might not there.
        const isComparable =
          expected.status !== 'fault' && spec.decode(instruction.word ?? 0)?.page.id === page.id;
        const region = isComparable
          ? runAsRegion(compiler, regions, instruction, state, expected)
          : undefined;
        if (region?.agrees === false) different.push(`${name}, in WebAssembly`);
        if (expected.status !== 'ok') continue;
        ran.add(page.id);
        if (interpretedSoFar() === before) compiled.add(page.id);
        if (region?.completed) inRegions.add(page.id);
      }
    }
  }
  const notIn = (pages) => [...ran].filter((id) => !pages.has(id));
  return { different, ran: ran.size, notCompiled: notIn(compiled), notInRegions: notIn(inRegions) };
}
