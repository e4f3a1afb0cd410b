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

/** Long vectors take long to specialise, so they are drawn less often. */
const usualLengths = [128, 128, 128, 128, 128, 128, 128, 128, 256, 256, 256, 256, 384, 512, 512, 1024];

class Comparison {
  different = [];
  cases = { generic: 0, specialised: 0 };
  /** The pages that generic code left to the interpreter, though that had no error to report. */
  notGeneric = new Set();
  ran = new Set();
  compiled = new Set();
  inRegions = new Set();

  constructor(spec) {
    this.spec = spec;
    this.interpreter = new Processor(spec, { engine: 'interpret' });
    this.compiler = new Processor(spec, { engine: 'compile' }).withLinearMemory(1 << 24);
    this.regions = new SingleRegions(this.compiler.machine, this.compiler.linearMemory);
  }

  noteDifference({ page, word }, { vl }, engine) {
    this.different.push(`${page.id} 0x${word?.toString(16)} at ${vl} bits, in ${engine}`);
  }

  compareGeneric(instruction, state) {
    const expected = runWatched(this.interpreter, instruction, state);
    const { plain } = this.spec.genericCode;
    const { bailOuts } = plain;
    const actual = runWatched(this.compiler, instruction, state);
    this.cases.generic++;
    if (plain.bailOuts > bailOuts && expected.status !== 'error') this.notGeneric.add(instruction.page.id);
    if (!isSame(expected, actual) || !hasSameArms(expected, actual))
      this.noteDifference(instruction, state, 'generic code');
  }

  compareSpecialised(instruction, state) {
    const { spec, compiler } = this;
    const { id } = instruction.page;
    const interpretedSoFar = () => Object.values(compiler.interpreted).reduce((sum, count) => sum + count);
    const before = interpretedSoFar();
    const expected = runOn(this.interpreter, instruction, state);
    this.cases.specialised++;
    if (!isSame(expected, runOn(compiler, instruction, state)))
      this.noteDifference(instruction, state, 'JavaScript');
    // A region's memory is whole pages, so what faults here might not there.
    const isComparable = expected.status !== 'fault' && spec.decode(instruction.word ?? 0)?.page.id === id;
    const region = isComparable
      ? runAsRegion(compiler, this.regions, instruction, state, expected)
      : undefined;
    if (region?.agrees === false) this.noteDifference(instruction, state, 'WebAssembly');
    if (expected.status !== 'ok') return;
    this.ran.add(id);
    if (interpretedSoFar() === before) this.compiled.add(id);
    if (region?.completed) this.inRegions.add(id);
  }
}

/**
 * Generic code runs one word of each class, at any lengths. The other engines run one word of one class, or of
 * `everyClass`, at one of `lengths`.
 */
export function compareEngines(
  spec,
  { seed, everyClass = false, lengths = usualLengths, takes = () => true },
) {
  const comparison = new Comparison(spec);
  const allowed = lengths.filter((vl) => spec.vectorLengths.includes(vl));
  const samplers = new Map(
    [...new Set([undefined, ...allowed])].map((vl) => [vl, new Sampler(spec, { vl })]),
  );
  for (const entry of spec.pages.filter(({ aliasOf }) => !aliasOf).filter(takes)) {
    spec.forgetIdleScripts();
    const page = entry.read();
    const random = new Random(seed, entry.id);
    const chosen = random.below(page.classes.length);
    for (const classIndex of page.classes.keys()) {
      const instruction = exampleOf(spec, page, classIndex, random);
      if (!instruction) continue;
      for (const state of samplers.get(undefined).states(random, instruction, 2))
        comparison.compareGeneric(instruction, state);
      if (!everyClass && classIndex !== chosen) continue;
      for (const state of samplers.get(random.pick(allowed)).states(random, instruction, 5))
        comparison.compareSpecialised(instruction, state);
    }
  }
  const { different, cases, ran, compiled, inRegions } = comparison;
  const notIn = (pages) => [...ran].filter((id) => !pages.has(id));
  return {
    different,
    cases,
    ran: ran.size,
    notGeneric: [...comparison.notGeneric],
    notCompiled: notIn(compiled),
    notInRegions: notIn(inRegions),
  };
}
