// The statements of lowered code. They mirror the IR's, with values split into limbs and units.
import type { AddressSpace } from '../../host.ts';
import type { Space, Term } from '../ir/node.ts';
import type { Exit, StatementOf, Subroutine, Versions } from '../ir/statements.ts';
import type { Op, Value } from './ops.ts';

/** `size` bytes, `offset` bytes into an access. */
export interface Unit<Content = Value> {
  readonly offset: number;
  readonly size: number;
  readonly value: Content;
}

export interface LoweredMove {
  readonly variable: Op;
  readonly value: Value;
}

/** A place in a space. `index` counts the target's units, and `offset` bytes. */
export interface Address {
  readonly space: Space;
  readonly index: Value;
  readonly offset: number;
}

type LoweredAction = Readonly<
  | { kind: 'exit'; exit: Exit }
  | { kind: 'if'; condition: Value; whenTrue: LoweredStatements; whenFalse: LoweredStatements }
  | { kind: 'block' | 'loop'; label: number; body: LoweredStatements }
  | { kind: 'break'; label: number }
  | { kind: 'move'; moves: readonly LoweredMove[] }
  /** Where the target aligns its units, `to.index` counts those of the first unit's size. */
  | { kind: 'store'; to: Address; length: number; units: readonly Unit[] }
  /** Both indexes count bytes. */
  | { kind: 'copy'; to: Address; from: Address; length: number }
  | {
      kind: 'read';
      memory: AddressSpace;
      address: readonly Value[];
      length: number;
      units: readonly Unit<Op>[];
    }
  | { kind: 'write'; memory: AddressSpace; address: readonly Value[]; length: number; units: readonly Unit[] }
  /** `terms` are the arguments as the IR has them. */
  | {
      kind: 'call';
      callee: Subroutine;
      terms: readonly Term[];
      args: readonly Value[];
      results: readonly Op[];
    }
  | {
      kind: 'runtimeCall';
      run: StatementOf<'runtimeCall'>['run'];
      args: readonly Value[];
      results: readonly Op[];
    }
  | { kind: 'return'; values: readonly Value[] }
  | { kind: 'spend'; amount: number }
  | { kind: 'commit'; instruction: number }
  | { kind: 'jump'; target: Value }
>;

export type LoweredStatement = LoweredAction & { readonly versions: Versions };
export type LoweredStatements = readonly LoweredStatement[];
export type LoweredOf<Kind> = Extract<LoweredStatement, { kind: Kind }>;

export interface LoweredProcedure {
  readonly parameters: readonly Op[];
  readonly body: LoweredStatements;
}

export function valuesOf(statement: LoweredStatement): readonly Value[] {
  switch (statement.kind) {
    case 'if':
      return [statement.condition];
    case 'jump':
      return [statement.target];
    case 'move':
      return statement.moves.map(({ value }) => value);
    case 'store':
      return [statement.to.index, ...statement.units.map(({ value }) => value)];
    case 'copy':
      return [statement.to.index, statement.from.index];
    case 'read':
      return statement.address;
    case 'write':
      return [...statement.address, ...statement.units.map(({ value }) => value)];
    case 'call':
    case 'runtimeCall':
      return statement.args;
    case 'return':
      return statement.values;
    default:
      return [];
  }
}
