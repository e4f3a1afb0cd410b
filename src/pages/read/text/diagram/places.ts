// Where the names under a diagram can lie. Pastes rarely keep their positions, so every way is tried.
import type { DrawnBox } from './boxes.ts';
import { isUsualPlace } from './usual-places.ts';

/** What a bit of the word is drawn as: `0`, `1`, `x`, `(0)`, `(1)`, part of a `!=` box, or part of a field. */
export interface Slot {
  readonly text: string;
  readonly kind: 'bit' | 'exclusion' | 'field';
  readonly startsBox: boolean;
}

export interface Label {
  readonly name: string;
  readonly width?: number;
  /** Whether anything on the page mentions it, and whether its pseudocode does. */
  readonly isUsed: boolean;
  readonly isRead: boolean;
  /** What the conditions of the class's encodings set it to. */
  readonly values: readonly string[];
  /** The bits that it stands under, where the drawing's columns can be trusted. */
  readonly column?: { readonly high: number; readonly low: number };
  /** How many boxes lie between it and the label before, where the drawing shows that. */
  readonly emptyCells?: number;
}

/** Counted in slots, from bit 31. */
export interface Place {
  readonly start: number;
  readonly end: number;
}

const widestLabel = 8;

export function slotsOf(boxes: readonly DrawnBox[]): Slot[] {
  return boxes.flatMap(({ token, width = 0 }) => {
    const kind = token.kind === 'bit' || token.kind === 'exclusion' ? token.kind : 'field';
    return Array.from({ length: width }, (_, at) => ({ text: token.text, kind, startsBox: at === 0 }));
  });
}

/** A bit that varies and is not in a field's own box always has a name under it. */
export function varies({ kind, text }: Slot): boolean {
  return kind === 'exclusion' || text === 'x';
}

function fits(label: Label, { start, end }: Place, slots: readonly Slot[]): boolean {
  const high = 31 - start;
  const low = 32 - end;
  const own = slots.slice(start, end);
  const allows = (bits: string) =>
    own.every(({ text }, at) => !/^[01]$/.test(text) || bits[at] !== (text === '0' ? '1' : '0'));
  if (end > slots.length || !own[0]?.startsBox || slots[end]?.startsBox === false) return false;
  if (own.some(({ kind }) => kind === 'field') || !label.values.every(allows)) return false;
  if (own.some(({ kind }) => kind === 'exclusion') && own.some((slot, at) => at > 0 && slot.startsBox))
    return false;
  if (label.column && (label.column.high < low || label.column.low > high)) return false;
  if (!label.isRead && !(label.isUsed && own.some(varies))) return true;
  return isUsualPlace(
    label.name,
    high,
    low,
    slots.map(({ text }) => (/^[01]$/.test(text) ? text : 'x')).join(''),
  );
}

/** Whether the slots can lie between two labels. A field is one box; a run of bits is one box or several. */
function canBeBlank(slots: readonly Slot[], emptyCells?: number): boolean {
  if (slots.some(varies)) return false;
  const boxes = slots.filter(({ startsBox }) => startsBox);
  const fewest = boxes.filter(({ kind }, at) => kind === 'field' || boxes[at - 1]?.kind !== 'bit').length;
  return emptyCells === undefined || (fewest <= emptyCells && emptyCells <= boxes.length);
}

/**
 * For each label, every place that leaves room for the others in their order. Empty lists if there is none.
 * `cellsAfter` is the number of boxes after the last label, where the drawing shows that.
 */
export function possiblePlaces(
  labels: readonly Label[],
  slots: readonly Slot[],
  cellsAfter?: number,
): Place[][] {
  const candidates = labels.map((label) => {
    const widths = label.width ? [label.width] : Array.from({ length: widestLabel }, (_, at) => at + 1);
    const places = slots.flatMap((_, start) => widths.map((width) => ({ start, end: start + width })));
    return places.filter((place) => fits(label, place, slots));
  });
  // Bits vary for the sake of a name that the page uses, unless no such name can account for them.
  const preferred = candidates.map((places, index) =>
    places.filter(({ start, end }) => labels[index]?.isUsed || !slots.slice(start, end).some(varies)),
  );
  const emptyCells = [...labels.map((label) => label.emptyCells), cellsAfter];
  const places = inOrder(preferred, emptyCells, slots);
  return places[0]?.length ? places : inOrder(candidates, emptyCells, slots);
}

function inOrder(
  candidates: readonly Place[][],
  emptyCells: readonly (number | undefined)[],
  slots: readonly Slot[],
): Place[][] {
  const adjoin = (end: number, start: number, index: number) =>
    end <= start && canBeBlank(slots.slice(end, start), emptyCells[index]);
  let ends = [0];
  const reachable = candidates.map((places, index) => {
    const kept = places.filter(({ start }) => ends.some((end) => adjoin(end, start, index)));
    ends = [...new Set(kept.map(({ end }) => end))];
    return kept;
  });
  let starts = [slots.length];
  const possible = reachable.toReversed().map((places, fromEnd) => {
    const kept = places.filter(({ end }) =>
      starts.some((start) => adjoin(end, start, candidates.length - fromEnd)),
    );
    starts = [...new Set(kept.map(({ start }) => start))];
    return kept;
  });
  return possible.toReversed();
}

/** Whether the field has the same value in every word, whichever of the places is the true one. */
export function readAlike(places: readonly Place[], slots: readonly Slot[]): boolean {
  const reading = ({ start, end }: Place) =>
    slots.slice(start, end).map(({ text }, at) => (/^[01]$/.test(text) ? text : `@${start + at}`));
  return new Set(places.map((place) => reading(place).join())).size === 1;
}
