// The little of Markdown that a clean page uses.
import { isPipeRow, isTableRule, pipeCells } from '../cells.ts';
import { isBlank, type Line, singleSpaced } from '../line.ts';

export type Block = { readonly line: Line } & (
  | { readonly kind: 'heading'; readonly level: number; readonly text: string }
  | { readonly kind: 'fence'; readonly language: string; readonly lines: Line[]; readonly closed: boolean }
  | { readonly kind: 'table'; readonly rows: Line[][] }
  | { readonly kind: 'item' | 'paragraph'; readonly lines: Line[] }
);

export type BlockOf<Kind extends Block['kind']> = Block & { readonly kind: Kind };

const bullet = /^\s*[-*] /;

export function readBlocks(lines: readonly Line[]): Block[] {
  const blocks: Block[] = [];
  let open: Block | undefined;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as Line;
    if (isBlank(line) || /^\s*<!--.*-->\s*$/.test(line.text)) open = undefined;
    else if (!open || !extend(open, line)) {
      open = startBlock(lines, index);
      blocks.push(open);
      if (open.kind === 'fence') index += open.lines.length + 1;
    }
  }
  return blocks;
}

function startBlock(lines: readonly Line[], index: number): Block {
  const line = lines[index] as Line;
  const [, ticks, language = ''] = /^\s*(`{3,})([^`]*)$/.exec(line.text) ?? [];
  if (ticks) {
    let end = index + 1;
    while (end < lines.length && lines[end]?.text.trim() !== ticks) end++;
    const closed = end < lines.length;
    return { kind: 'fence', line, language: language.trim(), lines: lines.slice(index + 1, end), closed };
  }
  const [, level] = /^(#+)\s/.exec(line.text) ?? [];
  if (level)
    return { kind: 'heading', line, level: level.length, text: plainText(line.text.slice(level.length)) };
  if (isPipeRow(line)) return { kind: 'table', line, rows: [pipeCells(line)] };
  return { kind: bullet.test(line.text) ? 'item' : 'paragraph', line, lines: [line] };
}

/** Adds the line to the block that it follows, if it belongs there. */
function extend(block: Block, line: Line): boolean {
  if (block.kind === 'table' && isPipeRow(line)) {
    if (block.rows.length > 1 || !isTableRule(line)) block.rows.push(pipeCells(line));
    return true;
  }
  if (block.kind !== 'item' && block.kind !== 'paragraph') return false;
  if (bullet.test(line.text) || isPipeRow(line) || /^#+\s|^\s*```/.test(line.text)) return false;
  block.lines.push(line);
  return true;
}

/** Without backticks and escapes, with single spaces. */
export function plainText(markdown: string): string {
  return singleSpaced(markdown.replace(/`([^`]*)`|\\([!-/:-@[-`{-~])/g, '$1$2'));
}

/** A paragraph or list item in the form of `Page.description`. */
export function proseOf({ kind, line, lines }: BlockOf<'item' | 'paragraph'>): string {
  const text = plainText(lines.map((each) => each.text).join(' '));
  if (kind === 'paragraph') return text;
  const depth = Math.floor(line.text.replaceAll('\t', '  ').search(/\S/) / 2);
  return `${'  '.repeat(depth)}- ${text.slice(2)}`;
}
