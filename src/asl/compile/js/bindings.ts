// The names that generated source uses, and what they stand for. All are made here or in intrinsics.ts, and
// everything but an int32 is passed in as a value, so no text of the pseudocode can reach the source.
import type { AddressSpace } from '../../host.ts';
import type { Space } from '../ir/node.ts';
import { DirectMemory } from './direct-memory.ts';

/** Names stand for the scratch buffer and the banks' buffer seen in units of 1, 2 and 4 bytes. */
const unitNames: Record<number, string> = { 1: '8', 2: '16', 4: '32' };

export function viewOf(buffer: ArrayBufferLike, size: number): Uint8Array | Uint16Array | Int32Array {
  if (size === 1) return new Uint8Array(buffer);
  return size === 2
    ? new Uint16Array(buffer, 0, buffer.byteLength >> 1)
    : new Int32Array(buffer, 0, buffer.byteLength >> 2);
}

export class Bindings {
  private readonly makers = new Map<string, () => unknown>();
  private readonly names = new Map<unknown, string>();
  private readonly scratchStarts = new Map<Space, number>();
  private scratchLength = 0;
  /** It has its length and its contents once `values` has been called. */
  scratch = new ArrayBuffer(0);
  private readonly contents = new Map<Space, readonly number[]>();
  private longestAccess = 0;

  /** `always` are names that any source may use. */
  constructor(always: Readonly<Record<string, unknown>>) {
    for (const [name, value] of Object.entries(always)) this.named(name, value);
  }

  named(name: string, value: unknown): string {
    this.makers.set(name, () => value);
    return name;
  }

  /** `kind` says, for a reader, what sort of thing it is. */
  constant(kind: string, value: unknown, make = () => value): string {
    const name = this.names.get(value) ?? `${kind}${this.names.size}`;
    this.names.set(value, name);
    this.makers.set(name, make);
    return name;
  }

  memory(memory: AddressSpace, length: number): string {
    this.longestAccess = Math.max(this.longestAccess, length);
    return this.constant('memory', memory, () => new DirectMemory(memory, this.longestAccess));
  }

  /** The array of units that `space` lies in. */
  array({ bank }: Space, size: number): string {
    const name = `${bank ? 'register' : 'scratch'}${unitNames[size]}`;
    this.makers.set(name, () => viewOf(bank ? bank.bytes.buffer : this.scratch, size));
    return name;
  }

  /** In bytes. */
  startOf(space: Space): number {
    if (space.bank) return space.bank.bytes.byteOffset;
    const start = this.scratchStarts.get(space) ?? this.scratchLength;
    if (!this.scratchStarts.has(space)) this.scratchLength += space.length;
    this.scratchStarts.set(space, start);
    return start;
  }

  /** Lays constant limbs out once and for all. */
  preset(space: Space, limbs: readonly number[]): void {
    this.startOf(space);
    this.contents.set(space, limbs);
  }

  /** Call when the source is complete. */
  values(): ReadonlyMap<string, unknown> {
    this.scratch = new ArrayBuffer(4 * Math.ceil(this.scratchLength / 4));
    for (const [space, limbs] of this.contents) new Int32Array(this.scratch, this.startOf(space)).set(limbs);
    return new Map([...this.makers].map(([name, make]) => [name, make()]));
  }
}
