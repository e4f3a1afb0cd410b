// What a side does, for every starting state: how it ends, and what it leaves.
import type { Exit } from '../../asl/compile/ir/statements.ts';
import type { Formula, Pool } from '../../asl/compile/smt/formula.ts';
import { concat, resize } from '../../asl/compile/smt/simplify/bits.ts';
import { and, not, select } from '../../asl/compile/smt/simplify/logic.ts';
import type { Store } from '../../asl/compile/smt/translate/paths.ts';
import type { Event } from '../../asl/compile/smt/translate/world.ts';
import { describePlace, type Outcome } from '../../instructions/execute/outcome.ts';
import type { Side } from './side.ts';
import { contentsIn, readRegister } from './state.ts';

export interface Effect {
  readonly side: Side;
  /** It means something only where no exit is taken. */
  readonly store: Store;
  readonly events: readonly Event[];
  /** Zero if control goes on with whatever follows. Otherwise the address that it branches to, under a bit that is set. */
  readonly departure: Formula;
}

export const departureWidth = 65;

export function departureTo(target: Formula): Formula {
  return concat([target, target.pool.yes]);
}

export function branchIn({ pool, model }: Side, store: Store): { isTaken: Formula; target: Formula } {
  const { branchTaken, branchTarget } = model.compiler.machine.banks;
  const written = new Set(
    contentsIn(store, branchTarget)
      .writes()
      .map(({ value }) => value),
  );
  // The target matters only on the paths that have written it.
  const [target = readRegister(pool, store, branchTarget)] = written.size === 1 ? written : [];
  return { isTaken: resize(readRegister(pool, store, branchTaken), 1), target };
}

/** The faults of an access are one ending, since which of two comes first is seldom the point. */
const accessFaults = new Set([undefined, 'alignment', 'tag-check']);

const faultEnding = (exception: string | undefined) =>
  accessFaults.has(exception) ? 'fault' : `fault (${exception})`;

/** `error` is a fault in the pseudocode. `unmodelled` is whatever the formulas do not describe. */
export function endingOf({ reason, detail, stop }: Exit): string {
  if (reason === 'assertion' || reason === 'error') return 'error';
  if (reason === 'bail-out') return 'unmodelled';
  // Without a `stop`, the detail names the native that stops.
  if (!stop) return detail === '_Undefined' ? 'undefined' : detail.includes('Fault') ? 'fault' : 'unmodelled';
  if (stop.reason === 'fault') return faultEnding(stop.exception);
  return stop.reason === 'undefined' || stop.reason === 'unpredictable' ? stop.reason : 'unmodelled';
}

/** The same for a run of the interpreter. A word that no page covers is UNDEFINED. */
export function endingOfOutcome({ status, exception, unsupported }: Outcome): string {
  if (status === 'fault') return faultEnding(exception);
  return status === 'unknown' ? 'undefined' : unsupported ? 'unmodelled' : status;
}

export function describeExit({ detail, place, stop }: Exit): string {
  const what = stop?.reason === 'unsupported' ? `it needs ${stop.detail}` : (stop?.detail ?? detail);
  return place ? `${what} (${describePlace(place)})` : what;
}

export function exitsIn(events: readonly Event[]): { readonly condition: Formula; readonly exit: Exit }[] {
  return events.filter((event) => 'exit' in event);
}

/** Whether the exit that is taken is one that `picks` picks. If none is taken, `otherwise`. */
export function endsWith(
  pool: Pool,
  events: readonly Event[],
  picks: (exit: Exit) => boolean,
  otherwise = pool.no,
): Formula {
  return exitsIn(events).reduceRight(
    (later, { condition, exit }) => select(condition, picks(exit) ? pool.yes : pool.no, later),
    otherwise,
  );
}

export function endsAs({ side, events }: Pick<Effect, 'side' | 'events'>, ending: string): Formula {
  const { pool } = side;
  return endsWith(pool, events, (exit) => endingOf(exit) === ending, ending === 'ok' ? pool.yes : pool.no);
}

/** The events, each with the whole condition under which it happens: its own, and that no exit came first. */
export function withFullConditions(pool: Pool, events: readonly Event[]): Event[] {
  let goesOn = pool.yes;
  return events.map((event) => {
    const condition = and(goesOn, event.condition);
    if ('exit' in event) goesOn = and(goesOn, not(event.condition));
    return { ...event, condition };
  });
}

export function under(condition: Formula, events: readonly Event[]): Event[] {
  return events.map((event) => ({ ...event, condition: and(condition, event.condition) }));
}
