// Adds up the findings for all the configurations of one page, or one pair of snippets.
import { Unmodelled } from '../../asl/compile/smt/formula.ts';
import { withNotes } from '../../instructions/execute/notes.ts';
import type { Effect } from '../model/effect.ts';
import type { Counterexample, Pair, Verdict } from '../verdict.ts';
import type { Finding } from './compare.ts';

/** Why a translation gave up. Anything else is a bug, and is thrown on. */
export function reasonToGiveUp(thrown: unknown): string {
  if (thrown instanceof Unmodelled) return thrown.message;
  if (thrown instanceof RangeError && /call stack/.test(thrown.message))
    return 'the formula is nested too deeply';
  throw thrown;
}

export class Tally {
  private readonly notes = new Set<string>();
  private readonly uninterpreted = new Set<string>();
  private readonly doubts = new Map<number, string>();
  private counterexample: Counterexample | undefined;
  /** Holds while the sides are known to differ in nothing but how they end. */
  private agreesOtherwise = false;

  get isDifferent(): boolean {
    return this.counterexample !== undefined;
  }

  /** After a difference in how the sides end, it is still worth knowing whether their results differ too. */
  get isSettled(): boolean {
    return this.isDifferent && (!this.agreesOtherwise || this.isInDoubt);
  }

  get isInDoubt(): boolean {
    return this.doubts.size > 0;
  }

  /** A note that goes with `equivalent`. */
  note(text: string): void {
    this.notes.add(text);
  }

  doubt(vl: number, message: string): void {
    if (!this.doubts.has(vl)) this.doubts.set(vl, message);
  }

  get firstDoubt(): string {
    return [...this.doubts.values()][0] ?? '';
  }

  /** What was found at one length holds at the others too. */
  extend(vl: number, others: readonly number[]): void {
    const doubt = this.doubts.get(vl);
    if (doubt !== undefined) for (const other of others) this.doubt(other, doubt);
  }

  add(vl: number, finding: Finding, effects: Pair<Effect>): void {
    if (finding.kind === 'unknown') this.doubt(vl, finding.message);
    if (finding.kind === 'different') {
      this.counterexample = finding.counterexample;
      this.agreesOtherwise = finding.agreesOtherwise;
    }
    if (finding.kind !== 'equivalent') return;
    if (finding.leavesUnknown) this.note('both sides leave the same bits UNKNOWN');
    for (const { side } of effects) {
      for (const name of side.uninterpreted) this.uninterpreted.add(name);
      for (const name of side.globalsRead)
        this.note(`${name} is taken to have its first value, as under exec`);
    }
  }

  /** `lengths` are those that were to be covered. */
  verdict(lengths: readonly number[]): Verdict {
    const { counterexample } = this;
    if (counterexample) {
      const message = `the sides end differently, and at VL ${lengths.join(', ')} they agree wherever both complete`;
      const vectorLengths = [counterexample.vl];
      return { verdict: 'different', vectorLengths, ...(!this.isSettled && { message }), counterexample };
    }
    const [doubt] = this.doubts.values();
    if (doubt !== undefined) {
      const proved = lengths.filter((vl) => !this.doubts.has(vl));
      const message = proved.length > 0 ? `${doubt}; equivalent at VL ${proved.join(', ')}` : doubt;
      return { verdict: 'unknown', vectorLengths: lengths.filter((vl) => this.doubts.has(vl)), message };
    }
    const uninterpreted = [...this.uninterpreted].sort();
    if (uninterpreted.length === 0)
      return withNotes<Verdict>({ verdict: 'equivalent', vectorLengths: lengths }, this.notes);
    const message = `${uninterpreted.join(', ')} stayed uninterpreted: the same on both sides, and taken to return`;
    return withNotes<Verdict>(
      { verdict: 'equivalent', vectorLengths: lengths, message, uninterpreted },
      this.notes,
    );
  }
}
