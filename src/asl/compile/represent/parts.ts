// Every value is a tree of leaves, and every leaf is a few terms, its parts. Code that treats all types alike sees this.
import { Real } from '../../real.ts';
import { Bits, type Value } from '../../values.ts';
import { type Builder, bailOutOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { trailingZeros } from '../ir/numbers.ts';
import { tooLargeExit } from '../ir/statements.ts';
import {
  bitsOf,
  booleanOf,
  integerOf,
  type Leaf,
  listOf,
  realOf,
  type Symbolic,
  type Texts,
} from './symbolic.ts';

const largestConstant = 1n << 65536n;
const smallestConstant = -largestConstant;

export const tooLarge = bailOutOf(tooLargeExit.detail);

export function partsOf(leaf: Leaf): readonly Term[] {
  if (leaf.kind === 'bits') return [leaf.width, leaf.value];
  return leaf.kind === 'real' ? [leaf.numerator, leaf.denominator, leaf.exponent] : [leaf.value];
}

/** A leaf of the same kind as `model`. */
export function withParts({ kind }: Leaf, [first = 0n, second = 0n, third = 0n]: readonly Term[]): Leaf {
  if (kind === 'bits') return bitsOf(first, second);
  return kind === 'real' ? realOf(first, second, third) : { kind, value: first };
}

export function leavesOf(value: Symbolic): readonly Leaf[] {
  return value.kind === 'list' ? value.items.flatMap(leavesOf) : [value];
}

export function allPartsOf(value: Symbolic): Term[] {
  return leavesOf(value).flatMap(partsOf);
}

/** Replaces each leaf, in the order of `leavesOf`. */
export function mapLeaves(value: Symbolic, replace: (leaf: Leaf) => Leaf): Symbolic {
  return value.kind === 'list' ? listOf(value.items.map((item) => mapLeaves(item, replace))) : replace(value);
}

/** Replaces each part, in the order of `allPartsOf`. */
export function mapParts(value: Symbolic, replace: (part: Term) => Term): Symbolic {
  return mapLeaves(value, (leaf) => withParts(leaf, partsOf(leaf).map(replace)));
}

/** `value` without its nodes, for code that must not keep the graph alive. */
export function skeletonOf(value: Symbolic): Symbolic {
  return mapParts(value, () => 0n);
}

export function symbolicOf(builder: Builder, texts: Texts, value: Value): Symbolic {
  if (typeof value === 'bigint') return integerOf(modest(builder, value));
  if (typeof value === 'boolean') return booleanOf(value ? 1n : 0n);
  if (typeof value === 'string') return { kind: 'text', value: texts.numberOf(value) };
  if (value instanceof Bits) return bitsOf(BigInt(value.width), value.value);
  if (!(value instanceof Real)) return listOf(value.map((item) => symbolicOf(builder, texts, item)));
  if (value.numerator === 0n) return realOf(0n);
  // With an odd numerator, a power of two is all exponent.
  const twos = BigInt(trailingZeros(value.numerator));
  const parts = [value.numerator >> twos, value.denominator, value.exponent + twos];
  return withParts(
    realOf(0n),
    parts.map((part) => modest(builder, part)),
  );
}

/** The interpreter charges for the size of a huge integer, so only it can say whether the run gets through. */
export function modest(builder: Builder, term: Term): Term {
  const isHuge = typeof term === 'bigint' && (term >= largestConstant || term <= smallestConstant);
  return isHuge ? builder.exit(tooLarge) : term;
}

/** The value with the skeleton of `model` whose parts `next` gives, one after another. */
export function valueLike(model: Symbolic, texts: Texts, next: () => bigint): Value {
  switch (model.kind) {
    case 'integer':
      return next();
    case 'boolean':
      return next() === 1n;
    case 'text':
      return texts.textOf(next());
    case 'bits':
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
  if (typeof value === 'string') return [texts.numberOf(value)];
  if (value instanceof Bits) return [BigInt(value.width), value.value];
  if (value instanceof Real) return [value.numerator, value.denominator, value.exponent];
  return value.flatMap((item) => partsOfValue(item, texts));
}

/** The value of `symbolic`, if it is known at compile time. */
export function knownValue(texts: Texts, symbolic: Symbolic): Value | undefined {
  const parts = allPartsOf(symbolic);
  if (!parts.every((part) => typeof part === 'bigint')) return undefined;
  let at = 0;
  return valueLike(symbolic, texts, () => parts[at++] ?? 0n);
}
