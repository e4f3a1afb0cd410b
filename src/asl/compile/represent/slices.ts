// Reading and replacing parts of bit vectors. The caller has made sure that the part lies within the whole.
import type { Builder } from '../ir/builder.ts';
import { alignmentOf, maxOf, type Word } from '../ir/node.ts';
import { field, shifted } from '../ir/pieces.ts';
import { add } from '../ir/sums.ts';
import { lowWords } from './integers.ts';
import { extract, insert, unsigned, wordCount } from './shifts.ts';
import {
  copyToScratch,
  inScratch,
  isCurrent,
  type Location,
  loadUnit,
  loadWords,
  maxNarrowBits,
  maxSpreadBits,
  storeBytes,
  storedAt,
  storeUnits,
  tableOf,
  valueOfBits,
} from './storage.ts';
import { bitsOf, type StoredBits, type SymbolicBits } from './symbolic.ts';

/** The words that a part touches: where they start, how many they are, and where in them it starts. */
function wordsAround(base: Location, low: Word, width: Word) {
  const start = field(low, 0, 5);
  const location = { ...base, address: add(base.address, shifted(low, -3, ~3)) };
  return { location, start, count: wordCount(maxOf(start) + maxOf(width)) };
}

/** Whether a part is one aligned byte or halfword. */
function isSmallUnit(low: Word, width: number): boolean {
  return (width === 8 || width === 16) && 2 ** alignmentOf(low) >= width;
}

export function readSlice(builder: Builder, base: SymbolicBits, low: Word, width: Word): SymbolicBits {
  if (base.kind === 'bits' && (typeof low === 'number' || maxOf(base.width) <= maxNarrowBits)) {
    return bitsOf(width, extract(base.value, low, width));
  }
  const isInPlace = base.kind === 'stored' && (typeof low === 'number' || isCurrent(builder, base));
  const source = isInPlace ? base : tableOf(builder, base, maxOf(base.width));
  const { location, start, count } = wordsAround(source, low, width);
  if (isInPlace && start === 0 && typeof width === 'number' && width > maxNarrowBits) {
    return { ...base, address: location.address, width };
  }
  if (typeof low !== 'number' && typeof width === 'number' && isSmallUnit(low, width)) {
    const address = add(source.address, shifted(low, -3));
    return bitsOf(width, [loadUnit(builder, { ...source, address }, width / 8)]);
  }
  const words =
    typeof low === 'number'
      ? loadWords(builder, source, count, low >> 5)
      : loadWords(builder, location, count);
  return bitsOf(width, extract([...words, 0], start, width));
}

export function writeSlice(
  builder: Builder,
  base: SymbolicBits,
  low: Word,
  part: SymbolicBits,
): SymbolicBits {
  const { width } = base;
  if (part.width === 0) return base;
  if (part.width === width) return part;
  const stored = inScratch(builder, base);
  if (stored) return writeInPlace(builder, stored, low, part);
  if (typeof width === 'number' && width > (typeof low === 'number' ? 2 * maxSpreadBits : maxNarrowBits)) {
    return writeInPlace(builder, copyToScratch(builder, base, width), low, part);
  }
  const value = insert(valueOfBits(builder, base), low, part.width, valueOfBits(builder, part));
  return bitsOf(width, unsigned(value, maxOf(width)));
}

function writeInPlace(builder: Builder, base: StoredBits, low: Word, part: SymbolicBits): StoredBits {
  const { space } = base;
  const { width } = part;
  const { location, start, count } = wordsAround(base, low, width);
  if (typeof width === 'number' && (isSmallUnit(low, width) || (start === 0 && width % 32 === 0))) {
    storeBytes(builder, space, add(base.address, shifted(low, -3)), part, width / 8);
  } else {
    const words = insert(
      [...loadWords(builder, location, count), 0],
      start,
      width,
      valueOfBits(builder, part),
    );
    storeUnits(builder, space, location.address, 4, lowWords(words, count));
  }
  return storedAt(builder, space, base.address, base.width);
}

/** `width` is the sum of the two widths. */
export function concatenated(
  builder: Builder,
  high: SymbolicBits,
  low: SymbolicBits,
  width: Word,
): SymbolicBits {
  const value = insert(valueOfBits(builder, low), low.width, high.width, valueOfBits(builder, high));
  return bitsOf(width, unsigned(value, maxOf(width)));
}
