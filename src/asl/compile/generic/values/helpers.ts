// Everything that generic code calls by name.
import { limits } from '../../../limits.ts';
import { insertBits } from '../../../operators.ts';
import type { Bits } from '../../../values.ts';
import { applyToValues, type Datum, toValue } from './convert.ts';
import { bailOut, spend } from './fuel.ts';
import * as integers from './integers.ts';
import * as reals from './reals.ts';
import { sliceOfInteger, vectorOf } from './vector-conversions.ts';
import * as vectors from './vectors.ts';

type Integer = integers.Integer;
type Vector = vectors.Vector;

/** An assignment may not change a width or a length. */
function keepingWidths(value: Datum, old: Datum | undefined): Datum {
  if (value === old || typeof old !== 'object') return value;
  if (old instanceof vectors.Vector) return (value as Vector).width === old.width ? value : bailOut();
  if (!Array.isArray(old)) return value;
  const items = value as readonly Datum[];
  if (items.length < old.length) bailOut();
  spend(old.length);
  for (let index = 0; index < old.length; index++) keepingWidths(items[index] as Datum, old[index]);
  return value;
}

function withItem(items: readonly Datum[], index: number, value: Datum): Datum {
  spend(items.length >> 3);
  const changed = items.slice();
  changed[index] = value;
  return changed;
}

function checkedIndex(items: readonly Datum[], index: Integer): number {
  return typeof index === 'number' && index >= 0 && index < items.length ? index : bailOut();
}

function repeated(length: Integer, item: Datum): Datum {
  if (typeof length !== 'number' || length < 0 || length > limits.arrayElements) bailOut();
  spend(length >> 3);
  return new Array(length).fill(item);
}

function insertInInteger(base: Integer, low: Integer, width: Integer, part: Vector): Integer {
  if (width !== part.width) bailOut();
  return integers.integerOf(
    insertBits(integers.bigOf(base), integers.bigOf(low), toValue(part) as Bits) as bigint,
  );
}

export const helpers = {
  ...integers,
  ...vectors,
  ...reals,
  applyToValues,
  bailOut,
  checkedIndex,
  insertInInteger,
  keepingWidths,
  repeated,
  sliceOfInteger,
  spend,
  vectorOf,
  withItem,
};

export type HelperName = keyof typeof helpers;
