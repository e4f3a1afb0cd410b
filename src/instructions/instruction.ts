import { InputError } from '../asl/diagnostic.ts';
import { Bits } from '../asl/values.ts';
import type { EncodingClass, Page } from '../pages/page.ts';
import { fieldWidth, readField } from '../pages/words.ts';

/** One encoding class of a page, with a value for each field. */
export interface Instruction {
  readonly page: Page;
  readonly classIndex: number;
  readonly fields: Readonly<Record<string, number>>;
  /** Absent if the class has lost its diagram. */
  readonly word?: number;
}

export function classOf({ page, classIndex }: Pick<Instruction, 'page' | 'classIndex'>): EncodingClass {
  const encodingClass = page.classes[classIndex];
  if (!encodingClass) throw new InputError(`the page ${page.id} has no encoding class ${classIndex}`);
  return encodingClass;
}

/** The fields that a class's pseudocode may use, in the order of its script's inputs. */
export function fieldsOf({
  diagram,
  looseFields = [],
}: EncodingClass): readonly { name: string; width: number }[] {
  return diagram
    ? diagram.fields.map((field) => ({ name: field.name, width: fieldWidth(field) }))
    : looseFields;
}

/** `word` read through one class's diagram. */
export function instructionAt(page: Page, classIndex: number, word: number): Instruction {
  const fields: Record<string, number> = {};
  for (const field of page.classes[classIndex]?.diagram?.fields ?? [])
    fields[field.name] = readField(word, field);
  return { page, classIndex, fields, word };
}

/** The values that the instruction's script starts with. */
export function inputsOf(instruction: Instruction): Bits[] {
  return fieldsOf(classOf(instruction)).map(({ name, width }) =>
    Bits.wrap(width, BigInt(instruction.fields[name] ?? 0)),
  );
}
