// What a loop carries from one iteration to the next, and how. At first it assumes that nothing changes.
import { applyWord } from '../ir/apply.ts';
import { type Builder, Declined } from '../ir/builder.ts';
import { anyCondition, anyWord, Node, type Space } from '../ir/node.ts';
import type { Move, Versions } from '../ir/steps.ts';
import {
  areSame,
  bigOf,
  guardRange,
  type Integer,
  type Range,
  rangeAround,
  rangeOf,
  wordAt,
  wordsFor,
} from '../represent/integers.ts';
import { leavesOf, mapLeaves, partsOf, withParts } from '../represent/parts.ts';
import { unsigned, wordCount } from '../represent/shifts.ts';
import { inScratch, maxNarrowBits, newScratch, storeBytes, storedAt } from '../represent/storage.ts';
import { asBits, isBits, type Leaf, present, type StoredBits } from '../represent/symbolic.ts';
import type { Values } from './specialiser.ts';

/** How an integer that changes is held: in words for its `range`, or without one as a bigint. */
interface Holding {
  readonly range?: Range;
  /** How far beyond the range one iteration may go, once the range is a guess that each iteration checks. */
  readonly slack?: Range;
}

type Home = Pick<StoredBits, 'space' | 'address' | 'width'>;

/** A guess that a loop of unknown length runs no longer than this keeps its counters in one word. */
const likelyIterations = 1 << 20;

export class LoopCarriedValues {
  /** By `slot.leaf.part`. */
  private readonly holdings = new Map<string, Holding>();
  /** Where wide bits that change are kept, by `slot.leaf`. */
  private readonly homes = new Map<string, Home>();
  private readonly slots = new Set<number>();
  private readonly written = new Set<Space>();
  /** The state at the start of a iteration, in the current trial. */
  private start: { readonly values: Values; readonly versions: Versions };
  /** Scratch spaces that are newer, homes aside, live for one iteration only. */
  private readonly firstId: number;
  private readonly variables = new Map<string, Integer>();

  constructor(
    private readonly builder: Builder,
    private readonly entry: Values,
    private readonly iterations: number,
  ) {
    this.start = { values: entry, versions: builder.versions };
    this.firstId = builder.graph.newId();
  }

  /** Builds what goes before the loop. The function that it gives goes on to the start of a iteration. */
  prepare(): () => Values {
    const { builder } = this;
    for (const [key, { range }] of this.holdings) this.variables.set(key, this.newVariable(range));
    this.transfer(this.entry, (_, value) => value, []);
    return () => {
      builder.versions = new Map([
        ...builder.versions,
        ...[...this.written].map((space) => [space, builder.graph.newId()] as const),
      ]);
      const values = this.entry.map((value, slot) => {
        let count = 0;
        return value && this.slots.has(slot)
          ? mapLeaves(value, (leaf) => this.atStart(leaf, `${slot}.${count++}`))
          : value;
      });
      this.start = { values, versions: builder.versions };
      return values.slice();
    };
  }

