// Reads a list item such as "- Syntax: `…`".
import { type Line, rewrite, sliceLine, trimLine } from '../line.ts';
import type { BlockOf } from './blocks.ts';

/** A list item such as ``- Syntax: `NOP` ``. The key is in lower case; the value has lost its backticks. */
export function readKey({ line, lines }: BlockOf<'item' | 'paragraph'>): { key: string; value: Line } {
  const [lead = '', key = ''] = /^\s*[-*] +([A-Za-z ]{1,30}):/.exec(line.text) ?? [];
  const first = sliceLine(line, lead.length);
  const rest = lines.slice(1).map(({ text }) => ` ${text.trim()}`);
  return { key: key.toLowerCase(), value: withoutBackticks({ ...first, text: first.text + rest.join('') }) };
}

export function withoutBackticks(line: Line): Line {
  return trimLine(rewrite(line, /`/g, ''));
}
