// Compiles hot regions of a program to WebAssembly, and runs them. A region is a graph of instructions with one entry.
// Between instructions its state is always exact, so wherever it bails out, another engine can take that instruction.
import type { AddressSpace, Host } from '../../host.ts';
import { JavaScriptLinker } from '../js/link.ts';
import { lower } from '../lower/lower.ts';
import { reasonToDecline } from '../specialise/specialise.ts';
import { instantiateModule } from '../wasm/assembler.ts';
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
import type { Allocations, RegionCode, Site } from './region-code.ts';
import { type CompiledBlock, leftRegions, type RegionFunction, writeRegion } from './write-region.ts';

export interface Region extends RegionCode {
  /** For each instruction of each tally, how often the block bailed out there. */
  readonly bailOuts: readonly number[][];
  /** The number of its instructions. */
  readonly length: number;
  readonly run: RegionFunction;
  readonly entries: EntryTable;
  /** In the table of functions. */
  readonly place: number;
}

/** Code that is not in a subroutine has no second try, so its integers without a range get this much more room. */
const spareLimbs = 2;
const maxStoredSites = 1 << 20;

export class Regions {
  /** A run must be allowed at least this many instructions, since fuel is only checked now and then. */
  static readonly minBudget = maxRegionLength;
  readonly pages: PageTable;
  /** Whether the last run ended at an instruction that another engine must now run. */
  hasBailedOut = false;
  private readonly subroutines: Subroutines;
  readonly deferred: DeferredFlags;
  private readonly entryTables = new Map<number, EntryTable>();
  private readonly regionsBySite: Region[] = [];
  private siteCount = 0;

  /** The host's banks must lie in `linear`. `earlier` is what the regions of an earlier run have taken. */
  constructor(
    private readonly host: Host,
    memory: AddressSpace,
    private readonly linear: LinearMemory,
    private readonly banks: ControlBanks,
    earlier?: Allocations,
  ) {
    this.pages = new PageTable(linear, memory);
    this.subroutines = new Subroutines(linear);
    this.deferred = new DeferredFlags(linear, banks, new JavaScriptLinker(host));
    if (!earlier) return;
    linear.nextStatic = earlier.staticsEnd;
    this.siteCount = earlier.siteCount;
    this.deferred.recipeCount = earlier.recipeCount;
    for (const [configuration, start] of earlier.entryTables)
      this.entryTables.set(configuration, new EntryTable(linear, start));
  }

  get allocations(): Allocations {
    return {
      staticsEnd: this.linear.nextStatic,
      siteCount: this.siteCount,
      recipeCount: this.deferred.recipeCount,
      entryTables: [...this.entryTables].map(([configuration, { start }]) => [configuration, start]),
    };
  }

  /** Whether a run that started from these allocations would have enough left for regions of its own. */
  get hasRoomToSpare(): boolean {
    return this.linear.nextStatic < layout.staticsEnd / 2 && this.siteCount < maxStoredSites;
  }

  /** The region that starts at `entry`, for the present configuration, or why there is none. */
  compile(entry: bigint, source: CodeSource): Region | string {
    try {
      const code = this.build(entry, source);
      return typeof code === 'string' ? code : this.link(code);
    } catch (thrown) {
      return reasonToDecline(thrown);
    }
  }

  /** Makes a region of code that this run or an earlier one has written, or says why it cannot. */
  link(code: RegionCode): Region | string {
    const { linear, deferred, subroutines } = this;
    let run: RegionFunction;
    try {
      const imports = code.imports.map((callee) =>
        callee === 'settleFlags' ? deferred.settle : subroutines.link(callee).run,
      );
      run = instantiateModule(code.module, imports, linear);
    } catch (thrown) {
      return reasonToDecline(thrown);
    }
    const place = linear.table.grow(1);
    linear.table.set(place, run);
    const region = {
      ...code,
      bailOuts: code.tallies.map(() => []),
      length: code.tallies.reduce((total, { addresses }) => total + addresses.length, 0),
      run,
      entries: this.entriesFor(code.configuration),
      place,
    };
    for (const { counter } of code.tallies) linear.view.setBigUint64(counter, 0n, true);
    for (const at of code.sites.keys()) this.regionsBySite[code.firstSite + at] = region;
    for (const [at, recipe] of code.recipes.entries()) deferred.link(code.firstRecipe + at, recipe);
    return region;
  }

