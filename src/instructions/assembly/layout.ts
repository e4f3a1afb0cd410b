// Gives every class a word to work on. Without a diagram, its fields lie side by side in a made-up word.

import type { BitPattern, Diagram, EncodingClass, Field, Page } from '../../pages/page.ts';
import { readField, writeField } from '../../pages/words.ts';
import { classOf, type Instruction } from '../instruction.ts';
import { anyWord, mergeAll, parseBits, patternOf } from './bits.ts';

export function layoutOf({ diagram, looseFields = [] }: EncodingClass): Diagram {
  if (diagram) return diagram;
  let next = 0;
  const fields = looseFields.flatMap(({ name, width }) => {
    next += width;
    return next <= 32 ? { name, runs: [{ low: next - width, width }] } : [];
  });
  return { ...anyWord, excluded: [], shouldBe: anyWord, fields };
}

/** The instruction's word in its class's layout. */
export function packedWord(instruction: Instruction): number {
  if (instruction.word !== undefined) return instruction.word;
  const { fields, value, shouldBe } = layoutOf(classOf(instruction));
  return writeFields((value | shouldBe.value) >>> 0, fields, instruction.fields);
}

export function writeFields(word: number, fields: readonly Field[], values: Instruction['fields']): number {
  return fields.reduce((result, field) => {
    const value = Object.hasOwn(values, field.name) ? values[field.name] : undefined;
    return value === undefined ? result : writeField(result, field, value);
  }, word);
}

export function fieldValues(word: number, fields: readonly Field[]): Instruction['fields'] {
  return Object.fromEntries(fields.map((field) => [field.name, readField(word, field)]));
}

export function unpackWord(page: Page, classIndex: number, word: number): Instruction {
  const encodingClass = classOf({ page, classIndex });
  const fields = fieldValues(word, layoutOf(encodingClass).fields);
  return { page, classIndex, fields, ...(encodingClass.diagram && { word }) };
}

/** The bits that an encoding's condition fixes: its terms of the form `sf == 1`. */
export function fixedBy(condition: string | undefined, fields: readonly Field[]): BitPattern {
  const terms =
    !condition || condition.includes('||') ? [] : condition.replace(/!\(.*\)|['\s]/g, '').split('&&');
  const patterns = terms.flatMap((term) => {
    const [, name = '', digits = ''] = /^\(?([^=!]+)==\(?([01x]+)\)*$/.exec(term) ?? [];
    return term.includes('==(') ? [] : (patternOf(parseBits(name, fields) ?? [], digits) ?? []);
  });
  return mergeAll(patterns) ?? anyWord;
}
