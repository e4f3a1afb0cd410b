// What `show --compiled` and `show --ir` print.
import { InputError } from '../asl/diagnostic.ts';
import { Assembler } from '../instructions/assembly/assembler.ts';
import type { Instruction } from '../instructions/instruction.ts';
import type { Processor } from '../instructions/processor.ts';
import type { Spec } from '../instructions/spec.ts';
import type { Page } from '../pages/page.ts';
import { streamingMode, zaEnabled } from '../runtime/registers.ts';
import { randomInstruction } from '../testgen/fields.ts';
import { Random } from '../testgen/random.ts';

interface Listing {
  readonly page: string;
  readonly assembly: string;
  readonly vl: number;
  readonly source: string;
}

/** An instruction of the class that its decode block accepts, if a few tries find one. */
export function exampleOf(
  spec: Spec,
  page: Page,
  classIndex: number,
  random: Random,
): Instruction | undefined {
  const candidates = Array.from({ length: 8 }, () => randomInstruction(random, page, classIndex));
  return candidates.find((candidate) => candidate && !spec.refusal(candidate)) ?? candidates[0];
}

/** `name` is a page, or one instruction as a word or as assembly text. */
export function compiledListings(
  processor: Processor,
  name: string,
  form: 'javascript' | 'ir' = 'javascript',
): Listing[] {
  const { spec, machine } = processor;
  const assembler = new Assembler(spec);
  const pages = spec.findPages(name).map((entry) => entry.read());
  const own = pages.filter(({ aliasOf }) => !aliasOf);
  if (pages.length > 0 && own.length === 0)
    throw new InputError(`"${name}" is an alias; give an instruction that uses it`);
  const examplesOf = (page: Page) =>
    page.classes.flatMap((_, at) => exampleOf(spec, page, at, new Random(page.id)) ?? []);
  const instructions = pages.length > 0 ? own.flatMap(examplesOf) : [assembler.assemble(name)];
  return instructions.map((instruction) => {
    const { page } = instruction;
    machine.write('svcr', BigInt(page.group === 'sme' ? streamingMode | zaEnabled : 0));
    const source = form === 'ir' ? processor.printedIr(instruction) : processor.compiledSource(instruction);
    return { page: page.id, assembly: assembler.disassemble(instruction), vl: machine.currentVl, source };
  });
}
