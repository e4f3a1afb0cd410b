// Turns the boxes of an encoding diagram into the words that it stands for and their fields.
import { binary } from '../../asl/format.ts';
import type { BitPattern, Diagram, Field } from '../page.ts';

export interface Box {
  /** Bits (`0`, `1x`, `(0)`), a constraint (`!= 1111`, `IN {01, 10}`), a field's name, or nothing. */
  readonly text: string;
  readonly width: number;
}

interface PlacedBox extends Box {
  readonly low: number;
}

interface DiagramFault {
  readonly code: string;
  readonly message: string;
}

const fieldName = /^([A-Za-z_]\w*)(?:[<[](\d+)(?::(\d+))?[>\]])?$/;
const drawnBits = /^(?:[01x]|\([01]\))+$/;
const constraint = /^(!=|IN)\{?([01x]+(?:,[01x]+)*)\}?$/;

/** An `IN` box is worked out value by value. */
const widestSet = 8;

/** `boxes` is the row of bits and `labels` the row of names under it, both from bit 31 down. */
export function diagramOf(boxes: readonly Box[], labels: readonly Box[]): Diagram | DiagramFault {
  for (const row of labels.length > 0 ? [boxes, labels] : [boxes]) {
    const width = row.reduce((sum, box) => sum + box.width, 0);
    if (width !== 32) return { code: 'diagram-width', message: `the diagram has ${width} bits, not 32` };
  }
  const named = place(labels).filter(({ text }) => text !== '');
  const parts: BoxWords[] = [];
  for (const box of place(boxes)) {
    const words = wordsOf(box);
    if (words) parts.push(words);
    else if (box.text !== '') named.push(box);
  }
  const unread = named.find(({ text }) => !fieldName.test(text));
  if (unread) {
    const message = `"${unread.text}" in the diagram is neither ${unread.width} bits nor a field's name`;
    return { code: 'diagram-box', message };
  }
  return {
    ...intersection(parts.map(({ fixed }) => fixed)),
    excluded: parts.flatMap(({ excluded }) => excluded ?? []),
    shouldBe: intersection(parts.map(({ shouldBe }) => shouldBe)),
    fields: fieldsOf(named.sort((a, b) => b.low - a.low)),
  };
}

function place(boxes: readonly Box[]): PlacedBox[] {
  let low = 32;
  return boxes.map(({ text, width }) => {
    low -= width;
    return { text: text.replace(/[\s']/g, ''), width, low };
  });
}

interface BoxWords {
  readonly fixed?: BitPattern;
  readonly shouldBe?: BitPattern;
  readonly excluded?: readonly BitPattern[];
}

function wordsOf({ text, width, low }: PlacedBox): BoxWords | undefined {
  if (drawnBits.test(text)) {
    const fixed = text.replace(/\(.\)/g, 'x');
    if (fixed.length !== width) return undefined;
    if (fixed === text) return { fixed: patternOf(fixed, low) };
    const shouldBe = text.replace(/\((.)\)|./g, (_, bit?: string) => bit ?? 'x');
    return { fixed: patternOf(fixed, low), shouldBe: patternOf(shouldBe, low) };
  }
  const [, operator, list] = constraint.exec(text) ?? [];
  const values = list?.split(',');
  if (!values?.every((bits) => bits.length === width)) return undefined;
  if (operator === '!=') return { excluded: values.map((bits) => patternOf(bits, low)) };
  return width <= widestSet ? wordsInSet(values, width, low) : undefined;
}

/** Fixes the bits that all members share, and excludes each other value that has them. */
function wordsInSet(members: readonly string[], width: number, low: number): BoxWords {
  const covers = (mask: string, bits: string) =>
    [...mask].every((bit, at) => bit === 'x' || bit === bits[at]);
  const [first = ''] = members;
  const shared = [...first]
    .map((bit, at) => (members.every((member) => member[at] === bit) ? bit : 'x'))
    .join('');
  const others = Array.from({ length: 2 ** width }, (_, value) => binary(value, width)).filter(
    (bits) => covers(shared, bits) && !members.some((member) => covers(member, bits)),
  );
  return { fixed: patternOf(shared, low), excluded: others.map((bits) => patternOf(bits, low)) };
}

function patternOf(bits: string, low: number): BitPattern {
  let mask = 0;
  let value = 0;
  for (const bit of bits) {
    mask = mask * 2 + (bit === 'x' ? 0 : 1);
    value = value * 2 + (bit === '1' ? 1 : 0);
  }
  return { mask: (mask << low) >>> 0, value: (value << low) >>> 0 };
}

function intersection(patterns: readonly (BitPattern | undefined)[]): BitPattern {
  let mask = 0;
  let value = 0;
  for (const pattern of patterns) {
    mask |= pattern?.mask ?? 0;
    value |= pattern?.value ?? 0;
  }
  return { mask: mask >>> 0, value: value >>> 0 };
}

interface FieldPart extends PlacedBox {
  /** The lowest bit that it holds of a split field. */
  readonly from?: number;
}

function fieldsOf(named: readonly PlacedBox[]): Field[] {
  const partsByName = new Map<string, FieldPart[]>();
  for (const box of named) {
    const [, name = '', high, low = high] = fieldName.exec(box.text) ?? [];
    const part = low === undefined ? box : { ...box, from: Number(low) };
    partsByName.set(name, [...(partsByName.get(name) ?? []), part]);
  }
  return [...partsByName].flatMap(([name, parts]) => {
    const runs = joinParts(parts);
    return runs ? [{ name, runs }] : [];
  });
}

/** A name whose parts leave a gap, or overlap, is no field: using it is then an error, not a wrong value. */
function joinParts(parts: readonly FieldPart[]): Field['runs'] | undefined {
  const runs: { low: number; width: number }[] = [];
  let next = 0;
  for (const { from = 0, low, width } of parts.toSorted((a, b) => (a.from ?? 0) - (b.from ?? 0))) {
    if (from !== next) return undefined;
    next += width;
    const [below] = runs;
    if (below && below.low + below.width === low) below.width += width;
    else runs.unshift({ low, width });
  }
  return runs;
}
