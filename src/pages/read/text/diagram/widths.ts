// A field's width, from its name and from what the page says of it. Never from what would reach 32.
import { type ClassFacts, fieldsOfSymbol, quotedFields } from './class-facts.ts';
import { isRegisterField, registerWidth, spelledWidth, usualWidth } from './conventions.ts';

/** `name` is a plain name, without a slice. */
export function widthOf(name: string, facts: ClassFacts): number | undefined {
  const width =
    spelledWidth(name) ??
    widthInTable(name, facts) ??
    widthInRegisterNumber(name, facts) ??
    widthInRange(name, facts) ??
    widthInSlices(name, facts) ??
    widthInCode(name, facts) ??
    usualWidth(name);
  return width !== undefined && Number.isInteger(width) && width >= 1 && width <= 32 ? width : undefined;
}

/** The width that all agree on. */
function agreed(widths: readonly (number | undefined)[]): number | undefined {
  const distinct = new Set(widths.filter((width) => width !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

function widthInTable(name: string, { symbols }: ClassFacts): number | undefined {
  return agreed(symbols.map(({ table }) => table?.rows[0]?.bits[table.fields.indexOf(name)]?.length));
}

/** `UInt(Zn:'0')` and "M:Rm" are whole register numbers, of which the field is the rest. */
function widthInRegisterNumber(name: string, { code, symbols }: ClassFacts): number | undefined {
  if (!isRegisterField(name) && name !== 'Rv') return undefined;
  const inCode = [...code.matchAll(/UInt ?\(([\w:' ]{1,40})\)/g)].map(([, list = '']) => list);
  const restOf = (list: string) => {
    const parts = list.replaceAll(' ', '').split(/:+/);
    if (parts.length < 2 || !parts.includes(name)) return undefined;
    const others = parts.filter((part) => part !== name);
    const isBit = (part: string) =>
      /^\w+$/.test(part) && new RegExp(`\\bbit ${part}\\b|\\b${part} ?: ?bit\\b`).test(code);
    const widths = others.map((part) =>
      part.startsWith("'") ? part.length - 2 : isBit(part) ? 1 : usualWidth(part),
    );
    return widths.includes(undefined)
      ? undefined
      : widths.reduce((rest: number, width = 0) => rest - width, registerWidth(name));
  };
  return agreed(inCode.map(restOf)) ?? agreed(symbols.flatMap(quotedFields).map(restOf));
}

/** "P0-P7" is 3 bits, "times 4" saves 2, and "in the range 0 to 7" is 3. */
function widthInRange(name: string, { symbols }: ClassFacts): number | undefined {
  const own = symbols.filter((symbol) => quotedFields(symbol).join() === name && !symbol.table);
  return agreed(
    own.map(({ description }) => {
      const [, factor = '1'] = /" (?:field )?times (\d+)/.exec(description) ?? [];
      const registers = [...description.matchAll(/\b([A-Z]{1,2})(\d+) ?(?:-|to) ?\1(\d+)\b/g)];
      const count = registers.reduce((sum, [, , low, high]) => sum + Number(high) - Number(low) + 1, 0);
      if (count > 0) return Math.log2(factor === '1' ? count : (count + 1) / Number(factor));
      if (isRegisterField(name))
        return factor === '1' ? undefined : registerWidth(name) - Math.log2(Number(factor));
      const [, bits] = /^Is an? (\d+)-bit unsigned immediate/.exec(description) ?? [];
      if (bits && usualWidth(name) === undefined) return Number(bits);
      const [, most] = /\brange 0 to (\d+)/.exec(description) ?? [];
      return most && usualWidth(name) === undefined ? Math.log2(Number(most) + 1) : undefined;
    }),
  );
}

/** A register field that its symbols take apart, as "Rm<2:0>" and "Rm<3>", ends at the highest bit that they name. */
function widthInSlices(name: string, { symbols }: ClassFacts): number | undefined {
  const uses = symbols
    .flatMap(quotedFields)
    .flatMap((list) => [...list.matchAll(new RegExp(`\\b${name}\\b(?:[<[](\\d+))?`, 'g'))]);
  const isTakenApart =
    isRegisterField(name) &&
    symbols.some(
      (symbol) => /\bregister\b/.test(symbol.description) && fieldsOfSymbol(symbol).includes(name),
    ) &&
    uses.length > 1 &&
    uses.every(([, high]) => high);
  return isTakenApart ? Math.max(...uses.map(([, high]) => Number(high))) + 1 : undefined;
}

/** `size == '00'`, `case opc of when '01'` and `bits(5) pat = pattern`. */
function widthInCode(name: string, { code }: ClassFacts): number | undefined {
  const alone = String.raw`(?<![\w.]|: ?)${name}`;
  const compared = String.raw`(?:${alone} ?(?:[=!]=|IN ?\{?)|case ${name} of\s+when) ?\(?'?([01x]+)\b(?!'? ?:)`;
  const assigned = String.raw`bits ?\((\d+)\)(?: \w+)? += ${name};`;
  const matches = [...code.matchAll(new RegExp(`${compared}|${assigned}`, 'g'))];
  return agreed(matches.map(([, bits, width]) => bits?.length ?? Number(width)));
}
