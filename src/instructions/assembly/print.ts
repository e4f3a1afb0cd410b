// From words to text, in LLVM's style.

import { matchesPattern } from '../../pages/words.ts';
import type { Instruction } from '../instruction.ts';
import { covers, type Form, formsOf } from './form.ts';
import { packedWord } from './layout.ts';
import { formatList, registersBetween } from './lists.ts';
import { type Context, showOperand } from './operands/operand.ts';
import { type Part, symbolsIn, type Template } from './template.ts';

interface Filling {
  textOf(symbol: string): string | undefined;
  omits(optional: Template): boolean;
}

/** The text of the instruction's own syntax line, without aliases. Nothing if it is RESERVED or not understood. */
export function plainText(instruction: Instruction, context: Context = {}): string | undefined {
  const word = packedWord(instruction);
  for (const form of formsOf(instruction)) {
    const text = covers(form, word) ? printForm(form, word, context) : undefined;
    if (text !== undefined) return text;
  }
  return undefined;
}

/** The address that the instruction's label operand names, if it has one. */
export function labelTarget(instruction: Instruction, address: bigint): bigint | undefined {
  const word = packedWord(instruction);
  const label = formsOf(instruction)
    .find((form) => covers(form, word))
    ?.operands.get('<label>');
  const text = label && showOperand(label, word, { address });
  return text?.startsWith('0x') ? BigInt(text) : undefined;
}

export function printForm({ template, operands }: Form, word: number, context: Context): string | undefined {
  const values = new Map(context.values);
  const textOf = (symbol: string) => {
    const operand = operands.get(symbol);
    const text = operand && showOperand(operand, word, { ...context, values });
    if (text !== undefined) values.set(symbol, text);
    return text;
  };
  const isDefault = (part: Part): boolean => {
    if (part.kind === 'choice') return part.choices.some((choice) => choice.every(isDefault));
    return symbolsIn([part]).every((name) =>
      operands.get(name)?.omitted.some((words) => matchesPattern(word, words)),
    );
  };
  const text = fill(template, { textOf, omits: (parts) => !isAlwaysShown(parts) && parts.every(isDefault) });
  return text && foldShift(text).replace(/\bxsp\b/g, 'sp');
}

/** LLVM keeps an index, and a fixed part that says something, such as `{, VGx2}` but not `{, #0}`. */
function isAlwaysShown(optional: Template): boolean {
  const outline = optional.map((part) => (part.kind === 'literal' ? part.text : '<>')).join('');
  return outline === '[<>]' || !/<>|#0/.test(outline);
}

/** For scalable vectors LLVM writes `#1, lsl #8` as `#256`. */
function foldShift(text: string): string {
  return text.replace(/(?<=^\w+ z\d.*#)(-?[1-9]\d*), lsl #8$/, (_, value) => `${value * 256}`);
}

export function fill(template: Template, filling: Filling): string | undefined {
  return fillParts(template, filling)
    ?.replace(/ *, */g, ', ')
    .replace(/(?<=\w)#/g, ' #')
    .replace(/ +(?=[ \]])/g, '')
    .trim();
}

function fillParts(template: Template, filling: Filling): string | undefined {
  const texts = template.map((part) => fillPart(part, filling));
  return texts.includes(undefined) ? undefined : texts.join('');
}

function fillPart(part: Part, filling: Filling): string | undefined {
  switch (part.kind) {
    case 'literal':
      return part.text;
    case 'gap':
      return ' ';
    case 'symbol':
      return filling.textOf(part.name);
    case 'optional':
      return filling.omits(part.parts) ? '' : fillParts(part.parts, filling);
    case 'choice':
      return part.choices.map((choice) => fillParts(choice, filling)).find((text) => text !== undefined);
    case 'list': {
      const items = part.items.map((item) => fillParts(item, filling));
      if (!items.every((item) => item !== undefined)) return undefined;
      const all = part.isRange ? registersBetween(items[0] ?? '', items[1] ?? '') : items;
      return all && formatList(all);
    }
  }
}
