import type { Control } from './work-unit.ts';

const stoppedSlot = 0;
const casesSlot = 1;
const mismatchedSlot = 2;

/** The progress of a campaign and the wish to stop it, in memory that every worker shares. */
export class Progress implements Control {
  private readonly slots: BigInt64Array;

  constructor(readonly buffer = new SharedArrayBuffer(3 * BigInt64Array.BYTES_PER_ELEMENT)) {
    this.slots = new BigInt64Array(buffer);
  }

  get cases(): number {
    return Number(Atomics.load(this.slots, casesSlot));
  }

  get mismatched(): number {
    return Number(Atomics.load(this.slots, mismatchedSlot));
  }

  advance(cases: number, mismatched: number): void {
    Atomics.add(this.slots, casesSlot, BigInt(cases));
    Atomics.add(this.slots, mismatchedSlot, BigInt(mismatched));
  }

  stop(): void {
    Atomics.store(this.slots, stoppedSlot, 1n);
  }

  isStopped(): boolean {
    return Atomics.load(this.slots, stoppedSlot) === 1n;
  }

  /** Calls `action` soon after a stop, even if this thread is only waiting. */
  whenStopped(action: () => void): () => void {
    const timer = setInterval(() => this.isStopped() && action(), 50).unref();
    return () => clearInterval(timer);
  }
}
