// Three million random words under `auto`: speed beside the interpreter, memory, and what is not compiled.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { loadSpec } from '../src/files/load-spec.ts';
import type { Engine } from '../src/instructions/execute/core.ts';
import { Processor } from '../src/instructions/processor.ts';
import type { Spec } from '../src/instructions/spec.ts';
import type { Diagram } from '../src/pages/page.ts';
import { Random } from '../src/testgen/random.ts';
import { release } from '../test/support/needs.ts';

const vl = 512;
const stretches = 3;
const stretchLength = 1_000_000;
const interpretedLength = 10_000;
/** One page in so many is used, to keep the run short. */
const pageStep = 4;

/** Of SVE's pages, those that neither reach memory nor work on floating point. */
function integerDiagrams(spec: Spec): Diagram[] {
  const pages = spec.pages
    .filter(({ group, aliasOf }) => group === 'sve' && !aliasOf)
    .map((entry) => entry.read());
  return pages
    .filter(({ operation }) => !/Mem|FP|BF|Prefetch/.test(operation?.text ?? ''))
    .filter((_, at) => at % pageStep === 0)
    .flatMap(({ classes }) => classes.flatMap(({ diagram }) => diagram ?? []));
}

/** Gives a function that runs so many more words and says how many seconds of CPU time they took. */
function streamOn(processor: Processor, diagrams: readonly Diagram[]): (count: number) => number {
  const { machine } = processor;
  const random = new Random('stream');
  return (count) => {
    const start = process.cpuUsage();
    for (let done = 0; done < count; done++) {
      // Left alone, the registers would soon be all zeros.
      if (done % 1000 === 0)
        for (const name of machine.registerNames)
          if (/^[xzp]\d/.test(name)) random.fill(machine.registerBytes(name));
      const { mask, value } = random.pick(diagrams);
      processor.execute(((random.next() & ~mask) | value) >>> 0);
    }
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
}

export default async function run(): Promise<void> {
  const { path, missing } = release('html-2022-09');
  if (missing) throw new Error(`this benchmark needs ${missing}`);
  const spec = await loadSpec([path]);
  const diagrams = integerDiagrams(spec);
  const processorFor = (engine: Engine) => new Processor(spec, { engine, vl });
  const interpret = streamOn(processorFor('interpret'), diagrams);
  interpret(interpretedLength);
  const slow = interpret(interpretedLength) / interpretedLength;

  setFlagsFromString('--expose-gc');
  const collectGarbage: () => void = runInNewContext('gc');
  const processor = processorFor('auto');
  const stream = streamOn(processor, diagrams);
  console.log(
    `${diagrams.length} SVE integer encodings of html-2022-09 at VL ${vl}. Interpreted, a word takes ${(slow * 1e6).toFixed(0)} µs.\n`,
  );
  console.log(
    '| Words so far | µs a word, in this million | Speed-up so far, compiling included | Heap |\n| ---: | ---: | ---: | ---: |',
  );
  let total = 0;
  for (let stretch = 1; stretch <= stretches; stretch++) {
    const seconds = stream(stretchLength);
    total += seconds;
    collectGarbage();
    const heap = `${(process.memoryUsage().heapUsed / 1e6).toFixed(0)} MB`;
    const speedUp = (slow * stretch * stretchLength) / total;
    console.log(
      `| ${stretch} million | ${((seconds / stretchLength) * 1e6).toFixed(2)} | ${speedUp.toFixed(0)}× | ${heap} |`,
    );
  }
  const share = (count: number) => `${((100 * count) / (stretches * stretchLength)).toFixed(3)}%`;
  const { cold, declined, bailedOut } = processor.interpreted;
  console.log(
    `\nNot run by specialised code: ${share(cold)} not yet hot, ${share(declined)} declined, ${share(bailedOut)} bailed out.`,
  );
}
