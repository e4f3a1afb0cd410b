// The guest's mappings, as the kernel keeps them: whole pages, within a limit on their total.

import { type Memory, type Permissions, partOf, type Region } from '../runtime/memory.ts';
import { Backings } from './backings.ts';
import type { Heap } from './heap.ts';

export const pageSize = 4096n;
export const stackTop = 0x7fff_ffff_0000n;
export const stackSize = 8n << 20n;

/** Anonymous mappings are placed downwards from here. Compiled code looks pages up by their low 32 bits, in which these differ from the stack's. */
const mappingsTop = 0x7f00_f000_0000n;

export function pageDown(address: bigint): bigint {
  return address & -pageSize;
}

export function pageUp(address: bigint): bigint {
  return pageDown(address + pageSize - 1n);
}

export class GuestMemory {
  /** The program's break: the end of the heap that `brk` moves. */
  heapEnd = 0n;
  heapStart = 0n;
  /** Gives the bytes of new mappings. */
  heap?: Heap;
  readonly backings = new Backings();

  constructor(
    readonly memory: Memory,
    /** In bytes. */
    readonly limit: bigint,
    private readonly onLimit: () => void,
  ) {}

  /** Maps zeros in place of whatever was there, unless that would pass the limit. */
  map(start: bigint, size: bigint, permissions: Permissions): boolean {
    if (this.mappedBytes(0n, 1n << 64n) - this.mappedBytes(start, size) + size > this.limit) {
      this.onLimit();
      return false;
    }
    // No typed array holds more than 4 GiB, so a large mapping is made of several.
    const piece = 1n << 30n;
    for (let done = 0n; done < size; done += piece) {
      const length = Number(size - done < piece ? size - done : piece);
      this.memory.unmap(start + done, length);
      this.memory.map(start + done, this.heap?.allocate(length) ?? length, permissions);
    }
    return true;
  }

  /** Moves the pages themselves, without copying them. */
  move(start: bigint, size: bigint, target: bigint): void {
    const parts = this.partsOf(start, size);
    this.memory.unmap(start, Number(size));
    for (const part of parts) this.memory.map(part.start - start + target, part.bytes, part);
  }

  partsOf(start: bigint, size: bigint): Region[] {
    return this.memory.regions.flatMap((region) => partOf(region, start, start + size));
  }

  mappedBytes(start: bigint, size: bigint): bigint {
    const inside = this.memory.regions.filter((region) => region.end > start && region.start < start + size);
    return inside.reduce((total, region) => {
      const from = region.start > start ? region.start : start;
      const to = region.end < start + size ? region.end : start + size;
      return total + to - from;
    }, 0n);
  }

  /** The highest free range of that size. */
  findFree(size: bigint): bigint {
    let top = mappingsTop;
    for (const { start, end } of this.memory.regions.toReversed()) {
      if (end <= top - size) break;
      if (start < top) top = start;
    }
    return top - size;
  }
}
