// An effect as a list of what changes, which both of `lift`'s formats print.

import type { Formula } from '../../asl/compile/smt/formula.ts';
import { extract, resize, topBit } from '../../asl/compile/smt/simplify/bits.ts';
import { given } from '../../asl/compile/smt/simplify/context.ts';
import type { GuardedWrite } from '../../asl/compile/smt/translate/contents.ts';
import type { Store } from '../../asl/compile/smt/translate/paths.ts';
import { type Register, registers } from '../../runtime/registers.ts';
import { type Effect, endingOf, endsAs, exitsIn } from '../model/effect.ts';
import { contentsIn, fullWidth, readRegister } from '../model/state.ts';

export interface Change {
  readonly register: Register;
  readonly before: Formula;
  readonly after: Formula;
}

/** Writes to an array, in the order in which they happen. */
export interface ArrayChange {
  /** A cell of the array at the start. */
  readonly cell: Formula;
  readonly name: string;
  readonly writes: readonly GuardedWrite[];
}

export interface Summary {
  /** Each way to end other than by completing, with its condition. */
  readonly endings: readonly (readonly [string, Formula])[];
  readonly completes: Formula;
  readonly changes: readonly Change[];
  readonly arrays: readonly ArrayChange[];
  readonly branch: { readonly isTaken: Formula; readonly target: Formula };
}

export function summaryOf(effect: Effect, start: Store): Summary {
  const { side, store, events, departure } = effect;
  const { pool } = side;
  const { machine } = side.model.compiler;
  const named = [...registers.values()].filter(({ kind }) => kind !== 'matrix' && kind !== 'pc');
  const changes = named.flatMap((register) => {
    const bank = machine.banks[register.bank];
    const valueIn = (state: Store) =>
      resize(readRegister(pool, state, bank, register.index), fullWidth(machine, bank));
    return valueIn(start) === valueIn(store)
      ? []
      : { register, before: valueIn(start), after: valueIn(store) };
  });
  const keys = { za: machine.banks.za, hidden: machine.banks.hidden, memory: machine.memory };
  const arrays = Object.entries(keys).flatMap(([name, key]) => {
    const writes = contentsIn(store, key).writes();
    const [first] = writes;
    return first ? { name, writes, cell: contentsIn(start, key).read(first.index) } : [];
  });
  const isTaken = topBit(departure);
  const endings = [...new Set(exitsIn(events).map(({ exit }) => endingOf(exit)))];
  return {
    endings: endings.map((ending) => [ending, endsAs(effect, ending)]),
    completes: endsAs(effect, 'ok'),
    changes: changes.sort(
      (a, b) => Number(a.register.kind === 'status') - Number(b.register.kind === 'status'),
    ),
    arrays,
    branch: { isTaken, target: given(isTaken, extract(departure, 0, 64)) },
  };
}

export function formulasOf({ endings, completes, changes, arrays, branch }: Summary): Formula[] {
  return [
    ...changes.map(({ after }) => after),
    ...arrays.flatMap(({ cell, writes }) => [
      cell,
      ...writes.flatMap(({ condition, index, value }) => [condition, index, value]),
    ]),
    ...endings.map(([, condition]) => condition),
    completes,
    branch.isTaken,
    branch.target,
  ];
}

/** The name of a numbered register, such as `x1`, for a formula that reads it at the start. */
export function registerNameOf({ symbol, operands: [index] }: Formula): string | undefined {
  const name = `${symbol?.name}${index?.value}`;
  return index?.isConstant && registers.has(name) ? name : undefined;
}
