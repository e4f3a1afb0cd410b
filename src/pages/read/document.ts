// Tells what a file is by its content, and hands it to the reader for that form.
import type { Definition } from '../../asl/definitions.ts';
import { InputError } from '../../asl/diagnostic.ts';
import type { Source } from '../../asl/source.ts';
import { detectDialect } from '../../asl/syntax/dialect.ts';
import { splitDefinitions } from '../../asl/syntax/split.ts';
import type { Page } from '../page.ts';
import { refuseAArch32 } from './aarch32.ts';
import { withPlainLineEnds } from './encoding.ts';
import { readFlattenedPage } from './html/flatten.ts';
import { readHtmlPage } from './html/html-page.ts';
import { blocksOf } from './markup/blocks.ts';
import { MarkupFile } from './markup/markup-file.ts';
import { findElements, parseMarkup } from './markup/tree.ts';
import { readTextPage } from './text/text-page.ts';
import { readXmlPage } from './xml/xml-page.ts';

interface Document {
  /** `shared` is a release's shared pseudocode; `index` is any other file of a release that is not a page. */
  readonly kind: 'page' | 'definitions' | 'shared' | 'index' | 'unknown';
  readonly pages: readonly Page[];
  readonly definitions: readonly Definition[];
}

const index: Document = { kind: 'index', pages: [], definitions: [] };

/** Arm's longest page has under 100,000 characters, markup included. */
const maxPageLength = 1_000_000;

const firstTag = /^(?:\s|<\?[^>]*>|<!--(?:(?!-->).)*-->|<!(?!--)[^>]*>)*<([\w-]+)[\s/>]/s;
const htmlTag =
  /^(?:html|head|meta|body|style|header|nav|main|article|section|div|span|table|pre|ul|hr|p|h\d)$/;
const markdownStructure = /^(?:#+ |```)/m;

/** Such as `<Zd>`, which in HTML would be escaped. A converter's text may well begin with a stray tag. */
const bareSymbol = /<[A-Z][a-z]{1,3}>/;

/** Throws an `InputError` for a file that must not be read as it stands. */
export function readDocument(file: string, content: string): Document {
  const text = withPlainLineEnds(content).replace(/^\ufeff/, '');
  const root = firstTag.exec(text.slice(0, 8192))?.[1]?.toLowerCase() ?? '';
  if (root === 'instructionsection') return readXml(file, text);
  if (root === 'html' || (htmlTag.test(root) && !markdownStructure.test(text) && !bareSymbol.test(text)))
    return readHtml(file, text);
  if (root && /^\s*<[?!](?!--)/.test(text)) return index;
  return readText(file, text);
}

function pageDocument(page: Page | undefined): Document {
  return { kind: page ? 'page' : 'unknown', pages: page ? [page] : [], definitions: [] };
}

/** One file has one dialect, which a short block alone may not show. */
function definitionsDocument(kind: Document['kind'], blocks: readonly Source[]): Document {
  const dialect = detectDialect(blocks.map(({ text }) => text).join('\n')) ?? 'asl0';
  return { kind, pages: [], definitions: blocks.flatMap((block) => splitDefinitions(block, dialect)) };
}

function readXml(name: string, text: string): Document {
  refuseChangeMarks(text);
  if (!text.includes('</instructionsection>')) throw new InputError('the XML is cut short');
  const file = new MarkupFile(name, text);
  const [section] = findElements([parseMarkup(text, 'xml')], 'instructionsection');
  if (section?.attributes.type !== 'pseudocode') return pageDocument(section && readXmlPage(file, section));
  const blocks = findElements(section.children, 'pstext');
  return definitionsDocument(
    'shared',
    blocks.map(({ children }) => file.sourceOf(children)),
  );
}

function readHtml(name: string, text: string): Document {
  // Indexes are large, so they are told before they are parsed.
  if (
    /^<\?xml /.test(text) &&
    !/Assembler\sSymbols|class="(?:pseudocode|asm-code)"|<pre\b|>\s*Operation\s*</.test(text)
  )
    return index;
  refuseChangeMarks(text);
  const file = new MarkupFile(name, text);
  const blocks = blocksOf(parseMarkup(text, 'html'));
  if (blocks.some(({ kind, text }) => kind === 'heading' && text.startsWith('Library pseudocode for '))) {
    const code = blocks.filter(({ kind }) => kind === 'code');
    return definitionsDocument(
      'shared',
      code.map(({ nodes }) => file.sourceOf(nodes)),
    );
  }
  refuseAArch32(text.replace(/<[^<>]*>/g, ''));
  return pageDocument(readHtmlPage(file, blocks) ?? readFlattenedPage(file, blocks));
}

function refuseChangeMarks(text: string): void {
  if (!/<(?:ins|del)[\s>]/.test(text)) return;
  throw new InputError(
    'this copy marks the changes between two releases, and holds the text of both; use the plain page',
  );
}

/** A line that begins a declaration, in either dialect. */
const declaration =
  /^(?:(?:func|accessor|pure|readonly|noreturn|impdef|implementation|config|let|var|constant|type|enumeration|array)\s|(?:\w[\w.]*(?:\([^\n;]{0,80}?\))? |\([^\n;]{0,200}?\) )?[\w.]+[([][^\n;]{0,500}\n\s+\S)/m;

/** What only a page has. Pseudocode can have none of these on a line of its own. */
const pageHeading = /^[#*\s]{0,12}(?:Operation|Assembler Symbols|Decode)\b[^\n;(]*$/im;

function readText(name: string, text: string): Document {
  const isPseudocode =
    name.toLowerCase().endsWith('.asl') ||
    (text.includes(';') && !markdownStructure.test(text) && declaration.test(text));
  if (isPseudocode && !pageHeading.test(text)) {
    return definitionsDocument('definitions', [new MarkupFile(name, text).sourceOf([{ text, start: 0 }])]);
  }
  if (text.length > maxPageLength)
    throw new InputError(`the page is too long: the limit is ${maxPageLength} characters`);
  return pageDocument(readTextPage(name, text));
}
