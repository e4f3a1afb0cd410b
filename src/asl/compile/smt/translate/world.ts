// What a translation needs from the machine, and what it gives back.
import type { AddressSpace } from '../../../host.ts';
import type { Branching } from '../../../interpret/observer.ts';
import type { Exit, StatementOf } from '../../ir/statements.ts';
import type { Formula, Pool } from '../formula.ts';
import type { Integer } from './integers.ts';
import type { Store } from './paths.ts';

/** Something that happens if `condition` holds, and no exit before it was taken. */
export type Event = Readonly<{ condition: Formula } & ({ exit: Exit } | { branch: Branching; arm: number })>;

/** The step that a `World` is asked to carry out. */
export interface Step {
  readonly store: Store;
  /** The path ends here if `condition` holds. */
  exitIf(condition: Formula, exit: Exit): void;
}

/** What lies outside the IR. A method throws `Unmodelled` for what it cannot do exactly. */
export interface World {
  readonly pool: Pool;
  read(step: Step, memory: AddressSpace, address: Formula, length: number): Formula;
  write(step: Step, memory: AddressSpace, address: Formula, value: Formula): void;
  runtimeCall(step: Step, call: StatementOf<'runtimeCall'>, args: readonly Integer[]): readonly Integer[];
  /** The results of a routine that stays uninterpreted. Nothing, for one that is to be followed. */
  call(step: Step, call: StatementOf<'call'>, args: readonly Integer[]): readonly Integer[] | undefined;
  /** A value of its own. */
  unknown(width: number): Formula;
}

export interface Translation {
  /** Absent if no path completes. */
  readonly store: Store | undefined;
  /** In the order in which they can happen. */
  readonly events: readonly Event[];
  /** What a subroutine returns. */
  readonly results: readonly Integer[];
}
