// Bits in memory: registers in their banks, and wide values that are indexed at run time.
import { type Builder, Declined } from '../ir/builder.ts';
import { alignmentOf, anyWord, type Node, type Space, type Word } from '../ir/node.ts';
import { field, shifted } from '../ir/pieces.ts';
import { add } from '../ir/sums.ts';
import { lowWords, type Words } from './integers.ts';
import { unsigned, wordCount } from './shifts.ts';
import type { StoredBits, SymbolicBits } from './symbolic.ts';

/** Up to this width, bits stay in words even when they are indexed at run time. */
export const maxNarrowBits = 64;
/** Up to this width, bits may be handled word by word. Wider ones are better copied. */
export const maxSpreadBits = 2048;
const maxWords = 1025;

/** Where something starts, and as of when. A `table` has no versions: it is laid out before it is read. */
export type Location = Pick<StoredBits, 'space' | 'version' | 'address'> & { readonly table?: Node };

function unitsOf(address: Word, size: number): { readonly index: Word; readonly offset: number } {
  const index = shifted(address, -Math.log2(size));
  return typeof index === 'number' ? { index: 0, offset: index } : { index, offset: 0 };
}

/** The unit of `size` bytes that lies `skipped` such units from `location`. */
export function loadUnit(builder: Builder, location: Location, size: number, skipped = 0): Word {
  const { space, version, table } = location;
  const { index, offset: first } = unitsOf(location.address, size);
  const offset = first + skipped;
  const store = builder.storeBehind(version);
  const stored =
    store?.index === index && store.size === size ? store.values[offset - store.offset] : undefined;
  if (stored !== undefined) return stored;
  const bounds = { ...(size === 4 ? anyWord : { min: 0, max: 2 ** (8 * size) - 1 }), assumed: false };
  const key = `load${space.id}@${version}:${size}+${offset}`;
  const form = { kind: 'load', space, version, size, offset } as const;
  return builder.graph.share(key, form, table ? [index, table] : [index], bounds, 0);
}

export function loadWords(builder: Builder, location: Location, count: number, skipped = 0): Word[] {
  return Array.from({ length: count }, (_, at) => loadUnit(builder, location, 4, skipped + at));
}

export function valueOfBits(builder: Builder, bits: SymbolicBits): Words {
  const count = bits.kind === 'bits' ? bits.value.length : wordCount(bits.width);
  if (count > maxWords) throw new Declined('a value is too wide to take apart');
  builder.work += count;
  return bits.kind === 'bits' ? bits.value : unsigned(loadWords(builder, bits, count), bits.width);
}

export function storeUnits(builder: Builder, space: Space, address: Word, size: number, values: Words): void {
  builder.push({ kind: 'store', space, size, ...unitsOf(address, size), values });
}

/** Writes the first `length` bytes of `bits`, in the largest units that `address` allows. */
export function storeBytes(
  builder: Builder,
  space: Space,
  address: Word,
  bits: SymbolicBits,
  length: number,
): void {
  if (bits.kind === 'stored' && bits.width > maxSpreadBits && isCurrent(builder, bits)) {
    builder.push({ kind: 'copy', space, address, from: bits.space, fromAddress: bits.address, length });
    return;
  }
  const words = lowWords(valueOfBits(builder, bits), wordCount(8 * length));
  let done = 0;
  for (let size = 2 ** Math.min(alignmentOf(address), 2); done < length; size /= 2) {
    const start = add(address, done);
    const values: Word[] = [];
    for (; done + size <= length; done += size)
      values.push(field(words[done >> 2] ?? 0, 8 * (done & 3), 8 * size));
    if (values.length > 0) storeUnits(builder, space, start, size, values);
  }
}

/** Whether the bytes where `bits` lie still hold them. */
export function isCurrent(builder: Builder, bits: StoredBits): boolean {
  return builder.versionOf(bits.space) === bits.version;
}

/** `bits`, if they lie in scratch room, where they can be changed in place. */
export function inScratch(builder: Builder, bits: SymbolicBits): StoredBits | undefined {
  return bits.kind === 'stored' && !bits.space.bank && isCurrent(builder, bits) ? bits : undefined;
}

export function newScratch(builder: Builder, width: number): Space {
  // An access of varying width covers its greatest width, and so may reach beyond the value.
  return { id: builder.graph.newId(), length: 8 * wordCount(width) + 8 };
}

/** The bits that lie at `address` now. */
export function storedAt(builder: Builder, space: Space, address: Word, width: number): StoredBits {
  return { kind: 'stored', width, space, address, version: builder.versionOf(space) };
}

export function copyToScratch(
  builder: Builder,
  bits: SymbolicBits,
  width: number,
  space = newScratch(builder, width),
): StoredBits {
  storeBytes(builder, space, 0, bits, 4 * wordCount(width));
  return storedAt(builder, space, 0, width);
}

/** Somewhere that `bits` can be read at a varying position. */
export function tableOf(builder: Builder, bits: SymbolicBits, width: number): Location {
  const words = lowWords(valueOfBits(builder, bits), wordCount(width));
  const form = { kind: 'table', space: newScratch(builder, width) } as const;
  const table = builder.graph.share('table', form, words, anyWord, 0);
  const { space } = table.form.kind === 'table' ? table.form : form;
  return { space, version: 0, address: 0, table };
}