  /** Runs from the region's entry, on into other regions, and says how many instructions completed. */
  run(region: Region, budget: number): number {
    const { view } = this.linear;
    const fuel = budget - Regions.minBudget;
    region.entries.set(region.entry, region.place);
    const site = region.run(fuel);
    const started = fuel - view.getInt32(layout.fuel, true);
    this.hasBailedOut = site !== leftRegions;
    const notCompleted = this.hasBailedOut ? this.recover(site) : 0;
    this.deferred.settle();
    return started - notCompleted;
  }

  /** No other region leads to it after this. */
  drop({ entry, entries, place }: Region): void {
    entries.remove(entry);
    this.linear.table.set(place, null);
  }

  /** Tells how often the region has completed the instruction at each address. One may be named several times. */
  forEachCount({ tallies, bailOuts }: Region, tell: (address: bigint, count: number) => void): void {
    for (const [index, { addresses, counter }] of tallies.entries()) {
      let count = Number(this.linear.view.getBigUint64(counter, true));
      for (const [at, address] of addresses.entries()) {
        count -= bailOuts[index]?.[at] ?? 0;
        tell(address, count);
      }
    }
  }

  /** Goes back to the start of the instruction that bailed out. Says how much of its block was left. */
  private recover(site: number): number {
    const { linear } = this;
    const region = this.regionsBySite[site] as Region;
    const [tally, instruction, usesLog] = region.sites[site - region.firstSite] as Site;
    const addresses = region.tallies[tally]?.addresses ?? [];
    const bailOuts = region.bailOuts[tally] ?? [];
    if (usesLog) unwindLog(linear);
    linear.view.setBigUint64(this.banks.pc.bytes.byteOffset, addresses[instruction] ?? 0n, true);
    bailOuts[instruction] = (bailOuts[instruction] ?? 0) + 1;
    this.pages.fill(linear.view.getBigUint64(layout.lastAddress, true));
    this.subroutines.supplyWanted();
    return addresses.length - instruction;
  }

  private entriesFor(configuration: number): EntryTable {
    const entries = this.entryTables.get(configuration) ?? new EntryTable(this.linear);
    this.entryTables.set(configuration, entries);
    return entries;
  }

  private build(entry: bigint, source: CodeSource): RegionCode | string {
    const { linear, subroutines, banks, deferred } = this;
    const { configuration } = this.host;
    const first = source.instanceAt(entry);
    if (!first) return 'its first instruction cannot be part of a region';
    const firstSite = this.siteCount;
    const firstRecipe = deferred.recipeCount;
    const sites: Site[] = [];
    deferred.made = [];
    const blocks = findBlocks(first, source).map((block): CompiledBlock => {
      const procedure = composeBlock(block, banks, deferred);
      const lowered = lower(procedure, webAssembly(likelyLimbs(procedure) + spareLimbs));
      const heat = source.heatAt(block.instances[0]?.address ?? entry);
      return { block, lowered, counter: linear.allocateStatic(8), heat };
    });
    const { module, imports } = writeRegion(blocks, {
      subroutines,
      entries: this.entriesFor(configuration),
      pcAddress: banks.pc.bytes.byteOffset,
      settleFlags: deferred.settle,
      newSite: ({ block }, instruction, usesLog) =>
        firstSite + sites.push([block.order, instruction, usesLog]) - 1,
    }).finish();
    this.siteCount += sites.length;
    return {
      entry,
      configuration,
      module,
      imports: imports.map((callee) => subroutines.origins.get(callee) ?? 'settleFlags'),
      tallies: blocks.map(({ block, counter }) => ({
        addresses: block.instances.map(({ address }) => address),
        counter,
      })),
      firstSite,
      sites,
      firstRecipe,
      recipes: deferred.made,
    };
  }
}
