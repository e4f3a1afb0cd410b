// Bytes in a space or in the host's memory, as the units that the target can load and store.
import { Declined } from '../ir/builder.ts';
import type { Node, Piece, Space, Term } from '../ir/node.ts';
import { ones } from '../ir/numbers.ts';
import { shiftRight, splitConstant } from '../ir/simplify/arithmetic.ts';
import { alignmentOf, isUnsigned } from '../ir/types.ts';
import type { Limbs } from './limbs.ts';
import type { Op, Value } from './ops.ts';
import type { Unit } from './statements.ts';

export const vectorBytes = 16;
const maxUnits = 1025;

function checkUnitCount(count: number): void {
  if (count > maxUnits) throw new Declined('a value is too wide to take apart');
}

/** The largest unit that the target can access at `address`. Without one, the bytes are in the host's memory. */
function maxUnitAt({ target, bits }: Limbs, address: Term | undefined): number {
  if (address === undefined || !target.alignsUnits) return bits / 8;
  const { base, offset } = splitConstant(address);
  return Math.min(2 ** Math.min(alignmentOf(base), alignmentOf(offset)), bits / 8);
}

/** Cuts the bytes from `start` to `end` into units of falling size. */
function cutIntoUnits(start: number, end: number, maxSize: number): { offset: number; size: number }[] {
  const units = [];
  for (let offset = start, size = maxSize; offset < end; offset += size) {
    while (offset + size > end) size /= 2;
    units.push({ offset, size });
  }
  return units;
}

/** An address as the index that varies, for units of `size` bytes, and a constant number of bytes. */
export function indexOf(limbs: Limbs, address: Term, size: number): { index: Value; offset: number } {
  const split = splitConstant(address);
  const { base, offset } =
    isUnsigned(split.base) && split.offset >= 0n ? split : { base: address, offset: 0n };
  if (limbs.target.alignsUnits)
    return { index: limbs.limb(shiftRight(base, BigInt(Math.log2(size))), 0), offset: Number(offset) };
  // A load may be computed before the test that bounds its address, and must not trap then.
  const mask = typeof base !== 'bigint' && base.assumed ? ones(base.size) : -1n;
  return { index: limbs.ops.and(limbs.limb(base, 0), mask), offset: Number(offset) };
}

/** `size` bytes from `skipped` in the result of a load or a read. */
export function unitOf(limbs: Limbs, node: Node, skipped: number, size: number): Op {
  if (node.form.kind !== 'load') return limbs.variables.unit(node, skipped, size);
  const { space, version } = node.form;
  const { index, offset } = indexOf(limbs, node.operands[0] ?? 0n, size);
  const form = { kind: 'load', space, version, size, offset: offset + skipped } as const;
  const key = `load${space.id}@${version}:${size}+${form.offset}`;
  return limbs.ops.intern(key, size === vectorBytes ? 'vector' : 'limb', form, [index]);
}

/** The number of bytes that a load or a read gives, and 0 for any other node. */
export function bytesLoaded(limbs: Limbs, node: Node): number {
  return node.form.kind === 'load' ? node.form.length : limbs.variables.bytesRead(node);
}

export function loadedLimb(limbs: Limbs, node: Node, index: number): Value {
  const { ops, bits } = limbs;
  const start = (index * bits) / 8;
  const end = Math.min(start + bits / 8, bytesLoaded(limbs, node));
  return cutIntoUnits(start, end, maxUnitAt(limbs, node.operands[0])).reduce(
    (limb: Value, { offset, size }) =>
      ops.or(limb, ops.shiftLeft(unitOf(limbs, node, offset, size), BigInt(8 * (offset - start)))),
    0n,
  );
}

/** The piece as a load of its own, if it is a narrow lane of a wide value in memory. */
export function unitOfPiece(limbs: Limbs, { source, from, length, mask }: Piece): Op | undefined {
  const isLane =
    (length === 8 || length === 16 || length === 32) && from % length === 0 && mask === ones(length);
  if (!isLane || bytesLoaded(limbs, source) <= 8 || length > 8 * maxUnitAt(limbs, source.operands[0]))
    return undefined;
  return unitOf(limbs, source, from / 8, length / 8);
}

/** The first `length` bytes of `value`, to be stored at `address` in a space or, without one, in the host's memory. */
export function unitsOfValue(limbs: Limbs, value: Term, length: number, address?: Term): Unit[] {
  const { ops, bits, target } = limbs;
  const units: Unit[] = [];
  let done = 0;
  for (; target.vectorOf && done + vectorBytes <= length; done += vectorBytes)
    units.push({ offset: done, size: vectorBytes, value: target.vectorOf(limbs, value, done) });
  const rest = cutIntoUnits(done, length, maxUnitAt(limbs, address));
  if (typeof value !== 'bigint') checkUnitCount(units.length + rest.length);
  for (const { offset, size } of rest) {
    const limb = limbs.limb(value, Math.floor((8 * offset) / bits));
    units.push({
      offset,
      size,
      value: ops.lowBits(ops.shiftRight(limb, BigInt((8 * offset) % bits)), 8 * size),
    });
  }
  return units;
}

/** `entries[position]`. */
export function lookUp({ ops, bits, target }: Limbs, entries: readonly Value[], position: Value): Value {
  checkUnitCount(entries.length - 2);
  const size = bits / 8;
  const fresh: Space = { id: 0, length: entries.length * size };
  const table = ops.intern('table', 'limb', { kind: 'table', space: fresh }, entries);
  const space = table.form.kind === 'table' ? table.form.space : fresh;
  const index = target.alignsUnits ? position : ops.shiftLeft(position, BigInt(Math.log2(size)));
  return ops.intern('lookUp', 'limb', { kind: 'load', space, version: 0, size, offset: 0 }, [index, table]);
}
