// Makes, compares and describes resolved types.
import type { Expression, Type } from './tree.ts';

export const integerType: Type = { kind: 'integer' };
export const booleanType: Type = { kind: 'boolean' };
export const realType: Type = { kind: 'real' };
export const stringType: Type = { kind: 'string' };
export const invalidType: Type = { kind: 'invalid' };
export const noType: Type = { kind: 'none' };

export function bitsType(width?: Expression): Type {
  return { kind: 'bits', width };
}

export function constantInteger(expression: Expression | undefined): bigint | undefined {
  return expression?.kind === 'constant' && typeof expression.value === 'bigint'
    ? expression.value
    : undefined;
}

/** Whether a value of type `actual` may stand where `formal` is wanted. Widths are compared when it runs. */
export function fits(actual: Type, formal: Type): boolean {
  if (actual.kind === 'invalid' || formal.kind === 'invalid') return true;
  switch (formal.kind) {
    case 'enumeration':
      return actual.kind === 'enumeration' && actual.name === formal.name;
    case 'record':
      return (
        actual.kind === 'record' && (actual.name === formal.name || actual.supertypes.includes(formal.name))
      );
    case 'array':
      return actual.kind === 'array' && fits(actual.element, formal.element);
    case 'tuple':
      return (
        actual.kind === 'tuple' &&
        actual.items.length === formal.items.length &&
        actual.items.every((item, index) => fits(item, formal.items[index] ?? noType))
      );
    default:
      return actual.kind === formal.kind;
  }
}

/** ASL1's `as` turns one record type into another that has the same fields. */
export function haveSameFields(first: Type, second: Type): boolean {
  if (first.kind !== 'record' || second.kind !== 'record' || first.fields.length !== second.fields.length)
    return false;
  return first.fields.every(({ name, type }, index) => {
    const other = second.fields[index];
    return other?.name === name && fits(type, other.type);
  });
}

/** Whether running could find that a value of type `actual` has other widths than `formal`. */
export function mayDifferInWidth(actual: Type, formal: Type): boolean {
  if (formal.kind === 'tuple' || formal.kind === 'array') return true;
  if (formal.kind !== 'bits' || !formal.width) return false;
  const width = constantInteger(formal.width);
  return width === undefined || actual.kind !== 'bits' || constantInteger(actual.width) !== width;
}

/** The same type with each width and array bound passed through `change`, which may give up on one. */
export function mapWidths(type: Type, change: (width: Expression) => Expression | undefined): Type {
  switch (type.kind) {
    case 'bits':
      return type.width ? { ...type, width: change(type.width) } : type;
    case 'tuple':
      return { ...type, items: type.items.map((item) => mapWidths(item, change)) };
    case 'array':
      return {
        ...type,
        element: mapWidths(type.element, change),
        length: change(type.length) ?? type.length,
      };
    default:
      return type;
  }
}

export function describeType(type: Type): string {
  switch (type.kind) {
    case 'bits': {
      const width = constantInteger(type.width);
      return type.name ?? (width === undefined ? 'bits' : `bits(${width})`);
    }
    case 'enumeration':
    case 'record':
      return type.name;
    case 'tuple':
      return `(${type.items.map(describeType).join(', ')})`;
    case 'array':
      return `array of ${describeType(type.element)}`;
    case 'none':
      return 'no value';
    case 'invalid':
      return '?';
    default:
      return type.kind;
  }
}
