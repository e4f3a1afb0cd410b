// Reads the "Assembler Symbols" and "Alias Conditions" sections of an HTML page.
import type { AliasRule, AssemblerSymbol } from '../../page.ts';
import { blocksOf, inlineText, type MarkupBlock, textOfBlock } from '../markup/blocks.ts';
import type { MarkupFile } from '../markup/markup-file.ts';
import { pageReference, readPreference, readValueTable } from '../markup/page-parts.ts';
import { findElements, type MarkupElement, rowsOf } from '../markup/tree.ts';

interface SymbolEntry {
  readonly name: string;
  readonly id?: string;
  readonly start: number;
  readonly blocks: MarkupBlock[];
}

/** Symbols stand in two-column tables, or each as a term or heading with its prose after it. */
export function readHtmlSymbols(file: MarkupFile, blocks: readonly MarkupBlock[]): AssemblerSymbol[] {
  const entries: SymbolEntry[] = [];
  let open: SymbolEntry | undefined;
  for (const block of blocks) {
    const rows = block.kind === 'table' ? rowsOf(block.element) : [];
    const term = /^(<[^<>]+>|2):?$/.exec(block.text)?.[1];
    if (term) {
      open = { name: term, start: block.start, blocks: [] };
      entries.push(open);
    } else if (open) open.blocks.push(block);
    else for (const cells of rows) addRow(entries, cells);
  }
  return entries.map((entry) => symbolOf(file, entry));
}

/** A row without a name is another description of the symbol above, for other encodings. */
function addRow(entries: SymbolEntry[], [term, account]: readonly MarkupElement[]): void {
  const name = inlineText(term?.children) || entries.at(-1)?.name;
  if (!name || !account) return;
  const anchor = findElements(account.children, 'a').find(({ attributes }) => attributes.id);
  entries.push({ name, id: anchor?.attributes.id, start: account.start, blocks: blocksOf(account) });
}

function symbolOf(file: MarkupFile, { name, id, blocks, start }: SymbolEntry): AssemblerSymbol {
  const table = blocks.find(({ kind }) => kind === 'table');
  const prose = blocks.filter(({ kind }) => kind !== 'table' && kind !== 'heading');
  return {
    name,
    id,
    description: prose.map(textOfBlock).join(' '),
    table: table && readValueTable(file, table.element),
    line: file.lineOf({ start }),
  };
}

export function readAliasTable(file: MarkupFile, blocks: readonly MarkupBlock[]): AliasRule[] {
  const table = blocks.find(({ kind }) => kind === 'table');
  const [, ...rows] = table ? rowsOf(table.element) : [];
  return rows.flatMap(([alias, ...cells]) => {
    const condition = cells.pop();
    if (!alias || !condition) return [];
    const [link] = findElements(alias.children, 'a');
    return {
      ...pageReference(inlineText(alias.children), link?.attributes.href),
      variant: inlineText(cells[0]?.children) || undefined,
      preferredWhen: readPreference(file, condition.children),
    };
  });
}
