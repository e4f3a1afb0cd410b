// Works out a diagram from field values and the words that an assembler made of them.
import type { Diagram, Field } from '../../pages/page.ts';
import { writeField } from '../../pages/words.ts';
import type { Probe } from './probes.ts';

export interface Sample extends Probe {
  readonly word: number;
}

interface LooseField {
  readonly name: string;
  readonly width: number;
}

const wordBits = Array.from({ length: 32 }, (_, bit) => bit);

/** One bit of each value, side by side: two bits that are the same in every sample have the same trace. */
function traceOf(values: readonly number[], bit: number): string {
  return values.map((value) => (value >>> bit) & 1).join('');
}

function varies(trace: string): boolean {
  return trace.includes('0') && trace.includes('1');
}

/** The diagram that gives exactly the word of every sample, or why there is none. */
export function deriveDiagram(
  looseFields: readonly LooseField[],
  samples: readonly Sample[],
): Diagram | string {
  const words = samples.map(({ word }) => word);
  const traces = wordBits.map((bit) => traceOf(words, bit));
  const fields: Field[] = [];
  let claimed = 0;
  let free = 0;
  for (const { name, width } of looseFields) {
    const traceIn = (key: 'fields' | 'plainFields', bit: number) =>
      traceOf(
        samples.map((sample) => sample[key][name] ?? 0),
        bit,
      );
    const places = placesOf(
      wordBits.slice(0, width).map((bit) => traceIn('plainFields', bit)),
      traces,
    );
    if (!places || places.some((place) => (claimed >>> place) & 1))
      return `the words do not show where ${name} lies`;
    for (const [bit, place] of places.entries()) {
      claimed |= 1 << place;
      if (varies(traceIn('fields', bit))) free |= 1 << place;
    }
    fields.push({ name, runs: runsOf(places) });
  }
  const stray = wordBits.findLast((bit) => varies(traces[bit] ?? '') && !((free >>> bit) & 1));
  if (stray !== undefined) return `bit ${stray} of the words follows none of the page's fields`;
  const value = ((words[0] ?? 0) & ~free) >>> 0;
  const wordOf = ({ plainFields }: Sample) =>
    fields.reduce((word, field) => writeField(word, field, plainFields[field.name] ?? 0), value);
  const misfit = samples.find((sample) => wordOf(sample) !== sample.word);
  if (misfit) return `the word for "${misfit.text}" does not fit the others`;
  return {
    mask: ~free >>> 0,
    value,
    excluded: [],
    shouldBe: { mask: 0, value: 0 },
    fields: atNaturalSplits(fields),
  };
}

/** The bit of the word that holds each bit of a field, lowest first. One that never varies lies beside the rest. */
function placesOf(fieldTraces: readonly string[], wordTraces: readonly string[]): number[] | undefined {
  const matches = fieldTraces.map((trace) =>
    varies(trace) ? wordBits.filter((bit) => wordTraces[bit] === trace) : undefined,
  );
  if (matches.some((found) => found && found.length !== 1)) return undefined;
  const shifts = new Set(matches.flatMap((found, bit) => found?.map((place) => place - bit) ?? []));
  const [shift = Number.NaN] = shifts.size === 1 ? shifts : [];
  const places = matches.map((found, bit) => found?.[0] ?? shift + bit);
  return places.every((place) => place >= 0 && place < 32) ? places : undefined;
}

function runsOf(places: readonly number[]): Field['runs'] {
  const runs: { low: number; width: number }[] = [];
  for (const place of places) {
    const [below] = runs;
    if (below && below.low + below.width === place) below.width++;
    else runs.unshift({ low: place, width: 1 });
  }
  return runs;
}

/** A page does not say how `i3h:i3l` divides. If the low part came out in two pieces, one is the high part's. */
function atNaturalSplits(fields: readonly Field[]): Field[] {
  const moved = new Map<string, Field['runs']>();
  for (const { name, runs } of fields) {
    const high = fields.find((other) => /^i\dl$/.test(name) && other.name === name.replace('l', 'h'));
    const [[upper, ...lower], [top]] = [runs, high?.runs ?? []];
    if (!high || !upper || lower.length === 0 || top?.low !== upper.low + upper.width) continue;
    moved.set(high.name, [{ low: upper.low, width: upper.width + top.width }]).set(name, lower);
  }
  return fields.map(({ name, runs }) => ({ name, runs: moved.get(name) ?? runs }));
}
