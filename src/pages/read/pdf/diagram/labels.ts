// Which bits each name under a diagram stands for. Its position gives one end or the middle of it, and
// borders give the rest. Without borders, its width has to follow from what the page says.
import type { ClassFacts } from '../../text/diagram/class-facts.ts';
import { isUsualPlace } from '../../text/diagram/usual-places.ts';
import { widthOf } from '../../text/diagram/widths.ts';
import type { Span } from '../sheet/lines.ts';
import { type Columns, misfit, mostMisfit, type Place, type PlacedText } from './columns.ts';
import type { PrintedDrawing } from './find-drawings.ts';

export interface Label {
  readonly name: string;
  /** Every place that it can have. */
  readonly places: readonly Place[];
}

const widestLabel = 10;

export function placeLabels(
  drawing: PrintedDrawing,
  columns: Columns,
  boxes: readonly PlacedText[],
): Label[] {
  const dividers = dividersOf(drawing, columns, boxes);
  const labels = drawing.labels.map((span) => {
    const name = span.text.replace('[', '<').replace(']', '>');
    const [slice, high, low = high] = /<(\d+)(?::(\d+))?>/.exec(name) ?? [];
    const places = placesUnder(boxes)
      .filter((place) => fits(columns, span, place))
      .filter(({ start, end }) => !slice || end - start === Number(high) - Number(low) + 1);
    return { name, places: narrowed(places, (place) => isWholeBox(place, dividers)) };
  });
  return compatible(labels, boxes);
}

/** Narrows the places of the labels that the page uses. The others do not matter. */
export function withFacts(
  labels: readonly Label[],
  boxes: readonly PlacedText[],
  facts: ClassFacts,
): Label[] {
  const fixedBits = boxes.map(({ text, start, end }) =>
    /^[01]$/.test(text) ? text : 'x'.repeat(end - start),
  );
  const narrowBy = (some: readonly Label[], test: (name: string, place: Place) => boolean) =>
    compatible(
      some.map(({ name, places }) => ({
        name,
        places: isUsed(name, facts) ? narrowed(places, (place) => test(name, place)) : places,
      })),
      boxes,
    );
  const byWidth = narrowBy(labels, (name, { start, end }) => end - start === widthOf(name, facts));
  return narrowBy(byWidth, (name, { start, end }) =>
    isUsualPlace(name, 31 - start, 32 - end, fixedBits.join('')),
  );
}

export function isUsed(name: string, facts: ClassFacts): boolean {
  return facts.usedNames.has(name.replace(/<.*/, ''));
}

function narrowed(places: readonly Place[], test: (place: Place) => boolean): readonly Place[] {
  const kept = places.filter(test);
  return kept.length > 0 ? kept : places;
}

/** A label stands under a run of bits, or under one constraint. */
function placesUnder(boxes: readonly PlacedText[]): Place[] {
  return boxes.flatMap(({ text, start, end }, index) => {
    if (text.startsWith('!=')) return { start, end };
    const following = boxes.slice(index, index + widestLabel);
    const stop = following.findIndex((box) => !isBit(box));
    return following.slice(0, stop === -1 ? undefined : stop).map((last) => ({ start, end: last.end }));
  });
}

function isBit({ text }: PlacedText): boolean {
  return /^(?:[01x]|\([01]\))$/.test(text);
}

function fits(columns: Columns, span: Span, place: Place): boolean {
  const overflows =
    columns.alignment === 'left' && place.end < 32 && span.right > (columns.edges[place.end] ?? 0);
  return !overflows && misfit(columns, span, place) < mostMisfit;
}

/** The column edges that have a border. None if there is one around every bit, which would tell nothing. */
function dividersOf(drawing: PrintedDrawing, { edges }: Columns, boxes: readonly PlacedText[]): Set<number> {
  const edgesAt = (borders: readonly number[]) => {
    const nearest = (x: number) => {
      const distances = edges.map((edge) => Math.abs(edge - x));
      return distances.indexOf(Math.min(...distances));
    };
    return new Set(borders.length > 0 ? [0, 32, ...borders.map(nearest)] : []);
  };
  const ownRow = edgesAt(drawing.labelBorders);
  if (ownRow.size > 2) return ownRow;
  const rowAbove = edgesAt(drawing.boxBorders);
  return rowAbove.size > 2 && boxes.some(({ start }) => !rowAbove.has(start)) ? rowAbove : new Set();
}

function isWholeBox({ start, end }: Place, dividers: ReadonlySet<number>): boolean {
  return (
    dividers.has(start) && dividers.has(end) && ![...dividers].some((edge) => edge > start && edge < end)
  );
}

/** Keeps the places that leave room for the neighbours, and leave no bit that varies without a name. */
function compatible(labels: readonly Label[], boxes: readonly PlacedText[]): Label[] {
  const canAdjoin = (end: number, start: number) =>
    end <= start &&
    !boxes.some((box) => box.start >= end && box.start < start && /^(?:x$|!=)/.test(box.text));
  let ends = [0];
  const reachable = labels.map(({ name, places }) => {
    const kept = narrowed(places, ({ start }) => ends.some((end) => canAdjoin(end, start)));
    ends = kept.map(({ end }) => end);
    return { name, places: kept };
  });
  let starts = [32];
  const fromRight = reachable.toReversed().map(({ name, places }) => {
    const kept = narrowed(places, ({ end }) => starts.some((start) => canAdjoin(end, start)));
    starts = kept.map(({ start }) => start);
    return { name, places: kept };
  });
  return fromRight.toReversed();
}
