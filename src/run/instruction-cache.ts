import { hex } from '../asl/format.ts';
import { Stop } from '../asl/host.ts';
import { brokenPrefixRule, isPrefix } from '../instructions/execute/movprfx.ts';
import type { Outcome } from '../instructions/execute/outcome.ts';
import type { Prepared } from '../instructions/jit/prepared.ts';
import type { Processor } from '../instructions/processor.ts';
import { pageDown, pageSize } from './address-space.ts';

/** The instruction at one address. */
export interface Slot {
  readonly word: number;
  readonly prepared: Prepared;
  /** How often it has completed by itself, outside a region. */
  count: number;
  /** How often it has been reached where a region could have run instead. */
  heat: number;
  /** The heat at which a region is next compiled from here, less the dispatcher's threshold. */
  delay: number;
  /** Whether a region may start here. */
  isEntry: boolean;
  /** The configuration for which a stored region was last looked for here. */
  searchedIn: number | undefined;
}

/** The slots of one page of memory, each filled when it is first run. */
export type CodePage = (Slot | undefined)[];

const slotsInPage = Number(pageSize) / 4;

/** Decoded instructions by address. A slot is emptied when its word, its mapping or its permissions change. */
export class InstructionCache {
  /** Told of each slot just before it is emptied. */
  onForget?: (address: bigint) => void;
  /** The addresses at which an earlier run has left a region. */
  storedEntries: ReadonlySet<number> | undefined;
  private readonly pages = new Map<number, CodePage>();
  private readonly retiredCounts = new Map<string, number>();

  constructor(private readonly processor: Processor) {
    processor.machine.memory.onCodeChange = (address, size) => this.forget(address, size);
  }

  /** By the address's two halves. The same array serves the page for the whole run. */
  pageAt(high: number, low: number): CodePage {
    const key = (high >>> 0) * 2 ** 20 + (low >>> 12);
    let page = this.pages.get(key);
    if (!page) {
      page = new Array<Slot | undefined>(slotsInPage).fill(undefined);
      this.pages.set(key, page);
    }
    return page;
  }

  /** The slot at `address`, if that has been fetched. */
  slotAt(address: bigint): Slot | undefined {
    if (address % 4n !== 0n) return undefined;
    return this.pages.get(Number(address / pageSize))?.[Number(address % pageSize) / 4];
  }

  /** The slot at `address`, fetched now if need be, unless its instruction cannot run. */
  fill(address: bigint): Slot | undefined {
    const slot = this.slotAt(address) ?? this.fetch(address);
    if ('status' in slot) return undefined;
    const low = Number(BigInt.asIntN(32, address));
    this.pageAt(Number(address >> 32n), low)[(low & 0xffc) >> 2] = slot;
    return slot;
  }

  /** Decodes the instruction at `address`, or says why it cannot run. A MOVPRFX answers for its pair. */
  fetch(address: bigint): Slot | Outcome {
    if (address % 4n !== 0n) return { status: 'fault', message: 'the PC is not a multiple of 4' };
    const word = this.wordAt(address);
    if (word instanceof Stop) return { status: 'fault', message: word.detail };
    const prepared = this.processor.prepare(word);
    const instruction = prepared.pageId === undefined ? prepared.instruction : undefined;
    if (instruction && isPrefix(instruction.page)) {
      const nextWord = this.wordAt(address + 4n);
      const next = nextWord instanceof Stop ? undefined : this.processor.spec.decode(nextWord);
      const rule = next && brokenPrefixRule(instruction, next);
      if (rule)
        return { status: 'unpredictable', message: `with the instruction at ${hex(address + 4n)}: ${rule}` };
    }
    const isEntry = this.storedEntries?.has(Number(address)) === true;
    return { word, prepared, count: 0, heat: 0, delay: 0, isEntry, searchedIn: undefined };
  }

  wordAt(address: bigint): number | Stop {
    const { memory } = this.processor.machine;
    const region = memory.regionAt(address);
    if (region?.execute && address + 4n <= region.end)
      return region.view.getUint32(Number(address - region.start), true);
    try {
      return new DataView(memory.read(address, 4, 'execute').buffer).getUint32(0, true);
    } catch (error) {
      if (error instanceof Stop) return error;
      throw error;
    }
  }

  /** The instructions completed outside regions, by the id of their page. */
  counts(): Map<string, number> {
    const counts = new Map(this.retiredCounts);
    for (const page of this.pages.values())
      for (const slot of page.filter((each) => each !== undefined)) addCount(counts, slot, slot.count);
    return counts;
  }

  private forget(address: bigint, size: number): void {
    // The word before may be a MOVPRFX that was judged with this one.
    const from = Number(address) - 4;
    const to = Number(address) + size;
    for (let key = Number(pageDown(address - 4n) / pageSize); key * Number(pageSize) < to; key++) {
      const page = this.pages.get(key);
      if (!page) continue;
      const base = key * Number(pageSize);
      const last = Math.min(slotsInPage, (to - base) / 4);
      for (let index = Math.max(0, Math.floor((from - base) / 4)); index < last; index++) {
        const slot = page[index];
        if (!slot) continue;
        this.onForget?.(BigInt(base + 4 * index));
        addCount(this.retiredCounts, slot, slot.count);
        page[index] = undefined;
      }
    }
  }
}

export function addCount(counts: Map<string, number>, slot: Slot | undefined, count = 0): void {
  if (!slot || count === 0) return;
  const id = slot.prepared.pageId ?? slot.prepared.instruction?.page.id;
  if (id !== undefined) counts.set(id, (counts.get(id) ?? 0) + count);
}
