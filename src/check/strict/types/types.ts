// Types as the ASL Reference has them: with their names, their constraints and their bit fields.
import type { FixedRange } from '../../../asl/resolve/ranges.ts';
import { between, type Constraint, describeSet } from './constraints.ts';
import { fixedValueOf, type Samples } from './samples.ts';

export interface BitField {
  /** Absent if their bounds could not be worked out. */
  readonly ranges?: readonly FixedRange[];
  readonly type: Type;
}

export type Structure = Readonly<
  | { kind: 'integer'; constraint?: Constraint }
  | { kind: 'boolean' | 'real' | 'string' }
  | { kind: 'bits'; width: Samples; fields: ReadonlyMap<string, BitField> }
  | { kind: 'enumeration'; literals: readonly string[] }
  | { kind: 'tuple'; items: readonly Type[] }
  /** `index` is the enumeration that indexes it, if one does. */
  | { kind: 'array'; element: Type; length: Samples; index?: Type }
  | { kind: 'record' | 'exception' | 'collection'; fields: ReadonlyMap<string, Type> }
  /** What is written in ASL0, is supplied by the runtime or has a fault. It fits everywhere. */
  | { kind: 'unknown' }
>;

/** `lineage` is the type's name followed by those of its supertypes, and is absent from an anonymous type. */
export type Type = Structure & { readonly lineage?: readonly string[] };

export const unknownType: Type = { kind: 'unknown' };
export const integerType: Type = { kind: 'integer' };
export const booleanType: Type = { kind: 'boolean' };

const noFields: ReadonlyMap<string, BitField> = new Map();

export function bitsType(width: Samples): Type {
  return { kind: 'bits', width, fields: noFields };
}

export function exactly(value: Samples): Type {
  return { kind: 'integer', constraint: between(value, value) };
}

export function anonymous(type: Type): Type {
  return type.lineage ? { ...type, lineage: undefined } : type;
}

/** Whether it is none of the aggregates: a tuple, an array or something with fields. */
export function isSingular(type: Type): boolean {
  return !['tuple', 'array', 'record', 'exception', 'collection'].includes(type.kind);
}

export function describeType(type: Type): string {
  const [name] = type.lineage ?? [];
  if (name !== undefined) return name;
  switch (type.kind) {
    case 'integer': {
      const set = type.constraint && fixedValueOf(type.constraint.sets);
      return `integer${set && !type.constraint?.isPartial ? describeSet(set) : type.constraint ? '{…}' : ''}`;
    }
    case 'bits':
      return `bits(${fixedValueOf(type.width) ?? '…'})`;
    case 'tuple':
      return `(${type.items.map(describeType).join(', ')})`;
    case 'array':
      return `array of ${describeType(type.element)}`;
    default:
      return type.kind;
  }
}
