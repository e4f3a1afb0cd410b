// The state of one pass of the width check.
import { ValueError } from '../../asl/diagnostic.ts';
import type { Place } from '../../asl/source.ts';
import { type Folder, widthCodes } from './fold.ts';
import { either, type Inputs, inputsOf, Open, type Partial, state } from './partial.ts';

export interface Suspect {
  readonly place: Place;
  readonly code: string;
  readonly message: string;
  /** The open inputs that decide whether the place is reached at all. */
  readonly guards: Inputs;
}

type Variables = (Partial | undefined)[];

/** What is known at one point of one pass over a script. */
export class Path {
  readonly suspects: Suspect[] = [];
  /** Where the pass met an `as`. */
  readonly conversions = new Set<Place>();
  /** The open inputs that some width depends on. */
  wanted: Inputs = 0;
  /** Set once the instruction or routine has surely ended. */
  ended = false;
  private guards: Inputs = 0;
  private exits = 0;

  constructor(
    readonly folder: Folder,
    public variables: Variables,
  ) {}

  suspect(place: Place, code: string, message: string): void {
    if (!this.ended) this.suspects.push({ place, code, message, guards: this.guards });
  }

  /** A width, if it is known. If not, the inputs that it depends on are wanted. */
  asWidth(value: Partial): number | undefined {
    this.want(inputsOf(value));
    return typeof value === 'bigint' ? Number(value) : undefined;
  }

  want(inputs: Inputs): void {
    if ((inputs & state) === 0) this.wanted |= inputs;
  }

  requireWidth(place: Place, expected: number | undefined, found: number | undefined): void {
    if (expected === undefined || found === undefined || expected === found) return;
    this.suspect(place, 'width', `expected bits(${expected}), but this is bits(${found})`);
  }

  /** The result of an operation on known values, or an open one if it fails. */
  compute(place: Place, operation: () => Partial): Partial {
    try {
      return operation();
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      if (widthCodes.includes(error.code)) this.suspect(place, error.code, error.message);
      return new Open(0);
    }
  }

  /** Follows both ways of a choice that the inputs `choice` would settle, and keeps what they agree on. */
  fork(choice: Inputs, first: () => void, second: () => void): void {
    if (this.ended) return;
    const before = this.variables;
    const guards = this.guards;
    const exits = this.exits;
    this.guards |= choice;
    this.variables = [...before];
    first();
    const afterFirst = this.variables;
    const firstEnded = this.ended;
    const firstGuards = this.guards;
    this.variables = before;
    this.ended = false;
    this.guards = guards | choice;
    second();
    // Where a way ended, the choice still decides whether the rest is reached.
    const wasNarrowed = firstEnded || this.ended || this.exits > exits;
    this.guards = wasNarrowed ? this.guards | firstGuards : guards;
    if (wasNarrowed) this.exits++;
    if (firstEnded) return;
    this.variables = this.ended
      ? afterFirst
      : this.variables.map((value, slot) => merged(value, afterFirst[slot], choice));
    this.ended = false;
  }

  /** Does `work` with the variables of a routine that is being called. */
  inside<Result>(variables: Variables, work: () => Result): Result {
    const outer = this.variables;
    this.variables = variables;
    const result = work();
    this.variables = outer;
    return result;
  }
}

function merged(
  first: Partial | undefined,
  second: Partial | undefined,
  choice: Inputs,
): Partial | undefined {
  return first === undefined || second === undefined ? undefined : either(first, second, choice);
}
