// Copies and fills of any size, at the host's speed. Each is journalled, and does all of its work or faults.
import type { Journal } from '../asl/journal.ts';
import type { Memory } from './memory.ts';

/** Reads all of the source before it writes, so the ranges may overlap. */
export function copyBytes(
  memory: Memory,
  journal: Journal,
  target: bigint,
  source: bigint,
  size: number,
): void {
  const [only, another] = memory.partsOrFault(source, size, 'read');
  const parts = memory.partsOrFault(target, size, 'write');
  // One `set` copes with an overlap by itself. Several could each spoil the source of the next.
  const bytes = only && !another && parts.length === 1 ? only.bytes : memory.read(source, size);
  let offset = 0;
  for (const part of parts) {
    journal.saveBlock(part.bytes);
    part.bytes.set(bytes.subarray(offset, offset + part.bytes.length));
    offset += part.bytes.length;
    memory.noteChange(part);
  }
}

export function fillBytes(
  memory: Memory,
  journal: Journal,
  target: bigint,
  byte: number,
  size: number,
): void {
  for (const part of memory.partsOrFault(target, size, 'write')) {
    journal.saveBlock(part.bytes);
    part.bytes.fill(byte);
    memory.noteChange(part);
  }
}
