// Allocation tags in a JSON state: from the address of a granule to one hexadecimal digit for each granule.
import { InputError } from '../../asl/diagnostic.ts';
import { hex } from '../../asl/format.ts';
import type { Machine } from '../machine.ts';
import { granuleSize, type SavedTags } from '../tag-memory.ts';

export type TagImage = Readonly<Record<string, string>>;

/** Gives a tag to each granule from `start` on. The memory must be mapped already. */
export function writeTags(machine: Machine, start: bigint, tags: readonly number[]): void {
  if (!machine.holdsTags) throw new InputError('memory holds tags only with --choose memory-tagging=true');
  if (start % BigInt(granuleSize) !== 0n) {
    throw new InputError(`tags start at a multiple of ${granuleSize}, not at ${hex(start)}`);
  }
  for (const [index, tag] of tags.entries()) {
    const address = start + BigInt(index * granuleSize);
    if (!machine.memory.regionAt(address))
      throw new InputError(`no memory is mapped at ${hex(address)} to tag`);
    machine.memory.tags.store(address, 1, tag);
  }
  machine.journal.commit();
}

export function writeTagImage(machine: Machine, image: unknown): void {
  const isObject = typeof image === 'object' && image !== null && !Array.isArray(image);
  const entries = isObject ? Object.entries(image) : undefined;
  const isEntry = ([address, digits]: [string, unknown]) =>
    /^0x[\da-f]+$/i.test(address) && typeof digits === 'string' && /^[\da-f]+$/i.test(digits);
  if (!entries?.every(isEntry)) {
    throw new InputError(
      'tags must be an object such as {"0x1000": "55"}, with a hexadecimal digit a granule',
    );
  }
  for (const [address, digits] of entries) writeTags(machine, BigInt(address), tagsIn(digits));
}

export function tagsIn(digits: string): number[] {
  return [...digits].map((digit) => Number.parseInt(digit, 16));
}

/** Absent if no tag has changed. */
export function changedTags(machine: Machine, saved: SavedTags): TagImage | undefined {
  const runs = machine.memory.tags.changesSince(saved);
  const entries = runs.map(({ start, tags }) => [hex(start), tags.map((tag) => tag.toString(16)).join('')]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
