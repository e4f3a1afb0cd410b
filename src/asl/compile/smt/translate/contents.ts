// What an array of cells holds: the registers of a bank, or the bytes of memory. A read looks through the writes
// at once, so a finished formula reads only what the array held at the start.
import { sizeOfNumber } from '../../ir/numbers.ts';
import type { Formula } from '../formula.ts';
import { offsetBy, shiftRight, subtract } from '../simplify/arithmetic.ts';
import { concat, extract, resize } from '../simplify/bits.ts';
import { and, equal, less, not, select } from '../simplify/logic.ts';

export interface Write {
  readonly index: Formula;
  /** One cell, or several in a row. */
  readonly value: Formula;
}

export interface GuardedWrite extends Write {
  readonly condition: Formula;
}

type Origin = Readonly<
  | { kind: 'initial'; cellAt: (index: Formula) => Formula }
  | ({ kind: 'write'; before: Contents } & Write)
  | { kind: 'choice'; condition: Formula; whenTrue: Contents; whenFalse: Contents }
>;

export class Contents {
  private readonly reads = new Map<string, Formula>();
  private history: readonly GuardedWrite[] | undefined;

  private constructor(
    /** A power of two. */
    readonly cellWidth: number,
    readonly origin: Origin,
  ) {}

  static initial(cellWidth: number, cellAt: (index: Formula) => Formula): Contents {
    return new Contents(cellWidth, { kind: 'initial', cellAt });
  }

  static choice(condition: Formula, whenTrue: Contents, whenFalse: Contents): Contents {
    if (whenTrue === whenFalse || condition.isConstant) return condition.value === 1n ? whenTrue : whenFalse;
    return new Contents(whenTrue.cellWidth, { kind: 'choice', condition, whenTrue, whenFalse });
  }

  with(index: Formula, value: Formula): Contents {
    return new Contents(this.cellWidth, { kind: 'write', before: this, index, value });
  }

  /** `count` cells from `index`, the first in the lowest bits. */
  read(index: Formula, count = 1): Formula {
    const key = `${index.id} ${count}`;
    const value = this.reads.get(key) ?? this.readAnew(index, count);
    this.reads.set(key, value);
    return value;
  }

  /** To make each of these in turn, if its condition holds, gives the same contents. */
  writes(): readonly GuardedWrite[] {
    this.history ??= this.writesAnew();
    return this.history;
  }

  private writesAnew(): readonly GuardedWrite[] {
    const { origin } = this;
    if (origin.kind === 'initial') return [];
    if (origin.kind === 'write') {
      const { before, index, value } = origin;
      return [...before.writes(), { condition: index.pool.yes, index, value }];
    }
    const whenTrue = origin.whenTrue.writes();
    const whenFalse = origin.whenFalse.writes();
    let shared = 0;
    while (shared < whenTrue.length && whenTrue[shared] === whenFalse[shared]) shared++;
    const onlyIf = (test: Formula, writes: readonly GuardedWrite[]) =>
      writes.slice(shared).map((write) => ({ ...write, condition: and(test, write.condition) }));
    return [
      ...whenTrue.slice(0, shared),
      ...onlyIf(origin.condition, whenTrue),
      ...onlyIf(not(origin.condition), whenFalse),
    ];
  }

  private readAnew(index: Formula, count: number): Formula {
    const { origin, cellWidth } = this;
    if (origin.kind === 'choice')
      return select(
        origin.condition,
        origin.whenTrue.read(index, count),
        origin.whenFalse.read(index, count),
      );
    const cellByCell = () =>
      concat(Array.from({ length: count }, (_, at) => this.read(offsetBy(index, BigInt(at)))));
    if (origin.kind === 'initial') return count === 1 ? origin.cellAt(index) : cellByCell();

    const { before, value } = origin;
    const { pool } = index;
    const written = value.width / cellWidth;
    if (written === 1 && count === 1) {
      const isHit = equal(index, origin.index);
      return isHit === pool.yes ? value : select(isHit, value, before.read(index));
    }
    const distance = subtract(index, origin.index);
    if (distance.isConstant) {
      const start = BigInt.asIntN(distance.width, distance.value);
      if (start >= 0 && start <= written - count)
        return extract(value, Number(start) * cellWidth, count * cellWidth);
      if (start >= written || start <= -count) return before.read(index, count);
    }
    if (count > 1) return cellByCell();
    const cell = resize(distance, sizeOfNumber(BigInt(written - 1)));
    const position = concat([pool.constant(0n, Math.log2(cellWidth)), cell]);
    const isInside = less(distance, pool.constant(BigInt(written), distance.width));
    return select(isInside, resize(shiftRight(value, position), cellWidth), before.read(index));
  }
}
