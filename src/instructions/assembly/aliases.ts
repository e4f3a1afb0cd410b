// Links an alias page to the page that it stands for, and works through its "is equivalent to" line.

import type { BitPattern, Diagram, Encoding, EncodingClass, Page } from '../../pages/page.ts';
import { integerOf, valueWith } from './arithmetic.ts';
import { merge } from './bits.ts';
import { arithmeticPattern, buildForms, type Form, formsOf, type Target } from './form.ts';
import { layoutOf } from './layout.ts';
import { type Binding, Matcher, wildcard } from './match.ts';
import type { Context } from './operands/operand.ts';
import { fill } from './print.ts';
import { solve, valuesOf } from './solve.ts';
import { mnemonicOf, parseTemplate, splitOutside, symbolPattern, symbolsIn } from './template.ts';

/** The alias's forms for one class of its target. */
export function aliasForms(page: Page, target: Target): Form[] {
  const targetClass = target.page.classes[target.classIndex];
  if (!targetClass) return [];
  return page.classes.flatMap((encodingClass) => {
    const isDrawn = Boolean(encodingClass.diagram && targetClass.diagram);
    const layout = sharedLayout(encodingClass, targetClass);
    if (!layout) return [];
    const forms = encodingClass.encodings
      .map((encoding) => restored(encoding, page, target))
      .flatMap((encoding) => buildForms({ page, target, encodingClass, encoding, layout }));
    // Without two diagrams to compare, the class is the right one if it has every field that the symbols name.
    return forms.filter(
      ({ template, operands }) => isDrawn || symbolsIn(template).every((name) => operands.has(name)),
    );
  });
}

function sharedLayout({ diagram }: EncodingClass, targetClass: EncodingClass): Diagram | undefined {
  const layout = layoutOf(targetClass);
  if (!diagram || !targetClass.diagram) return layout;
  const both = merge(diagram, layout);
  const otherFields = layout.fields.filter(
    ({ name }) => !diagram.fields.some((field) => field.name === name),
  );
  const excluded = [...diagram.excluded, ...layout.excluded];
  return (
    both && { ...both, excluded, shouldBe: layout.shouldBe, fields: [...diagram.fields, ...otherFields] }
  );
}

/** An alias that lost its syntax lines, but lists its target's symbols in the same order, only renames it. */
function restored(encoding: Encoding, page: Page, target: Target): Encoding {
  if (encoding.syntax) return encoding;
  const listed = page.symbols.map(({ name }) => name).join();
  const [twin, ...others] = formsOf(target).filter(
    ({ syntax }) => [...new Set(syntax.match(symbolPattern))].join() === listed,
  );
  if (!twin || others.length > 0 || (encoding.equivalent ?? twin.syntax) !== twin.syntax) return encoding;
  const syntax = twin.syntax.replace(mnemonicOf(twin.syntax), () => mnemonicOf(page.title));
  return { ...encoding, syntax, equivalent: twin.syntax };
}

/** The bits that the expansion adds to those that the alias's own symbols gave. */
export function expand(
  alias: Form,
  bindings: readonly Binding[],
  known: BitPattern,
  context: Context,
): BitPattern[] {
  const text = expansionText(alias, valuesOf(bindings));
  if (text === undefined) return [];
  return formsOf(alias.target).flatMap((form) =>
    new Matcher(form, text).matches().flatMap((found) => solve(form, found, known, context).patterns),
  );
}

function expansionText({ encoding }: Form, values: ReadonlyMap<string, string>): string | undefined {
  const line = (encoding.equivalent ?? '')
    .replace(arithmeticPattern, (expression) => `#${valueWith(expression, values)}`)
    .replace(/\w+\(<\w+>\)/g, '<other>');
  const template = parseTemplate(line);
  const textOf = (name: string) => values.get(name) ?? wildcard;
  const text =
    template &&
    fill(template, { textOf, omits: (parts) => !symbolsIn(parts).some((name) => values.has(name)) });
  return text?.replace(/# ?#/g, '#');
}

/** The values of the symbols that only the expansion's arithmetic encodes, found by trying each in its range. */
export function derivedValues({ operands, encoding }: Form, targetText: string): Map<string, string> {
  const values = new Map<string, string>();
  const wanted = splitOutside(targetText, ',');
  for (const [index, expression] of splitOutside(encoding.equivalent ?? '', ',').entries()) {
    const name = expression
      .match(symbolPattern)
      ?.find((symbol) => operands.get(symbol)?.derived && !values.has(symbol));
    const range = operands.get(name ?? '')?.derived;
    const [low, high] = [valueWith(range?.low ?? '', values), valueWith(range?.high ?? '', values)];
    if (name === undefined || low === undefined || high === undefined) continue;
    const tries = Array.from(
      { length: Math.min(Number(high - low) + 1, 256) },
      (_, step) => `${low + BigInt(step)}`,
    );
    const goal = integerOf(wanted[index] ?? '');
    const found = tries.find((value) => valueWith(expression, new Map([...values, [name, value]])) === goal);
    if (found !== undefined) values.set(name, found);
  }
  return values;
}
