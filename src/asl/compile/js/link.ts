// The JavaScript back end: from the IR to a function that can be called.
import type { Host } from '../../host.ts';
import { Declined } from '../ir/builder.ts';
import { flattened } from '../ir/passes/flatten.ts';
import type { Exit, Procedure, Subroutine } from '../ir/statements.ts';
import { likelyBits } from '../lower/fixed-limbs.ts';
import { lower } from '../lower/lower.ts';
import { reasonToDecline } from '../specialise/specialise.ts';
import { Bet, callsBeforeBet, canBet, writeBetting } from './bets.ts';
import { Bindings } from './bindings.ts';
import { writeFunction } from './source.ts';
import { javaScript, javaScriptWithoutBigs } from './target.ts';

/**
 * Takes the word as an int32. It gives nothing if it completes, and otherwise its exit. It may also throw an
 * `Exit`, or the `Stop` of a memory fault, and only the interpreter can then say what becomes of the instruction.
 */
export type Code = (word: number) => Exit | undefined;

export interface Linked<Run> {
  readonly run: Run;
  /** Its own source, and that of the subroutines that it calls. */
  readonly sources: ReadonlySet<string>;
}

/** A bet leaves room for the largest integer with a range to be shifted left by this much. */
const spareBits = 32;

export class JavaScriptLinker {
  /** The steps that the current run may still take. */
  private readonly fuel = new Int32Array(1);
  private readonly subroutines = new WeakMap<Subroutine, Linked<unknown>>();
  private readonly betting = new WeakMap<Subroutine, Linked<unknown>>();

  constructor(
    private readonly host: Host,
    private readonly callsBefore = callsBeforeBet,
  ) {}

  link(procedure: Procedure): Linked<Code> {
    return this.linkFunction(procedure, (callee) => this.linkBetting(callee));
  }

  /** What a subroutine that bets calls, it calls only once it has lost. So those do not bet again. */
  private linkSubroutine(subroutine: Subroutine): Linked<unknown> {
    const linkCallee = (callee: Subroutine) =>
      canBet(subroutine) ? this.linkSubroutine(callee) : this.linkBetting(callee);
    const linked =
      this.subroutines.get(subroutine) ?? this.linkFunction(subroutine, linkCallee, subroutine.name);
    this.subroutines.set(subroutine, linked);
    return linked;
  }

  private linkBetting(subroutine: Subroutine): Linked<unknown> {
    const known = this.betting.get(subroutine);
    if (known) return known;
    const general = this.linkSubroutine(subroutine);
    const linked = canBet(subroutine) ? this.withBet(subroutine, general) : general;
    this.betting.set(subroutine, linked);
    return linked;
  }

  private withBet(subroutine: Subroutine, general: Linked<unknown>): Linked<unknown> {
    const { journal } = this.host;
    const bet = new Bet(journal, () => this.compileBet(subroutine), this.callsBefore);
    const source = writeBetting(subroutine.name, (general.run as () => unknown).length);
    const names = new Map(Object.entries({ journal, bet, general: general.run }));
    return { run: evaluateSource(source, names), sources: general.sources };
  }

  private compileBet(subroutine: Subroutine): Bet['run'] | undefined {
    try {
      const procedure = flattened(subroutine, [], []);
      const target = javaScriptWithoutBigs(Math.ceil((likelyBits(procedure) + spareBits) / 32));
      const bindings = this.newBindings();
      const source = writeFunction(
        lower(procedure, target),
        bindings,
        ({ name }) => name,
        subroutine.name,
        true,
      );
      return evaluateSource(source, bindings.values());
    } catch (thrown) {
      reasonToDecline(thrown);
      return undefined;
    }
  }

  private newBindings(): Bindings {
    return new Bindings({ fuel: this.fuel, journal: this.host.journal });
  }

  private linkFunction<Run>(
    procedure: Procedure,
    linkCallee: (callee: Subroutine) => Linked<unknown>,
    name?: string,
  ): Linked<Run> {
    const bindings = this.newBindings();
    const called: string[] = [];
    const nameOfCallee = (callee: Subroutine) => {
      const linked = linkCallee(callee);
      called.push(...linked.sources);
      return bindings.named(callee.name, linked.run);
    };
    const source = writeFunction(lower(procedure, javaScript), bindings, nameOfCallee, name);
    return { run: evaluateSource(source, bindings.values()), sources: new Set([source, ...called]) };
  }
}

/** The function that `source` spells, with `names` bound around it. */
export function evaluateSource<Run>(source: string, names: ReadonlyMap<string, unknown>): Run {
  // V8 treats such names as constants only in a function that is made once, and it reuses equal source.
  const unique = `// ${Math.random()}`;
  const text = `'use strict'; const [${[...names.keys()].join(', ')}] = values; return (${source}); ${unique}`;
  try {
    return new Function('values', text)([...names.values()]);
  } catch (thrown) {
    throw thrown instanceof EvalError ? new Declined('the browser forbids making functions') : thrown;
  }
}
