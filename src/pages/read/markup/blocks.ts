// Flattens HTML or XML into the headings, paragraphs and tables that a reader sees, however they nest.
import { plainTypography } from '../text/typography.ts';
import { hasClass, type MarkupElement, type MarkupNode, rowsOf } from './tree.ts';

export interface MarkupBlock {
  readonly kind: 'heading' | 'paragraph' | 'code' | 'table';
  /** The innermost block element around it. */
  readonly element: MarkupElement;
  readonly nodes: readonly MarkupNode[];
  /** With single spaces. Empty for code and tables, which are read from `nodes`. */
  readonly text: string;
  /** What stands before the first paragraph of a list item: "- ", indented two spaces a level. */
  readonly bullet: string;
  readonly start: number;
}

const words = (list: string) => new Set(list.split(' '));
const unseen = words('head title script style nav footer button svg template noscript');
const lists = words('ul ol dl list');
const listItems = words('li dt listitem');
const terms = words('dt param');
const containers = words(
  'html body main article section header aside div p h1 h2 h3 h4 h5 h6 hr dd blockquote figure details center ' +
    'para note content intro',
);

export function blocksOf(parent: MarkupElement | undefined): MarkupBlock[] {
  const blocks: MarkupBlock[] = [];
  let pending: MarkupNode[] = [];
  let bullet = '';
  const add = (kind: MarkupBlock['kind'], element: MarkupElement, nodes: MarkupNode[], text = '') => {
    blocks.push({ kind, element, nodes, text, bullet, start: nodes[0]?.start ?? element.start });
    bullet = '';
  };
  const flush = (element: MarkupElement) => {
    if (pending.length === 0) return;
    const text = inlineText(pending);
    const kind = /^h\d$/.test(element.name) ? 'heading' : 'paragraph';
    if (text) add(kind, element, pending, terms.has(element.name) ? `${text}:` : text);
    pending = [];
  };
  const visit = (node: MarkupNode, around: MarkupElement, depth: number) => {
    if (node.name !== undefined && unseen.has(node.name)) return;
    if (node.name === undefined || !holdsBlock(node)) pending.push(node);
    else if (isBlock(node)) {
      flush(around);
      if (listItems.has(node.name)) bullet = `${'  '.repeat(Math.max(depth - 1, 0))}- `;
      if (node.name === 'table') add('table', node, []);
      else if (isCode(node)) add('code', node, node.children);
      else for (const child of node.children) visit(child, node, depth + Number(lists.has(node.name)));
      flush(node);
    } else for (const child of node.children) visit(child, around, depth);
  };
  if (!parent) return blocks;
  for (const child of parent.children) visit(child, parent, 0);
  flush(parent);
  return blocks;
}

function isCode(element: MarkupElement): boolean {
  if (element.name === 'pre') return true;
  if (element.name !== 'p' && element.name !== 'div') return false;
  return hasClass(element, 'pseudocode') || /white-space: *pre\b/.test(element.attributes.style ?? '');
}

function isBlock({ name }: MarkupElement): boolean {
  return (
    containers.has(name) ||
    name === 'table' ||
    name === 'pre' ||
    lists.has(name) ||
    listItems.has(name) ||
    terms.has(name)
  );
}

function holdsBlock(node: MarkupNode): boolean {
  return (
    node.name !== undefined && (isBlock(node) || unseen.has(node.name) || node.children.some(holdsBlock))
  );
}

/** Text as it reads on a line: plain typography, single spaces. */
export function inlineText(nodes: readonly MarkupNode[] | undefined): string {
  return plainTypography(rawText(nodes ?? []))
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();
}

function rawText(nodes: readonly MarkupNode[]): string {
  let text = '';
  for (const node of nodes) {
    if (node.name === undefined) text += node.text;
    else if (node.name === 'q') text += `"${rawText(node.children)}"`;
    else if (node.name === 'sup') text += `^${rawText(node.children)}`;
    else if (node.name === 'br' || isBlock(node)) text += ` ${rawText(node.children)} `;
    else text += rawText(node.children);
  }
  return text;
}

/** Prose in the form of `Page.description`. A table becomes a list of its rows. */
export function paragraphsOf(blocks: readonly MarkupBlock[]): string[] {
  return blocks.flatMap((block) =>
    block.kind === 'table'
      ? rowsOf(block.element).map((cells) => `- ${cells.map((cell) => inlineText(cell.children)).join(', ')}`)
      : block.bullet + textOfBlock(block),
  );
}

/** Also for code, which then loses its line breaks. */
export function textOfBlock(block: MarkupBlock): string {
  return block.kind === 'code' ? inlineText(block.nodes) : block.text;
}
