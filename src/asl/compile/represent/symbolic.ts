// What the compiler knows of a value of the pseudocode: its shape, and the nodes that compute its parts.
import type { Space, Word } from '../ir/node.ts';
import type { Integer, Words } from './integers.ts';

export interface WordBits {
  readonly kind: 'bits';
  readonly width: Word;
  /** Not negative, and below 2^width. */
  readonly value: Words;
}

/** Wide bits, left where they lie. They keep their value when the space moves on to another version. */
export interface StoredBits {
  readonly kind: 'stored';
  readonly width: number;
  readonly space: Space;
  readonly version: number;
  /** In bytes; a multiple of 4. */
  readonly address: Word;
}

export type SymbolicBits = WordBits | StoredBits;

/** `numerator / denominator * 2^exponent`. The denominator is positive, and mostly the constant 1. */
export interface SymbolicReal {
  readonly kind: 'real';
  readonly numerator: Integer;
  readonly denominator: Integer;
  readonly exponent: Integer;
}

export type Leaf =
  | SymbolicBits
  | SymbolicReal
  | { readonly kind: 'integer'; readonly value: Integer }
  /** A `text` is a string or an enumeration literal, by its number in `Texts`. */
  | { readonly kind: 'boolean' | 'text'; readonly value: Word };

export type Symbolic = Leaf | { readonly kind: 'list'; readonly items: readonly Symbolic[] };

export function isBits(value: Symbolic): value is SymbolicBits {
  return value.kind === 'bits' || value.kind === 'stored';
}

export function bitsOf(width: Word, value: Words): WordBits {
  return { kind: 'bits', width, value };
}

export function wholeOf(value: Integer): Leaf {
  return { kind: 'integer', value };
}

export function truthOf(value: Word): Leaf {
  return { kind: 'boolean', value };
}

export function listOf(items: readonly Symbolic[]): Symbolic {
  return { kind: 'list', items };
}

// The resolver has checked the types, so the following only tell TypeScript.

export function present<Item>(item: Item | undefined): Item {
  if (item !== undefined) return item;
  throw new TypeError('expected a value');
}

export function asBits(value: Symbolic | undefined): SymbolicBits {
  if (value && isBits(value)) return value;
  throw new TypeError(`expected bits, not ${value?.kind}`);
}

export function asInteger(value: Symbolic | undefined): Integer {
  if (value?.kind === 'integer') return value.value;
  throw new TypeError(`expected an integer, not ${value?.kind}`);
}

export function asCondition(value: Symbolic | undefined): Word {
  if (value?.kind === 'boolean') return value.value;
  throw new TypeError(`expected a boolean, not ${value?.kind}`);
}

export function asItems(value: Symbolic | undefined): readonly Symbolic[] {
  if (value?.kind === 'list') return value.items;
  throw new TypeError(`expected a list, not ${value?.kind}`);
}

/** Numbers strings, at compile time and at run time alike. */
export class Texts {
  private readonly numbers = new Map<string, number>();
  private readonly texts: string[] = [];

  numberOf(text: string): number {
    const number = this.numbers.get(text) ?? this.texts.push(text) - 1;
    this.numbers.set(text, number);
    return number;
  }

  textOf(number: number): string {
    return this.texts[number] ?? '';
  }
}
