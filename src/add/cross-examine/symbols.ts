// Holds the symbols of a page against its diagrams: their fields must be there, and be able to vary.
import type { Diagnostic } from '../../asl/diagnostic.ts';
import { merge, parseBits, patternOf } from '../../instructions/assembly/bits.ts';
import { symbolPattern } from '../../instructions/assembly/template.ts';
import { symbolFor } from '../../instructions/assembly/variants.ts';
import type { AssemblerSymbol, Diagram, Page, ValueTable } from '../../pages/page.ts';
import { fieldsOfSymbol } from '../../pages/read/text/diagram/class-facts.ts';
import { commonWord, readField } from '../../pages/words.ts';
import { findingAt } from './finding.ts';

/** One description of a symbol, and the diagrams of the classes whose syntax lines use it. */
interface Use {
  readonly symbol: AssemblerSymbol;
  readonly diagrams: Set<Diagram>;
}

export function examineSymbols(page: Page): Diagnostic[] {
  if (!page.classes.every(({ diagram }) => diagram)) return [];
  return usesOf(page).flatMap((use) => {
    const problem = fixedField(use) ?? unencodableValue(use);
    return problem ? findingAt(page, use.symbol.line, problem.code, problem.message) : [];
  });
}

function usesOf(page: Page): Use[] {
  const uses = new Map<string, Use>();
  for (const encodingClass of page.classes) {
    for (const encoding of encodingClass.encodings) {
      for (const name of encoding.syntax?.match(symbolPattern) ?? []) {
        const symbol = symbolFor(page, encodingClass, encoding, name);
        if (!symbol || !encodingClass.diagram) continue;
        const key = JSON.stringify([name, symbol.description, symbol.table]);
        const use = uses.get(key) ?? { symbol, diagrams: new Set() };
        use.diagrams.add(encodingClass.diagram);
        uses.set(key, use);
      }
    }
  }
  return [...uses.values()];
}

interface Problem {
  readonly code: string;
  readonly message: string;
}

/** A symbol stands for a choice, so some bit of its fields must be free in some class. */
function fixedField({ symbol, diagrams }: Use): Problem | undefined {
  const names = fieldsOfSymbol(symbol);
  const canVary = ({ fields, mask }: Diagram) =>
    fields.some((field) => names.includes(field.name) && readField(~mask >>> 0, field) !== 0);
  if (names.length === 0 || choicesIn(symbol.table) === 1 || [...diagrams].some(canVary)) return undefined;
  const isDrawn = [...diagrams].some(({ fields }) => fields.some(({ name }) => names.includes(name)));
  const where = `${symbol.name} is encoded in "${names.join(':')}"`;
  return isDrawn
    ? { code: 'field-fixed', message: `${where}, but the diagram puts that on bits that cannot vary` }
    : { code: 'field-missing', message: `${where}, but the diagram has no such field` };
}

function allocatedRows(table: ValueTable | undefined): ValueTable['rows'] {
  return table?.rows.filter(({ text }) => !/^(?:RESERVED|UNALLOCATED|UNDEFINED|SEE\b)/i.test(text)) ?? [];
}

function choicesIn(table: ValueTable | undefined): number {
  return new Set(allocatedRows(table).map(({ text }) => text)).size;
}

function unencodableValue({ symbol, diagrams }: Use): Problem | undefined {
  const { name, table } = symbol;
  const isEncodable = (digits: string, diagram: Diagram) => {
    const columns = table?.fields.map((heading) => parseBits(heading, diagram.fields)) ?? [];
    // A column may be for a field that only another class has.
    if (!columns.every((bits) => bits !== undefined)) return true;
    const words = merge(diagram, patternOf(columns.flat(), digits));
    return words !== undefined && commonWord({ ...words, excluded: [] }, diagram) !== undefined;
  };
  const row = allocatedRows(table).find(
    ({ bits }) => ![...diagrams].some((diagram) => isEncodable(bits.join('').replaceAll(' ', ''), diagram)),
  );
  if (!row) return undefined;
  const value = `${table?.fields.join(':')} = ${row.bits.join(':')}`;
  return {
    code: 'table-value',
    message: `the table for ${name} lists ${row.text} (${value}), but no word of the diagram has that value`,
  };
}
