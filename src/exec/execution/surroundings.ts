// The memory that a snippet brings with it: its data, and a stack.
import { hex } from '../../asl/format.ts';
import type { Machine } from '../../runtime/machine.ts';
import type { Segment } from '../source/image.ts';

export const stackTop = 0x7fff_0000_0000n;
export const stackBytes = 1 << 20;
/** Above `sp`, where a caller leaves the arguments that do not fit in registers. */
const callerBytes = 4096;

export const stackNote = `sp was not set, so it started at ${hex(stackTop)}, with ${stackBytes >> 20} MB of zeros for a stack`;

export function stackSegment(): Segment {
  return {
    start: stackTop - BigInt(stackBytes),
    bytes: new Uint8Array(stackBytes + callerBytes),
    isWritable: true,
  };
}

/** Maps copies of the segments beneath the machine's own memory, for as long as `work` takes. */
export function withSegments<Value>(
  machine: Machine,
  segments: readonly Segment[],
  work: () => Value,
): Value {
  if (segments.length === 0) return work();
  const { memory } = machine;
  const own = [...memory.regions];
  const mapOwn = () => {
    for (const region of own) memory.map(region.start, region.bytes, region);
  };
  for (const { start, bytes, isWritable } of segments)
    memory.map(start, bytes.slice(), { read: true, write: isWritable, execute: false });
  mapOwn();
  try {
    return work();
  } finally {
    memory.clear();
    mapOwn();
  }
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
