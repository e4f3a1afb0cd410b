// Reads the encoding classes of an HTML page: each is a heading, a diagram, syntax lines and a decode block.
import { type Source, sliceSource } from '../../../asl/source.ts';
import type { Diagram, Encoding, EncodingClass } from '../../page.ts';
import { inlineText, type MarkupBlock, textOfBlock } from '../markup/blocks.ts';
import type { MarkupFile } from '../markup/markup-file.ts';
import { constantPreference, featuresIn, readDiagram, readSyntax } from '../markup/page-parts.ts';
import { hasClass, type MarkupElement, rowsOf, spanOf } from '../markup/tree.ts';

/** A table whose first row numbers the bits from 31 to 0. */
export function isDiagram({ kind, element }: MarkupBlock): boolean {
  if (kind !== 'table') return false;
  const [ruler = []] = rowsOf(element);
  const width = ruler.reduce((sum, cell) => sum + spanOf(cell), 0);
  return width === 32 && /^31\b/.test(inlineText(ruler[0]?.children));
}

export function readHtmlClasses(file: MarkupFile, blocks: readonly MarkupBlock[]): EncodingClass[] {
  const diagrams = blocks.flatMap((block, index) => (isDiagram(block) ? [{ block, index }] : []));
  const headingAt = (index: number) =>
    blocks[index - 1]?.kind === 'heading' ? blocks[index - 1] : undefined;
  return diagrams.map(({ block, index }, position) => {
    const next = diagrams[position + 1]?.index;
    const body = blocks.slice(index + 1, next && next - Number(headingAt(next) !== undefined));
    const heading = headingAt(index)?.text ?? '';
    const decode = body.findIndex(isPseudocode);
    if (decode !== -1) reportLostDiagram(file, body.slice(decode));
    return {
      name: withoutFeatures(heading),
      features: featuresIn(heading),
      diagram: readHtmlDiagram(file, block.element),
      encodings: readEncodings(file, decode === -1 ? body : body.slice(0, decode)),
      decode: readPseudocode(file, body),
      line: file.lineOf(block),
    };
  });
}

/** Otherwise the decode blocks of two classes would run as one. */
function reportLostDiagram(file: MarkupFile, afterDecode: readonly MarkupBlock[]): void {
  const stray = afterDecode.find(isSyntaxLine);
  if (stray)
    file.report(stray, 'encoding-unread', 'this syntax line follows a decode block, with no diagram between');
}

/** All the pseudocode among `blocks`: a page break may cut it in two. */
export function readPseudocode(file: MarkupFile, blocks: readonly MarkupBlock[]): Source | undefined {
  const code = blocks.filter(({ kind }) => kind === 'code').filter((block) => !isSyntaxLine(block));
  return code.length > 0 ? file.sourceOf(code.map(({ element }) => element)) : undefined;
}

function isPseudocode(block: MarkupBlock): boolean {
  return block.kind === 'code' && !isSyntaxLine(block);
}

function isSyntaxLine(block: MarkupBlock): boolean {
  const { kind, element, bullet } = block;
  if (hasClass(element, 'asm-code')) return true;
  if (kind === 'heading' || kind === 'table' || bullet || hasClass(element, 'pseudocode')) return false;
  const text = textOfBlock(block);
  const literal = text.replace(/<[^<>]*>|\b[a-z]+\(/g, '');
  return /^[A-Z][A-Z\d]*(?:$|[ .<{])/.test(text) && !/;|[a-z]{3}/.test(literal);
}

function readHtmlDiagram(file: MarkupFile, table: MarkupElement): Diagram | undefined {
  const [, boxes = [], labels = []] = rowsOf(table).map((cells) =>
    cells.map((cell) => ({ text: inlineText(cell.children), width: spanOf(cell) })),
  );
  return readDiagram(file, table, boxes, labels);
}

function withoutFeatures(heading: string): string {
  return heading.replace(/ ?\({1,4}(?:FEAT_|ARMv\d).*/i, '');
}

/** Splits "64-bit (sf == 1)", or the newer "Encoding for the 64-bit variant Applies when (sf == 1)". */
function readCaption(caption: string): Pick<Encoding, 'label' | 'condition'> {
  const plain = caption.replace(/ ?\({1,4}(?:FEAT_|ARMv\d)[\w.|&() -]{0,200}?\)(?= Applies when|$)/i, '');
  const opening = plain.search(/\([!(]{0,4}[\w<>:]+ (?:[!=]=|IN) /);
  const condition = opening === -1 ? undefined : plain.slice(opening + 1, plain.lastIndexOf(')'));
  const label = (opening === -1 ? plain : plain.slice(0, opening)).replace(/Applies when ?$/, '').trim();
  return { label: label.replace(/^Encoding(?: for the (.*) variant)?$/, '$1'), condition };
}

function readEncodings(file: MarkupFile, blocks: readonly MarkupBlock[]): Encoding[] {
  const encodings: Encoding[] = [];
  const amend = (change: Partial<Encoding>) => {
    const last = encodings.pop();
    if (last) encodings.push({ ...last, ...change });
  };
  let caption = '';
  let expandsAlias = false;
  for (const block of blocks.filter((each) => textOfBlock(each) !== '')) {
    if (isSyntaxLine(block)) {
      // An alias that says nothing more is a pseudo-instruction, which no disassembler prints.
      if (expandsAlias)
        amend({ equivalent: textOfBlock(block), preferredWhen: constantPreference(file, block, false) });
      else encodings.push({ ...readCaption(caption), ...readSyntax(block.nodes), line: file.lineOf(block) });
      caption = '';
      expandsAlias = false;
    } else if (block.kind === 'heading') caption = block.text;
    else if (block.text.startsWith('Applies when')) caption += ` ${block.text}`;
    else if (block.text === 'is equivalent to') expandsAlias = true;
    else if (/^and is .*preferred disassembly/.test(block.text))
      amend({ preferredWhen: readWhen(file, block) });
  }
  return encodings;
}

function readWhen(file: MarkupFile, block: MarkupBlock): Source {
  const sentence = file.sourceOf(block.nodes);
  const when = /\bwhen\s+/.exec(sentence.text);
  if (!when) return constantPreference(file, block, !block.text.includes('never'));
  const end = sentence.text.replace(/\.$/, '').trimEnd().length;
  return sliceSource(sentence, { start: when.index + when[0].length, end });
}
