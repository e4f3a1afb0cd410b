import { InputError } from '../../../asl/diagnostic.ts';
import type { Source } from '../../../asl/source.ts';
import type { Diagram, Encoding, EncodingClass } from '../../page.ts';
import { aarch32Refusal } from '../aarch32.ts';
import type { Box } from '../diagram.ts';
import { inlineText } from '../markup/blocks.ts';
import type { MarkupFile } from '../markup/markup-file.ts';
import { featuresIn, readDiagram, readPreference, readSyntax } from '../markup/page-parts.ts';
import { childElement, childElements, findElements, type MarkupElement, spanOf } from '../markup/tree.ts';

export function readXmlClass(file: MarkupFile, iclass: MarkupElement): EncodingClass {
  const { isa = 'A64' } = iclass.attributes;
  if (isa === 'A32' || isa === 'T32') throw aarch32Refusal();
  if (isa !== 'A64')
    throw new InputError(`this page is for the ${isa} instruction set, and only A64 is supported`);
  const drawing = childElement(iclass, 'regdiagram');
  if (!drawing) file.report(iclass, 'diagram-missing', 'this encoding has no diagram');
  const variants = findElements(childElements(iclass, 'arch_variants'), 'arch_variant');
  return {
    name: iclass.attributes.name ?? '',
    features: featuresIn(variants.map(({ attributes }) => attributes.feature).join(' ')),
    diagram: drawing && readXmlDiagram(file, drawing),
    encodings: childElements(iclass, 'encoding').flatMap((encoding) => readEncoding(file, encoding)),
    decode: pseudocodeOf(file, iclass, ['decode']).decode,
    line: file.lineOf(drawing ?? iclass),
  };
}

/** The blocks of a page or class by their kind. Any other block is an error, since it would not run. */
export function pseudocodeOf<Kind extends string>(
  file: MarkupFile,
  parent: MarkupElement,
  kinds: readonly Kind[],
): Partial<Record<Kind, Source>> {
  const blocks: Partial<Record<Kind, Source>> = {};
  for (const block of findElements(childElements(parent, 'ps_section'), 'pstext')) {
    const { section, rep_section: role = section ?? '' } = block.attributes;
    const kind = kinds.find((name) => name === role.toLowerCase());
    if (kind && !blocks[kind]) blocks[kind] = file.sourceOf(block.children);
    else
      file.report(
        block,
        'pseudocode-misplaced',
        `a ${kind ? 'second ' : ''}"${role}" block cannot stand here`,
      );
  }
  return blocks;
}

function readXmlDiagram(file: MarkupFile, drawing: MarkupElement): Diagram | undefined {
  const boxes = childElements(drawing, 'box');
  const labels = boxes.map((box) => ({
    text: box.attributes.usename ? (box.attributes.name ?? '') : '',
    width: spanOf(box, 'width'),
  }));
  return readDiagram(file, drawing, boxes.flatMap(cellsOf), labels);
}

/** `Z` and `N` cells spell a value that the box must not have, with 0 and 1; `z` and `o` are `(0)` and `(1)`. */
function cellsOf(box: MarkupElement): Box[] {
  const cells = childElements(box, 'c').map((cell) => ({
    text: inlineText(cell.children),
    width: spanOf(cell),
  }));
  const width = spanOf(box, 'width');
  if (cells.some(({ text }) => text === 'Z' || text === 'N')) {
    const bits = cells.map(({ text, width }) => (text || 'x').repeat(Math.min(width, 32))).join('');
    return [{ text: `!= ${bits.replaceAll('Z', '0').replaceAll('N', '1')}`, width }];
  }
  const { constraint } = box.attributes;
  if (constraint && cells.every(({ text }) => text === '')) return [{ text: constraint, width }];
  return cells.map((cell) => ({ ...cell, text: cell.text.replace(/^z$/, '(0)').replace(/^o$/, '(1)') }));
}

/** An encoding may have several ways to write it. */
function readEncoding(file: MarkupFile, encoding: MarkupElement): Encoding[] {
  const { label = '', bitdiffs } = encoding.attributes;
  const alias = childElement(encoding, 'equivalent_to');
  const preference = childElement(alias, 'aliascond');
  const templates = childElements(encoding, 'asmtemplate').filter(({ children }) => children.length > 0);
  return templates.map((template) => ({
    label,
    condition: bitdiffs || conditionOfBoxes(encoding),
    ...readSyntax(template.children),
    equivalent: alias && inlineText(childElement(alias, 'asmtemplate')?.children),
    preferredWhen: preference && readPreference(file, preference.children),
    line: file.lineOf(template),
  }));
}

/** What `bitdiffs` would say, from the boxes in which an encoding differs from its class. */
function conditionOfBoxes(encoding: MarkupElement): string | undefined {
  const terms = childElements(encoding, 'box').flatMap((box) => {
    const bits = cellsOf(box)
      .map(({ text, width }) => text || 'x'.repeat(Math.min(width, 32)))
      .join('');
    if (!/[01]/.test(bits)) return [];
    return `${box.attributes.name} ${bits.startsWith('!=') ? bits : `== ${bits}`}`;
  });
  return terms.join(' && ') || undefined;
}
