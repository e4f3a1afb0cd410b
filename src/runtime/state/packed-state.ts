// A machine state as flat bytes, cheap to make, compare and send.
import { readBytes, writeBytes } from '../../asl/bytes.ts';
import type { Machine } from '../machine.ts';
import { type Register, streamingMode, zaEnabled } from '../registers.ts';
import { type Layout, layoutOf } from './packed-layout.ts';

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
    const bytes = new Uint8Array(layoutOf(vl, svcr).size);
    bytes[svcrOffset] = svcr;
    return new PackedState(vl, bytes, memory);
  }

  /** The state that `machine` is in. Its memory is shared, not copied. */
  static of(machine: Machine): PackedState {
    const memory = machine.memory.regions.map(({ start, bytes }) => ({ address: start, bytes }));
    const state = PackedState.blank(machine.vl, machine.banks.svcr.bytes[0], memory);
    const from = new DataView(machine.banks.x.bytes.buffer);
    const to = viewOf(state.registers);
    for (const { home, offset, size } of state.layout.all) copy(from, home, to, offset, size);
    return state;
  }

  /** The bytes that the registers take; ZA and ZT0 are among them only while ZA is enabled. */
  get size(): number {
    return this.layout.size;
  }

  get names(): string[] {
    return [...this.layout.slots.keys()];
  }

  /** A live view. It is empty for a register that this state does not hold. */
  bytesOf(name: string): Uint8Array {
    const slot = this.layout.slots.get(name);
    return slot ? this.registers.subarray(slot.offset, slot.offset + slot.size) : absent;
  }

  /** Live views that together hold the registers in which any bits are valid. Neighbours share one view. */
  dataRegisters(): Uint8Array[] {
    const runs: { start: number; end: number }[] = [];
    for (const { register, offset, size } of this.layout.all) {
      if (!holdsAnyBits(register)) continue;
      const last = runs.at(-1);
      if (last?.end === offset) last.end += size;
      else runs.push({ start: offset, end: offset + size });
    }
    return runs.map(({ start, end }) => this.registers.subarray(start, end));
  }

  read(name: string): bigint {
    const bytes = this.bytesOf(name);
    return readBytes(bytes, 0, bytes.length);
  }

  /** Keeps the bits of `value` that fit. SVCR is fixed when a state is made. */
  write(name: string, value: bigint): void {
    const bytes = this.bytesOf(name);
    writeBytes(bytes, 0, bytes.length, value);
  }

  /** A copy whose registers can be changed. Another length or mode keeps what fits of each register. */
  copy({ vl = this.vl, svcr = this.svcr, memory = this.memory } = {}): PackedState {
    if (vl === this.vl && svcr === this.svcr)
      return new PackedState(vl, new Uint8Array(this.registers), memory);
    const state = PackedState.blank(vl, svcr, memory);
    for (const name of state.names.filter((name) => name !== 'svcr')) {
      const bytes = state.bytesOf(name);
      bytes.set(this.bytesOf(name).subarray(0, bytes.length));
    }
    return state;
  }

  /** Replaces all that `machine` holds. This state stays as it is, whatever then runs. */
  loadInto(machine: Machine): void {
    machine.vl = this.vl;
    machine.reset();
    const from = viewOf(this.registers);
    const to = new DataView(machine.banks.x.bytes.buffer);
    for (const { home, offset, size } of this.layout.all) copy(from, offset, to, home, size);
    for (const { address, bytes } of this.memory) machine.memory.map(address, new Uint8Array(bytes));
  }
}

/** One that needs MSR or a feature to be set is left out: not every peer has it. */
function holdsAnyBits({ kind, system, isMonotonic, needsZa }: Register): boolean {
  return kind !== 'pc' && !system && !isMonotonic && (!needsZa || kind === 'matrix');
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** For a register, a loop is faster than making a view of it. */
function copy(from: DataView, start: number, to: DataView, at: number, size: number): void {
  let done = 0;
  for (; done + 4 <= size; done += 4) to.setInt32(at + done, from.getInt32(start + done, true), true);
  for (; done < size; done++) to.setUint8(at + done, from.getUint8(start + done));
}
