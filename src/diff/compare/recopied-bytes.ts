// A copy that runs towards its own destination reads bytes that it has just written. What it stores then depends on
// the size of its blocks, which is the implementation's choice and may change from one block to the next.

import { untagged } from '../../runtime/memory.ts';
import { memoryAccesses, type Trace } from '../../testgen/probe.ts';
import type { Difference } from './differences.ts';

/** For each region of `differences`, the same with ones in just the bytes that were copied from such a read. */
export function recopiedBytes(trace: Trace, differences: readonly Difference[]): Difference[] {
  const written = new Set<bigint>();
  const recopied: bigint[] = [];
  let ownByte: bigint | undefined;
  for (const { at, size, writes } of memoryAccesses(trace)) {
    const address = untagged(at);
    if (writes && size === 1) written.add(address);
    if (writes && ownByte !== undefined && ownByte !== address) recopied.push(address);
    ownByte = !writes && size === 1 && written.has(address) ? address : undefined;
  }
  return differences.map((difference) => {
    const bits = new Uint8Array(difference.bits.length);
    for (const address of recopied) bits[Number(address - (difference.address ?? 0n))] = 0xff;
    return { ...difference, bits };
  });
}
