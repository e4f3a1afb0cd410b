// The loop that runs a program's instructions: one at a time while they are cold, and in regions once they are hot.
import { type Region, Regions } from '../asl/compile/regions/regions.ts';
import type { Outcome } from '../instructions/execute/outcome.ts';
import type { Processor } from '../instructions/processor.ts';
import { HotRegions, type RegionStore } from './hot-regions.ts';
import { type CodePage, InstructionCache, type Slot } from './instruction-cache.ts';

/** Compiling an instruction into a region costs about as much as running its JavaScript this often. */
const defaultHotRuns = 16_384;

export class Dispatcher {
  /** The instructions completed so far. */
  steps = 0;
  /** Set this to end the current run after the current instruction. */
  isInterrupted = false;
  readonly code: InstructionCache;
  readonly hot: HotRegions | undefined;
  private readonly pc: Int32Array;

  constructor(
    private readonly processor: Processor,
    private readonly hotRuns = defaultHotRuns,
    store?: RegionStore,
  ) {
    const { machine, linearMemory } = processor;
    const { buffer, byteOffset } = machine.banks.pc.bytes;
    this.code = new InstructionCache(processor);
    this.hot = linearMemory && new HotRegions(machine, linearMemory, this.code, hotRuns, store);
    this.pc = new Int32Array(buffer, byteOffset, 2);
  }

  /** The instructions completed, by the id of their page, the most frequent first. */
  countsByPage(): Map<string, number> {
    const counts = this.code.counts();
    this.hot?.addCounts(counts);
    return new Map([...counts].sort(([, first], [, second]) => second - first));
  }

  /** Runs up to `count` instructions, and gives the outcome of one that stops. It uses no bigint for those it knows. */
  run(count: number): Outcome | undefined {
    const { pc, hot, code } = this;
    const { machine } = this.processor;
    // No real page has these low bits, so the first instruction looks its page up.
    let pageLow = 4;
    let pageHigh = 0;
    let page: CodePage = [];
    let stopped: Outcome | undefined;
    let mustRunAlone = false;
    let done = 0;
    while (done < count && !this.isInterrupted) {
      const low = pc[0] as number;
      if ((low & ~0xffc) !== pageLow || pc[1] !== pageHigh) {
        pageLow = low & ~0xffc;
        pageHigh = pc[1] as number;
        page = (low & 3) === 0 ? code.pageAt(pageHigh, low) : [];
      }
      const index = (low & 0xffc) >> 2;
      let slot = page[index];
      if (slot === undefined) {
        const fetched = code.fetch(machine.read('pc'));
        if ('status' in fetched) {
          stopped = fetched;
          break;
        }
        slot = fetched;
        page[index] = slot;
      }
      if (hot && !mustRunAlone && count - done >= Regions.minBudget) {
        if (++slot.heat - slot.delay >= this.hotRuns) {
          const isCompiled = hot.compile(machine.read('pc'));
          slot.isEntry ||= isCompiled;
          slot.delay = slot.heat;
        }
        const region = slot.isEntry ? this.regionAt(hot, slot, pageHigh * 2 ** 32 + (low >>> 0)) : undefined;
        if (region) {
          done += hot.regions.run(region, count - done);
          mustRunAlone = hot.regions.hasBailedOut;
          continue;
        }
      }
      mustRunAlone = false;
      const outcome = slot.prepared.run();
      if (outcome.status !== 'ok') {
        stopped = outcome;
        break;
      }
      slot.count++;
      done++;
    }
    this.steps += done;
    return stopped;
  }

  private regionAt(hot: HotRegions, slot: Slot, address: number): Region | undefined {
    const { configuration } = this.processor.machine;
    const region = hot.at(address);
    if (region || slot.searchedIn === configuration) return region;
    slot.searchedIn = configuration;
    return hot.load(address);
  }
}
