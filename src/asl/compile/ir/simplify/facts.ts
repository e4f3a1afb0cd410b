import type { Node, Term } from '../node.ts';
import { greatest, least } from '../numbers.ts';
import { isBoolean, rangeOf } from '../types.ts';
import { narrow, operandsOf } from './apply.ts';
import { add, splitConstant } from './arithmetic.ts';
import { not } from './logic.ts';
import { solePiece } from './pieces.ts';
import { bitOf } from './search.ts';

/** Ranges matter for counts, widths and positions. Narrowing a larger value would only hide what it is. */
const maxNarrowedBits = 32;
const recentFacts = 8;

/** What the tests on the current path have shown. */
export class Facts {
  private readonly replacements = new Map<Node, Term>();
  private readonly learnt: Node[] = [];

  /** The same value, as a constant or with a tighter range where the path allows. */
  known(term: Term): Term {
    if (typeof term === 'bigint' || this.learnt.length === 0) return term;
    const better = this.replacements.get(term);
    if (better !== undefined) return this.known(better);
    const [condition, whenTrue = term, whenFalse = term] = operandsOf(term, 'select');
    const holds = condition === undefined ? undefined : this.known(condition);
    if (typeof holds === 'bigint') return this.known(holds === 1n ? whenTrue : whenFalse);
    const [tested, zero] = operandsOf(term, 'equal');
    if (zero === 0n && this.hasSetBit(tested)) return 0n;
    const { base, offset } = splitConstant(term);
    const betterBase = offset === 0n ? base : this.known(base);
    return betterBase === base ? term : add(betterBase, offset);
  }

  /** Takes `condition` to hold from here on. */
  learn(condition: Term): void {
    this.learnValue(condition, 1n);
    this.learnValue(not(condition), 0n);
  }

  get mark(): number {
    return this.learnt.length;
  }

  forgetSince(mark: number): void {
    for (const node of this.learnt.splice(mark)) this.replacements.delete(node);
  }

  /** Whether a recent test found one of its bits set. Inside an active lane, some lane is known to be active. */
  private hasSetBit(term: Term | undefined): boolean {
    const piece = solePiece(term);
    if (!piece) return false;
    return this.learnt.slice(-recentFacts).some((node) => {
      const bit = bitOf(node);
      const isInPiece = bit?.source === piece.source && bit.position >= piece.from;
      return (
        isInPiece &&
        this.replacements.get(node) === 1n &&
        ((piece.mask >> BigInt(bit.position - piece.from)) & 1n) === 1n
      );
    });
  }

  private learnValue(condition: Term, truth: bigint): void {
    this.replace(condition, truth);
    for (const part of operandsOf(condition, truth ? 'and' : 'or')) {
      if (part !== undefined && isBoolean(part)) this.learn(truth ? part : not(part));
    }
    const [low, high] = operandsOf(condition, 'less');
    if (low !== undefined && high !== undefined) {
      if (truth) this.learnOrder(low, high, 1n);
      else this.learnOrder(high, low, 0n);
    }
    const [term, value] = operandsOf(condition, 'equal');
    if (term === undefined || typeof value !== 'bigint') return;
    const range = rangeOf(this.known(term));
    if (truth) this.replace(term, value);
    else if (value === range?.min) this.bound(term, value + 1n, undefined);
    else if (value === range?.max) this.bound(term, undefined, value - 1n);
  }

  private learnOrder(low: Term, high: Term, gap: bigint): void {
    const lowRange = rangeOf(low);
    const highRange = rangeOf(high);
    if (highRange) this.bound(low, undefined, highRange.max - gap);
    if (lowRange) this.bound(high, lowRange.min + gap, undefined);
  }

  private bound(term: Term, min: bigint | undefined, max: bigint | undefined): void {
    const best = this.known(term);
    if (typeof best === 'bigint' || !best.range) return;
    const { range } = best;
    const narrowed = narrow(best, greatest(min ?? range.min, range.min), least(max ?? range.max, range.max));
    if (typeof narrowed === 'bigint' || narrowed.size <= maxNarrowedBits) this.replace(term, narrowed);
  }

  private replace(term: Term, better: Term): void {
    const best = this.known(term);
    if (typeof best === 'bigint' || best === better || this.replacements.has(best)) return;
    this.replacements.set(best, better);
    this.learnt.push(best);
  }
}
