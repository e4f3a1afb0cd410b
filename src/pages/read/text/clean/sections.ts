// Divides a clean page at its headings.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import { faultOn, type Line } from '../line.ts';
import type { Block } from './blocks.ts';

const sectionNames = [
  'alias of',
  'encoding',
  'symbols',
  'aliases',
  'shared decode',
  'operation',
  'notes',
] as const;

export interface Section {
  readonly name: 'title' | (typeof sectionNames)[number];
  /** The title, or what follows the colon in the heading. */
  readonly argument: string;
  readonly line: Line;
  readonly blocks: Block[];
}

export function misplaced(block: Block, hint: string): Diagnostic {
  const offset = Math.max(0, block.line.text.search(/\S/));
  return faultOn(block.line, 'page-format', `this ${block.kind} does not belong here`, { offset, hint });
}

export function readSections(blocks: readonly Block[], faults: Diagnostic[]): Section[] {
  const sections: Section[] = [];
  let current: Section | undefined;
  for (const block of blocks) {
    if (block.kind === 'fence' && !block.closed) {
      faults.push(
        faultOn(block.line, 'page-format', 'this block is never closed', { hint: 'end it with ```' }),
      );
    }
    if (block.kind !== 'heading') {
      if (sections.length === 0) faults.push(misplaced(block, 'the page begins with "# TITLE"'));
      current?.blocks.push(block);
      continue;
    }
    current = sectionOf(block);
    const isRepeat = current?.name !== 'encoding' && sections.some(({ name }) => name === current?.name);
    if (!current) faults.push(misplaced(block, `the sections are: ${sectionNames.join(', ')}`));
    else if (isRepeat) faults.push(misplaced(block, 'only "Encoding" may be repeated'));
    else sections.push(current);
  }
  return sections;
}

function sectionOf({ level, text, line }: Block & { kind: 'heading' }): Section | undefined {
  if (level === 1) return { name: 'title', argument: text, line, blocks: [] };
  const [heading = '', ...argument] = text.split(':');
  const name = sectionNames.find((known) => known === heading.trim().toLowerCase());
  return name && { name, argument: argument.join(':').trim(), line, blocks: [] };
}
