// One syntax line, ready to print words and to assemble text.

import type { Diagram, Encoding, EncodingClass, Page } from '../../pages/page.ts';
import { containsWord } from '../../pages/words.ts';
import { encodingApplies } from '../decode/conditions.ts';
import { classOf } from '../instruction.ts';
import { merge } from './bits.ts';
import { fieldValues, fixedBy, layoutOf } from './layout.ts';
import { derivedOperand, operandOf } from './operands/describe.ts';
import type { Operand } from './operands/operand.ts';
import { parseTemplate, symbolsIn, type Template } from './template.ts';
import { symbolFor } from './variants.ts';

/** The class whose words a form makes. For an alias it is on another page. */
export interface Target {
  readonly page: Page;
  readonly classIndex: number;
}

export interface Form {
  readonly page: Page;
  readonly target: Target;
  readonly encoding: Encoding;
  readonly syntax: string;
  readonly template: Template;
  /** With the bits that the encoding's condition fixes. */
  readonly layout: Diagram;
  /** A symbol whose description is not understood is missing. */
  readonly operands: ReadonlyMap<string, Operand>;
}

interface FormSource extends Pick<Form, 'page' | 'target' | 'encoding' | 'layout'> {
  readonly encodingClass: EncodingClass;
}

/** An expansion's arithmetic, such as `#(<lsb>+<width>-1)`. */
export const arithmeticPattern = /#\([^,]*\)/g;

const formsByClass = new WeakMap<EncodingClass, readonly Form[]>();

/** The forms of a class that is not an alias. */
export function formsOf({ page, classIndex }: Target): readonly Form[] {
  const target = { page, classIndex };
  const encodingClass = classOf(target);
  const layout = layoutOf(encodingClass);
  const forms =
    formsByClass.get(encodingClass) ??
    encodingClass.encodings.flatMap((encoding) =>
      buildForms({ page, target, encodingClass, encoding, layout }),
    );
  formsByClass.set(encodingClass, forms);
  return forms;
}

/** The form as drawn comes first, then any shorter one that the page's prose allows. */
export function buildForms(source: FormSource): Form[] {
  const { page, encoding } = source;
  const fixed = merge(source.layout, fixedBy(encoding.condition, source.layout.fields));
  if (!encoding.syntax || !fixed) return [];
  const layout = { ...source.layout, ...fixed };
  const mayOmitSize = page.description.some((text) => /predicate size specifier may be omitted/.test(text));
  const shorter = mayOmitSize ? encoding.syntax.replace(/(<P\w+>)\.<T>/, '$1') : encoding.syntax;
  return [...new Set([encoding.syntax, shorter])].flatMap((syntax) => {
    const template = parseTemplate(syntax);
    return template
      ? {
          page,
          target: source.target,
          encoding,
          syntax,
          template,
          layout,
          operands: operandsOf(source, template),
        }
      : [];
  });
}

function operandsOf(
  { page, target, encodingClass, encoding, layout }: FormSource,
  template: Template,
): Map<string, Operand> {
  const blocks = [classOf(target).decode, target.page.sharedDecode, target.page.operation];
  const pseudocode = blocks.map((block) => block?.text).join('\n');
  const arithmetic = encoding.equivalent?.match(arithmeticPattern)?.join() ?? '';
  const operands = new Map<string, Operand>();
  for (const name of new Set(symbolsIn(template))) {
    const symbol = symbolFor(page, encodingClass, encoding, name);
    if (!symbol) continue;
    const described = { name, description: symbol.description, fields: layout.fields, pseudocode };
    const own = operandOf(described, symbol.table, page !== target.page);
    const operand = arithmetic.includes(name) ? derivedOperand(described, own) : own;
    if (operand) operands.set(name, operand);
  }
  return operands;
}

export function covers({ layout, encoding }: Form, word: number): boolean {
  return (
    containsWord(layout, word) &&
    (!encoding.condition || encodingApplies(encoding, fieldValues(word, layout.fields)))
  );
}

/** An alias with a bitmask yields to one with a plain constant, which its condition does not always allow for. */
export function givesWay({ page }: Form): boolean {
  return (
    page.aliasOf !== undefined && page.symbols.some(({ description }) => /\bbitmask\b/.test(description))
  );
}
