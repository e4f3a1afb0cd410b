// A machine state as flat bytes, cheap to make, compare and send.
import { readBytes, writeBytes } from '../../asl/bytes.ts';
import type { Machine } from '../machine.ts';
import { streamingMode, zaEnabled } from '../registers.ts';
import { copyOfBytes, newBytes } from './byte-pool.ts';
import { type Layout, layoutOf, type Slot } from './packed-layout.ts';

export interface MemoryRegion {
  readonly address: bigint;
  readonly bytes: Uint8Array;
}

const svcrOffset = layoutOf(128, 0).slots.get('svcr')?.offset ?? 0;
const absent = new Uint8Array(0);

export class PackedState {
  readonly svcr: number;
  private readonly layout: Layout;

  /** `memory` is in address order. */
  constructor(
    readonly vl: number,
    readonly registers: Uint8Array,
    readonly memory: readonly MemoryRegion[] = [],
  ) {
    this.svcr = (registers[svcrOffset] ?? 0) & (streamingMode | zaEnabled);
    this.layout = layoutOf(vl, this.svcr);
  }

  /** Every other register is zero. */
  static blank(vl: number, svcr = 0, memory: readonly MemoryRegion[] = []): PackedState {
    const bytes = newBytes(layoutOf(vl, svcr).size);
    bytes[svcrOffset] = svcr;
    return new PackedState(vl, bytes, memory);
  }

  /** The state that `machine` is in. Its memory is shared, not copied. */
  static of(machine: Machine): PackedState {
    const memory = machine.memory.regions.map(({ start, bytes }) => ({ address: start, bytes }));
    const state = PackedState.blank(machine.vl, machine.banks.svcr.bytes[0], memory);
    const from = machine.view;
    const to = viewOf(state.registers);
    for (const { home, offset, size } of state.layout.stretches) copy(from, home, to, offset, size);
    return state;
  }

  /** The bytes that the registers take; ZA and ZT0 are among them only while ZA is enabled. */
  get size(): number {
    return this.layout.size;
  }

  /** The same with its memory. */
  get totalSize(): number {
    return this.memory.reduce((sum, { bytes }) => sum + bytes.length, this.size);
  }

  get names(): string[] {
    return [...this.layout.slots.keys()];
  }

  /** The registers in which a state of the same length and mode holds other bits. */
  namesDifferingIn({ registers: others }: PackedState): string[] {
    const { registers } = this;
    const differs = ({ offset, size }: Slot) => {
      for (let at = offset; at < offset + size; at++) if (registers[at] !== others[at]) return true;
      return false;
    };
    return this.layout.all.filter(differs).map(({ register }) => register.name);
  }

  /** A live view. It is empty for a register that this state does not hold. */
  bytesOf(name: string): Uint8Array {
    const slot = this.layout.slots.get(name);
    return slot ? this.registers.subarray(slot.offset, slot.offset + slot.size) : absent;
  }

  /** Live views that together hold the registers in which any bits are valid. Neighbours share one view. */
  dataRegisters(): Uint8Array[] {
    return this.layout.data.map(({ offset, size }) => this.registers.subarray(offset, offset + size));
  }

  read(name: string): bigint {
    const slot = this.layout.slots.get(name);
    return slot ? readBytes(this.registers, slot.offset, slot.size) : 0n;
  }

  /** Keeps the bits of `value` that fit. SVCR is fixed when a state is made. */
  write(name: string, value: bigint): void {
    const slot = this.layout.slots.get(name);
    if (slot) writeBytes(this.registers, slot.offset, slot.size, value);
  }

  /** A copy whose registers can be changed. Another length or mode keeps what fits of each register. */
  copy({ vl = this.vl, svcr = this.svcr, memory = this.memory } = {}): PackedState {
    if (vl === this.vl && svcr === this.svcr) return new PackedState(vl, copyOfBytes(this.registers), memory);
    const state = PackedState.blank(vl, svcr, memory);
    for (const name of state.names.filter((name) => name !== 'svcr')) {
      const bytes = state.bytesOf(name);
      bytes.set(this.bytesOf(name).subarray(0, bytes.length));
    }
    return state;
  }

  /** Replaces all that `machine` holds. This state stays as it is, unless it `sharesMemory` and that is written. */
  loadInto(machine: Machine, sharesMemory = false): void {
    machine.reset(this.vl);
    const from = viewOf(this.registers);
    const to = machine.view;
    for (const { home, offset, size } of this.layout.stretches) copy(from, offset, to, home, size);
    for (const { address, bytes } of this.memory)
      machine.memory.map(address, sharesMemory ? bytes : copyOfBytes(bytes));
  }
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** For a register, a loop is faster than making a view of it. */
function copy(from: DataView, start: number, to: DataView, at: number, size: number): void {
  if (size > 512) {
    new Uint8Array(to.buffer, to.byteOffset + at).set(
      new Uint8Array(from.buffer, from.byteOffset + start, size),
    );
    return;
  }
  let done = 0;
  for (; done + 4 <= size; done += 4) to.setInt32(at + done, from.getInt32(start + done, true), true);
  for (; done < size; done++) to.setUint8(at + done, from.getUint8(start + done));
}
