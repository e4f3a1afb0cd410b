// What a residual loop carries from one iteration to the next, and how. At first it assumes that nothing changes.
import { type Builder, bailOutOf, Declined } from '../ir/builder.ts';
import type { Node, Space, Term } from '../ir/node.ts';
import { type Range, unsignedRange } from '../ir/numbers.ts';
import { maxIntegerBits } from '../ir/operations.ts';
import { bitLength } from '../ir/simplify/arithmetic.ts';
import { less } from '../ir/simplify/logic.ts';
import type { Move, Versions } from '../ir/statements.ts';
import { hull, limitOf, rangeOf } from '../ir/types.ts';
import { leavesOf, mapLeaves, partsOf, tooLarge, withParts } from '../represent/parts.ts';
import {
  bitsAt,
  copyTo,
  isSamePlace,
  isWide,
  type Location,
  newScratch,
  scratchOf,
} from '../represent/storage.ts';
import { asBits, type Leaf, present, type SymbolicBits, Texts } from '../represent/symbolic.ts';
import type { Values } from './specialiser.ts';

/** The type of a part that changes. */
interface Guess {
  readonly range?: Range;
  /** How far beyond the range one iteration may go, once the range is a guess that each iteration checks. */
  readonly slack?: Range;
}

/** A guess that a loop of unknown length runs no longer than this keeps its counters within 32 bits. */
const likelyIterations = 1 << 20;
const outgrown = bailOutOf('a loop-carried value outgrows its range');

export class LoopCarriedValues {
  /** By `slot.leaf.part`. */
  private readonly guesses = new Map<string, Guess>();
  private readonly variables = new Map<string, Node>();
  /** Where wide bits that change are kept, by `slot.leaf`. */
  private readonly homes = new Map<string, Location>();
  private readonly slots = new Set<number>();
  private readonly written = new Set<Space>();
  /** The state at the start of an iteration, in the current trial. */
  private start: { readonly values: Values; readonly versions: Versions };
  /** Scratch spaces that are newer, homes aside, live for one iteration only. */
  private readonly firstId: number;

  constructor(
    private readonly builder: Builder,
    private readonly entry: Values,
    private readonly iterations: number,
  ) {
    this.start = { values: entry, versions: builder.versions };
    this.firstId = builder.graph.newId();
  }

  /** Builds what goes before the loop, and gives the first values of its variables. */
  prepare(): Move[] {
    for (const [key, { range }] of this.guesses)
      this.variables.set(key, this.builder.graph.variable({ range }));
    return this.transfer(this.entry, (_, value) => value);
  }

  /** Goes on to the start of an iteration, and gives the values there. */
  enter(): Values {
    this.builder.renew(this.written);
    const values = this.entry.map((value, slot) => {
      let count = 0;
      return value && this.slots.has(slot)
        ? mapLeaves(value, (leaf) => this.atStart(leaf, `${slot}.${count++}`))
        : value;
    });
    this.start = { values, versions: this.builder.versions };
    return values.slice();
  }

  /** Gives up each assumption that the end of an iteration contradicts, and says whether there was any. */
  widen(end: Values): boolean {
    const before = this.written.size;
    let widened = false;
    for (const [slot, value] of this.start.values.entries()) {
      if (!value || value === end[slot]) continue;
      const starts = leavesOf(value);
      const ends = leavesOf(present(end[slot]));
      if (starts.length !== ends.length) throw new Declined('a length changes in a loop');
      for (const [at, leaf] of starts.entries()) {
        if (leaf === ends[at] || !this.widenLeaf(`${slot}.${at}`, leaf, present(ends[at]))) continue;
        this.slots.add(slot);
        widened = true;
      }
    }
    for (const [space, version] of this.builder.versions) {
      const outlivesIteration = space.bank || space.id < this.firstId;
      if (outlivesIteration && version !== this.start.versions.get(space)) this.written.add(space);
    }
    return widened || this.written.size > before;
  }

