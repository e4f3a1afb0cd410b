import { narrow, operandsOf } from './apply.ts';
import { not } from './logic.ts';
import { maxOf, minOf, type Node, possibleOf, type Word } from './node.ts';

/** What the tests on the current path have shown. */
export class Facts {
  private readonly replacements = new Map<Node, Word>();
  private readonly learnt: Node[] = [];

  /** The same value, as a constant or with tighter bounds where the path allows. */
  known(word: Word): Word {
    const better = typeof word === 'number' ? undefined : this.replacements.get(word);
    return better === undefined ? word : this.known(better);
  }

  /** Takes `condition` to hold from here on. */
  learn(condition: Word): void {
    this.learnValue(condition, 1);
    this.learnValue(not(condition), 0);
  }

  get mark(): number {
    return this.learnt.length;
  }

  forgetSince(mark: number): void {
    for (const node of this.learnt.splice(mark)) this.replacements.delete(node);
  }

  private learnValue(condition: Word, truth: number): void {
    this.replace(condition, truth);
    for (const part of operandsOf(condition, truth ? 'and' : 'or') ?? []) {
      if (possibleOf(part) === 1) this.learn(truth ? part : not(part));
    }
    const [low, high] = operandsOf(condition, 'less') ?? [];
    if (low !== undefined && high !== undefined) {
      if (truth) this.learnOrder(low, high, 1);
      else this.learnOrder(high, low, 0);
    }
    const [word, value] = operandsOf(condition, 'equal') ?? [];
    if (word === undefined || typeof value !== 'number') return;
    if (truth) this.replace(word, value);
    else if (value === minOf(word)) this.bound(word, value + 1, Infinity);
    else if (value === maxOf(word)) this.bound(word, -Infinity, value - 1);
  }

  private learnOrder(low: Word, high: Word, gap: number): void {
    this.bound(low, -Infinity, maxOf(high) - gap);
    this.bound(high, minOf(low) + gap, Infinity);
  }

  private bound(word: Word, min: number, max: number): void {
    this.replace(word, narrow(this.known(word), min, max));
  }

  private replace(word: Word, better: Word): void {
    const best = this.known(word);
    if (typeof best === 'number' || best === better) return;
    this.replacements.set(best, better);
    this.learnt.push(best);
  }
}
