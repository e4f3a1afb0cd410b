import type { EncodingClass } from '../../../page.ts';
import { baseName } from './boxes.ts';
import { type ClassFacts, fieldsOfSymbol } from './class-facts.ts';
import type { Drawing } from './drawing.ts';
import { widthOf } from './widths.ts';

/** The fields of a class that has no usable diagram, so that it can run by assembly text or field values. */
export function looseFieldsOf(
  facts: ClassFacts,
  drawing?: Drawing,
): NonNullable<EncodingClass['looseFields']> {
  const drawn = new Set(drawing?.tokens.map(({ text }) => baseName(text)));
  // A lone small letter that nothing declares is a misread variable, such as `g` for `q`, far more often than a field.
  const inCode = [...facts.codeNames].filter(
    (name) => facts.symbolFields.has(name) || drawn.has(name) || isFieldLike(name),
  );
  // Where a symbol has several entries, some may be for the fields of other classes.
  const sole = facts.symbols.filter((symbol) =>
    facts.symbols.every((other) => other === symbol || other.name !== symbol.name),
  );
  const inSymbols = facts.codeNames.size > 0 ? sole.flatMap(fieldsOfSymbol) : facts.usedNames;
  const names = [
    ...new Set([...inSymbols, ...inCode, ...(facts.conditions.match(/\b\w+(?= ?[=!]=)/g) ?? [])]),
  ];
  return names.flatMap((name) => {
    const width = widthOf(name, facts) ?? splitIndexWidth(name);
    return width === undefined ? [] : [{ name, width }];
  });
}

function isFieldLike(name: string): boolean {
  return name.length <= 7 && !/^(?:[a-z]|[VP]L|SVL|EL\d|esize)$/.test(name);
}

/** Only the two parts together have a meaning, so any division of `i3h:i3l` runs the same. */
function splitIndexWidth(name: string): number | undefined {
  const [, total, part] = /^i([2-9])([hl])$/.exec(name) ?? [];
  if (!total) return undefined;
  return part === 'h' ? 1 : Number(total) - 1;
}
