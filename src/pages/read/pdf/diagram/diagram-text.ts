// Writes a printed diagram as text: exactly, where its columns tell all, and otherwise as the rows that are drawn.
import type { ClassFacts } from '../../text/diagram/class-facts.ts';
import { type PlacedText, placeBoxes } from './columns.ts';
import type { PrintedDrawing } from './find-drawings.ts';
import { isUsed, placeLabels, withFacts } from './labels.ts';

export interface DiagramText {
  readonly text: string;
  /** A name is left out because it could lie in several places. */
  readonly needsFacts: boolean;
}

/** `facts` come from a first reading of the page, for which the names in doubt are left out. */
export function diagramText(drawing: PrintedDrawing, facts?: ClassFacts): DiagramText {
  const fit = placeBoxes(drawing.ruler, drawing.boxes);
  if (!fit) return { text: flatRows(drawing), needsFacts: false };
  const byPosition = placeLabels(drawing, fit.columns, fit.boxes);
  const labels = facts ? withFacts(byPosition, fit.boxes, facts) : byPosition;
  const doubtful = labels.filter(({ places }) => places.length !== 1);
  const placed = labels.flatMap(({ name, places }) =>
    places.length === 1 ? places.map((place) => ({ ...place, text: name })) : [],
  );
  const notation = notationOf(fit.boxes, placed);
  if (!notation || (facts && doubtful.some(({ name }) => isUsed(name, facts))))
    return { text: flatRows(drawing), needsFacts: false };
  return { text: `Diagram: ${notation}`, needsFacts: doubtful.length > 0 };
}

/** As in a clean page. `undefined` if labels overlap, or a constraint has none. */
function notationOf(boxes: readonly PlacedText[], labels: readonly PlacedText[]): string | undefined {
  if (labels.some(({ start }, index) => start < (labels[index - 1]?.end ?? 0))) return undefined;
  const parts = boxes.map(({ text, start, end }) => {
    const label = labels.find((each) => each.start <= start && start < each.end);
    if (text.startsWith('!=')) return label && ` ${label.text}${text} `;
    if (!/^(?:[01x]|\([01]\))$/.test(text))
      return ` ${text.replace('[', '<').replace(']', '>')}:${end - start} `;
    return `${label?.start === start ? ` ${label.text}=` : ''}${text}${label?.end === end ? ' ' : ''}`;
  });
  return parts.includes(undefined) ? undefined : parts.join('').replace(/ +/g, ' ').trim();
}

/** The reader of pasted pages then works the widths out from the page, or says what is wrong. */
function flatRows({ ruler, boxes, labels }: PrintedDrawing): string {
  return [ruler, boxes, labels].map((row) => row.map(({ text }) => text).join(' ')).join('\n');
}
