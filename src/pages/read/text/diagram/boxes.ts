// Parts a drawing's words into its boxes and the labels under them, and gives each box its width.
import type { ClassFacts } from './class-facts.ts';
import { canEndWord, highPartWidth } from './conventions.ts';
import type { Drawing, Token } from './drawing.ts';
import { widthOf } from './widths.ts';

export interface DrawnBox {
  readonly token: Token;
  /** Absent if nothing on the page gives it. */
  readonly width?: number;
}

/** `size` for `size<1>`. */
export function baseName(text: string): string {
  return text.replace(/[<[].*/, '');
}

export function widthOfName(text: string, facts: ClassFacts): number | undefined {
  const [, high, low = high] = /[<[](\d+)(?::(\d+))?[>\]]$/.exec(text) ?? [];
  return high ? Math.max(1, Number(high) - Number(low) + 1) : widthOf(text, facts);
}

export function readBoxes(drawing: Drawing, facts: ClassFacts): { boxes: DrawnBox[]; labels: Token[] } {
  const tokens = withoutRepeatedCells(drawing.tokens).flatMap((token) => unglued(token, facts));
  const lastBit = tokens.findLastIndex(({ kind }) => kind === 'bit' || kind === 'exclusion');
  const lastRow = tokens[lastBit]?.row ?? 0;
  const isWrapped = /^[^|].*\|\s*$/.test(tokens[lastBit]?.line.text ?? '');
  const isTable = (drawing.cellCounts[lastRow] ?? 0) > 1 && !isWrapped;
  const boxes: DrawnBox[] = [];
  let top = 31;
  for (const [index, token] of tokens.entries()) {
    // Past the last bit, only a table shows where the row of boxes ends and the labels begin.
    const isBox = isTable
      ? token.row <= lastRow
      : index <= lastBit || (top >= 0 && leadsToEnd(tokens.slice(index), boxes));
    if (!isBox) break;
    const width = boxWidth(token, top, boxes, facts);
    boxes.push({ token, width });
    top -= width ?? 1;
  }
  return { boxes, labels: tokens.slice(boxes.length).filter(({ kind }) => kind === 'name') };
}

/** Whether an operand that is not drawn yet is still to come, and the destination has not come. */
function leadsToEnd(rest: readonly Token[], boxes: readonly DrawnBox[]): boolean {
  const isNew = (name: string) => !boxes.some(({ token }) => token.text === name);
  const hasEnded = /^[RXVZP](?:d[amn]?|t)$/.test(boxes.at(-1)?.token.text ?? '');
  return !hasEnded && rest.slice(0, 8).some(({ text }) => canEndWord(text) && isNew(text));
}

function boxWidth(
  token: Token,
  top: number,
  before: readonly DrawnBox[],
  facts: ClassFacts,
): number | undefined {
  if (token.kind === 'bit') return 1;
  if (token.kind === 'exclusion') return /[01x]+/.exec(token.text)?.[0].length;
  if (token.kind === 'other') return undefined;
  const known = widthOfName(token.text, facts);
  const [, total, part] = /^i(\d)([hl])$/.exec(token.text) ?? [];
  if (known !== undefined || !total) return known;
  if (part === 'h') return highPartWidth(top);
  const high = before.find((box) => box.token.text === `i${total}h`)?.width;
  return high && Number(total) > high ? Number(total) - high : undefined;
}

/** Some converters write a cell that spans columns into each of them. */
function withoutRepeatedCells(tokens: readonly Token[]): Token[] {
  return tokens.filter((token, index) => {
    const previous = tokens[index - 1];
    const adjoins = previous?.row === token.row && previous.cell === token.cell - 1;
    return token.kind === 'bit' || !adjoins || previous.text !== token.text;
  });
}

/** Parts `size1011` and `PmZdn` into the page's own fields and bits. */
function unglued(token: Token, { usedNames }: ClassFacts): Token[] {
  if (token.kind !== 'name' || usedNames.has(baseName(token.text)) || token.text.length > 40) return [token];
  const names = [...usedNames].filter((name) => name.length > 1 && token.text.includes(name));
  const parts: string[] =
    token.text.match(new RegExp([...names.toSorted((a, b) => b.length - a.length), '[01]'].join('|'), 'g')) ??
    [];
  if (parts.join('') !== token.text || /^(?:op|opc|opcode|o|imm\d?)\d$/.test(token.text)) return [token];
  return parts.map((text) => ({ ...token, text, kind: /^[01]$/.test(text) ? 'bit' : 'name' }));
}

/** The fields that the symbols are encoded in, but that the drawing lacks. */
export function undrawnFields(
  boxes: readonly DrawnBox[],
  labels: readonly Token[],
  facts: ClassFacts,
): string[] {
  const drawn = new Set([...boxes.map(({ token }) => token), ...labels].map(({ text }) => baseName(text)));
  return [...facts.symbolFields].filter((name) => !drawn.has(name));
}
