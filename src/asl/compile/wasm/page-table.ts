// How WebAssembly code reaches the host's memory without a call. A table for reads and one for writes have an entry
// for each page of the low 32 bits of an address: where the accessible bytes from that page on end, and what to add to
// an address to find it in linear memory. An access that misses bails out, and the entry is then filled in.
import { type AddressSpace, pageSize } from '../../host.ts';
import type { Assembler } from './assembler.ts';
import { type LinearMemory, layout } from './linear-memory.ts';

const pageBits = Math.log2(pageSize);
const entryBits = 4;
const entryCount = 2 ** (32 - pageBits);
/** An entry covers its own page and, if that adjoins in linear memory, the next. So an access may cross into it. */
const span = 2 * pageSize;
export const maxAccessBytes = pageSize;
/** A miss fills in this many entries, since the next pages are likely to be wanted too. */
const pagesPerMiss = 16;
/** An empty entry ends at 0, which the last pages would take for the top of memory. They end here instead. */
const farFromTheTop = 1n << 31n;

const tables = { read: layout.readPages, write: layout.writePages };
export type AccessKind = keyof typeof tables;

/** Takes the address from a local, and leaves on the stack whether it misses. `entry` is an i32 local to work in. */
export function emitMissTest(
  code: Assembler,
  kind: AccessKind,
  address: number,
  length: number,
  entry: number,
): void {
  code.get(address).emit('i32.wrap_i64').i32(pageBits).emit('i32.shr_u').i32(entryBits).emit('i32.shl');
  code.emit('local.tee', entry).access('i64.load', tables[kind]);
  code.get(address).emit('i64.sub').i64(BigInt(length)).emit('i64.sub').i64(BigInt(span)).emit('i64.ge_u');
}

/** Follows a test that did not miss, and leaves the address in linear memory on the stack. */
export function emitTranslation(code: Assembler, kind: AccessKind, address: number, entry: number): void {
  code
    .get(entry)
    .access('i32.load', tables[kind] + 8)
    .get(address)
    .emit('i32.wrap_i64')
    .emit('i32.add');
}

export class PageTable {
  /** The pages that have entries, by their number in the tables. Each is without its tag, as the host maps it. */
  private readonly filled = new Map<number, number>();

  constructor(
    private readonly linear: LinearMemory,
    private readonly memory: AddressSpace,
  ) {
    for (let number = entryCount - 4; number < entryCount; number++) this.empty(number);
  }

  /** Fills in the entries for `address` and the pages after it, as far as their bytes lie in linear memory. */
  fill(address: bigint): void {
    const start = BigInt.asUintN(64, address) & BigInt(-pageSize);
    if (this.isCurrent(start)) return;
    for (let count = 0; count < pagesPerMiss; count++) {
      const page = start + BigInt(count * pageSize);
      if (page >> 64n !== 0n || (count > 0 && this.isCurrent(page))) return;
      const isReadable = this.fillEntry('read', page);
      const isWritable = this.fillEntry('write', page);
      if (!isReadable && !isWritable) return;
      this.filled.set(numberOf(page), Number(page >> 32n));
    }
  }

  /** Call when the mapping or the permissions of these bytes have changed. */
  forget(address: bigint, size: number): void {
    // The entry before may reach into the first page.
    const first = numberOf(address - BigInt(pageSize));
    const count = Math.ceil(size / pageSize) + 2;
    const numbers =
      count < this.filled.size
        ? Array.from({ length: count }, (_, at) => (first + at) % entryCount)
        : [...this.filled.keys()];
    for (const number of numbers) {
      if ((number - first + entryCount) % entryCount < count && this.filled.delete(number))
        this.empty(number);
    }
  }

  private isCurrent(page: bigint): boolean {
    return this.filled.get(numberOf(page)) === Number(page >> 32n);
  }

  private empty(number: number): void {
    for (const table of Object.values(tables)) this.setEnd(table + (number << entryBits), number, undefined);
  }

  private setEnd(entry: number, number: number, end: bigint | undefined): void {
    this.linear.view.setBigInt64(entry, end ?? (number >= entryCount - 4 ? farFromTheTop : 0n), true);
  }

  /** The start of a page, as far as that allows the access, if it lies in linear memory. */
  private viewOf(kind: AccessKind, page: bigint): DataView | undefined {
    const view = this.memory.startOfPage?.(BigInt.asUintN(64, page), kind);
    return view?.buffer === this.linear.buffer ? view : undefined;
  }

  private fillEntry(kind: AccessKind, page: bigint): boolean {
    const number = numberOf(page);
    const entry = tables[kind] + (number << entryBits);
    const view = this.viewOf(kind, page);
    if (!view) {
      if (this.filled.has(number)) this.setEnd(entry, number, undefined);
      return false;
    }
    const { byteOffset: offset, byteLength: length } = view;
    const next = length === pageSize ? this.viewOf(kind, page + BigInt(pageSize)) : undefined;
    const beyond = next?.byteOffset === offset + pageSize ? next.byteLength : 0;
    this.setEnd(entry, number, page + BigInt(length + beyond));
    this.linear.view.setInt32(entry + 8, offset - Number(BigInt.asUintN(32, page)), true);
    return true;
  }
}

function numberOf(address: bigint): number {
  return Number(BigInt.asUintN(32, address)) >>> pageBits;
}
