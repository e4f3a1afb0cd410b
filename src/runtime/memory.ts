import { readBytes, writeBytes } from '../asl/bytes.ts';
import { hex } from '../asl/format.ts';
import { type AddressSpace, pageSize, Stop } from '../asl/host.ts';
import type { Journal } from '../asl/journal.ts';
import { PageCache } from './page-cache.ts';
import { TagMemory } from './tag-memory.ts';

export interface Permissions {
  readonly read: boolean;
  readonly write: boolean;
  readonly execute: boolean;
}

export type Access = keyof Permissions;

export interface Region extends Permissions {
  readonly start: bigint;
  /** One past the last address. */
  readonly end: bigint;
  /** The live contents. */
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

export const readWrite: Permissions = { read: true, write: true, execute: false };

function regionOf(start: bigint, bytes: Uint8Array, { read, write, execute }: Permissions): Region {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return { read, write, execute, start, end: start + BigInt(bytes.length), bytes, view };
}

/** The part of a region between two addresses, if there is one. It shares the region's bytes. */
export function partOf(
  region: Region,
  from: bigint,
  to: bigint,
  permissions: Permissions = region,
): Region[] {
  const start = from > region.start ? from : region.start;
  const end = to < region.end ? to : region.end;
  if (start >= end) return [];
  const bytes = region.bytes.subarray(Number(start - region.start), Number(end - region.start));
  return [regionOf(start, bytes, permissions)];
}

const nowhere = regionOf(0n, new Uint8Array(0), readWrite);

/** A process's addresses have bit 55 clear, and Linux has data accesses ignore their top byte. */
export function untagged(address: bigint): bigint {
  return address & (1n << 55n) ? address : BigInt.asUintN(56, address);
}

/** Sparse memory made of regions that are exact to the byte. Any other address faults. */
export class Memory implements AddressSpace {
  /** Told of addresses that were executable and have been written, unmapped or given other permissions. */
  onCodeChange?: (address: bigint, size: number) => void;
  /** Told of addresses that have been unmapped or given other permissions. */
  onRemap?: (address: bigint, size: number) => void;
  /** Gives zeros for a new mapping. Regions reach only those that lie in the WebAssembly memory. */
  allocate = (length: number): Uint8Array => new Uint8Array(length);
  private sorted: Region[] = [];
  private recent = nowhere;
  private readonly readablePages = new PageCache((start) => this.wholePage(start, 'read'));
  private readonly writablePages = new PageCache((start) => this.wholePage(start, 'write'));

  readonly tags: TagMemory;

  constructor(private readonly journal: Journal) {
    this.tags = new TagMemory(journal);
  }

  /** In address order. */
  get regions(): readonly Region[] {
    return this.sorted;
  }

  /** Maps so many zeros, or the given bytes without copying them, in place of whatever was there. */
  map(start: bigint, contents: number | Uint8Array, permissions = readWrite): void {
    const bytes = typeof contents === 'number' ? this.allocate(contents) : contents;
    if (bytes.length === 0) return;
    this.unmap(start, bytes.length);
    this.sorted.splice(this.indexAt(start), 0, regionOf(start, bytes, permissions));
  }

  unmap(start: bigint, size: number): void {
    this.replace(start, size, () => []);
    this.tags.forget(start, size);
  }

  protect(start: bigint, size: number, permissions: Permissions): void {
    this.replace(start, size, (region) => partOf(region, start, start + BigInt(size), permissions));
  }

  clear(): void {
    for (const region of this.sorted) {
      this.noteChange(region);
      this.onRemap?.(region.start, region.bytes.length);
    }
    this.sorted = [];
    this.tags.clear();
    this.forgetLookups();
  }

  /** The region that holds this very address, top byte and all. */
  regionAt(address: bigint): Region | undefined {
    if (address >= this.recent.start && address < this.recent.end) return this.recent;
    const region = this.sorted[this.indexAt(address)];
    if (!region || address < region.start) return undefined;
    this.recent = region;
    return region;
  }

  allows(address: bigint, size: number, access: Access): boolean {
    return typeof this.parts(address, size, access) !== 'bigint';
  }

  /** A copy of the bytes. Like `write`, it faults as an instruction would. */
  read(address: bigint, size: number, access: Access = 'read'): Uint8Array {
    const parts = this.partsOrFault(address, size, access);
    const bytes = new Uint8Array(size);
    let offset = 0;
    for (const part of parts) {
      bytes.set(part.bytes, offset);
      offset += part.bytes.length;
    }
    return bytes;
  }

