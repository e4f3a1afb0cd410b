// From a statement to an instruction: tries each form of the mnemonic, and takes the best that fits.

import type { BitPattern } from '../../pages/page.ts';
import { containsWord } from '../../pages/words.ts';
import { hasEncoding } from '../decode/decoder.ts';
import { classOf, type Instruction } from '../instruction.ts';
import type { AliasConditions } from './alias-conditions.ts';
import { expand } from './aliases.ts';
import { integerOf } from './arithmetic.ts';
import { type BitString, bitsOfField, maskOf, merge, writeBits } from './bits.ts';
import { covers, type Form, givesWay } from './form.ts';
import { layoutOf, unpackWord } from './layout.ts';
import { type Binding, Matcher } from './match.ts';
import type { Context } from './operands/operand.ts';
import { solve } from './solve.ts';

export interface Candidate {
  readonly form: Form;
  /** In the class's layout, so also without a diagram. */
  readonly word: number;
  readonly instruction: Instruction;
  /** Fields that the text says nothing of, in a class without a diagram. */
  readonly openFields: readonly string[];
}

/** Bits that the text leaves open are found by trial, up to this many. */
const maxOpenBits = 8;

export function contextOf(text: string, address: bigint | undefined): Context {
  const size = /\bz\d+\.([bhsd])/.exec(text)?.[1];
  return { address, elementBits: size === undefined ? undefined : 8 << 'bhsd'.indexOf(size) };
}

/** Every instruction that the text could be, UNDEFINED ones too, with the likeliest first. */
export function candidatesFor(
  forms: readonly Form[],
  text: string,
  context: Context,
  conditions: AliasConditions,
): Candidate[] {
  const candidates = [text, ...shiftedSpellings(text, context)].flatMap((spelling) =>
    forms.flatMap((form) =>
      new Matcher(form, spelling)
        .matches()
        .flatMap((bindings) => patternsFor(form, bindings, context, conditions))
        .flatMap((pattern) => candidatesOf(form, pattern)),
    ),
  );
  // Where several aliases share a mnemonic, as with `mov x0, #1`, their conditions say which is meant.
  const doubt = ({ form, word }: Candidate) =>
    form.page === form.target.page
      ? 0
      : 2 * [true, undefined, false].indexOf(conditions.prefers(form, word)) + Number(givesWay(form));
  return candidates.sort((first, second) => doubt(first) - doubt(second));
}

/** A last operand such as `#4096` may stand for `#1, lsl #12`, and `#0xff00` in 16-bit elements for `#-1, lsl #8`. */
function shiftedSpellings(text: string, { elementBits }: Context): string[] {
  const cut = text.lastIndexOf(',') + 1;
  const value = integerOf(text.slice(cut));
  if (cut === 0 || value === undefined) return [];
  const fits = elementBits !== undefined && value === BigInt.asUintN(elementBits, value);
  const values = new Set([value, fits ? BigInt.asIntN(elementBits, value) : value]);
  return [...values].flatMap((number) =>
    [0n, 8n, 12n]
      .filter(
        (shift) => (number >> shift) << shift === number && (shift > 0n ? number !== 0n : number !== value),
      )
      .map((shift) => `${text.slice(0, cut)} #${number >> shift}, lsl #${shift}`),
  );
}

function patternsFor(
  form: Form,
  bindings: readonly Binding[],
  context: Context,
  conditions: AliasConditions,
): readonly BitPattern[] {
  const { patterns } = solve(form, bindings, form.layout, context);
  if (form.page === form.target.page) return patterns;
  return patterns.flatMap((known) => {
    if (openBits(form, known).length === 0) return known;
    if (form.encoding.equivalent) return expand(form, bindings, known, context);
    const preferred = completions(form, known).filter(({ value }) => conditions.prefers(form, value));
    return preferred.length === 1 ? preferred : [];
  });
}

function openBits({ layout }: Form, known: BitPattern): BitString {
  const bits = new Set(layout.fields.flatMap(bitsOfField));
  return [...bits].filter((bit) => maskOf([bit]) & ~(known.mask | layout.shouldBe.mask));
}

/** Each way to fill the open bits, zeros first. */
function completions(form: Form, known: BitPattern): BitPattern[] {
  const bits = openBits(form, known);
  const length = bits.length <= maxOpenBits ? 2 ** bits.length : 0;
  return Array.from({ length }, (_, value) => merge(known, writeBits(bits, value)) ?? known);
}

/** Text may leave bits open that are ignored, or for which all values but one are UNDEFINED. */
function candidatesOf(form: Form, known: BitPattern): Candidate[] {
  const { layout, target } = form;
  const encodingClass = classOf(target);
  const open = encodingClass.diagram
    ? []
    : layout.fields.filter((field) => !(maskOf(bitsOfField(field)) & known.mask));
  const openFields = open.map(({ name }) => name);
  return (open.length > 0 ? [known] : completions(form, known)).flatMap(({ mask, value }) => {
    const word = (value | (layout.shouldBe.value & ~mask)) >>> 0;
    const instruction = unpackWord(target.page, target.classIndex, word);
    // An alias may be written where it is not the preferred text, so only its target's limits hold.
    const fits =
      form.page === target.page
        ? covers(form, word)
        : containsWord(layoutOf(encodingClass), word) && hasEncoding(instruction);
    return fits ? { form, word, instruction, openFields } : [];
  });
}
