// Which parts of a running program have been compiled as regions, and which instructions each of those holds.
import type { CodeSource } from '../asl/compile/regions/control-flow.ts';
import { type ControlBanks, type Instance, instantiate } from '../asl/compile/regions/instances.ts';
import type { Allocations, RegionCode } from '../asl/compile/regions/region-code.ts';
import { type Region, Regions } from '../asl/compile/regions/regions.ts';
import type { LinearMemory } from '../asl/compile/wasm/linear-memory.ts';
import { controlBanksOf } from '../instructions/jit/control-banks.ts';
import type { Machine } from '../runtime/machine.ts';
import { addCount, type InstructionCache, type Slot } from './instruction-cache.ts';

/** An instruction joins a region if it has run at least this share of the runs that made the entry hot. */
const warmShare = 1 / 128;
/** An instruction that a region holds starts one of its own after at least this share of those runs again. */
const reentryShare = 1 / 4;
/** A region takes in a copy of another that is no longer than this. It just jumps to a longer one. */
const maxAbsorbedLength = 64;

/** A region's code, with the word at each address of its tallies. */
export interface KeptRegion {
  readonly code: RegionCode;
  readonly words: readonly number[];
}

/** Keeps regions from one run for the next. */
export interface RegionStore {
  readonly allocations: Allocations | undefined;
  /** The addresses at which it has a region, in any configuration. */
  readonly entries: ReadonlySet<number>;
  /** For the present configuration. */
  find(entry: number, regions: Regions): KeptRegion | undefined;
  add(region: KeptRegion): void;
  save(regions: Regions): void;
}

function addressesOf({ tallies }: RegionCode): bigint[] {
  return tallies.flatMap(({ addresses }) => addresses);
}

export class HotRegions {
  readonly regions: Regions;
  private readonly banks: ControlBanks;
  /** By configuration, and then by address. */
  private readonly entries = new Map<number, Map<number, Region>>();
  private readonly instances = new Map<
    bigint,
    { readonly configuration: number; readonly instance?: Instance }
  >();
  /** The regions that hold the instruction at each address. */
  private readonly holders = new Map<bigint, Set<Region>>();
  private readonly retiredCounts = new Map<string, number>();

  /** `hotRuns` is how often an instruction runs by itself before a region starts there. */
  constructor(
    private readonly machine: Machine,
    linear: LinearMemory,
    private readonly code: InstructionCache,
    private readonly hotRuns: number,
    private readonly store?: RegionStore,
  ) {
    this.banks = controlBanksOf(machine);
    this.regions = new Regions(machine, machine.memory, linear, this.banks, store?.allocations);
    machine.memory.onRemap = (address, size) => this.regions.pages.forget(address, size);
    code.storedEntries = store?.entries;
    code.onForget = (address) => this.forget(address);
  }

  /** The region for the present configuration that starts at `address`. */
  at(address: number): Region | undefined {
    return this.entries.get(this.machine.configuration)?.get(address);
  }

  /** Compiles the region that starts at `entry`, and says whether there now is one. */
  compile(entry: bigint): boolean {
    const { configuration } = this.machine;
    if (this.at(Number(entry))) return true;
    const source: CodeSource = {
      instanceAt: (address) => this.instanceAt(address),
      heatAt: (address) => this.heatAt(address),
    };
    const region = this.regions.compile(entry, source);
    if (typeof region === 'string') {
      // Whatever the cause, it would be met again. The instructions around this one can still form regions.
      this.instances.set(entry, { configuration });
      return false;
    }
    this.adopt(region);
    const words = addressesOf(region).map((address) => this.code.slotAt(address)?.word ?? 0);
    this.store?.add({ code: region, words });
    return true;
  }

  /** The region that an earlier run compiled for `entry`, if memory holds the same words now. */
  load(entry: number): Region | undefined {
    const kept = this.store?.find(entry, this.regions);
    // Fetching them also has the region dropped when one of them changes.
    const isCurrent =
      kept && addressesOf(kept.code).every((address, at) => this.code.fill(address)?.word === kept.words[at]);
    const region = isCurrent ? this.regions.link(kept.code) : undefined;
    if (typeof region !== 'object') return undefined;
    this.adopt(region);
    return region;
  }

  save(): void {
    this.store?.save(this.regions);
  }

  private adopt(region: Region): void {
    const { configuration, entry } = region;
    const entries = this.entries.get(configuration) ?? new Map<number, Region>();
    this.entries.set(configuration, entries.set(Number(entry), region));
    for (const address of addressesOf(region)) {
      this.holders.set(address, (this.holders.get(address) ?? new Set()).add(region));
      // It was about as hot as the entry, so one stray run would otherwise start another region here.
      const slot = this.code.slotAt(address) as Slot;
      slot.delay = Math.max(slot.delay, slot.heat - Math.floor(this.hotRuns * (1 - reentryShare)));
    }
  }

  /** Adds the instructions completed in regions, by the id of their page. */
  addCounts(counts: Map<string, number>): void {
    for (const [id, count] of this.retiredCounts) counts.set(id, (counts.get(id) ?? 0) + count);
    for (const regions of this.entries.values())
      for (const region of regions.values()) this.addCountsOf(region, counts);
  }

  private addCountsOf(region: Region, counts: Map<string, number>): void {
    this.regions.forEachCount(region, (address, count) => addCount(counts, this.code.slotAt(address), count));
  }

  private heatAt(address: bigint): number {
    if ((this.at(Number(address))?.length ?? 0) > maxAbsorbedLength) return 0;
    const heat = this.code.slotAt(address)?.heat ?? 0;
    const warm = this.hotRuns * warmShare;
    // What a region holds has stopped counting, but was warm then.
    if (this.holders.get(address)?.size) return Math.max(heat, warm);
    return heat >= warm ? heat : 0;
  }

  private instanceAt(address: bigint): Instance | undefined {
    const { configuration } = this.machine;
    const known = this.instances.get(address);
    if (known?.configuration === configuration) return known.instance;
    const shape = this.code.slotAt(address)?.prepared.hotIr();
    const instance = shape && instantiate(shape.procedure, shape.word, address, this.banks);
    this.instances.set(address, { configuration, instance });
    return instance;
  }

  private forget(address: bigint): void {
    this.instances.delete(address);
    for (const region of [...(this.holders.get(address) ?? [])]) {
      this.addCountsOf(region, this.retiredCounts);
      this.regions.drop(region);
      this.entries.get(region.configuration)?.delete(Number(region.entry));
      for (const held of addressesOf(region)) this.holders.get(held)?.delete(region);
    }
  }
}
