// Reading and replacing parts of bit vectors. The caller has made sure that the part lies within the whole.
import type { Builder } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { add, shiftLeft, shiftRight } from '../ir/simplify/arithmetic.ts';
import { or } from '../ir/simplify/logic.ts';
import { field } from '../ir/simplify/pieces.ts';
import { alignmentOf, limitOf } from '../ir/types.ts';
import { extract, insert, shiftBitsLeft } from './bits.ts';
import {
  bitsAt,
  bytesFor,
  copyTo,
  isWide,
  type Location,
  locationOf,
  maxSpreadBits,
  newScratch,
  scratchOf,
} from './storage.ts';
import { bitsOf, type SymbolicBits } from './symbolic.ts';

/** The bytes that a part touches, and the bit among them where it starts. */
function bytesAround(base: Location, low: Term, width: Term) {
  const isWholeBytes = typeof width === 'bigint' && width % 8n === 0n && alignmentOf(low) >= 3;
  if (isWholeBytes)
    return { address: add(base.address, shiftRight(low, 3n)), length: Number(width) / 8, start: 0n };
  const start = field(low, 0, 5);
  const address = add(base.address, shiftLeft(shiftRight(low, 5n), 2n));
  return { address, length: bytesFor(limitOf(start) + limitOf(width)), start };
}

export function readSlice(builder: Builder, base: SymbolicBits, low: Term, width: Term): SymbolicBits {
  const location = typeof low === 'bigint' ? undefined : locationOf(builder, base);
  if (!location) return bitsOf(width, extract(base.value, low, width));
  const { address, length, start } = bytesAround(location, low, width);
  return bitsOf(width, extract(builder.load(location.space, address, length), start, width));
}

export function writeSlice(
  builder: Builder,
  base: SymbolicBits,
  low: Term,
  part: SymbolicBits,
): SymbolicBits {
  const { width } = base;
  if (part.width === 0n) return base;
  if (part.width === width) return part;
  const scratch = scratchOf(builder, base);
  if (scratch) return writeInPlace(builder, scratch, low, part);
  if (isWide(base) && (typeof low !== 'bigint' || Number(width) > 2 * maxSpreadBits))
    return writeInPlace(builder, copyTo(builder, base, newScratch(builder, Number(width))), low, part);
  return bitsOf(width, field(insert(base.value, low, part.width, part.value), 0, limitOf(width)));
}

function writeInPlace(builder: Builder, base: Location, low: Term, part: SymbolicBits): SymbolicBits {
  const { space } = base;
  const { address, length, start } = bytesAround(base, low, part.width);
  const value = field(
    insert(builder.load(space, address, length), start, part.width, part.value),
    0,
    8 * length,
  );
  builder.push({ kind: 'store', space, address, length, value });
  return bitsAt(builder, base);
}

/** `width` is the sum of the two widths. */
export function concatenated(high: SymbolicBits, low: SymbolicBits, width: Term): SymbolicBits {
  return bitsOf(width, field(or(low.value, shiftBitsLeft(high.value, low.width)), 0, limitOf(width)));
}
