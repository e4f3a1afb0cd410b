// A small tree for HTML and XML whose nodes know their offsets in the file.
import { Parser } from 'htmlparser2';
import { InputError } from '../../../asl/diagnostic.ts';

export interface TextNode {
  readonly name?: undefined;
  readonly text: string;
  readonly start: number;
}

export interface MarkupElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: MarkupNode[];
  readonly start: number;
}

export type MarkupNode = TextNode | MarkupElement;

/** Arm's largest file has about 120,000 nodes. */
const maxDepth = 256;
const maxNodes = 500_000;

export function parseMarkup(text: string, language: 'html' | 'xml'): MarkupElement {
  const root: MarkupElement = { name: '', attributes: {}, children: [], start: 0 };
  const open: MarkupElement[] = [];
  let current = root;
  let nodes = 0;
  const add = (node: MarkupNode) => {
    if (++nodes > maxNodes) throw new InputError(`the markup has more than ${maxNodes} nodes`);
    current.children.push(node);
  };
  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        if (open.length === maxDepth) throw new InputError(`the markup nests more than ${maxDepth} deep`);
        const element = { name, attributes, children: [], start: parser.startIndex };
        add(element);
        open.push(current);
        current = element;
      },
      onclosetag() {
        current = open.pop() ?? root;
      },
      ontext(text) {
        add({ text, start: parser.startIndex });
      },
    },
    // Arm's HTML is XHTML, where `<h4/>` is empty.
    { xmlMode: language === 'xml', recognizeSelfClosing: true },
  );
  parser.end(text);
  return root;
}

export function childElements(parent: MarkupElement | undefined, ...names: string[]): MarkupElement[] {
  const isWanted = (node: MarkupNode): node is MarkupElement =>
    node.name !== undefined && names.includes(node.name);
  return parent?.children.filter(isWanted) ?? [];
}

export function childElement(
  parent: MarkupElement | undefined,
  ...names: string[]
): MarkupElement | undefined {
  return childElements(parent, ...names)[0];
}

/** The outermost elements with one of these names, in the order of the file. */
export function findElements(nodes: readonly MarkupNode[], ...names: string[]): MarkupElement[] {
  const found: MarkupElement[] = [];
  const visit = (node: MarkupNode) => {
    if (node.name === undefined) return;
    if (names.includes(node.name)) found.push(node);
    else node.children.forEach(visit);
  };
  nodes.forEach(visit);
  return found;
}

export function hasClass(element: MarkupElement, name: string): boolean {
  return element.attributes.class?.split(' ').includes(name) ?? false;
}

/** The cells of each row of an HTML or XML table. */
export function rowsOf(table: MarkupElement): MarkupElement[][] {
  return findElements(table.children, 'tr', 'row').map((row) => childElements(row, 'td', 'th', 'entry'));
}

/** How many columns a cell, or how many bits a box, takes up. */
export function spanOf(element: MarkupElement, attribute = 'colspan'): number {
  const span = Number.parseInt(element.attributes[attribute] ?? '', 10);
  return span > 0 ? span : 1;
}
