// `--field`: values for the fields of an instruction, or of a page that is named in its place.
import { InputError } from '../../asl/diagnostic.ts';
import { suggestion } from '../../asl/spelling.ts';
import { layoutOf, packedWord, unpackWord, writeFields } from '../../instructions/assembly/layout.ts';
import { mnemonicOf } from '../../instructions/assembly/template.ts';
import { classOf, fieldsOf, type Instruction } from '../../instructions/instruction.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Page } from '../../pages/page.ts';
import { containsWord, formatWord } from '../../pages/words.ts';

/** Field values as typed: bits (`01`), or a number (`17`, `0x11`, `0b10001`). */
export type FieldSettings = Readonly<Record<string, string>>;

/** Each setting goes to every instruction that has the field, so at least one must have it. */
export function checkFieldNames(instructions: readonly Instruction[], settings: FieldSettings): void {
  if (Object.keys(settings).length === 0) return;
  const known = [...new Set(instructions.flatMap(fieldNames))];
  const stray = Object.keys(settings).find((name) => !known.includes(name));
  if (stray === undefined) return;
  const choice = known.length > 0 ? `; the fields are ${known.join(', ')}` : '';
  throw new InputError(`there is no field "${stray}"${suggestion(stray, known) || choice}`);
}

/** The class that a page's id, its title or a bare mnemonic names. Its fields are zero. */
export function namedClass(spec: Spec, name: string, settings: FieldSettings): Instruction | undefined {
  const pages = spec.findPages(name).filter(({ aliasOf }) => !aliasOf);
  if (pages.length === 0) return undefined;
  const all = pages.flatMap((entry) => entry.read().classes.map((_, index) => blank(entry.read(), index)));
  const narrowings = [
    (option: Instruction) => Object.keys(settings).every((field) => fieldNames(option).includes(field)),
    (option: Instruction) => mnemonicsOf(option).includes(name.toLowerCase()),
    (option: Instruction) => fitsDiagram(fill(option, settings)),
  ];
  const options = narrowings.reduce(
    (left, test) => (left.length > 1 && left.some(test) ? left.filter(test) : left),
    all,
  );
  if (options.length === 1) return options[0];
  const listed = options
    .slice(0, 8)
    .map((option) => `${option.page.id}: ${classOf(option).encodings[0]?.syntax}`);
  throw new InputError(
    `"${name}" names ${options.length} encodings; give a page id or a mnemonic\n  ${listed.join('\n  ')}`,
  );
}

function blank(page: Page, classIndex: number): Instruction {
  return unpackWord(page, classIndex, packedWord({ page, classIndex, fields: {} }));
}

export function withFields(instruction: Instruction, settings: FieldSettings): Instruction {
  const filled = fill(instruction, settings);
  if (filled === instruction || fitsDiagram(filled)) return filled;
  throw new InputError(
    `those fields give ${formatWord(filled.word ?? 0)}, which the diagram of ${filled.page.id} rules out`,
  );
}

function fill(instruction: Instruction, settings: FieldSettings): Instruction {
  const values = fieldsOf(classOf(instruction)).flatMap(({ name, width }) =>
    Object.hasOwn(settings, name) ? [[name, parseField(name, width, settings[name] ?? '')]] : [],
  );
  if (values.length === 0) return instruction;
  const { page, classIndex } = instruction;
  const { fields } = layoutOf(classOf(instruction));
  return unpackWord(
    page,
    classIndex,
    writeFields(packedWord(instruction), fields, Object.fromEntries(values)),
  );
}

/** As many ones and zeros as the field has bits are binary, as on the page. Otherwise it is a number. */
function parseField(name: string, width: number, text: string): number {
  const digits = text.replaceAll("'", '');
  const isBits = /^[01]+$/.test(digits) && digits.length === width;
  const isNumber = digits === text && /^(0|[1-9]\d*|0x[\da-f]+|0b[01]+)$/i.test(text);
  const value = isBits ? Number.parseInt(digits, 2) : isNumber ? Number(text) : Number.NaN;
  if (value < 2 ** width) return value;
  throw new InputError(`${name}=${text}: give ${width} bits, or a number from 0 to ${2 ** width - 1}`);
}

function fitsDiagram(instruction: Instruction): boolean {
  const { diagram } = classOf(instruction);
  return !diagram || instruction.word === undefined || containsWord(diagram, instruction.word);
}

function fieldNames(instruction: Instruction): string[] {
  return fieldsOf(classOf(instruction)).map(({ name }) => name);
}

function mnemonicsOf(instruction: Instruction): string[] {
  return classOf(instruction).encodings.map(({ syntax = '' }) => mnemonicOf(syntax).toLowerCase());
}
