import { readBytes, writeBytes } from '../../bytes.ts';
import { type AddressSpace, pageSize } from '../../host.ts';

function addressOf(low: number, high: number): bigint {
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}

/**
 * How compiled code reaches the host's memory. It always reads and writes a page, at the offset of the
 * address. Where the host offers none, or the access crosses its end, `spare` stands in for it.
 */
export class DirectMemory {
  private readonly spareBytes: Uint8Array;
  readonly spare: DataView;

  constructor(
    private readonly memory: AddressSpace,
    longestAccess: number,
  ) {
    this.spareBytes = new Uint8Array(pageSize + longestAccess);
    this.spare = new DataView(this.spareBytes.buffer);
  }

  toRead(low: number, high: number, length: number): DataView {
    const offset = low & (pageSize - 1);
    const page = offset + length <= pageSize ? this.memory.readablePage?.(high, low) : undefined;
    return page ?? this.loadSpare(low, high, length);
  }

  /** If this gives `spare`, `storeSpare` must follow the writing. */
  toWrite(low: number, high: number, length: number): DataView {
    const offset = low & (pageSize - 1);
    const page = offset + length <= pageSize ? this.memory.writablePage?.(high, low) : undefined;

    return page ?? this.spare;
  }

  storeSpare(low: number, high: number, length: number): void {
    this.memory.store(addressOf(low, high), length, readBytes(this.spareBytes, low & (pageSize - 1), length));
  }

  private loadSpare(low: number, high: number, length: number): DataView {
    writeBytes(this.spareBytes, low & (pageSize - 1), length, this.memory.load(addressOf(low, high), length));
    return this.spare;
  }
}
