// Chooses the field values of an encoding class.
import { classOf, type Instruction, instructionAt } from '../instructions/instruction.ts';
import type { Diagram, Field, Page } from '../pages/page.ts';
import { containsWord, fieldWidth, readField, writeField } from '../pages/words.ts';
import type { Random } from './random.ts';

const attempts = 200;

/** Any value, or an edge: register 31, an immediate of 0, -1 or either sign's limit, a single bit. */
function fieldValue(random: Random, width: number): number {
  const count = 2 ** width;
  if (width < 3 || random.chance(0.75)) return random.below(count);
  return random.pick([
    0,
    1,
    count - 1,
    count - 1,
    count - 2,
    count / 2,
    count / 2 - 1,
    2 ** random.below(width),
  ]);
}

/** Fields of three to five bits may name registers, so they are often made equal or adjacent. */
function fieldValues(random: Random, widths: readonly number[]): number[] {
  const aliasing = random.pick([0, 0, 0.4, 0.9]);
  const registers: number[] = [];
  return widths.map((width) => {
    if (width < 3 || width > 5) return fieldValue(random, width);
    const isAliased = registers.length > 0 && random.chance(aliasing);
    const value = isAliased
      ? (random.pick(registers) + random.pick([0, 0, 0, 0, 0, 1, -1])) & (2 ** width - 1)
      : fieldValue(random, width);
    registers.push(value);
    return value;
  });
}

function isFree(field: Field, { mask, shouldBe }: Diagram): boolean {
  return readField(~(mask | shouldBe.mask) >>> 0, field) !== 0;
}

/** A word of the class, its `(0)` and `(1)` bits as drawn. Undefined if the diagram excludes nearly all. */
function randomWord(random: Random, diagram: Diagram): number | undefined {
  const fields = diagram.fields.filter((field) => isFree(field, diagram));
  const fixed = diagram.mask | diagram.shouldBe.mask;
  for (let attempt = 0; attempt < attempts; attempt++) {
    const values = fieldValues(random, fields.map(fieldWidth));
    const free = fields.reduce(
      (word, field, index) => writeField(word, field, values[index] ?? 0),
      random.next(),
    );
    const word = ((free & ~fixed) | diagram.value | diagram.shouldBe.value) >>> 0;
    if (containsWord(diagram, word)) return word;
  }
  return undefined;
}

/** An instruction of one class, valid or UNDEFINED. A class that has lost its diagram gives fields alone. */
export function randomInstruction(random: Random, page: Page, classIndex: number): Instruction | undefined {
  const { diagram, looseFields } = page.classes[classIndex] ?? {};
  if (diagram) {
    const word = randomWord(random, diagram);
    return word === undefined ? undefined : instructionAt(page, classIndex, word);
  }
  if (!looseFields) return undefined;
  const values = fieldValues(
    random,
    looseFields.map(({ width }) => width),
  );
  const fields = Object.fromEntries(looseFields.map(({ name }, index) => [name, values[index] ?? 0]));
  return { page, classIndex, fields };
}

/** A word just outside the class: one fixed bit is flipped, or a field has an excluded value. */
export function neighbourOf(random: Random, word: number, diagram: Diagram): number {
  if (diagram.excluded.length > 0 && random.chance(0.3)) {
    const { mask, value } = random.pick(diagram.excluded);
    return ((word & ~mask) | value) >>> 0;
  }
  const bits = Array.from({ length: 32 }, (_, bit) => 1 << bit).filter((bit) => diagram.mask & bit);
  return (word ^ random.pick(bits)) >>> 0;
}

/** Whether a field numbers a register, as `Rn`, `Zda` and `Pg` do. */
export function isRegisterField(name: string): boolean {
  return /^(?:[RZV]|PN?)[a-z]+\d?$/.test(name);
}

/** The same class with other field values, each cut to its width. Undefined if the diagram rules them out. */
export function withFields(
  instruction: Instruction,
  values: Readonly<Record<string, number | undefined>>,
): Instruction | undefined {
  const { diagram } = classOf(instruction);
  if (!diagram || instruction.word === undefined) return undefined;
  let { word } = instruction;
  for (const field of diagram.fields) {
    const value = values[field.name];
    if (value !== undefined && isFree(field, diagram)) word = writeField(word, field, value);
  }
  return containsWord(diagram, word)
    ? instructionAt(instruction.page, instruction.classIndex, word)
    : undefined;
}

/** The same instruction with each register field set by `pick`, which may give undefined to leave it. */
export function withRegisters(
  instruction: Instruction,
  pick: (field: string) => number | undefined,
): Instruction | undefined {
  const names = Object.keys(instruction.fields).filter(isRegisterField);
  return withFields(instruction, Object.fromEntries(names.map((name) => [name, pick(name)])));
}
