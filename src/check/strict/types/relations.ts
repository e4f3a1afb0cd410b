// The Reference's relations between types. Each complains only where it is sure.
import { type Constraint, describeSet, union, valueOutside } from './constraints.ts';
import { counterexample, isFixed, type Samples } from './samples.ts';
import {
  anonymous,
  type BitField,
  bitsType,
  describeType,
  integerType,
  type Type,
  unknownType,
} from './types.ts';

export interface Complaint {
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
}

/** Type satisfaction: why a value of type `actual` may not stand where `wanted` is. */
export function whyUnsatisfied(actual: Type, wanted: Type): Complaint | undefined {
  const [name] = wanted.lineage ?? [];
  if (name !== undefined && actual.lineage && actual.kind !== 'unknown' && wanted.kind !== 'unknown') {
    if (actual.lineage.includes(name)) return undefined;
    const hint = actual.kind === wanted.kind ? 'named types do not mix; convert it with `as`' : undefined;
    return { ...wrongType(actual, wanted), hint };
  }
  if (actual.kind === 'bits' && wanted.kind === 'bits' && !actual.lineage && actual.fields.size === 0)
    return whyOtherWidth(actual.width, wanted.width);
  return whyNoSubtype(actual, wanted);
}

/** Subtype satisfaction: the same for the structures of two types, whatever they are called. */
export function whyNoSubtype(actual: Type, wanted: Type): Complaint | undefined {
  if (actual.kind === 'unknown' || wanted.kind === 'unknown') return undefined;
  if (actual.kind === 'integer' && wanted.kind === 'integer') return whyOutside(actual.constraint, wanted);
  if (actual.kind === 'bits' && wanted.kind === 'bits')
    return whyOtherWidth(actual.width, wanted.width) ?? whyFieldsDiffer(actual.fields, wanted.fields);
  if (actual.kind === 'tuple' && wanted.kind === 'tuple' && actual.items.length === wanted.items.length)
    return firstOf(actual.items, (item, index) => whyUnsatisfied(item, wanted.items[index] ?? item));
  if (actual.kind === 'array' && wanted.kind === 'array' && !differ(actual.element, wanted.element))
    return whyOtherLength(actual, wanted);
  return hasStructureOf(actual, wanted) ? undefined : wrongType(actual, wanted);
}

export function whyOtherWidth(actual: Samples, wanted: Samples): Complaint | undefined {
  if (actual === wanted) return undefined;
  const message = counterexample(actual, wanted, (found, width) =>
    found === width ? undefined : `expected bits(${width}), but this is bits(${found})`,
  );
  const hint = isFixed(actual) && isFixed(wanted) ? undefined : 'if that cannot happen, convert it with `as`';
  return message === undefined ? undefined : { code: 'width', message, hint };
}

/** Type equality: whether the two are surely not one type. */
export function differ(first: Type, second: Type): boolean {
  if (first.kind === 'unknown' || second.kind === 'unknown') return false;
  if (first.lineage || second.lineage) return first.lineage?.[0] !== second.lineage?.[0];
  return (whyNoSubtype(first, second) ?? whyNoSubtype(second, first)) !== undefined;
}

/** Type clash: whether overloading takes the two for the same. `ifUnknown` is the answer where it cannot be told. */
export function clash(first: Type, second: Type, ifUnknown: boolean): boolean {
  if (first.kind === 'unknown' || second.kind === 'unknown') return ifUnknown;
  const descends = (type: Type, from: Type) => type.lineage?.includes(from.lineage?.[0] ?? '') === true;
  if (descends(first, second) || descends(second, first)) return true;
  if (first.kind === 'array' && second.kind === 'array')
    return clash(first.element, second.element, ifUnknown);
  if (first.kind === 'tuple' && second.kind === 'tuple')
    return allClash(first.items, second.items, ifUnknown);
  if (first.kind === 'enumeration') return hasStructureOf(first, second);
  return first.kind === second.kind && (first.kind === 'bits' || !('fields' in first));
}

export function allClash(first: readonly Type[], second: readonly Type[], ifUnknown: boolean): boolean {
  return (
    first.length === second.length &&
    first.every((type, index) => clash(type, second[index] ?? type, ifUnknown))
  );
}

