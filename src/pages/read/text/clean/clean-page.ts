// Reads the form that docs/page-format.md defines. Nothing is skipped: what is not understood is an error.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import type { Source } from '../../../../asl/source.ts';
import { faultOn, sourceOfLines } from '../line.ts';
import type { PageContent } from '../page-content.ts';
import { requireAtMost } from '../text-limits.ts';
import { type Block, proseOf, readBlocks } from './blocks.ts';
import { readCleanClass } from './clean-class.ts';
import { readCleanAliases, readCleanSymbols } from './clean-tables.ts';
import type { FrontMatter } from './front-matter.ts';
import { takeGaps } from './gaps.ts';
import { readKey } from './keys.ts';
import { misplaced, readSections, type Section } from './sections.ts';

export function readCleanPage({ group, dialect, body, faults: frontFaults }: FrontMatter): PageContent {
  const faults = [...frontFaults];
  const sections = readSections(readBlocks(takeGaps(body, faults)), faults);
  const find = (name: Section['name']) => sections.find((section) => section.name === name);
  const blocksOf = (name: Section['name']) => find(name)?.blocks ?? [];
  const alias = find('alias of');
  const content = {
    title: find('title')?.argument ?? '',
    group,
    dialect,
    description: readProse(blocksOf('title'), faults),
    aliasOf: alias && readAliasOf(alias, faults),
    aliases: readCleanAliases(blocksOf('aliases'), faults),
    classes: sections.filter(({ name }) => name === 'encoding').map((each) => readCleanClass(each, faults)),
    symbols: readCleanSymbols(blocksOf('symbols'), faults),
    sharedDecode: readCode(blocksOf('shared decode'), faults),
    operation: readCode(blocksOf('operation'), faults),
    notes: readProse(blocksOf('notes'), faults),
    diagnostics: faults,
  };
  requireAtMost(
    'encodings',
    content.classes.reduce((sum, { encodings }) => sum + Math.max(1, encodings.length), 0),
  );
  requireAtMost('symbols', content.symbols.length);
  const first = sections[0]?.line ?? body[0];
  const required: Section['name'][] = alias ? ['title', 'encoding'] : ['title', 'encoding', 'operation'];
  for (const name of required) {
    if (first && !find(name)) faults.push(faultOn(first, 'page-format', `this page has no ${name}`));
  }
  const operation = find('operation');
  if (operation && !alias && !content.operation && !faults.some(({ line }) => line > operation.line.number)) {
    faults.push(faultOn(operation.line, 'operation-missing', 'the "Operation" block is empty'));
  }
  return content;
}

function readProse(blocks: readonly Block[], faults: Diagnostic[]): string[] {
  return blocks.flatMap((block) => {
    if (block.kind === 'item' || block.kind === 'paragraph') return proseOf(block);
    faults.push(misplaced(block, 'this section holds paragraphs and lists'));
    return [];
  });
}

function readCode([first, second]: readonly Block[], faults: Diagnostic[]): Source | undefined {
  const stray = first?.kind === 'fence' ? second : first;
  if (stray) faults.push(misplaced(stray, 'this section holds one asl block'));
  return first?.kind === 'fence' ? sourceOfLines(first.lines) : undefined;
}

function readAliasOf({ argument: title, blocks }: Section, faults: Diagnostic[]): PageContent['aliasOf'] {
  let pageId: string | undefined;
  for (const block of blocks) {
    const entry = block.kind === 'item' ? readKey(block) : undefined;
    if (entry?.key === 'page') pageId = entry.value.text;
    else faults.push(misplaced(block, 'only "- Page:" may follow "Alias of"'));
  }
  return { title, ...(pageId && { pageId }) };
}
