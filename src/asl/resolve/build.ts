// Makers for the nodes that resolving adds to what the text says.
import type { Place } from '../source.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import type { Expression, Local, Type } from './tree.ts';
import { integerType, mapWidths, mayDifferInWidth } from './types.ts';

export function integerConstant(value: bigint | number, place: Place): Expression {
  return { kind: 'constant', value: BigInt(value), type: integerType, place };
}

export function arithmetic(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  return { kind: 'binary', operator, left, right, type: integerType, place: left.place };
}

export function widthOf(value: Expression): Expression {
  const known = value.type.kind === 'bits' ? value.type.width : undefined;
  return known ?? { kind: 'widthOf', value, type: integerType, place: value.place };
}

/** A declared width may name variables that change later, and then only the value still knows it. */
export function readLocal(local: Local, place: Place): Expression {
  const type = mapWidths(local.type, (width) => (neverChanges(width) ? width : undefined));
  return withOwnWidth({ kind: 'local', local, type, place });
}

/** Gives a bit vector of unknown width the width that its own value has. */
export function withOwnWidth(value: Expression): Expression {
  if (value.type.kind !== 'bits' || value.type.width) return value;
  return { ...value, type: { ...value.type, width: widthOf(value) } };
}

export function checkedAgainst(value: Expression, type: Type): Expression {
  if (value.type.kind === 'invalid' || !mayDifferInWidth(value.type, type)) return value;
  return { kind: 'checked', value, constraints: false, type, place: value.place };
}

function neverChanges(width: Expression): boolean {
  switch (width.kind) {
    case 'constant':
      return true;
    case 'local':
      return width.local.constant;
    case 'global':
      return width.global.constant;
    case 'checked':
      return neverChanges(width.value);
    case 'binary':
      return neverChanges(width.left) && neverChanges(width.right);
    default:
      return false;
  }
}
