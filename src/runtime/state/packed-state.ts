// A machine state as flat bytes, cheap to make, compare and send. peers/protocol.h has the same layout.
import { readBytes, writeBytes } from '../../asl/bytes.ts';
import type { Machine } from '../machine.ts';
import { allocateBanks, type BankName, registers, widthOfBank } from '../registers.ts';

export interface MemoryRegion {
  readonly address: bigint;
  readonly bytes: Uint8Array;
}

/** The bits of SVCR. */
export const streamingMode = 1;
export const zaEnabled = 2;

/** Where one register lies in a state's bytes. */
interface Slot {
  /** Where it lies in the buffer behind a machine's banks. */
  readonly home: number;
  readonly offset: number;
  readonly size: number;
}

interface Layout {
  readonly slots: ReadonlyMap<string, Slot>;
  readonly all: readonly Slot[];
  readonly size: number;
}

const scalarBanks: readonly BankName[] = ['x', 'sp', 'pc', 'nzcv', 'fpcr', 'fpsr', 'svcr', 'fpmr'];
const svcrOffset = 288;
/** Every machine lays its banks out as these are. */
const machineBanks = allocateBanks();
const layouts = new Map<number, Layout>();

export function streamingLength(vl: number): number {
  return 1 << (31 - Math.clz32(vl));
}

function makeLayout(vl: number, svcr: number): Layout {
  const streaming = streamingLength(vl);
  const slots = new Map<string, Slot>();
  let offset = 0;
  const place = (banks: readonly BankName[], stride?: number) => {
    for (const bank of banks) {
      const size = Math.ceil(widthOfBank(bank, svcr & streamingMode ? streaming : vl, streaming) / 8);
      const { bytes, stride: step } = machineBanks[bank];
      for (const [name, register] of registers) {
        if (register.bank !== bank) continue;
        slots.set(name, { home: bytes.byteOffset + register.index * step, offset, size });
        offset += stride ?? size;
      }
    }
  };
  place(scalarBanks, 8);
  place(['z'], vl / 8);
  place(['p', 'ffr'], vl / 64);
  offset = Math.ceil(offset / 16) * 16;
  if (svcr & zaEnabled) place(['zt0', 'za']);
  return { slots, all: [...slots.values()], size: offset };
}

function layoutOf(vl: number, svcr: number): Layout {
  const known = layouts.get(vl + svcr);
  if (known) return known;
  const layout = makeLayout(vl, svcr);
  layouts.set(vl + svcr, layout);
  return layout;
}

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
    const [from, to] = [new DataView(machine.banks.x.bytes.buffer), viewOf(state.registers)];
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

  /** Live views that together hold X, SP, Z, P and ZA: the registers in which any bits are valid. */
  dataRegisters(): Uint8Array[] {
    const run = (first: string, last: string) => {
      const [from, to] = [this.layout.slots.get(first), this.layout.slots.get(last)];
      return from && to ? this.registers.subarray(from.offset, to.offset + to.size) : absent;
    };
    const hasGaps = this.bytesOf('z0').length * 8 < this.vl;
    const vectors = hasGaps ? this.names.filter((name) => /^[zp]\d/.test(name)) : [];
    return [
      run('x0', 'sp'),
      ...(hasGaps ? vectors.map((name) => this.bytesOf(name)) : [run('z0', 'p15')]),
      this.bytesOf('za'),
    ];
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
    const [from, to] = [viewOf(this.registers), new DataView(machine.banks.x.bytes.buffer)];
    for (const { home, offset, size } of this.layout.all) copy(from, offset, to, home, size);
    for (const { address, bytes } of this.memory) machine.memory.map(address, new Uint8Array(bytes));
  }
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** For a register, a loop is faster than making a view of it. */
function copy(from: DataView, start: number, to: DataView, at: number, size: number): void {
  let done = 0;
  for (; done + 4 <= size; done += 4) to.setInt32(at + done, from.getInt32(start + done, true), true);
  for (; done < size; done++) to.setUint8(at + done, from.getUint8(start + done));
}
