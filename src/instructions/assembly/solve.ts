// Finds the bits that give each symbol its text.
import type { BitPattern } from '../../pages/page.ts';
import { merge } from './bits.ts';
import type { Form } from './form.ts';
import type { Binding } from './match.ts';
import { type Context, encodeText } from './operands/operand.ts';

interface Solution {
  /** Each may leave bits open. Empty on failure. */
  readonly patterns: readonly BitPattern[];
  /** The first symbol that could not be encoded, and the bits that those before it allowed. */
  readonly fault?: { readonly binding: Binding; readonly known: readonly BitPattern[] };
}

export function valuesOf(bindings: readonly Binding[]): Map<string, string> {
  return new Map(bindings.flatMap(({ name, text }) => (text === undefined ? [] : [[name, text]])));
}

export function solve(
  form: Form,
  bindings: readonly Binding[],
  start: BitPattern,
  lineContext: Context,
): Solution {
  const context = { ...lineContext, values: valuesOf(bindings) };
  let patterns = [merge(start, form.layout) ?? []].flat();
  for (const binding of bindings) {
    const options = optionsFor(form, binding, context);
    const known = patterns;
    const merged = known.flatMap((pattern) => options.flatMap((option) => merge(pattern, option) ?? []));
    patterns = [...new Map(merged.map((pattern) => [`${pattern.mask} ${pattern.value}`, pattern])).values()];
    if (patterns.length === 0) return { patterns, fault: { binding, known } };
  }
  return { patterns };
}

function optionsFor({ operands }: Form, { name, text }: Binding, context: Context): readonly BitPattern[] {
  const operand = operands.get(name);
  if (!operand) return [];
  if (text === undefined) return operand.omitted;
  const options = encodeText(operand.readings, text, context);
  const decidedByBitmask = [...operands.values()].find(
    (other) => other !== operand && other.bitmaskBits,
  )?.bitmaskBits;
  if (!decidedByBitmask) return options;
  return options.map(({ mask, value }) => ({
    mask: mask & ~decidedByBitmask,
    value: value & ~decidedByBitmask,
  }));
}