  /** Gives up each assumption that the end of a iteration contradicts, and says whether there was any. */
  widen(end: Values): boolean {
    const before = this.written.size;
    let widened = false;
    for (const [slot, value] of this.start.values.entries()) {
      if (!value || value === end[slot]) continue;
      const [starts, ends] = [leavesOf(value), leavesOf(present(end[slot]))];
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

  /** Builds the way back to the start. */
  close(end: Values, counter: Move): void {
    const { builder } = this;
    const checked = (variable: Integer, value: Integer) => {
      if (!(variable instanceof Node)) return guardRange(builder, value, rangeOf(variable));
      builder.guard(applyWord('bigIsModest', [bigOf(value)], anyCondition));
      return value;
    };
    this.transfer(end, checked, [counter]);
  }

  private transfer(
    values: Values,
    check: (variable: Integer, value: Integer) => Integer,
    moves: Move[],
  ): void {
    for (const slot of this.slots) {
      for (const [at, leaf] of leavesOf(present(values[slot])).entries()) {
        const home = this.homes.get(`${slot}.${at}`);
        if (home) this.bringHome(leaf, home);
        if (home || isWide(leaf)) continue;
        for (const [index, part] of partsOf(this.builder, leaf).entries()) {
          const variable = this.variables.get(`${slot}.${at}.${index}`);
          if (variable && !areSame(variable, part)) moves.push(...movesInto(variable, check(variable, part)));
        }
      }
    }
    this.builder.push({ kind: 'move', moves });
  }

  private bringHome(leaf: Leaf, { space, address, width }: Home): void {
    const stored = inScratch(this.builder, asBits(leaf));
    if (stored?.space === space && stored.address === address) return;
    storeBytes(this.builder, space, address, asBits(leaf), 4 * wordCount(width));
  }

  private atStart(leaf: Leaf, key: string): Leaf {
    const home = this.homes.get(key);
    if (home) return storedAt(this.builder, home.space, home.address, home.width);
    if (isWide(leaf)) return leaf;
    return withParts(
      leaf,
      partsOf(this.builder, leaf).map((part, at) => this.variables.get(`${key}.${at}`) ?? part),
    );
  }

  private newVariable(range: Range | undefined): Integer {
    const { graph } = this.builder;
    if (!range) return graph.variable(anyWord);
    const lower = Array.from({ length: wordsFor(range) - 1 }, () => graph.variable(anyWord));
    const [min = 0, max = 0] = [range.min, range.max].map((end) => Number(end >> BigInt(32 * lower.length)));
    return [...lower, min === max ? min : graph.variable({ min, max })];
  }

  private widenLeaf(key: string, start: Leaf, end: Leaf): boolean {
    if ((isWide(start) || isWide(end)) && asBits(start).width !== asBits(end).width) {
      throw new Declined('a width changes in a loop');
    }
    if (this.homes.has(key)) return false;
    if (isBits(start) && typeof start.width === 'number' && isWide(start)) {
      this.homes.set(key, this.homeFor(start, end, start.width));
      return true;
    }
    const ends = partsOf(this.builder, end);
    const changes = partsOf(this.builder, start).map((part, at) => {
      const held = this.holdings.get(`${key}.${at}`);
      const holding = areSame(part, present(ends[at]))
        ? held
        : this.holdingFor(start, at, held, part, present(ends[at]));
      if (holding) this.holdings.set(`${key}.${at}`, holding);
      return holding !== held;
    });
    return changes.includes(true);
  }

  /** Bits that the iteration changed in place stay where they are. */
  private homeFor(start: Leaf, end: Leaf, width: number): Home {
    const stored = inScratch(this.builder, asBits(end));
    const stays =
      start.kind === 'stored' && stored?.space === start.space && stored.address === start.address;
    const isTaken = [...this.homes.values()].some(({ space }) => space === stored?.space);
    const home = stays && !isTaken ? start : { space: newScratch(this.builder, width), address: 0, width };
    this.written.add(home.space);
    return home;
  }

  /** `held` itself, if it still serves. Otherwise the range grows, then becomes a guess, and then is given up. */
  private holdingFor(
    leaf: Leaf,
    part: number,
    held: Holding | undefined,
    start: Integer,
    end: Integer,
  ): Holding {
    if (start instanceof Node || end instanceof Node) return held && !held.range ? held : {};
    const [assumed, found] = [rangeOf(start), rangeOf(end)];
    const range = rangeAround(assumed.min, assumed.max, found.min, found.max);
    const slack = { min: range.min - assumed.min, max: range.max - assumed.max };
    if (!held) {
      if (leaf.kind === 'real' && part < 2) return {};
      if (leaf.kind === 'text') return { range: { min: -(2n ** 31n), max: 2n ** 31n - 1n } };
      return {
        range: isBits(leaf) && part === 1 ? rangeAround(0n, rangeOf(unsigned([-1], leaf.width)).max) : range,
      };
    }
    if (slack.min >= (held.slack?.min ?? 0n) && slack.max <= (held.slack?.max ?? 0n)) return held;
    if (held.slack) return {};
    if (leaf.kind !== 'integer' && leaf.kind !== 'real') return { range };
    const iterations = BigInt(Math.min(this.iterations, likelyIterations));
    const guess = { min: assumed.min + slack.min * iterations, max: assumed.max + slack.max * iterations };
    // Words hold a range only to the nearest unit of the top one.
    const unit = (1n << BigInt(32 * (wordsFor(guess) - 1))) * 2n - 2n;
    return { range: guess, slack: { min: slack.min - unit, max: slack.max + unit } };
  }
}

function isWide(leaf: Leaf): boolean {
  return isBits(leaf) && typeof leaf.width === 'number' && leaf.width > maxNarrowBits;
}

function movesInto(variable: Integer, value: Integer): Move[] {
  if (variable instanceof Node) return [{ variable, value: bigOf(value) }];
  return variable.flatMap((word, at) =>
    word instanceof Node ? { variable: word, value: wordAt(value, at) } : [],
  );
}
