// Sets of instruction words: cutting a diagram into parts that decode alike, and those into shapes.

import { type Formula, type Pool, Unmodelled } from '../../asl/compile/smt/formula.ts';
import { and, anyOf, equal } from '../../asl/compile/smt/simplify/logic.ts';
import { bitCount } from '../../asl/values.ts';
import { hasEncoding } from '../../instructions/decode/decoder.ts';
import { classOf, type Instruction } from '../../instructions/instruction.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { BitPattern, EncodingClass } from '../../pages/page.ts';
import { containsWord, matchesPattern, overlap, writeField } from '../../pages/words.ts';
import { NeedsSplit } from './compiler.ts';
import { wordIn } from './state.ts';

/** Words for which each spec has the same classes, with the same right to them. */
export interface WordGroup {
  readonly patterns: readonly BitPattern[];
  /** The narrowest pattern that holds them all. */
  readonly hull: BitPattern;
}

const maxPatterns = 20_000;
const maxShapes = 1500;

function withBit({ mask, value }: BitPattern, bit: number, isSet: boolean): BitPattern {
  return { mask: (mask | bit) >>> 0, value: (isSet ? value | bit : value & ~bit) >>> 0 };
}

/** The bits of the fields that the conditions of a class's encodings name. */
function conditionBits({ diagram, encodings }: EncodingClass): number {
  if (encodings.some(({ condition }) => !condition)) return 0;
  const names = new Set(encodings.flatMap(({ condition }) => condition?.match(/\w+/g) ?? []));
  const fields = diagram?.fields.filter(({ name }) => names.has(name)) ?? [];
  return fields.reduce((bits, field) => writeField(bits, field, 2 ** 32 - 1), 0);
}

/** The bits that must be fixed before these words all decode alike, as far as this class goes. */
function undecidedBits(words: BitPattern, encodingClass: EncodingClass): number {
  const { diagram } = encodingClass;
  if (!diagram || !overlap(words, diagram)) return 0;
  const exclusions = diagram.excluded.filter((pattern) => overlap(words, pattern));
  if (exclusions.some(({ mask }) => (mask & ~words.mask) === 0)) return 0;
  const patterns = [diagram, ...exclusions, diagram.shouldBe].filter((pattern) => overlap(words, pattern));
  const masks = [...patterns.map(({ mask }) => mask), conditionBits(encodingClass)];
  return masks.map((mask) => mask & ~words.mask).find((bits) => bits !== 0) ?? 0;
}

function signatureOf(instruction: Instruction): string {
  const { page, classIndex, word = 0 } = instruction;
  const shouldBe = classOf(instruction).diagram?.shouldBe;
  return `${page.id} ${classIndex} ${hasEncoding(instruction)} ${shouldBe && matchesPattern(word, shouldBe)}`;
}

function classesOverlapping(spec: Spec, words: BitPattern): EncodingClass[] {
  const entries = spec.pages.filter(
    (entry) => !entry.aliasOf && entry.words.some((other) => other && overlap(words, other)),
  );
  return entries
    .flatMap((entry) => entry.read().classes)
    .filter(({ diagram }) => diagram && overlap(words, diagram));
}

/** `others` are classes that the specs may lack, such as those of a page that a later layer hides. */
export function groupsOf(
  specs: readonly Spec[],
  words: BitPattern,
  others: readonly EncodingClass[] = [],
): WordGroup[] {
  const classes = [...others, ...specs.flatMap((spec) => classesOverlapping(spec, words))];
  const groups = new Map<string, BitPattern[]>();
  const pending = [{ mask: words.mask, value: words.value }];
  for (let count = 0, pattern = pending.pop(); pattern; pattern = pending.pop()) {
    if (count++ > maxPatterns) throw new Unmodelled('too many diagrams overlap its own');
    const part = pattern;
    const bits = classes.reduce((found, encodingClass) => found || undecidedBits(part, encodingClass), 0);
    if (bits === 0) {
      const fits = others.map(
        ({ diagram }) =>
          diagram && containsWord(diagram, part.value) && matchesPattern(part.value, diagram.shouldBe),
      );
      const signature = [fits, ...specs.map((spec) => spec.covering(part.value).map(signatureOf))].join('\n');
      groups.set(signature, [...(groups.get(signature) ?? []), part]);
    } else pending.push(withBit(part, bits & -bits, true), withBit(part, bits & -bits, false));
  }
  return [...groups.values()].map((patterns) => ({ patterns, hull: patterns.reduce(hullOf) }));
}

function hullOf(a: BitPattern, b: BitPattern): BitPattern {
  const mask = (a.mask & b.mask & ~(a.value ^ b.value)) >>> 0;
  return { mask, value: (a.value & mask) >>> 0 };
}

export interface Shape {
  readonly words: BitPattern;
  /** One word of it that is in the group. */
  readonly example: number;
  /** Whether the word is in the group. */
  domainIn(pool: Pool): Formula;
}

function shapeOf({ patterns }: WordGroup, words: BitPattern): Shape | undefined {
  const inside = patterns.filter((pattern) => overlap(pattern, words));
  const [first] = inside;
  const size = ({ mask }: BitPattern) => 2 ** bitCount(~(mask | words.mask) >>> 0);
  const isWhole = inside.reduce((sum, pattern) => sum + size(pattern), 0) === size(words);
  const domainIn = (pool: Pool) => {
    const word = wordIn(pool, words);
    const tests = inside.map(({ mask, value }) =>
      equal(and(word, pool.constant(BigInt(mask), 32)), pool.constant(BigInt(value), 32)),
    );
    return isWhole ? pool.yes : anyOf(pool, tests);
  };
  return first && { words, example: (first.value | words.value) >>> 0, domainIn };
}

/** Yields what `make` gives for each part of the group that has one IR. `make` finds those, by throwing `NeedsSplit`. */
export function* shapesOf<Made>(group: WordGroup, make: (shape: Shape) => Made): Generator<Made> {
  const pending = [group.hull];
  for (let count = 0, words = pending.pop(); words; words = pending.pop()) {
    const shape = shapeOf(group, words);
    if (!shape) continue;
    if (count++ > maxShapes) throw new Unmodelled('its words have too many shapes');
    let made: Made;
    try {
      made = make(shape);
    } catch (thrown) {
      if (!(thrown instanceof NeedsSplit)) throw thrown;
      // One bit at a time, so that a part which is UNDEFINED is not cut further.
      const bit = 2 ** (31 - Math.clz32(thrown.bits));
      pending.push(withBit(words, bit, true), withBit(words, bit, false));
      continue;
    }
    yield made;
  }
}
