// Floating point is exact arithmetic on integers without a range, which JavaScript holds as bigints. A subroutine that
// is called often gets a second version, which bets that they all fit in a few limbs.
import type { Journal } from '../../journal.ts';
import { allStatements, type Subroutine } from '../ir/statements.ts';
import { sizeOf } from '../ir/types.ts';
import { likelyBits } from '../lower/fixed-limbs.ts';

/** Gives nothing if it loses its bet. */
type Version = (...limbs: number[]) => number[] | undefined;

/** So many calls on bigints take about as long as compiling the second version. */
export const callsBeforeBet = 20_000;
/** A bet is judged after each so many calls, and is given up if it has lost most of them. */
const callsInTrial = 1 << 16;

const loses: Version = () => undefined;

function hasUnboundedIntegers(subroutine: Subroutine): boolean {
  return (
    likelyBits(subroutine) > 0 ||
    allStatements(subroutine.body).some(
      (inner) => inner.kind === 'call' && hasUnboundedIntegers(inner.callee),
    )
  );
}

/** An integer without a range has no fixed size to pass. */
export function canBet(subroutine: Subroutine): boolean {
  const { parameters, results } = subroutine;
  return (
    [...parameters, ...results].every((term) => sizeOf(term) < Infinity) && hasUnboundedIntegers(subroutine)
  );
}

export class Bet {
  run = loses;
  calls = 0;
  private losses = 0;

  constructor(
    private readonly journal: Journal,
    private compile: (() => Version | undefined) | undefined,
    private readonly callsBefore: number,
  ) {}

  /** Undoes what `run` wrote since the journal had the length `mark`. */
  lose(mark: number): void {
    this.journal.rollback(mark);
    this.losses++;
    if (this.compile && this.losses >= this.callsBefore) this.restart(this.compile() ?? loses);
    else if (this.losses >= callsInTrial) this.restart(2 * this.losses > this.calls ? loses : this.run);
  }

  private restart(run: Version): void {
    this.run = run;
    this.compile = undefined;
    this.calls = 0;
    this.losses = 0;
  }
}

/** The source of a function that tries `bet`, and then `general`. */
export function writeBetting(name: string, parameterCount: number): string {
  const limbs = Array.from({ length: parameterCount }, (_, at) => `v${at}`).join(', ');
  return [
    `function ${name}(${limbs}) {`,
    `  var mark = journal.length, results = bet.run(${limbs});`,
    '  bet.calls++;',
    '  if (results) return results;',
    '  bet.lose(mark);',
    `  return general(${limbs});`,
    '}',
  ].join('\n');
}
