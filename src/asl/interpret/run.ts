import { ByteBlock } from '../byte-block.ts';
import { ValueError } from '../diagnostic.ts';
import type { Host } from '../host.ts';
import { Real } from '../real.ts';
import type { Routine, Type } from '../resolve/tree.ts';
import type { Place } from '../source.ts';
import { Bits, bitLength, toWidth, type Value } from '../values.ts';
import type { Frame, Observer } from './observer.ts';

/** What ASL's `throw` raises. */
export class Thrown {
  constructor(
    readonly value: Value,
    readonly type: Type,
  ) {}
}

const large = 1n << 4096n;
const largeNegative = -large;

/** The state of one run of a script. */
export class Run {
  /** The calls under way, outermost first. A fault leaves them in place, to say how it was reached. */
  readonly calls: { readonly routine: Routine; readonly place: Place }[] = [];
  /** What is being carried out, set before anything that can fail. */
  place: Place | undefined;
  /** The exception that a bare `throw` raises again. */
  caught: Thrown | undefined;
  steps = 0;

  constructor(
    readonly host: Host,
    public observer: Observer | undefined,
    public frame: Frame,
    private readonly maxSteps: number,
  ) {}

  unobserved(work: () => Value): Value {
    const { observer } = this;
    this.observer = undefined;
    try {
      return work();
    } finally {
      this.observer = observer;
    }
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps <= this.maxSteps) return;
    throw new ValueError('limit', `still running after ${this.maxSteps} steps`, 'look for an endless loop');
  }

  /** Charges for the work on a very large value, so that the step limit bounds time as well. */
  weigh(value: Value): Value {
    if (typeof value === 'bigint') {
      if (value > large || value < largeNegative) this.spend(toWidth(BigInt(bitLength(value))) >> 2);
    } else if (value instanceof Bits) {
      if (value.width > 1024) this.spend(value.width >> (value instanceof ByteBlock ? 14 : 9));
    } else if (value instanceof Real) {
      this.weigh(value.numerator);
      this.weigh(value.exponent);
      // Reducing a fraction takes time quadratic in its length.
      if (value.denominator !== 1n) this.spend((bitLength(value.denominator) >> 3) ** 2);
    } else if (typeof value !== 'boolean') {
      this.spend(value.length >> 3);
    }
    return value;
  }
}
