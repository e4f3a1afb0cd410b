// Compiles hot regions of a program to WebAssembly, and runs them. A region is a graph of instructions with one entry.
// Between instructions its state is always exact, so wherever it bails out, another engine can take that instruction.
import type { AddressSpace, Host } from '../../host.ts';
import { JavaScriptLinker } from '../js/link.ts';
import { lower } from '../lower/lower.ts';
import { reasonToDecline } from '../specialise/specialise.ts';
import { type LinearMemory, layout } from '../wasm/linear-memory.ts';
import { PageTable } from '../wasm/page-table.ts';
import { likelyLimbs, Subroutines } from '../wasm/subroutines.ts';
import { webAssembly } from '../wasm/target.ts';
import { unwindLog } from '../wasm/undo-log.ts';
import { composeBlock } from './compose.ts';
import { type CodeSource, findBlocks, maxRegionLength } from './control-flow.ts';
import { DeferredFlags } from './deferred-flags.ts';
import { EntryTable } from './entry-table.ts';
import type { ControlBanks } from './instances.ts';
import { type CompiledBlock, leftRegions, type RegionFunction, writeRegion } from './write-region.ts';

/** A basic block's instructions, and where their runs are counted. */
interface Tally {
  readonly addresses: readonly bigint[];
  readonly counter: number;
  /** For each instruction, how often the block bailed out there. */
  readonly bailOuts: number[];
}

interface Site {
  readonly tally: Tally;
  readonly instruction: number;
  readonly usesLog: boolean;
}

export interface Region {
  readonly entry: bigint;
  readonly configuration: number;
  readonly tallies: readonly Tally[];
  /** The number of its instructions. */
  readonly length: number;
  readonly run: RegionFunction;
  readonly entries: EntryTable;
  /** In the table of functions. */
  readonly place: number;
}

/** Code that is not in a subroutine has no second try, so its integers without a range get this much more room. */
const spareLimbs = 2;

export class Regions {
  /** A run must be allowed at least this many instructions, since fuel is only checked now and then. */
  static readonly minBudget = maxRegionLength;
  readonly pages: PageTable;
  /** Whether the last run ended at an instruction that another engine must now run. */
  hasBailedOut = false;
  private readonly subroutines: Subroutines;
  private readonly deferred: DeferredFlags;
  private readonly entryTables = new Map<number, EntryTable>();
  private readonly sites: Site[] = [];

  /** The host's banks must lie in `linear`. */
  constructor(
    private readonly host: Host,
    memory: AddressSpace,
    private readonly linear: LinearMemory,
    private readonly banks: ControlBanks,
  ) {
    this.pages = new PageTable(linear, memory);
    this.subroutines = new Subroutines(linear);
    this.deferred = new DeferredFlags(linear, banks, new JavaScriptLinker(host));
  }

  /** The region that starts at `entry`, for the present configuration, or why there is none. */
  compile(entry: bigint, source: CodeSource): Region | string {
    try {
      return this.build(entry, source);
    } catch (thrown) {
      return reasonToDecline(thrown);
    }
  }

  /** Runs from the region's entry, on into other regions, and says how many instructions completed. */
  run(region: Region, budget: number): number {
    const { view } = this.linear;
    const fuel = budget - Regions.minBudget;
    region.entries.set(region.entry, region.place);
    const site = region.run(fuel);
    const started = fuel - view.getInt32(layout.fuel, true);
    this.hasBailedOut = site !== leftRegions;
    const notCompleted = this.hasBailedOut ? this.recover(this.sites[site] as Site) : 0;
    this.deferred.settle();
    return started - notCompleted;
  }

  /** No other region leads to it after this. */
  drop({ entry, entries, place }: Region): void {
    entries.remove(entry);
    this.linear.table.set(place, null);
  }

  /** Tells how often the region has completed the instruction at each address. One may be named several times. */
  forEachCount({ tallies }: Region, tell: (address: bigint, count: number) => void): void {
    for (const { addresses, counter, bailOuts } of tallies) {
      let count = Number(this.linear.view.getBigUint64(counter, true));
      for (const [at, address] of addresses.entries()) {
        count -= bailOuts[at] ?? 0;
        tell(address, count);
      }
    }
  }

  /** Goes back to the start of the instruction that bailed out. Says how much of its block was left. */
  private recover({ tally, instruction, usesLog }: Site): number {
    const { linear } = this;
    if (usesLog) unwindLog(linear);
    linear.view.setBigUint64(this.banks.pc.bytes.byteOffset, tally.addresses[instruction] ?? 0n, true);
    tally.bailOuts[instruction] = (tally.bailOuts[instruction] ?? 0) + 1;
    this.pages.fill(linear.view.getBigUint64(layout.lastAddress, true));
    this.subroutines.supplyWanted();
    return tally.addresses.length - instruction;
  }

  private build(entry: bigint, source: CodeSource): Region | string {
    const { linear, subroutines, banks, deferred, sites } = this;
    const { configuration } = this.host;
    const first = source.instanceAt(entry);
    if (!first) return 'its first instruction cannot be part of a region';
    const tallies = new Map<CompiledBlock, Tally>();
    for (const block of findBlocks(first, source)) {
      const procedure = composeBlock(block, banks, deferred);
      const addresses = block.instances.map(({ address }) => address);
      const lowered = lower(procedure, webAssembly(likelyLimbs(procedure) + spareLimbs));
      const counter = linear.allocateStatic(8);
      tallies.set(
        { block, lowered, counter, heat: source.heatAt(addresses[0] ?? entry) },
        { addresses, counter, bailOuts: [] },
      );
    }
    const entries = this.entryTables.get(configuration) ?? new EntryTable(linear);
    this.entryTables.set(configuration, entries);
    const run = writeRegion([...tallies.keys()], {
      linear,
      subroutines,
      entries,
      pcAddress: banks.pc.bytes.byteOffset,
      settleFlags: deferred.settle,
      newSite: (block, instruction, usesLog) =>
        sites.push({ tally: tallies.get(block) as Tally, instruction, usesLog }) - 1,
    });
    const place = linear.table.grow(1);
    linear.table.set(place, run);
    const length = [...tallies.values()].reduce((total, { addresses }) => total + addresses.length, 0);
    return { entry, configuration, tallies: [...tallies.values()], length, run, entries, place };
  }
}
