// Room for the guest's mappings inside the WebAssembly memory, where compiled regions reach them directly.
import { type LinearMemory, layout } from '../asl/compile/wasm/linear-memory.ts';
import { pageSize } from '../asl/host.ts';
import type { Memory } from '../runtime/memory.ts';

const zeroPage = new Uint8Array(pageSize);

/** It keeps no list of its own: whatever no mapping holds is free. */
export class Heap {
  /** Nothing beyond this has ever been handed out. */
  private untouched: number = layout.heap;

  constructor(
    private readonly linear: LinearMemory | undefined,
    private readonly memory: Memory,
  ) {}

  /** Zeroed bytes, in whole pages. They lie outside the WebAssembly memory if that has no room, which is only slower. */
  allocate(length: number): Uint8Array {
    const buffer = this.linear?.buffer;
    const taken = this.memory.regions.map(({ bytes }) => bytes).filter((bytes) => bytes.buffer === buffer);
    let start: number = layout.heap;
    for (const bytes of taken.sort((a, b) => a.byteOffset - b.byteOffset)) {
      if (bytes.byteOffset - start >= length) break;
      start = Math.max(start, bytes.byteOffset + bytes.length);
    }
    if (!buffer || start + length > buffer.byteLength) return new Uint8Array(length);
    // Writing to a page makes it resident, so only those that hold something are cleared.
    for (let at = start; at < Math.min(start + length, this.untouched); at += pageSize) {
      const page = new Uint8Array(buffer, at, pageSize);
      if (Buffer.compare(page, zeroPage) !== 0) page.fill(0);
    }
    this.untouched = Math.max(this.untouched, start + length);
    return new Uint8Array(buffer, start, length);
  }
}