  /** Writes all the bytes or none. Only `store` and `storeBytes` are journalled. */
  write(address: bigint, bytes: Uint8Array): void {
    let offset = 0;
    for (const part of this.partsOrFault(address, bytes.length, 'write')) {
      part.bytes.set(bytes.subarray(offset, offset + part.bytes.length));
      offset += part.bytes.length;
      this.noteChange(part);
    }
  }

  load(address: bigint, size: number): bigint {
    const region = this.regionAt(address);
    if (region?.read) {
      const offset = Number(address - region.start);
      if (offset + size <= region.bytes.length) {
        return size === 8 ? region.view.getBigUint64(offset, true) : readBytes(region.bytes, offset, size);
      }
    }
    return readBytes(this.read(address, size), 0, size);
  }

  store(address: bigint, size: number, value: bigint): void {
    const region = this.regionAt(address);
    if (region?.write && !region.execute) {
      const offset = Number(address - region.start);
      if (offset + size <= region.bytes.length) {
        this.journal.saveBytes(region.bytes, offset, size);
        writeBytes(region.bytes, offset, size, value);
        return;
      }
    }
    const bytes = new Uint8Array(size);
    writeBytes(bytes, 0, size, value);
    this.storeBytes(address, bytes);
  }

  storeBytes(address: bigint, bytes: Uint8Array): void {
    for (const part of this.partsOrFault(address, bytes.length, 'write')) this.journal.saveBlock(part.bytes);
    this.write(address, bytes);
  }

  readablePage(high: number, low: number): DataView | undefined {
    return this.readablePages.find(high, low);
  }

  writablePage(high: number, low: number): DataView | undefined {
    return this.writablePages.find(high, low);
  }

  /** Stores to code must go through `store`, which reports them. */
  startOfPage(start: bigint, access: 'read' | 'write'): DataView | undefined {
    const at = this.regionAt(start) ? start : untagged(start);
    const [part] = partOf(this.regionAt(at) ?? nowhere, at, at + BigInt(pageSize));
    return part?.[access] && !(access === 'write' && part.execute) ? part.view : undefined;
  }

  private wholePage(start: bigint, access: 'read' | 'write'): DataView | undefined {
    const view = this.startOfPage(start, access);
    return view?.byteLength === pageSize ? view : undefined;
  }

  private forgetLookups(): void {
    this.recent = nowhere;
    this.readablePages.clear();
    this.writablePages.clear();
  }

  /** The index of the first region that ends above `address`. */
  private indexAt(address: bigint): number {
    let low = 0;
    for (let high = this.sorted.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((this.sorted[middle] ?? nowhere).end > address) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Cuts a range out of the regions, and puts in its place what `inside` makes of each. */
  private replace(start: bigint, size: number, inside: (region: Region) => Region[]): void {
    const end = start + BigInt(size);
    const touched = this.sorted.slice(this.indexAt(start), this.indexAt(end) + 1);
    const pieces = touched.flatMap((region) => [
      ...partOf(region, region.start, start),
      ...inside(region),
      ...partOf(region, end, region.end),
    ]);
    this.sorted.splice(this.indexAt(start), touched.length, ...pieces);
    this.forgetLookups();
    this.onRemap?.(start, size);
    for (const part of touched.flatMap((region) => partOf(region, start, end))) this.noteChange(part);
  }

  /** Whoever writes to a part's bytes directly must say so. */
  noteChange({ execute, start, bytes }: Region): void {
    if (execute) this.onCodeChange?.(start, bytes.length);
  }

  /** The pieces of the regions that an access covers, or else the first address that refuses it. */
  private parts(address: bigint, size: number, access: Access): Region[] | bigint {
    const parts: Region[] = [];
    for (let done = 0n; done < size; ) {
      const tagged = BigInt.asUintN(64, address + done);
      const at = this.regionAt(tagged) ? tagged : untagged(tagged);
      const [part] = partOf(this.regionAt(at) ?? nowhere, at, at + BigInt(size) - done);
      if (!part?.[access]) return at;
      parts.push(part);
      done += part.end - part.start;
    }
    return parts;
  }

  /** The pieces of the regions that an access covers. They share the regions' bytes. */
  partsOrFault(address: bigint, size: number, access: Access): Region[] {
    const parts = this.parts(address, size, access);
    if (typeof parts !== 'bigint') return parts;
    const why = this.regionAt(parts) ? 'its permissions forbid it' : 'nothing is mapped there';
    const refused = { access, address: parts };
    throw new Stop('fault', `cannot ${access} address ${hex(parts)}: ${why}`, undefined, refused);
  }
}
