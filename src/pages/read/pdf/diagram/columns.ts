// Which bits each box of a drawing stands under.
import type { Span } from '../sheet/lines.ts';

/** Columns count from 0, which is bit 31. `end` is the first column after it. */
export interface Place {
  readonly start: number;
  readonly end: number;
}

export interface PlacedText extends Place {
  readonly text: string;
}

/** The columns of a table whose text is centred in its cells, or set at their left. */
export interface Columns {
  readonly alignment: 'centre' | 'left';
  /** 33 of them, from the left of bit 31 to the right of bit 0. */
  readonly edges: readonly number[];
}

/** In columns. Two places for a centred name differ by half a column. */
export const mostMisfit = 0.24;

/** How far text is from where it would stand in a cell at `place`, in columns. */
export function misfit({ alignment, edges }: Columns, { left, right }: Span, { start, end }: Place): number {
  const from = edges[start] ?? Number.NaN;
  const to = edges[end] ?? Number.NaN;
  const distance = alignment === 'left' ? left - from : (left + right - from - to) / 2;
  return Math.abs(distance / ((to - from) / (end - start)));
}

/** `undefined` unless the boxes fill the 32 columns exactly, each in its place. */
export function placeBoxes(
  ruler: readonly Span[],
  boxes: readonly Span[],
): { columns: Columns; boxes: PlacedText[] } | undefined {
  const fits = [centredColumns(ruler), leftColumns(ruler)].flatMap((columns) => {
    const fit = bestFit(columns, boxes);
    return fit ? { columns, ...fit } : [];
  });
  return fits.sort((a, b) => a.cost - b.cost)[0];
}

/** A position for each of the 32 columns. Those whose number is left out are evenly spaced. */
function positionsOf(ruler: readonly Span[], positionOf: (number: Span) => number): number[] {
  return ruler.flatMap((number, index) => {
    const next = ruler[index + 1];
    if (!next) return positionOf(number);
    const count = Number(number.text) - Number(next.text);
    const step = (positionOf(next) - positionOf(number)) / count;
    return Array.from({ length: count }, (_, column) => positionOf(number) + column * step);
  });
}

function leftColumns(ruler: readonly Span[]): Columns {
  const lefts = positionsOf(ruler, ({ left }) => left);
  const [before = 0, last = 0] = lefts.slice(-2);
  return { alignment: 'left', edges: [...lefts, 2 * last - before] };
}

/**
 * Each edge is the one before it, mirrored in the centre between them, so the first edge decides them all.
 * Most neighbours are equally wide, and each such pair tells where the first edge is.
 */
function centredColumns(ruler: readonly Span[]): Columns {
  const centres = positionsOf(ruler, ({ left, right }) => (left + right) / 2);
  const edgesFrom = (first: number) => {
    const edges = [first];
    for (const centre of centres) edges.push(2 * centre - (edges.at(-1) ?? 0));
    return edges;
  };
  const fromZero = edgesFrom(0);
  const estimates = centres.slice(1).map((centre, index) => {
    const midway = (centre + (centres[index] ?? 0)) / 2;
    return (midway - (fromZero[index + 1] ?? 0)) * (index % 2 === 0 ? -1 : 1);
  });
  return { alignment: 'centre', edges: edgesFrom(estimates.sort((a, b) => a - b)[15] ?? 0) };
}

/** A bit takes one column and a constraint as many as it has bits. A name may take any number. */
function fixedWidth(text: string): number | undefined {
  if (text.startsWith('!=')) return text.length - 2;
  return /^(?:[01x]|\([01]\))$/.test(text) ? 1 : undefined;
}

function bestFit(
  columns: Columns,
  boxes: readonly Span[],
): { cost: number; boxes: PlacedText[] } | undefined {
  // The best way to place the boxes so far, by the column at which they end.
  let ways = new Map([[0, { cost: 0, boxes: [] as PlacedText[] }]]);
  for (const box of boxes) {
    const longer: typeof ways = new Map();
    for (const [start, way] of ways) {
      for (let end = start + 1; end <= 32; end++) {
        const distance = misfit(columns, box, { start, end });
        const cost = way.cost + distance;
        if ((fixedWidth(box.text) ?? end - start) !== end - start || !(distance < 1.5 * mostMisfit)) continue;
        if (cost < (longer.get(end)?.cost ?? Number.POSITIVE_INFINITY))
          longer.set(end, { cost, boxes: [...way.boxes, { text: box.text, start, end }] });
      }
    }
    ways = longer;
  }
  return ways.get(32);
}
