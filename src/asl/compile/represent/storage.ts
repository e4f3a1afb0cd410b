// Wide bits that lie in a space: registers in their banks, and vectors that a residual loop changes in place.
import type { Builder } from '../ir/builder.ts';
import { Node, type Space, type Term } from '../ir/node.ts';
import { ones } from '../ir/numbers.ts';
import { add } from '../ir/simplify/arithmetic.ts';
import { field, solePiece } from '../ir/simplify/pieces.ts';
import { bitsOf, type SymbolicBits } from './symbolic.ts';

/** Up to this width, bits are shifted when they are indexed at run time. Wider ones are addressed. */
export const maxNarrowBits = 64;
/** Up to this width, bits may be taken apart into the host's registers. Wider ones are better copied. */
export const maxSpreadBits = 2048;

/** Where bits lie. They keep their value when the space moves on to another version. */
export interface Location {
  readonly space: Space;
  /** In bytes; a multiple of 4. */
  readonly address: Term;
  readonly width: number;
}

/** Bytes are stored four at a time. */
export function bytesFor(width: number): number {
  return 4 * Math.ceil(width / 32);
}

export function isWide({ width }: SymbolicBits): boolean {
  return typeof width === 'bigint' && width > maxNarrowBits;
}

/** Where `bits` lie, if they are wide and the bytes there still hold them. */
export function locationOf(builder: Builder, bits: SymbolicBits): Location | undefined {
  if (!isWide(bits) || !(bits.value instanceof Node)) return undefined;
  const width = Number(bits.width);
  const { source, from, mask, to } = solePiece(bits.value) ?? {
    source: bits.value,
    from: 0,
    mask: bits.value.possible,
    to: 0,
  };
  const { form, operands } = source;
  if (form.kind !== 'load' || form.version !== builder.versionOf(form.space)) return undefined;
  if (to !== 0 || from % 32 !== 0 || mask !== ones(width)) return undefined;
  return { space: form.space, address: add(operands[0] ?? 0n, BigInt(from / 8)), width };
}

/** Where `bits` lie, if that is in scratch room, where they can be changed in place. */
export function scratchOf(builder: Builder, bits: SymbolicBits): Location | undefined {
  const location = locationOf(builder, bits);
  return location?.space.bank ? undefined : location;
}

export function isSamePlace(a: Location | undefined, b: Location | undefined): boolean {
  return a !== undefined && a.space === b?.space && a.address === b.address;
}

export function newScratch(builder: Builder, width: number): Location {
  // An access of varying width covers its greatest width, and so may reach beyond the value.
  return { space: { id: builder.graph.newId(), length: 2 * bytesFor(width) + 8 }, address: 0n, width };
}

/** The bits that lie at a location, as of now unless a version is given. */
export function bitsAt(
  builder: Builder,
  { space, address, width }: Location,
  version?: number,
): SymbolicBits {
  return bitsOf(BigInt(width), field(builder.load(space, address, bytesFor(width), version), 0, width));
}

export function copyTo(builder: Builder, bits: SymbolicBits, location: Location): Location {
  const { space, address, width } = location;
  builder.push({ kind: 'store', space, address, length: bytesFor(width), value: bits.value });
  return location;
}
