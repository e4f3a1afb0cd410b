import type { Bank, Stop } from '../../host.ts';
import { Facts } from './facts.ts';
import { not } from './logic.ts';
import { Graph, type Space, type Word } from './node.ts';
import { type Action, type Step, spacesWritten, type Versions } from './steps.ts';

/** Thrown when the path being built has ended in an `exit`; whoever began the path catches it. */
export const deadEnd = Symbol('dead end');

/** Thrown to give up on the whole script. */
export class Declined extends Error {}

type Store = Extract<Step, { kind: 'store' }>;

/** Appends steps to the path being built. */
export class Builder {
  readonly graph = new Graph();
  readonly facts = new Facts();
  steps: Step[] = [];
  versions: Versions = new Map();
  stepCount = 0;
  /** What the compiler itself has done: one for each part of the tree visited and each word taken up. */
  work = 0;
  private readonly banks = new Map<Bank, Space>();
  private readonly storesByVersion = new Map<number, Store>();

  /** Roughly the machine instructions in all that has been built. */
  get size(): number {
    return this.graph.cost + this.stepCount;
  }

  push(action: Action): void {
    const step = { ...action, versions: this.versions };
    this.steps.push(step);
    this.stepCount += step.kind === 'store' ? Math.min(step.values.length, 64) : 1;
    for (const space of spacesWritten(step))
      this.versions = new Map(this.versions).set(space, this.graph.newId());
    if (step.kind === 'store') this.storesByVersion.set(this.versionOf(step.space), step);
  }

  /** Ends the path. Without a `stop`, the interpreter will run the script again and say what is wrong. */
  exit(stop?: Stop): never {
    this.push({ kind: 'exit', stop });
    throw deadEnd;
  }

  /** Goes on only if `condition` holds. */
  guard(condition: Word): void {
    const holds = this.facts.known(condition);
    if (holds === 0) this.exit();
    if (holds === 1) return;
    const whenTrue: Step[] = [{ kind: 'exit', versions: this.versions }];
    this.push({ kind: 'if', condition: not(holds), whenTrue, whenFalse: [] });
    this.facts.learn(holds);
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

  /** The store that made this version, if a single one did. */
  storeBehind(version: number): Store | undefined {
    return this.storesByVersion.get(version);
  }
}
