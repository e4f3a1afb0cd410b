// Reads the "Symbols" and "Aliases" sections of a clean page.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import type { AliasRule, AssemblerSymbol, ValueTable } from '../../../page.ts';
import { faultOn, type Line, sourceOfLines } from '../line.ts';
import { type Block, type BlockOf, plainText, proseOf } from './blocks.ts';
import { withoutBackticks } from './keys.ts';
import { misplaced } from './sections.ts';

export function readCleanSymbols(blocks: readonly Block[], faults: Diagnostic[]): AssemblerSymbol[] {
  const symbols: AssemblerSymbol[] = [];
  for (const block of blocks) {
    const symbol = block.kind === 'item' ? symbolOf(block) : undefined;
    const last = symbols.at(-1);
    if (symbol) symbols.push(symbol);
    else if (last && block.kind === 'table' && !last.table) {
      symbols[symbols.length - 1] = { ...last, table: valueTableOf(block, faults) };
    } else if (last && block.kind === 'paragraph') {
      symbols[symbols.length - 1] = { ...last, description: `${last.description} ${proseOf(block)}`.trim() };
    } else faults.push(misplaced(block, 'write a symbol as - `<Zd>`: its description'));
  }
  return symbols;
}

function symbolOf({ line, lines }: BlockOf<'item' | 'paragraph'>): AssemblerSymbol | undefined {
  const text = lines.map((each) => each.text).join(' ');
  const [lead, name, id] = /^\s*[-*] +`([^`]+)`(?: \((\S+)\))?:/.exec(text) ?? [];
  if (!lead || !name) return undefined;
  return { name, ...(id && { id }), description: plainText(text.slice(lead.length)), line: line.number };
}

/** The rows that have a cell for each heading. */
function fullRows({ rows: [headings = [], ...rows] }: BlockOf<'table'>, faults: Diagnostic[]): Line[][] {
  return rows.filter((row) => {
    const [first] = row;
    if (first && row.length !== headings.length) {
      faults.push(faultOn(first, 'page-format', `this row has ${row.length} cells, not ${headings.length}`));
    }
    return row.length === headings.length;
  });
}

function valueTableOf(table: BlockOf<'table'>, faults: Diagnostic[]): ValueTable {
  const headings = (table.rows[0] ?? []).map((cell) => plainText(cell.text));
  const fields = headings.slice(0, /^(architectural )?feature$/i.test(headings.at(-1) ?? '') ? -2 : -1);
  const rows = fullRows(table, faults).map((row) => {
    const cells = row.map((cell) => plainText(cell.text));
    const [text = '', feature] = cells.slice(fields.length);
    const bits = cells.slice(0, fields.length);
    const wrong = row[bits.findIndex((cell) => !/^[01x]*$/.test(cell))];
    if (wrong) faults.push(faultOn(wrong, 'page-format', `"${wrong.text}" is not made of 0, 1 and x`));
    return { bits, text, ...(feature && { feature }) };
  });
  return { fields, rows };
}

export function readCleanAliases(blocks: readonly Block[], faults: Diagnostic[]): AliasRule[] {
  return blocks.flatMap((block) => {
    if (block.kind !== 'table' || block.rows[0]?.length !== 4) {
      faults.push(misplaced(block, 'aliases are a table of Alias, Page, Variant and Preferred when'));
      return [];
    }
    return fullRows(block, faults).flatMap((row) => {
      const [title = '', pageId, variant] = row.map((cell) => plainText(cell.text));
      const preferredWhen = sourceOfLines(row.slice(3).map(withoutBackticks));
      if (preferredWhen)
        return { title, ...(pageId && { pageId }), ...(variant && { variant }), preferredWhen };
      faults.push(faultOn(row[0] ?? block.line, 'page-format', `${title} has no "Preferred when" condition`));
      return [];
    });
  });
}
