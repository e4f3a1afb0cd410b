import { hex } from '../asl/format.ts';
import { Stop } from '../asl/host.ts';
import { brokenPrefixRule, isPrefix } from '../instructions/execute/movprfx.ts';
import type { Outcome } from '../instructions/execute/outcome.ts';
import type { Chain } from '../instructions/jit/chain.ts';
import type { Prepared } from '../instructions/jit/prepared.ts';
import type { Processor } from '../instructions/processor.ts';
import { pageDown, pageSize } from './address-space.ts';

/** The instruction at one address. */
export interface Slot {
  readonly prepared: Prepared;
  /** How often it has completed by itself, outside a chain. */
  count: number;
  /** Starts here, once this is hot. */
  chained: Chained | undefined;
}

interface Chained {
  readonly chain: Chain;
  /** How often it has ended after each number of instructions. */
  readonly endings: Float64Array;
}

/** The slots of one page of memory, each filled when it is first run. */
export type CodePage = (Slot | undefined)[];

const slotsInPage = Number(pageSize) / 4;
const maxChainLength = 24;

/** Decoded instructions by address. A slot is emptied when its word, its mapping or its permissions change. */
export class InstructionCache {
  private readonly pages = new Map<number, CodePage>();
  /** Those of every chain that there has been, by the ids of its instructions' pages. */
  private readonly endings = new Map<
    string,
    { readonly ids: readonly string[]; readonly endings: Float64Array }
  >();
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

  /** Decodes the instruction at `address`, or says why it cannot run. A MOVPRFX answers for its pair. */
  fetch(address: bigint): Slot | Outcome {
    if (address % 4n !== 0n) return { status: 'fault', message: 'the PC is not a multiple of 4' };
    const word = this.wordAt(address);
    if (word instanceof Stop) return { status: 'fault', message: word.detail };
    const prepared = this.processor.prepare(word);
    const { instruction } = prepared;
    if (instruction && isPrefix(instruction.page)) {
      const nextWord = this.wordAt(address + 4n);
      const next = nextWord instanceof Stop ? undefined : this.processor.spec.decode(nextWord);
      const rule = next && brokenPrefixRule(instruction, next);
      if (rule)
        return {
          status: 'unpredictable',
          message: `with the instruction at ${hex(address + 4n)}: ${rule}`,
        };
    }
    return { prepared, count: 0, chained: undefined };
  }

  /** Chains the slot at `index` to those that follow it, as far as they have been compiled. */
  chainFrom(page: CodePage, index: number): Chained | undefined {
    const instructions: Prepared[] = [];
    for (const slot of page.slice(index, index + maxChainLength)) {
      if (!slot) break;
      instructions.push(slot.prepared);
    }
    const chain = this.processor.chain(instructions);
    if (!chain) return undefined;
    const ids = instructions.slice(0, chain.length).map(({ instruction }) => instruction?.page.id ?? '');
    const known = this.endings.get(JSON.stringify(ids)) ?? { ids, endings: new Float64Array(ids.length + 1) };
    this.endings.set(JSON.stringify(ids), known);
    return { chain, endings: known.endings };
  }

  wordAt(address: bigint): number | Stop {
    try {
      return Buffer.from(this.processor.machine.memory.read(address, 4, 'execute')).readUInt32LE();
    } catch (error) {
      if (error instanceof Stop) return error;
      throw error;
    }
  }

  /** The instructions completed, by the id of their page, the most frequent first. */
  counts(): Map<string, number> {
    const counts = new Map(this.retiredCounts);
    for (const page of this.pages.values()) for (const slot of page) addCount(counts, slot);
    for (const { ids, endings } of this.endings.values()) {
      for (const [length, runs] of endings.entries()) {
        for (const id of runs > 0 ? ids.slice(0, length) : []) counts.set(id, (counts.get(id) ?? 0) + runs);
      }
    }
    return new Map([...counts].sort(([, first], [, second]) => second - first));
  }

  private forget(address: bigint, size: number): void {
    // The word before may be a MOVPRFX that was judged with this one.
    const [from, to] = [Number(address) - 4, Number(address) + size];
    for (let key = Number(pageDown(address - 4n) / pageSize); key * Number(pageSize) < to; key++) {
      const page = this.pages.get(key);
      if (!page) continue;
      const base = key * Number(pageSize);
      const last = Math.min(slotsInPage, (to - base) / 4);
      for (let index = Math.max(0, Math.floor((from - base) / 4)); index < last; index++) {
        if (page[index]) unchain(page, index);
        addCount(this.retiredCounts, page[index]);
        page[index] = undefined;
      }
    }
  }
}

/** Drops every chain that holds the slot at `index`. */
function unchain(page: CodePage, index: number): void {
  for (let start = Math.max(index - maxChainLength, 0); start <= index; start++) {
    const slot = page[start];
    if (!slot?.chained || start + slot.chained.chain.length <= index) continue;
    slot.chained.chain.cancel();
    slot.chained = undefined;
  }
}

function addCount(counts: Map<string, number>, slot: Slot | undefined): void {
  const id = slot?.prepared.instruction?.page.id;
  if (slot?.count && id !== undefined) counts.set(id, (counts.get(id) ?? 0) + slot.count);
}
