// A host that has another's configuration and no state, on which a call can be tried without any effect.
import { AslError, ValueError } from '../diagnostic.ts';
import { type Host, type Native, Stop } from '../host.ts';
import { Journal } from '../journal.ts';
import type { Expression, Global, Routine } from '../resolve/tree.ts';
import type { Value } from '../values.ts';
import { runBody } from './call.ts';
import { evaluate } from './evaluate.ts';
import { Run, Thrown } from './run.ts';

export interface Settled {
  /** Absent for a procedure. */
  readonly value?: Value;
  /** The natives that it called: none if the arguments alone decide it. */
  readonly asked: readonly string[];
  /** Part of it is UNKNOWN or never assigned, and is zero here. */
  readonly isOpen: boolean;
}

/** A call of a pure native. */
export interface Question {
  readonly name: string;
  readonly args: readonly Value[];
  readonly widths: readonly number[];
}

/** Far more than a chain of system checks takes. */
const maxSteps = 5000;

class UsesState {}

const endsTrial = [UsesState, Stop, Thrown, ValueError, AslError, RangeError];

function refuse(): never {
  throw new UsesState();
}

/** Holds the values of constants only: a variable is state. */
class Constants extends Map<Global, Value> {
  override get(global: Global): Value | undefined {
    return global.constant ? super.get(global) : refuse();
  }
}

class Questions extends Map<string, Native> {
  /** Each once, in order. */
  readonly asked = new Map<string, { question: Question; answer: Value | undefined }>();

  constructor(private readonly real: Host['natives']) {
    super();
  }

  override get(name: string): Native {
    const native = this.real.get(name);
    if (native?.kind !== 'pure' || native.isChoice) refuse();
    const call = (args: readonly Value[], widths: readonly number[]) => {
      const answer = native.call(args, widths);
      this.asked.set(textOf([name, ...args, ...widths.map(BigInt)]), {
        question: { name, args, widths },
        answer,
      });
      return answer;
    };
    return { kind: 'pure', call };
  }
}

export class StatelessHost implements Host {
  readonly natives: Questions;
  readonly configuration: number;
  readonly globals = new Constants();
  readonly journal = new Journal();
  readonly print = refuse;
  private filler = 0n;
  private hasFilled = false;

  constructor(real: Pick<Host, 'natives' | 'configuration'>) {
    this.natives = new Questions(real.natives);
    this.configuration = real.configuration;
  }

  fill = (): bigint => {
    this.hasFilled = true;
    return this.filler;
  };

  /** `null` if the call reads or writes state, consults a choice, stops or fails. */
  call(routine: Routine, args: readonly Value[]): Settled | null {
    try {
      const value = this.run(routine, args);
      this.filler = -1n;
      // ASL0 declares a variable and then assigns it, so a fill need not show in the result.
      const isOpen = this.hasFilled && textOf(this.run(routine, args)) !== textOf(value);
      const names = [...this.natives.asked.values()].map(({ question }) => question.name);
      return { value, asked: [...new Set(names)], isOpen };
    } catch (thrown) {
      if (endsTrial.some((kind) => thrown instanceof kind)) return null;
      throw thrown;
    }
  }

  private run(routine: Routine, args: readonly Value[]): Value | undefined {
    const values: Value[] = [];
    for (const [index, { slot }] of routine.parameters.entries()) values[slot] = args[index] as Value;
    return runBody(new Run(this, undefined, { values, depth: 1, routine }, maxSteps), routine, routine.place);
  }
}

/** The value of an expression that needs no variable and nothing of any host, and leaves nothing open. */
export function constantValue(expression: Expression): Value | undefined {
  const host = new StatelessHost({ natives: new Map(), configuration: 0 });
  host.fill = refuse;
  try {
    return evaluate(new Run(host, undefined, { values: [], depth: 0 }, maxSteps), expression);
  } catch (thrown) {
    if (endsTrial.some((kind) => thrown instanceof kind)) return undefined;
    throw thrown;
  }
}

/** The same only for equal values. */
function textOf(value: Value | undefined): string {
  return JSON.stringify([value], (_, part) => (typeof part === 'bigint' ? `${part}n` : part));
}
