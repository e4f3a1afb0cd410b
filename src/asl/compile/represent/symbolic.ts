// What the specialiser knows of a value of the pseudocode: its kind, and the terms that compute its parts.
import type { Term } from '../ir/node.ts';

export interface SymbolicBits {
  readonly kind: 'bits';
  readonly width: Term;
  /** Not negative, and below 2^width. */
  readonly value: Term;
}

/** `numerator / denominator * 2^exponent`. The denominator is positive, and mostly the constant 1. */
export interface SymbolicReal {
  readonly kind: 'real';
  readonly numerator: Term;
  readonly denominator: Term;
  readonly exponent: Term;
}

export type Leaf =
  | SymbolicBits
  | SymbolicReal
  /** A `text` is a string or an enumeration literal, by its number in `Texts`. */
  | { readonly kind: 'integer' | 'boolean' | 'text'; readonly value: Term };

export type Symbolic = Leaf | { readonly kind: 'list'; readonly items: readonly Symbolic[] };

export function bitsOf(width: Term, value: Term): SymbolicBits {
  return { kind: 'bits', width, value };
}

export function integerOf(value: Term): Leaf {
  return { kind: 'integer', value };
}

export function booleanOf(value: Term): Leaf {
  return { kind: 'boolean', value };
}

export function realOf(numerator: Term, denominator: Term = 1n, exponent: Term = 0n): SymbolicReal {
  return { kind: 'real', numerator, denominator, exponent };
}

export function listOf(items: readonly Symbolic[]): Symbolic {
  return { kind: 'list', items };
}

// The resolver has checked the types, so if one of the following throws, the compiler has a bug.

export function present<Item>(item: Item | undefined): Item {
  if (item !== undefined) return item;
  throw new TypeError('expected a value');
}

export function asBits(value: Symbolic | undefined): SymbolicBits {
  if (value?.kind === 'bits') return value;
  throw new TypeError(`expected bits, not ${value?.kind}`);
}

export function asInteger(value: Symbolic | undefined): Term {
  if (value?.kind === 'integer') return value.value;
  throw new TypeError(`expected an integer, not ${value?.kind}`);
}

export function asCondition(value: Symbolic | undefined): Term {
  if (value?.kind === 'boolean') return value.value;
  throw new TypeError(`expected a boolean, not ${value?.kind}`);
}

/** An integer counts as a real. */
export function asReal(value: Symbolic | undefined): SymbolicReal {
  return value?.kind === 'real' ? value : realOf(asInteger(value));
}

export function asItems(value: Symbolic | undefined): readonly Symbolic[] {
  if (value?.kind === 'list') return value.items;
  throw new TypeError(`expected a list, not ${value?.kind}`);
}

/** Numbers strings, at compile time and at run time alike. */
export class Texts {
  /** Holds every number that it will give. */
  static readonly range = { min: 0n, max: 0x7fffffffn };
  private readonly numbers = new Map<string, bigint>();
  private readonly texts: string[] = [];

  numberOf(text: string): bigint {
    const known = this.numbers.get(text);
    if (known !== undefined) return known;
    const number = BigInt(this.texts.length);
    this.texts.push(text);
    this.numbers.set(text, number);
    return number;
  }

  textOf(number: bigint): string {
    return this.texts[Number(number)] ?? '';
  }
}
