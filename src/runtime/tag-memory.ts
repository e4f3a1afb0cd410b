// The allocation tags of memory: four bits for each granule of 16 bytes, zero until they are set.
import type { Journal } from '../asl/journal.ts';

export const granuleSize = 16;

const granulesPerPage = 256;

/** An address in the form that indexes tags: without its top byte, and counted in granules. */
const granuleOf = (address: bigint) => Number(BigInt.asUintN(56, address) >> 4n);

/** The tag that a pointer carries. */
export const logicalTagOf = (address: bigint) => Number((address >> 56n) & 15n);

export type SavedTags = ReadonlyMap<number, Uint8Array>;

export class TagMemory {
  /** A byte for each granule, in pages that are made when they are first written. */
  private pages = new Map<number, Uint8Array>();

  constructor(private readonly journal: Journal) {}

  load(address: bigint): number {
    return this.tagOf(granuleOf(address));
  }

  /** Journalled, like a store of data. */
  store(address: bigint, granules: number, tag: number): void {
    const first = granuleOf(address);
    for (let granule = first; granule < first + granules; ) {
      const page = this.pageFor(granule);
      const offset = granule % granulesPerPage;
      const count = Math.min(granulesPerPage - offset, first + granules - granule);
      this.journal.saveBytes(page, offset, count);
      page.fill(tag, offset, offset + count);
      granule += count;
    }
  }

  /** How many bytes from `address` on have the tag that it carries, counting no more than `size`. */
  matchingBytes(address: bigint, size: number): number {
    const tag = logicalTagOf(address);
    let granule = granuleOf(address);
    let matched = -Number(address % 16n);
    while (matched < size && this.tagOf(granule) === tag) {
      matched += granuleSize;
      granule++;
    }
    return Math.max(0, Math.min(matched, size));
  }

  /** Memory that is mapped anew starts with tag 0. */
  forget(start: bigint, size: number): void {
    const first = granuleOf(start);
    const end = first + Math.ceil(size / granuleSize);
    for (const [number, page] of this.pages) {
      const base = number * granulesPerPage;
      page.fill(0, Math.max(first - base, 0), Math.max(end - base, 0));
    }
  }

  clear(): void {
    if (this.pages.size > 0) this.pages.clear();
  }

  save(): SavedTags {
    return copyOf(this.pages);
  }

  restore(saved: SavedTags): void {
    this.pages = copyOf(saved);
  }

  /** The runs of granules whose tags differ from the saved ones, in address order. */
  changesSince(saved: SavedTags): { start: bigint; tags: number[] }[] {
    const runs: { first: number; tags: number[] }[] = [];
    for (const [number, page] of [...this.pages].sort(([a], [b]) => a - b)) {
      for (const [offset, tag] of page.entries()) {
        if (tag === (saved.get(number)?.[offset] ?? 0)) continue;
        const granule = number * granulesPerPage + offset;
        const last = runs.at(-1);
        if (last && last.first + last.tags.length === granule) last.tags.push(tag);
        else runs.push({ first: granule, tags: [tag] });
      }
    }
    return runs.map(({ first, tags }) => ({ start: BigInt(first) << 4n, tags }));
  }

  private tagOf(granule: number): number {
    return this.pages.get(Math.floor(granule / granulesPerPage))?.[granule % granulesPerPage] ?? 0;
  }

  private pageFor(granule: number): Uint8Array {
    const number = Math.floor(granule / granulesPerPage);
    const page = this.pages.get(number) ?? new Uint8Array(granulesPerPage);
    this.pages.set(number, page);
    return page;
  }
}

function copyOf(pages: SavedTags): Map<number, Uint8Array> {
  return new Map([...pages].map(([number, page]) => [number, page.slice()]));
}
