import { resultRows } from '../../src/exec/display.ts';
import { execute } from '../../src/exec/exec.ts';
import { Assembler } from '../../src/instructions/assembly/assembler.ts';
import { Processor } from '../../src/instructions/processor.ts';
import { describeWith, release } from '../support/needs.ts';
import { releaseSpec } from '../support/specs.ts';

const assemblers = new WeakMap();

export function describeWithRelease(title, body) {
  describeWith([release('html-2025-09')], title, body);
}

export async function releaseAssembler() {
  const spec = await releaseSpec('html-2025-09');
  if (!assemblers.has(spec)) assemblers.set(spec, new Assembler(spec));
  return assemblers.get(spec);
}

/** The result, with `values` for its registers as numbers and `rows` for the lines that `exec` prints. */
export async function exec(text, set = {}, { machine, ...request } = {}) {
  const assembler = await releaseAssembler();
  const processor = new Processor(assembler.spec, machine);
  const { snippet, run } = execute(processor, assembler, [text], {
    ...request,
    settings: Object.entries(set),
  });
  const registers = Object.entries(run.result.changed).filter(([, value]) => typeof value === 'string');
  return {
    ...run.result,
    values: Object.fromEntries(registers.map(([name, value]) => [name, BigInt(value)])),
    rows: resultRows(assembler, snippet, run),
  };
}
