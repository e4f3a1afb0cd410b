// The paths through a procedure. They are not listed one by one: where they meet, their states become one.
import type { Node, Space } from '../../ir/node.ts';
import type { Formula, Pool } from '../formula.ts';
import { allOf, not, or } from '../simplify/logic.ts';
import { Contents } from './contents.ts';
import { chosen, type Integer } from './integers.ts';

/** What can be read and written, by identity: a bank, a scratch space or the host's memory. */
export type Store = Map<object, Contents>;

export interface PathState {
  readonly store: Store;
  readonly variables: Map<Node, Integer>;
  /** What a space held in each of its versions. Version 0 is under the space itself. */
  readonly history: Map<number | Space, Contents>;
}

export function copyOf({ store, variables, history }: PathState): PathState {
  return { store: new Map(store), variables: new Map(variables), history: new Map(history) };
}

/** What only one map has is not read on the other's paths. */
function mergedMaps<Key, Value>(
  whenTrue: ReadonlyMap<Key, Value>,
  whenFalse: ReadonlyMap<Key, Value>,
  choose: (a: Value, b: Value) => Value,
): Map<Key, Value> {
  const merged = new Map(whenFalse);
  for (const [key, value] of whenTrue) {
    const other = whenFalse.get(key);
    if (other !== value) merged.set(key, other === undefined ? value : choose(value, other));
  }
  return merged;
}

export function mergedStores<Key>(
  condition: Formula,
  whenTrue: ReadonlyMap<Key, Contents>,
  whenFalse: ReadonlyMap<Key, Contents>,
): Map<Key, Contents> {
  return mergedMaps(whenTrue, whenFalse, (a, b) => Contents.choice(condition, a, b));
}

/** A path that has ended has no state. */
export function merged(
  condition: Formula,
  whenTrue: PathState | undefined,
  whenFalse: PathState | undefined,
): PathState | undefined {
  if (!whenTrue || !whenFalse) return whenTrue ?? whenFalse;
  return {
    store: mergedStores(condition, whenTrue.store, whenFalse.store),
    variables: mergedMaps(whenTrue.variables, whenFalse.variables, (a, b) => chosen(condition, a, b)),
    history: mergedStores(condition, whenTrue.history, whenFalse.history),
  };
}

/** An arm of an `if`, or a block, that the current statement lies in. */
interface Scope {
  readonly label?: number;
  /** Whether a path that enters the scope gets as far as the current statement, exits aside. */
  isLive: Formula;
  /** The paths that have left a block. The first whose condition holds is the one taken. */
  readonly breaks: { readonly condition: Formula; readonly state: PathState }[];
}

/**
 * Keeps track of the condition under which the current statement runs. That takes no account of earlier exits:
 * after one, no value matters, and whoever reads the exits takes the first whose condition holds.
 */
export class Scopes {
  private readonly open: Scope[] = [];

  constructor(private readonly pool: Pool) {}

  get condition(): Formula {
    return this.conditionFrom(0);
  }

  inArm<Result>(condition: Formula, build: () => Result): Result {
    this.open.push({ isLive: condition, breaks: [] });
    const result = build();
    this.open.pop();
    return result;
  }

  /** Gives the state where the paths that reach the end of `build` meet those that break out of it. */
  inBlock(label: number, build: () => PathState | undefined): PathState | undefined {
    const scope: Scope = { label, isLive: this.pool.yes, breaks: [] };
    this.open.push(scope);
    const last = build();
    this.open.pop();
    return scope.breaks.reduceRight((later, { condition, state }) => merged(condition, state, later), last);
  }

  breakOut(label: number, state: PathState): void {
    const at = this.open.findLastIndex((scope) => scope.label === label);
    const scope = this.open[at];
    if (!scope) throw new TypeError(`there is no block ${label}`);
    const condition = this.conditionFrom(at + 1);
    scope.breaks.push({ condition, state });
    scope.isLive = not(or(not(scope.isLive), condition));
  }

  private conditionFrom(depth: number): Formula {
    const conditions = this.open.slice(depth).map(({ isLive }) => isLive);
    return allOf(this.pool, conditions);
  }
}
