// Reads a page from HTML by its headings and content, so that Arm's download, Arm's website and a
// clipboard's copy of either give the same page.
import type { Page } from '../../page.ts';
import { inlineText, type MarkupBlock, paragraphsOf } from '../markup/blocks.ts';
import { completePage } from '../markup/complete-page.ts';
import type { MarkupFile } from '../markup/markup-file.ts';
import { pageReference } from '../markup/page-parts.ts';
import { findElements, hasClass } from '../markup/tree.ts';
import { isDiagram, readHtmlClasses, readPseudocode } from './html-classes.ts';
import { readAliasTable, readHtmlSymbols } from './html-tables.ts';

const sectionHeadings = {
  symbols: /^assembler symbols$/i,
  aliases: /^alias conditions$/i,
  sharedDecode: /^shared decode\b/i,
  operation: /^operation( for all .*)?$/i,
  notes: /^operational information$/i,
} as const;

type Section = keyof typeof sectionHeadings | 'front';

/** `undefined` if it has no table that is drawn like an encoding diagram. */
export function readHtmlPage(file: MarkupFile, blocks: readonly MarkupBlock[]): Page | undefined {
  const { front, symbols, aliases, sharedDecode, operation, notes } = sectionsOf(blocks);
  const firstDiagram = front.findIndex(isDiagram);
  if (firstDiagram === -1) return undefined;
  const titleIndex = findTitle(front.slice(0, firstDiagram));
  const title = front[titleIndex];
  if (!title) file.report({ start: 0 }, 'title-missing', 'the page has no title', 'warning');
  const hasClassHeading = firstDiagram - 1 > titleIndex && front[firstDiagram - 1]?.kind === 'heading';
  const firstClass = hasClassHeading ? firstDiagram - 1 : firstDiagram;
  const content = {
    title: title?.text ?? '',
    ...readIntroduction(front.slice(titleIndex + 1, firstClass)),
    aliases: readAliasTable(file, aliases),
    classes: readHtmlClasses(file, front.slice(firstClass)),
    symbols: readHtmlSymbols(file, symbols),
    sharedDecode: readPseudocode(file, sharedDecode),
    operation: readPseudocode(file, operation),
    notes: paragraphsOf(notes.slice(0, endOfProse(notes))),
  };
  return completePage(file, content, blocks.at(-1) ?? { start: 0 });
}

function sectionsOf(blocks: readonly MarkupBlock[]): Record<Section, MarkupBlock[]> {
  const sections: Record<Section, MarkupBlock[]> = {
    front: [],
    symbols: [],
    aliases: [],
    sharedDecode: [],
    operation: [],
    notes: [],
  };
  const names = Object.keys(sectionHeadings) as (keyof typeof sectionHeadings)[];
  let current = sections.front;
  let started = false;
  for (const block of blocks) {
    // A website's table of contents names the sections before the page begins.
    started ||= isDiagram(block);
    const name = started && !block.bullet && names.find((name) => sectionHeadings[name].test(block.text));
    if (name) current = sections[name];
    else current.push(block);
  }
  return sections;
}

/** A website has headings of its own above the page's, which begins with mnemonics in capitals. */
function findTitle(blocks: readonly MarkupBlock[]): number {
  const headings = blocks.filter(({ kind }) => kind === 'heading');
  const title =
    headings.find(({ element }) => hasClass(element, 'instruction-section')) ??
    headings.find(({ text }) => /^[A-Z][A-Z\d]*(?:$|[,.<]| [(A-Z][A-Z]| \(|:| --)/.test(text)) ??
    headings[0];
  return title ? blocks.indexOf(title) : -1;
}

const aliasSentence =
  /^This (?:instruction )?is an? (?:alias|pseudo-instruction) of (?:the )?(.+?)(?: instruction)?\.(?: |$)/;
const signpost =
  /^(?:It has encodings from \d+ classes|This instruction is used by the (?:alias|pseudo-instruction))/;

function readIntroduction(blocks: readonly MarkupBlock[]): Pick<Page, 'description' | 'aliasOf'> {
  const sentence = blocks.find(({ text }) => aliasSentence.test(text));
  const prose = blocks.slice(0, sentence && blocks.indexOf(sentence));
  const description = paragraphsOf(
    prose.filter(({ kind, text }) => kind !== 'heading' && !signpost.test(text)),
  );
  if (!sentence) return { description };
  const link = findElements(sentence.nodes, 'a').find(({ attributes }) => attributes.href);
  const title = link ? inlineText(link.children) : (aliasSentence.exec(sentence.text)?.[1] ?? '');
  return { description, aliasOf: pageReference(title, link?.attributes.href) };
}

/** The last section runs into what follows the page: a navigation table or a heading. */
function endOfProse(blocks: readonly MarkupBlock[]): number | undefined {
  const end = blocks.findIndex(
    ({ kind, text }) => kind === 'table' || (kind === 'heading' && text !== 'Note'),
  );
  return end === -1 ? undefined : end;
}
