// The memory that a snippet brings with it: its data, and a stack.
import { hex } from '../../asl/format.ts';
import type { Machine } from '../../runtime/machine.ts';
import type { Region } from '../../runtime/memory.ts';
import type { Segment } from '../source/image.ts';

export const stackTop = 0x7fff_0000_0000n;
export const stackBytes = 1 << 20;
/** Above `sp`, where a caller leaves the arguments that do not fit in registers. */
const callerBytes = 4096;

export const stackNote = `sp was not set, so it started at ${hex(stackTop)}, with ${stackBytes >> 20} MB of zeros for a stack`;

export function withStack<Value>(machine: Machine, work: () => Value): Value {
  const bytes = new Uint8Array(stackBytes + callerBytes);
  machine.write('sp', stackTop);
  try {
    return withSegments(machine, [{ start: stackTop - BigInt(stackBytes), bytes, isWritable: true }], work);
  } finally {
    machine.write('sp', 0n);
  }
}

/** Maps copies of the segments wherever the machine has no memory of its own, for as long as `work` takes. */
export function withSegments<Value>(
  { memory }: Machine,
  segments: readonly Segment[],
  work: () => Value,
): Value {
  const parts = segments.flatMap((segment) => partsOutside(segment, memory.regions));
  for (const { start, bytes, isWritable } of parts) {
    const copy = memory.allocate(bytes.length);
    copy.set(bytes);
    memory.map(start, copy, { read: true, write: isWritable, execute: false });
  }
  try {
    return work();
  } finally {
    for (const { start, bytes } of parts) memory.unmap(start, bytes.length);
  }
}

function partsOutside(segment: Segment, regions: readonly Region[]): Segment[] {
  const { start, bytes } = segment;
  const offsetOf = (address: bigint) => Math.min(bytes.length, Math.max(0, Number(address - start)));
  const starts = [0, ...regions.map(({ end }) => offsetOf(end))];
  const ends = [...regions.map((region) => offsetOf(region.start)), bytes.length];
  return starts
    .map((from, index) => ({
      ...segment,
      start: start + BigInt(from),
      bytes: bytes.subarray(from, ends[index]),
    }))
    .filter((part) => part.bytes.length > 0);
}

/** For a snippet that faulted and uses `sp`. */
export function unmappedStackNotes(machine: Machine): string[] {
  const sp = machine.read('sp');
  const isMapped = [sp, BigInt.asUintN(64, sp - 1n)].some((address) =>
    machine.memory.allows(address, 1, 'read'),
  );
  return isMapped ? [] : [`sp was set to ${hex(sp)}, where no memory is; leave it unset to get a stack`];
}

/** Notes on settings of memory that hide some of the snippet's own bytes. */
export function overlapNotes({ memory }: Machine, segments: readonly Segment[]): string[] {
  const hiding = memory.regions.filter((region) =>
    segments.some(({ start, bytes }) => region.start < start + BigInt(bytes.length) && region.end > start),
  );
  return hiding.map(
    ({ start }) => `the memory that was set at ${hex(start)} hides the snippet's own bytes there`,
  );
}
