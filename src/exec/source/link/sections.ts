// Sorts items into their sections, and adds what an assembler and a linker would: pools and tables.
import type { Content, Item } from '../items.ts';
import { offsetTable, relocationIn, slotOf, usesOffsetTable, withElfOperators } from './relocations.ts';

export interface Section {
  readonly name: string;
  readonly items: readonly Item[];
  readonly hasCode: boolean;
  readonly isReadOnly: boolean;
}

/** No program reads these. They are full of directives and symbols that matter to nothing else. */
const unloaded =
  /^\.(?:z?debug|note|comment|eh_frame|gcc_except|llvm|gnu\.lto|GCC\.)|^__(?:DWARF|LD|LLVM),|except_tab/;
const readOnly = /^\.(?:rodata|const|cstring|literal)|^__TEXT,/;

/** A compiler's stack protector reads this object of the C library, and any value serves. */
const stackGuard = /^_?__stack_chk_guard$/;

/** Those with code come first. */
export function sectionsOf(items: readonly Item[]): Section[] {
  const bySection = new Map<string, Item[]>([['.text', []]]);
  const pushed: string[] = [];
  let current = '.text';
  let previous = current;
  for (const item of items) {
    let next = item.kind === 'section' ? item.name : undefined;
    if (item.kind === 'push-section') pushed.push(current);
    if (item.kind === 'pop-section') next = pushed.pop();
    if (item.kind === 'previous-section') next = previous;
    if (next !== undefined) {
      previous = current;
      current = next;
    }
    if (unloaded.test(current)) continue;
    const own = bySection.get(current) ?? [];
    own.push(item.kind === 'instruction' ? { ...item, text: withElfOperators(item.text) } : item);
    bySection.set(current, own);
  }
  bySection.set('.got', [...(bySection.get('.got') ?? []), ...linkerItems([...bySection.values()].flat())]);
  const sections = [...bySection].map(([name, own]) => ({
    name,
    items: withLiteralPools(own),
    hasCode: name === '.text' || own.some(({ kind }) => kind === 'instruction' || kind === 'word'),
    isReadOnly: readOnly.test(name),
  }));
  return sections.toSorted((first, second) => Number(second.hasCode) - Number(first.hasCode));
}

function beside({ line, position }: Item, contents: readonly Content[]): Item[] {
  return contents.map((content) => ({ ...content, line, position }));
}

function object(name: string, size: number, expression: string): Content[] {
  return [
    { kind: 'align', boundary: size },
    { kind: 'label', name },
    { kind: 'value', size, expression, use: 'data' },
  ];
}

/** The global offset table, with a slot for each symbol that is reached through it. */
function linkerItems(items: readonly Item[]): Item[] {
  const defined = new Set(
    items.flatMap((item) => (item.kind === 'label' || item.kind === 'definition' ? item.name : [])),
  );
  const added: Item[] = [];
  const add = (user: Item, name: string, expression: string) => {
    if (defined.has(name)) return;
    if (added.length === 0) added.push(...beside(user, object(offsetTable, 8, '0')));
    added.push(...beside(user, object(name, 8, expression)));
    defined.add(name);
  };
  for (const item of items) {
    const relocation = item.kind === 'instruction' ? relocationIn(item.text) : undefined;
    if (!relocation) continue;
    const { expression } = relocation;
    if (stackGuard.test(expression)) add(item, expression, '0');
    if (usesOffsetTable(relocation) && defined.has(expression)) add(item, slotOf(expression), expression);
  }
  return added;
}

const literalSizes: Readonly<Record<string, number>> = { w: 4, s: 4, x: 8, d: 8, l: 8, f: 8, q: 16 };

interface Literal {
  readonly user: Item;
  readonly name: string;
  readonly size: number;
  readonly expression: string;
}

/** `ldr x0, =value` loads from a pool at the next `.ltorg`, or at the end. As in GNU as, small values come first. */
function withLiteralPools(items: readonly Item[]): Item[] {
  const pending = new Map<string, Literal>();
  const pool = (): Item[] => {
    const literals = [...pending.values()].sort((first, second) => first.size - second.size);
    pending.clear();
    return literals.flatMap(({ user, name, size, expression }) =>
      beside(user, object(name, size, expression)),
    );
  };
  const replaced = items.flatMap((item) => {
    if (item.kind === 'literal-pool') return pool();
    if (item.kind !== 'instruction' || item.listed) return item;
    const [, head, mnemonic = '', letter = '', expression = ''] =
      /^((\w+)\s+([a-z])\w+\s*,\s*)=\s*(.+)$/i.exec(item.text) ?? [];
    const size = /sw$/i.test(mnemonic) ? 4 : literalSizes[letter.toLowerCase()];
    if (head === undefined || size === undefined) return item;
    const dependsOnPlace = /\b\d+[bf]\b/.test(expression);
    const key = `${size} ${expression} ${dependsOnPlace ? item.position : ''}`;
    const literal = pending.get(key) ?? { user: item, name: `.Lliteral$${item.position}`, size, expression };
    pending.set(key, literal);
    return { ...item, text: head + literal.name };
  });
  return [...replaced, ...pool()];
}
