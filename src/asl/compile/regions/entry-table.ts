// How one region finds the next without leaving WebAssembly: a direct-mapped table in linear memory. An entry has the
// address where a region starts, and the region's place in the table of functions. Each configuration has its own.
import type { Assembler } from '../wasm/assembler.ts';
import type { LinearMemory } from '../wasm/linear-memory.ts';

const entryCount = 1 << 16;
const entryBytes = 16;
/** Instructions are 4 bytes apart, so the low two bits of an address say nothing. */
const scale = entryBytes / 4;
const offsetMask = (entryCount - 1) * entryBytes;
/** An empty entry holds the address 0. The entry that 0 itself would look up holds this instead. */
const notInFirstEntry = 4n;

export class EntryTable {
  constructor(
    private readonly linear: LinearMemory,
    readonly start = linear.allocateStatic(entryCount * entryBytes),
  ) {
    this.remove(0n);
  }

  set(address: bigint, place: number): void {
    this.linear.view.setBigUint64(this.entryFor(address), address, true);
    this.linear.view.setInt32(this.entryFor(address) + 8, place, true);
  }

  remove(address: bigint): void {
    const entry = this.entryFor(address);
    this.linear.view.setBigUint64(entry, entry === this.start ? notInFirstEntry : 0n, true);
  }

  /** Goes on in the region that starts at the address in the local `next`, if the table has one. */
  emitLookUp(code: Assembler, next: number, fuel: number, spare: number): void {
    code.get(next).emit('i32.wrap_i64').i32(Math.log2(scale)).emit('i32.shl').i32(offsetMask).emit('i32.and');
    code.emit('local.tee', spare).access('i64.load', this.start).get(next).emit('i64.eq');
    code.nest('if', undefined, () =>
      code
        .get(fuel)
        .get(spare)
        .access('i32.load', this.start + 8)
        .tailCall(),
    );
  }

  private entryFor(address: bigint): number {
    return this.start + ((Number(BigInt.asUintN(32, address)) * scale) & offsetMask);
  }
}
