// Bit fields and shifts, on limbs.
import type { Form, Piece, Term } from '../ir/node.ts';
import { ones } from '../ir/numbers.ts';
import { operandsOf } from '../ir/simplify/apply.ts';
import { alignmentOf, isUnsigned, limitOf } from '../ir/types.ts';
import type { Limbs } from './limbs.ts';
import type { Value } from './ops.ts';
import { lookUp, unitOfPiece } from './spaces.ts';

/** A shift by a varying number of limbs chooses among this many. With more, it looks them up in a table. */
const maxChoices = 4;

export function piecesLimb(
  limbs: Limbs,
  { pieces, constant }: Extract<Form, { kind: 'pieces' }>,
  index: number,
): Value {
  const { ops, bits } = limbs;
  const start = index * bits;
  let result = limbs.limb(constant, index);
  for (const piece of pieces) {
    if (piece.to >= start + bits || piece.to + piece.length <= start) continue;
    const isInside = piece.to >= start && piece.to + piece.length <= start + bits;
    const unit = isInside ? unitOfPiece(limbs, piece) : undefined;
    const part = unit ? ops.shiftLeft(unit, BigInt(piece.to - start)) : partOfPiece(limbs, piece, start);
    result = ops.or(result, part);
  }
  return result;
}

/** What the piece gives to the limb that starts at bit `start`. It comes from one or two limbs of its source. */
function partOfPiece(limbs: Limbs, piece: Piece, start: number): Value {
  const { ops, bits } = limbs;
  const { source, from, mask, to } = piece;
  const wanted = (mask << BigInt(to - start)) & ones(bits);
  const first = Math.floor((start + from - to) / bits);
  let result: Value = 0n;
  for (const index of [first, first + 1]) {
    const shift = BigInt(index * bits - from + to - start);
    const covered = (ones(bits) << shift) & ones(bits);
    if (index < 0 || (covered & wanted) === 0n) continue;
    const limb = sourceLimb(limbs, piece, index);
    const moved = shift < 0n ? ops.shiftRight(limb, -shift) : ops.shiftLeft(limb, shift);
    const present = (source.possible << BigInt(to - from - start)) & covered;
    result = ops.or(result, (present & ~wanted) === 0n ? moved : ops.and(moved, ops.constant(wanted)));
  }
  return result;
}

/** A lane that is picked at run time never straddles two limbs, so the second need not be fetched. */
function sourceLimb(limbs: Limbs, { source, from, length }: Piece, index: number): Value {
  const [value, count] = operandsOf(source, 'shiftRight');
  if (value === undefined || count === undefined || !source.range || index > 0)
    return limbs.limb(source, index);
  const isWithinLimb =
    from + length <= Math.min(2 ** alignmentOf(count), limbs.bits) && limbs.count(value) > 1;
  return isWithinLimb
    ? limbs.ops.shiftRight(pick(limbs, value, 0, 1, count), limbs.limb(count, 0))
    : limbs.limb(source, 0);
}

/** The limb of `value` that lies `count / bits` limbs from `index`, upwards or downwards. */
function pick(
  limbs: Limbs,
  value: Term,
  index: number,
  direction: 1 | -1,
  count: Term,
  maxCount = limitOf(count),
): Value {
  const { ops, bits } = limbs;
  if (typeof count === 'bigint')
    return limbs.limb(value, index + direction * Math.floor(Number(count) / bits));
  const size = limbs.count(value);
  // From this distance on, there is only the sign or zero.
  const farthest = Math.min(
    Math.floor(maxCount / bits),
    Math.max(direction > 0 ? size - index : index + 1, 0),
  );
  const distance = ops.shiftRight(limbs.limb(count, 0), BigInt(Math.log2(bits)));
  if (farthest < maxChoices) {
    let result = limbs.limb(value, index + direction * farthest);
    for (let nearer = farthest - 1; nearer >= 0; nearer--)
      result = ops.select(
        ops.equal(distance, BigInt(nearer)),
        limbs.limb(value, index + direction * nearer),
        result,
      );
    return result;
  }
  const limited = ops.select(ops.below(distance, BigInt(farthest)), distance, BigInt(farthest));
  const position =
    direction > 0 ? ops.add(limited, BigInt(index + 1)) : ops.subtract(BigInt(index + 1), limited);
  const last = BigInt(size + 1);
  const inTable = index > size ? ops.select(ops.below(position, last), position, last) : position;
  return lookUp(limbs, [0n, ...limbs.all(value, size + 1)], inTable);
}

/** The part of a count that moves bits within a limb. */
function bitsOfCount(limbs: Limbs, count: Term): Value {
  if (typeof count === 'bigint') return count % BigInt(limbs.bits);
  return 2 ** alignmentOf(count) >= limbs.bits ? 0n : limbs.limb(count, 0);
}

export function rightShiftLimb(limbs: Limbs, value: Term, count: Term, index: number): Value {
  const { ops, bits } = limbs;
  if (limbs.count(value) === 1) return shiftOneLimbRight(limbs, value, count);
  const shift = bitsOfCount(limbs, count);
  const low = pick(limbs, value, index, 1, count);
  if (shift === 0n) return low;
  const high = pick(limbs, value, index + 1, 1, count);
  const incoming =
    typeof shift === 'bigint'
      ? ops.shiftLeft(high, BigInt(bits) - shift)
      : ops.shiftLeft(ops.shiftLeft(high, 1n), ops.xor(shift, -1n));
  return ops.or(ops.shiftRight(low, shift), incoming);
}

function shiftOneLimbRight(limbs: Limbs, value: Term, count: Term): Value {
  const { ops, bits } = limbs;
  const limb = limbs.limb(value, 0);
  const shift = limbs.limb(count, 0);
  const isNear = limitOf(count) < bits ? 1n : ops.below(shift, BigInt(bits));
  if (isUnsigned(value)) return ops.select(isNear, ops.shiftRight(limb, shift), 0n);
  return ops.shiftRightSigned(limb, ops.select(isNear, shift, BigInt(bits - 1)));
}

/** The result need not be right for a count above `maxCount`. */
export function leftShiftLimb(
  limbs: Limbs,
  value: Term,
  count: Term,
  index: number,
  maxCount = limitOf(count),
): Value {
  const { ops, bits } = limbs;
  const shift = bitsOfCount(limbs, count);
  const high = pick(limbs, value, index, -1, count, maxCount);
  if (shift === 0n) return high;
  const low = pick(limbs, value, index - 1, -1, count, maxCount);
  const incoming =
    typeof shift === 'bigint'
      ? ops.shiftRight(low, BigInt(bits) - shift)
      : ops.shiftRight(ops.shiftRight(low, 1n), ops.xor(shift, -1n));
  return ops.or(ops.shiftLeft(high, shift), incoming);
}
