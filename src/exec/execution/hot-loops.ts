// Runs the hot loops of a snippet as WebAssembly regions. A region holds only instructions after which control is
// sure to stay in the snippet, so whatever ends a run, or needs a note, is left to the walk.
import type { CodeSource } from '../../asl/compile/regions/control-flow.ts';
import { type Instance, instantiate, instructionBytes } from '../../asl/compile/regions/instances.ts';
import { type Region, Regions } from '../../asl/compile/regions/regions.ts';
import type { LinearMemory } from '../../asl/compile/wasm/linear-memory.ts';
import { controlBanksOf } from '../../instructions/jit/control-banks.ts';
import type { Processor } from '../../instructions/processor.ts';
import type { Branches } from '../branches.ts';
import type { Snippet } from '../snippet.ts';

/** A region starts at an instruction that has run this often, and takes in those that have run `warmRuns` times. */
const hotRuns = 8192;
const warmRuns = 64;
/** An engine switches to its optimised code only between calls. */
const longestStretch = 1 << 20;

export interface Stretch {
  readonly steps: number;
  /** The index of the instruction that is next. */
  readonly next: number;
}

export class HotLoops {
  private readonly regions: Regions;
  /** An address that several instructions share, as in the listing of an object file, has no index. */
  private readonly indexes = new Map<bigint, number | undefined>();
  /** By configuration, and then by the index of the entry. */
  private readonly entries = new Map<number, (Region | string)[]>();
  private mustRunAlone = false;

  /** `counts` says how often each instruction has run by itself. */
  constructor(
    private readonly processor: Processor,
    linear: LinearMemory,
    private readonly snippet: Snippet,
    private readonly branches: Branches,
    private readonly counts: Float64Array,
  ) {
    const { machine } = processor;
    this.regions = new Regions(machine, machine.memory, linear, controlBanksOf(machine));
    for (const [index, { address }] of snippet.instructions.entries())
      this.indexes.set(address, this.indexes.has(address) ? undefined : index);
  }

  /** Runs at most `budget` instructions from the one at `index`. Gives nothing if that one must run by itself. */
  run(index: number, budget: number): Stretch | undefined {
    const { mustRunAlone, regions } = this;
    this.mustRunAlone = false;
    if (mustRunAlone || (this.counts[index] ?? 0) < hotRuns || budget <= Regions.minBudget) return undefined;
    const region = this.regionAt(index);
    if (typeof region === 'string') return undefined;
    const steps = regions.run(region, Math.min(budget, longestStretch));
    this.mustRunAlone = regions.hasBailedOut;
    return { steps, next: this.indexes.get(this.processor.machine.read('pc')) as number };
  }

  /** Adds the runs in regions to the counts, and leaves no page in the tables, since memory may now change. */
  finish(): void {
    const { regions, counts } = this;
    for (const region of [...this.entries.values()].flat()) {
      if (typeof region === 'string') continue;
      regions.forEachCount(region, (address, count) => {
        const index = this.indexes.get(address) as number;
        counts[index] = (counts[index] ?? 0) + count;
      });
    }
    regions.pages.forget(0n, 2 ** 32);
  }

  private regionAt(index: number): Region | string {
    const { configuration } = this.processor.machine;
    const entries = this.entries.get(configuration) ?? [];
    this.entries.set(configuration, entries);
    entries[index] ??= this.compile(index);
    return entries[index];
  }

  private compile(index: number): Region | string {
    const address = this.snippet.instructions[index]?.address ?? 0n;
    if (this.indexes.get(address) !== index) return 'other instructions have the same address';
    const source: CodeSource = {
      instanceAt: (at) => this.instanceAt(at),
      heatAt: (at) => {
        const count = this.counts[this.indexes.get(at) ?? -1] ?? 0;
        return count >= warmRuns ? count : 0;
      },
    };
    return this.regions.compile(address, source);
  }

  private instanceAt(address: bigint): Instance | undefined {
    const { processor, indexes } = this;
    const index = indexes.get(address) ?? -1;
    const placed = this.snippet.instructions[index];
    const word = placed?.decoded?.word;
    const prepared = word === undefined ? undefined : processor.prepare(word);
    // A page that was named with its fields may have no word, or one that is another page's.
    if (!placed || prepared?.instruction?.page !== placed.decoded?.page) return undefined;
    const shape = prepared?.hotIr();
    const instance =
      shape && instantiate(shape.procedure, shape.word, address, controlBanksOf(processor.machine));
    if (!instance || instance.target === 'computed') return undefined;
    const goesOn =
      placed.next !== undefined &&
      placed.next === indexes.get(address + instructionBytes) &&
      !placed.isBeforeData;
    const { target } = instance;
    const landsInside =
      target === undefined ||
      (indexes.get(target) !== undefined && this.branches.follow(index, target) !== undefined);
    return landsInside && (goesOn || !instance.fallsThrough) ? instance : undefined;
  }
}
