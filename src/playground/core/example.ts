// Finds an instruction of a page, so that a page runs as soon as it is pasted.
import type { Assembler } from '../../instructions/assembly/assembler.ts';
import { fieldsOf, type Instruction, instructionAt } from '../../instructions/instruction.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { EncodingClass, Page } from '../../pages/page.ts';
import { containsWord, writeField } from '../../pages/words.ts';

const attemptsPerClass = 64;

/** The first candidate that the page accepts and that has a name, or failing that the first of all. */
export function exampleOf(spec: Spec, assembler: Assembler, page: Page): Instruction | undefined {
  let fallback: Instruction | undefined;
  for (const candidate of candidatesOf(page)) {
    const owner = candidate.word === undefined ? candidate : spec.decode(candidate.word);
    fallback ??= owner;
    if (!owner || (owner.page !== page && !page.aliasOf) || spec.refusal(owner)) continue;
    const text = assembler.disassemble(owner);
    if (page.aliasOf ? spellsAlias(page, text) : !text.startsWith('.inst')) return owner;
  }
  return fallback;
}

export function spellsAlias({ classes }: Page, text: string): boolean {
  const mnemonic = (line = '') => /^\w*/.exec(line.toLowerCase())?.[0];
  return classes.some(({ encodings }) => encodings.some(({ syntax }) => mnemonic(syntax) === mnemonic(text)));
}

function* candidatesOf(page: Page): Generator<Instruction> {
  for (const [classIndex, encodingClass] of page.classes.entries()) {
    const { diagram } = encodingClass;
    for (let attempt = 0; attempt < attemptsPerClass; attempt++) {
      const fields = fieldValues(encodingClass, attempt);
      if (!diagram) {
        yield { page, classIndex, fields };
        continue;
      }
      const filled = diagram.fields.reduce(
        (word, field) => writeField(word, field, fields[field.name] ?? 0),
        0,
      );
      const word =
        ((filled & ~diagram.mask & ~diagram.shouldBe.mask) | diagram.value | diagram.shouldBe.value) >>> 0;
      if (containsWord(diagram, word)) yield instructionAt(page, classIndex, word);
    }
  }
}

/** Registers count up from the destination, or are all the same, as an alias may need. The rest varies. */
function fieldValues(encodingClass: EncodingClass, attempt: number): Record<string, number> {
  const fields = fieldsOf(encodingClass).toReversed();
  const isRegister = ({ name }: { name: string }) => /^[ZPR][A-Za-z]+\d?$/.test(name);
  const entries = fields.map((field, index) => {
    const { name, width } = field;
    if (isRegister(field) && attempt < attemptsPerClass - 8) {
      const sameFile = fields.filter((other) => isRegister(other) && other.name[0] === name[0]);
      return [name, attempt % 4 === 3 ? 0 : sameFile.indexOf(field) % 2 ** width];
    }
    if (isRegister(field)) return [name, index === attempt % 8 ? 2 ** width - 1 : index % 2 ** width];
    if (attempt === 0) return [name, (name === 'size' ? 2 : 1) % 2 ** width];
    return [name, attempt === 1 ? 0 : scramble(attempt * 32 + index) % 2 ** width];
  });
  return Object.fromEntries(entries);
}

function scramble(seed: number): number {
  const spread = Math.imul(seed, 0x9e37_79b1);
  return Math.imul(spread ^ (spread >>> 15), 0x85eb_ca6b) >>> 6;
}
