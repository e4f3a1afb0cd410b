import type { Bank } from '../../host.ts';
import type { Place } from '../../source.ts';
import { Graph, mixed, type Node, type Space, type Term } from './node.ts';
import { type Range, unsignedRange } from './numbers.ts';
import { narrow } from './simplify/apply.ts';
import { splitConstant } from './simplify/arithmetic.ts';
import { Facts } from './simplify/facts.ts';
import { less, not } from './simplify/logic.ts';
import { field } from './simplify/pieces.ts';
import {
  type Action,
  Exit,
  type Statement,
  type StatementOf,
  spacesWritten,
  type Versions,
} from './statements.ts';

/** Thrown when the path being built has ended in an `exit`; whoever began the path catches it. */
export const deadEnd = Symbol('dead end');

/** Thrown to leave the whole script to the interpreter. The message says why. */
export class Declined extends Error {}

/** An exit without its place. */
export type Cause = Pick<Exit, 'reason' | 'detail'>;

export const errorOf = (detail: string): Cause => ({ reason: 'error', detail });
export const bailOutOf = (detail: string): Cause => ({ reason: 'bail-out', detail });

/** A wider value is loaded again after a store, so that the lanes of two instructions are not mixed up. */
const maxForwardedBytes = 8;
const maxStoresSearched = 64;

/** Appends statements to the path being built. */
export class Builder {
  readonly graph: Graph;
  readonly facts = new Facts();
  statements: Statement[] = [];
  versions: Versions = new Map();
  /** The source that is being built, which exits name. */
  place: Place | undefined = undefined;
  statementCost = 0;
  private readonly banks = new Map<Bank, Space>();
  private readonly storesByVersion = new Map<number, StatementOf<'store'>>();

  constructor(maxRangeBits: number) {
    this.graph = new Graph(maxRangeBits);
  }

  /** Roughly the machine instructions in all that has been built. */
  get size(): number {
    return this.graph.cost + this.statementCost;
  }

  push(action: Action): void {
    const statement = { ...action, versions: this.versions };
    this.statements.push(statement);
    this.statementCost += statement.kind === 'store' ? Math.min(Math.ceil(statement.length / 4), 64) : 1;
    this.renew(spacesWritten(statement));
    if (statement.kind === 'store') this.storesByVersion.set(this.versionOf(statement.space), statement);
  }

  /** Gives each space a new version. */
  renew(spaces: Iterable<Space>): void {
    for (const space of spaces) this.versions = new Map(this.versions).set(space, this.graph.newId());
  }

  /** Ends the path. */
  exit(cause: Cause): never {
    this.push({ kind: 'exit', exit: this.exitFor(cause) });
    throw deadEnd;
  }

  /** Goes on only if `condition` holds. */
  guard(condition: Term, cause: Cause): void {
    const holds = this.facts.known(condition);
    if (holds === 0n) this.exit(cause);
    if (holds === 1n) return;
    const whenTrue: Statement[] = [{ kind: 'exit', exit: this.exitFor(cause), versions: this.versions }];
    this.push({ kind: 'if', condition: not(holds), whenTrue, whenFalse: [] });
    this.facts.learn(holds);
  }

  /** Goes on only if `value` lies in `range`, and gives it with that range. */
  guardRange(value: Term, { min, max }: Range, cause: Cause): Term {
    if (typeof value === 'bigint') return value >= min && value <= max ? value : this.exit(cause);
    if (min > max) this.exit(cause);
    const known = this.facts.known(value);
    this.guard(not(less(known, min)), cause);
    this.guard(not(less(max, known)), cause);
    return narrow(known, min, max);
  }

  /** Runs `build`, and says whether its path goes on. */
  survives(build: () => void): boolean {
    try {
      build();
      return true;
    } catch (thrown) {
      if (thrown === deadEnd) return false;
      throw thrown;
    }
  }

  spaceOf(bank: Bank): Space {
    const space = this.banks.get(bank) ?? { id: this.graph.newId(), length: bank.bytes.length, bank };
    this.banks.set(bank, space);
    return space;
  }

  versionOf(space: Space): number {
    return this.versions.get(space) ?? 0;
  }

  /** The node for bytes of `space`, as of now unless a version is given. */
  load(space: Space, address: Term, length: number, version = this.versionOf(space)): Node {
    const type = { range: unsignedRange(8 * length), assumed: false };
    const hash = mixed(mixed(space.id, version), length);
    return this.graph.intern({ kind: 'load', space, version, length }, hash, [address], type, 0);
  }

  /** Like `load`, but gives the value that was stored there where that is known. */
  valueAt(space: Space, address: Term, length: number, version = this.versionOf(space)): Term {
    const wanted = splitConstant(address);
    let store = this.storesByVersion.get(version);
    for (let searched = 0; store && searched < maxStoresSearched; searched++) {
      const written = splitConstant(store.address);
      if (written.base !== wanted.base) break;
      const start = Number(wanted.offset - written.offset);
      const isSimple = store.length <= maxForwardedBytes || typeof store.value === 'bigint';
      if (isSimple && start >= 0 && start + length <= store.length)
        return field(store.value, 8 * start, 8 * length);
      if (start < store.length && start + length > 0) break;
      store = this.storesByVersion.get(store.versions.get(space) ?? 0);
    }
    return this.load(space, address, length, version);
  }

  private exitFor(cause: Cause): Exit {
    return cause instanceof Exit ? cause : new Exit(cause.reason, cause.detail, this.place);
  }
}
