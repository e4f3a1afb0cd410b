// Every value is a tree of leaves, and every leaf a few integers. Code that treats all types alike sees this.
import { Real } from '../../real.ts';
import { Bits, bitLength, type Value } from '../../values.ts';
import type { Builder } from '../ir/builder.ts';
import { maxOf } from '../ir/node.ts';
import { constantOf, type Integer, integerOf, isConstant, lowWord } from './integers.ts';
import { realOf } from './reals.ts';
import { unsigned } from './shifts.ts';
import { valueOfBits } from './storage.ts';
import { bitsOf, type Leaf, listOf, type Symbolic, type Texts, truthOf, wholeOf } from './symbolic.ts';

const largestConstant = 1n << 65536n;
const smallestConstant = -largestConstant;

export function partsOf(builder: Builder, leaf: Leaf): readonly Integer[] {
  switch (leaf.kind) {
    case 'integer':
      return [leaf.value];
    case 'boolean':
    case 'text':
      return [[leaf.value]];
    case 'bits':
    case 'stored':
      return [[leaf.width], valueOfBits(builder, leaf)];
    case 'real':
      return [leaf.numerator, leaf.denominator, leaf.exponent];
  }
}

/** A leaf of the same kind as `model`. */
export function withParts(model: Leaf, [first = [0], second = [0], third]: readonly Integer[]): Leaf {
  switch (model.kind) {
    case 'integer':
      return wholeOf(first);
    case 'boolean':
    case 'text':
      return { kind: model.kind, value: lowWord(first) };
    case 'bits':
    case 'stored':
      return bitsOf(lowWord(first), unsigned(second, maxOf(lowWord(first))));
    case 'real':
      return realOf(first, second, third);
  }
}

export function leavesOf(value: Symbolic): readonly Leaf[] {
  return value.kind === 'list' ? value.items.flatMap(leavesOf) : [value];
}

/** Replaces each leaf, in the order of `leavesOf`. */
export function mapLeaves(value: Symbolic, replace: (leaf: Leaf) => Leaf): Symbolic {
  return value.kind === 'list' ? listOf(value.items.map((item) => mapLeaves(item, replace))) : replace(value);
}

/** `value` without its nodes, for code that must not keep the graph alive. */
export function skeletonOf(value: Symbolic): Symbolic {
  return mapLeaves(value, (leaf) => withParts(leaf, []));
}

export function symbolicOf(builder: Builder, texts: Texts, value: Value): Symbolic {
  const integer = (number: bigint) =>
    number < largestConstant && number > smallestConstant ? integerOf(number) : builder.exit();
  if (typeof value === 'bigint') return wholeOf(integer(value));
  if (typeof value === 'boolean') return truthOf(value ? 1 : 0);
  if (typeof value === 'string') return { kind: 'text', value: texts.numberOf(value) };
  if (value instanceof Bits) return bitsOf(value.width, unsigned(integer(value.value), value.width));
  if (!(value instanceof Real)) return listOf(value.map((item) => symbolicOf(builder, texts, item)));
  // With an odd numerator, a power of two is all exponent.
  const twos = Math.max(bitLength(value.numerator & -value.numerator) - 1, 0);
  const exponent = value.numerator === 0n ? 0n : value.exponent + BigInt(twos);
  return realOf(integer(value.numerator >> BigInt(twos)), integer(value.denominator), integer(exponent));
}

/** The value with the shape of `model` whose parts `next` gives, one after another. */
export function valueLike(model: Symbolic, texts: Texts, next: () => bigint): Value {
  switch (model.kind) {
    case 'integer':
      return next();
    case 'boolean':
      return next() === 1n;
    case 'text':
      return texts.textOf(Number(next()));
    case 'bits':
    case 'stored':
      return new Bits(Number(next()), next());
    case 'real':
      return Real.ratio(next(), next(), next());
    case 'list':
      return model.items.map((item) => valueLike(item, texts, next));
  }
}

/** The reverse of `valueLike`. */
export function partsOfValue(value: Value, texts: Texts): bigint[] {
  if (typeof value === 'bigint' || typeof value === 'boolean') return [BigInt(value)];
  if (typeof value === 'string') return [BigInt(texts.numberOf(value))];
  if (value instanceof Bits) return [BigInt(value.width), value.value];
  if (value instanceof Real) return [value.numerator, value.denominator, value.exponent];
  return value.flatMap((item) => partsOfValue(item, texts));
}

/** The value of `symbolic`, if it is known at compile time. */
export function knownValue(builder: Builder, texts: Texts, symbolic: Symbolic): Value | undefined {
  const parts: Integer[] = [];
  for (const leaf of leavesOf(symbolic)) {
    if (leaf.kind === 'stored') return undefined;
    parts.push(...partsOf(builder, leaf));
  }
  let at = 0;
  return parts.every(isConstant)
    ? valueLike(symbolic, texts, () => constantOf(parts[at++] ?? [0]) ?? 0n)
    : undefined;
}