  /** Builds the way back to the start, and gives the next values of the variables. */
  close(end: Values): Move[] {
    const { builder } = this;
    return this.transfer(end, ({ range }, value) => {
      if (range) return builder.guardRange(value, range, outgrown);
      builder.guard(less(bitLength(value), BigInt(maxIntegerBits + 2)), tooLarge);
      return value;
    });
  }

  private transfer(values: Values, check: (variable: Node, value: Term) => Term): Move[] {
    const moves: Move[] = [];
    for (const slot of this.slots) {
      for (const [at, leaf] of leavesOf(present(values[slot])).entries()) {
        const home = this.homes.get(`${slot}.${at}`);
        if (home) this.bringHome(asBits(leaf), home);
        for (const [index, part] of partsOf(leaf).entries()) {
          const variable = this.variables.get(`${slot}.${at}.${index}`);
          if (variable && variable !== part) moves.push({ variable, value: check(variable, part) });
        }
      }
    }
    return moves;
  }

  private bringHome(bits: SymbolicBits, home: Location): void {
    if (!isSamePlace(scratchOf(this.builder, bits), home)) copyTo(this.builder, bits, home);
  }

  private atStart(leaf: Leaf, key: string): Leaf {
    const home = this.homes.get(key);
    if (home) return bitsAt(this.builder, home);
    return withParts(
      leaf,
      partsOf(leaf).map((part, at) => this.variables.get(`${key}.${at}`) ?? part),
    );
  }

  private widenLeaf(key: string, start: Leaf, end: Leaf): boolean {
    if (start.kind === 'bits' && (isWide(start) || isWide(asBits(end)))) {
      if (start.width !== asBits(end).width) throw new Declined('a width changes in a loop');
      if (this.homes.has(key) || start.value === asBits(end).value) return false;
      this.homes.set(key, this.homeFor(start, asBits(end)));
      return true;
    }
    const ends = partsOf(end);
    const changes = partsOf(start).map((part, at) => {
      const old = this.guesses.get(`${key}.${at}`);
      const guess = part === ends[at] ? old : this.guessFor(start, at, old, present(ends[at]));
      if (guess) this.guesses.set(`${key}.${at}`, guess);
      return guess !== old;
    });
    return changes.includes(true);
  }

  /** Bits that the iteration changed in place stay where they are. */
  private homeFor(start: SymbolicBits, end: SymbolicBits): Location {
    const location = scratchOf(this.builder, end);
    const isTaken = [...this.homes.values()].some(({ space }) => space === location?.space);
    const stays = location && location.space.id < this.firstId && !isTaken && this.startsAt(start, location);
    const home = stays ? location : newScratch(this.builder, Number(start.width));
    this.written.add(home.space);
    return home;
  }

  private startsAt(start: SymbolicBits, location: Location): boolean {
    return bitsAt(this.builder, location, this.start.versions.get(location.space) ?? 0).value === start.value;
  }

  /** `old` itself, if it still serves. Otherwise the range grows, then becomes a guess, and then is given up. */
  private guessFor(leaf: Leaf, part: number, old: Guess | undefined, end: Term): Guess {
    const assumed = rangeOf(present(partsOf(leaf)[part]));
    const range = hull(assumed, rangeOf(end));
    if (!assumed || !range) return old && !old.range ? old : {};
    if (!old) {
      if (leaf.kind === 'real' && part < 2) return {};
      if (leaf.kind === 'text') return { range: Texts.range };
      return { range: leaf.kind === 'bits' && part === 1 ? unsignedRange(limitOf(leaf.width)) : range };
    }
    const slack = { min: range.min - assumed.min, max: range.max - assumed.max };
    if (slack.min >= (old.slack?.min ?? 0n) && slack.max <= (old.slack?.max ?? 0n)) return old;
    if (old.slack) return {};
    if (leaf.kind !== 'integer' && leaf.kind !== 'real') return { range };
    const iterations = BigInt(Math.min(this.iterations, likelyIterations));
    return {
      range: { min: assumed.min + slack.min * iterations, max: assumed.max + slack.max * iterations },
      slack,
    };
  }
}
