// Runs every bundled encoding once, so that all they need ends up in the disk cache.
import { execute } from '../src/exec/exec.ts';
import { loadSpec } from '../src/files/load-spec.ts';
import { Assembler } from '../src/instructions/assembly/assembler.ts';
import { Processor } from '../src/instructions/processor.ts';

/** Fillings for the free bits, so that each decode block takes several of its paths. */
const fillings = [0, 0x5555_5555, 0xaaaa_aaaa, 0xffff_ffff];

const spec = await loadSpec(['bundled']);
const assembler = new Assembler(spec);
const processor = new Processor(spec, { engine: 'interpret' });
for (const { mask, value } of spec.pages.flatMap(({ words }) => words.filter((set) => set !== null))) {
  for (const filling of fillings) {
    const word = (value | (filling & ~mask)) >>> 0;
    assembler.disassemble(word);
    processor.machine.write('p0', 0xffffn);
    execute(processor, assembler, [word]);
  }
}