/** The lowest common ancestor: the type of an `if` whose arms have these. */
export function commonAncestor(
  first: Type,
  second: Type,
  typeNamed: (name: string) => Type,
): Type | undefined {
  if (first.kind === 'unknown' || second.kind === 'unknown') return unknownType;
  const shared = first.lineage?.find((name) => second.lineage?.includes(name));
  if (shared !== undefined) return typeNamed(shared);
  const areAlike = !differ(anonymous(first), anonymous(second));
  // Whether the name is kept depends on how the other type is spelled, so it is safest to know nothing.
  if (areAlike && !first.lineage !== !second.lineage) return unknownType;
  if (first.kind === 'integer' && second.kind === 'integer')
    return first.constraint && second.constraint
      ? { kind: 'integer', constraint: union(first.constraint, second.constraint) }
      : integerType;
  if (first.kind === 'bits' && second.kind === 'bits' && !areAlike)
    return whyOtherWidth(first.width, second.width) ? undefined : bitsType(first.width);
  if (first.kind === 'array' && second.kind === 'array' && !whyOtherLength(first, second)) {
    const element = commonAncestor(first.element, second.element, typeNamed);
    return element && anonymous({ ...first, element });
  }
  if (first.kind === 'tuple' && second.kind === 'tuple' && first.items.length === second.items.length) {
    const items = first.items.map((item, index) =>
      commonAncestor(item, second.items[index] ?? item, typeNamed),
    );
    return items.every((item) => item !== undefined) ? { kind: 'tuple', items } : undefined;
  }
  return areAlike ? anonymous(first) : undefined;
}

function whyOutside(
  actual: Constraint | undefined,
  wanted: Type & { kind: 'integer' },
): Complaint | undefined {
  const { constraint } = wanted;
  if (!constraint) return undefined;
  const hint = 'if it is sure to fit, convert it with `as`';
  if (!actual)
    return {
      code: 'constraint',
      message: `expected ${describeType(wanted)}, but this can be any integer`,
      hint,
    };
  if (constraint.isPartial) return undefined;
  const message = counterexample(actual.sets, constraint.sets, (set, allowed) => {
    const value = valueOutside(set, allowed);
    return value === undefined
      ? undefined
      : `expected integer${describeSet(allowed)}, but this can be ${value}`;
  });
  return message === undefined ? undefined : { code: 'constraint', message, hint };
}

function whyFieldsDiffer(
  actual: ReadonlyMap<string, BitField>,
  wanted: ReadonlyMap<string, BitField>,
): Complaint | undefined {
  const bounds = ({ ranges }: BitField) => ranges?.map(({ low, width }) => `${low}+${width}`).join();
  return firstOf([...wanted], ([name, field]) => {
    const own = actual.get(name);
    const isElsewhere = !own || (own.ranges && field.ranges && bounds(own) !== bounds(field));
    if (!isElsewhere) return whyNoSubtype(own.type, field.type);
    return {
      code: 'type',
      message: `expected a type with the field \`${name}\`${own ? ' at other bits' : ''}`,
    };
  });
}

function whyOtherLength(
  actual: Type & { kind: 'array' },
  wanted: Type & { kind: 'array' },
): Complaint | undefined {
  if (actual.index?.lineage?.[0] !== wanted.index?.lineage?.[0])
    return { code: 'type', message: 'expected an array with another type of index' };
  const message = counterexample(actual.length, wanted.length, (found, length) =>
    found === length ? undefined : `expected ${length} elements, but this has ${found}`,
  );
  return message === undefined ? undefined : { code: 'width', message };
}

/** For enumerations, records and the types that have no parts. */
function hasStructureOf(actual: Type, wanted: Type): boolean {
  if (actual.kind !== wanted.kind || actual.kind === 'tuple' || actual.kind === 'array') return false;
  if (actual.kind === 'enumeration' && wanted.kind === 'enumeration')
    return actual.literals[0] === wanted.literals[0];
  if (actual.kind === 'bits' || wanted.kind === 'bits' || !('fields' in actual && 'fields' in wanted))
    return true;
  return [...wanted.fields].every(([name, type]) => {
    const own = actual.fields.get(name);
    return own && !differ(own, type);
  });
}

function wrongType(actual: Type, wanted: Type): Complaint {
  return { code: 'type', message: `expected ${describeType(wanted)}, but this is ${describeType(actual)}` };
}

function firstOf<Item>(items: readonly Item[], judge: (item: Item, index: number) => Complaint | undefined) {
  return items.map(judge).find((complaint) => complaint !== undefined);
}
