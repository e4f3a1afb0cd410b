// Names the fixed bits that a page reads, from the row of labels under its diagram.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import type { Box } from '../../diagram.ts';
import { faultOn } from '../line.ts';
import { baseName, type DrawnBox, undrawnFields, widthOfName } from './boxes.ts';
import type { ClassFacts } from './class-facts.ts';
import { columnsOf, isAligned } from './columns.ts';
import type { Drawing, Token } from './drawing.ts';
import { type Label, type Place, possiblePlaces, readAlike, type Slot, slotsOf, varies } from './places.ts';

const mostLabels = 32;

/** The row of labels with their widths, or the error for one that is needed and could lie in several places. */
export function readLabels(
  drawing: Drawing,
  boxes: readonly DrawnBox[],
  drawn: readonly Token[],
  facts: ClassFacts,
  warnings: Diagnostic[],
): Box[] | Diagnostic {
  const slots = slotsOf(boxes);
  const tokens = drawn.length > 0 ? drawn.slice(0, mostLabels) : lostLabel(boxes, slots, facts);
  const labels = tokens.map(({ text }) => labelOf(text, facts));
  const emptyCells = emptyCellsAround(drawing, boxes, drawn);
  const byCount = emptyCells
    ? possiblePlaces(
        labels.map((label, at) => ({ ...label, emptyCells: emptyCells[at] })),
        slots,
        emptyCells[labels.length],
      )
    : [];
  const free = byCount[0]?.length ? byCount : possiblePlaces(labels, slots);
  const columnOf = columnsOf(drawing);
  const inColumns = () => tokens.map((token) => ({ ...labelOf(token.text, facts), column: columnOf(token) }));
  const byColumn = drawn.length > 0 && isAligned(boxes, columnOf) ? possiblePlaces(inColumns(), slots) : [];
  const row: Box[] = [];
  let reached = 0;
  for (const [index, token] of tokens.entries()) {
    if (!labels[index]?.isUsed) continue;
    const anywhere = free[index] ?? [];
    const underColumn = byColumn[index] ?? [];
    const places = [underColumn, anywhere].find((some) => readAlike(some, slots));
    const place = places?.find(({ start }) => start >= reached);
    // Fixed bits that only the assembler syntax mentions can do without their name.
    const mayVary =
      anywhere.length === 0 || anywhere.some(({ start, end }) => slots.slice(start, end).some(varies));
    if (!place && (facts.codeNames.has(baseName(token.text)) || (mayVary && slots.some(varies))))
      return unplaced(token);
    if (!place) continue;
    if (!readAlike(anywhere, slots)) warnings.push(placedByColumn(token, place));
    row.push(
      { text: '', width: place.start - reached },
      { text: token.text, width: place.end - place.start },
    );
    reached = place.end;
  }
  return [...row, { text: '', width: 32 - reached }];
}

function labelOf(name: string, facts: ClassFacts): Label {
  const demands = facts.conditions.matchAll(/\b(\w+) ?== ?\(?([01x]+)\b/g);
  return {
    name,
    width: widthOfName(name, facts),
    isUsed: facts.usedNames.has(baseName(name)),
    isRead: facts.codeNames.has(name),
    values: [...demands].flatMap(([, field, bits]) => (field === name && bits ? bits : [])),
  };
}

/**
 * The clipboard gives one cell for each box, however wide, so the empty ones show how far apart labels are.
 * There is a count before each label, and one after the last. Browsers and editors drop the tabs at either
 * end of a row, so a count of none there says nothing.
 */
function emptyCellsAround(
  { cellCounts }: Drawing,
  boxes: readonly DrawnBox[],
  labels: readonly Token[],
): (number | undefined)[] | undefined {
  const [first] = labels;
  const firstCell = boxes[0]?.token.cell ?? 0;
  const hasCellPerBox = boxes.every(({ token }, index) => token.cell === firstCell + index);
  const cells = (token?: Token) => cellCounts[token?.row ?? -1] ?? 0;
  if (!first || !hasCellPerBox || cells(first) < 2 || cells(first) > Math.min(cells(boxes[0]?.token), 31))
    return undefined;
  const between = labels.slice(1).map(({ cell }, index) => cell - (labels[index]?.cell ?? 0) - 1);
  const trailingTabs = first.line.text.length - first.line.text.replace(/(?<!\t)\t+$/, '').length;
  return [first.cell - firstCell || undefined, ...between, trailingTabs || undefined];
}

/** Without a row of labels, a lone field that is not drawn can only be the one under the bits that vary. */
function lostLabel(boxes: readonly DrawnBox[], slots: readonly Slot[], facts: ClassFacts): Token[] {
  const [text, other] = undrawnFields(boxes, [], facts);
  const [first] = boxes;
  return first && text && !other && slots.some(varies) ? [{ ...first.token, text }] : [];
}

function unplaced({ line, offset, text }: Token): Diagnostic {
  const hint = `paste the page as HTML, or run \`aslrun add\` and write the field into the diagram, as in ${text}=1`;
  return faultOn(line, 'diagram-field', `the diagram does not show which bits "${text}" stands under`, {
    offset,
    hint,
  });
}

function placedByColumn({ line, offset, text }: Token, { start, end }: Place): Diagnostic {
  const message = `"${text}" is taken to be bits ${31 - start}:${32 - end}, by its column alone`;
  const hint = 'compare with the original page';
  return faultOn(line, 'diagram-column', message, { offset, hint, severity: 'warning' });
}
