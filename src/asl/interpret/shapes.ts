// The part of a type that only running can tell: widths, lengths and integer constraints.
import { ValueError } from '../diagnostic.ts';
import type { Unspecified } from '../host.ts';
import { limits } from '../limits.ts';
import { Real } from '../real.ts';
import type { Expression, Pattern, Type } from '../resolve/tree.ts';
import { type Place, textOf } from '../source.ts';
import { Bits, toWidth, type Value } from '../values.ts';
import { evaluateInteger } from './evaluate.ts';
import { matches } from './matches.ts';
import type { Run } from './run.ts';

export function checkWidths(run: Run, value: Value, type: Type, place: Place): void {
  if (type.kind === 'bits') {
    if (type.width) requireWidth(run, value as Bits, Number(evaluateInteger(run, type.width)), place);
  } else if (type.kind === 'tuple') {
    for (const [index, item] of type.items.entries())
      checkWidths(run, (value as Value[])[index] as Value, item, place);
  } else if (type.kind === 'array') {
    const items = value as readonly Value[];
    requireLength(run, items, Number(evaluateInteger(run, type.length)), place);
    if (items[0] !== undefined) checkWidths(run, items[0], type.element, place);
  }
}

/** An assignment may not change a width or a length. */
export function checkSameWidths(run: Run, value: Value, old: Value, place: Place): void {
  if (value === old) return;
  if (old instanceof Bits) requireWidth(run, value as Bits, old.width, place);
  if (!Array.isArray(old)) return;
  const items = value as readonly Value[];
  // A record may take a value of a subtype, which has more fields.
  if (items.length < old.length) requireLength(run, items, old.length, place);
  run.spend(old.length);
  for (const [index, item] of old.entries()) checkSameWidths(run, items[index] as Value, item, place);
}

export function requireWidth(run: Run, value: Bits, width: number, place: Place): void {
  if (value.width === width) return;
  run.place = place;
  throw new ValueError('width', `expected bits(${width}), but this is bits(${value.width})`);
}

function requireLength(run: Run, items: readonly Value[], length: number, place: Place): void {
  if (items.length === length) return;
  run.place = place;
  throw new ValueError('width', `expected ${length} elements, but this has ${items.length}`);
}

export function checkConstraints(run: Run, value: Value, type: Type, place: Place): void {
  if (type.kind === 'tuple') {
    for (const [index, item] of type.items.entries()) {
      checkConstraints(run, (value as Value[])[index] as Value, item, place);
    }
  } else if (type.kind === 'integer' && type.constraint && !matches(run, value, type.constraint, place)) {
    run.place = place;
    throw new ValueError('constraint', `the value ${value} is not allowed in \`${textOf(place)}\``);
  }
}

/** The type's base value, unless the host wants to see what depends on it. */
export function unspecifiedValue(run: Run, node: Unspecified, type: Type): Value {
  const fill = (width: number) =>
    node.why === 'zero' ? 0n : BigInt.asUintN(width, run.host.fill?.(width, node) ?? 0n);
  run.spend(1);
  switch (type.kind) {
    case 'bits': {
      const wanted = type.width && evaluateInteger(run, type.width);
      run.place = node.place;
      if (wanted === undefined)
        throw new ValueError('width-unknown', `the width of ${type.name} is not defined`);
      const width = toWidth(wanted);
      return run.weigh(new Bits(width, fill(width)));
    }
    case 'integer': {
      const open = fill(1);
      const landmarks =
        type.constraint && landmarksOf(type.constraint, (bound) => evaluateInteger(run, bound));
      const value = landmarks ? landmarks.at(open === 1n ? -1 : 0) : open;
      if (value !== undefined) return value;
      run.place = node.place;
      throw new ValueError('constraint', 'this type allows no integer, so it has no value');
    }
    case 'boolean':
      return fill(1) === 1n;
    case 'real':
      return new Real(fill(1));
    case 'string':
      return '';
    case 'enumeration':
      return type.literals.at(fill(1) === 1n ? -1 : 0) ?? '';
    case 'tuple':
      return type.items.map((item) => unspecifiedValue(run, node, item));
    case 'record':
      return type.fields.map((field) => unspecifiedValue(run, node, field.type));
    case 'array': {
      const length = evaluateInteger(run, type.length);
      run.place = node.place;
      if (length < 0n || length > limits.arrayElements) {
        throw new ValueError(
          'limit',
          `an array may have 0 to ${limits.arrayElements} elements, not ${length}`,
        );
      }
      return run.weigh(new Array<Value>(Number(length)).fill(unspecifiedValue(run, node, type.element)));
    }
    case 'invalid':
    case 'none':
      // A field of an undefined type: nothing that resolves can read it.
      return false;
  }
}

/** The values at the ends of a constraint's intervals, and zero if it is allowed. The nearest to zero is first. */
export function landmarksOf(constraint: Pattern, boundOf: (bound: Expression) => bigint): bigint[] {
  switch (constraint.kind) {
    case 'equal':
      return [boundOf(constraint.value)];
    case 'range': {
      const low = constraint.low && boundOf(constraint.low);
      const high = constraint.high && boundOf(constraint.high);
      return [0n, low ?? 0n, high ?? 0n].filter(
        (value) => value >= (low ?? value) && value <= (high ?? value),
      );
    }
    case 'set': {
      const values = constraint.patterns.flatMap((pattern) => landmarksOf(pattern, boundOf));
      return values.sort((a, b) => Number(a * a - b * b || b - a));
    }
    default:
      return [0n];
  }
}
