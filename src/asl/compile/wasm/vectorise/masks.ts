// A condition for each lane, as a vector with all the bits of a lane set where its condition holds.
import { areAllSame } from '../../ir/paths.ts';
import { field } from '../../ir/simplify/pieces.ts';
import { bitOf } from '../../ir/simplify/search.ts';
import { isBoolean } from '../../ir/types.ts';
import type { Op } from '../../lower/ops.ts';
import { commonOperation, type Lanes, operandLanes, type Packer, signednessOf } from './pack.ts';

export function maskOf(packer: Packer, conditions: Lanes, width: number): Op {
  const { limbs, vectors } = packer.vectoriser;
  const negated = (vector: Op) => vectors.onLanes('sub', width, [vectors.constant(0n), vector]);
  if (areAllSame(conditions))
    return vectors.splat(limbs.ops.subtract(0n, limbs.limb(conditions[0] ?? 0n, 0)), width);
  const name = commonOperation(conditions);
  if (name === 'equal' || name === 'less')
    return comparison(packer, name, conditions, width) ?? negated(packer.oneByOne(conditions, width));
  if (name === 'and' || name === 'or' || name === 'xor') {
    const [a = [], b = []] = operandLanes(conditions, true);
    if ([...a, ...b].every(isBoolean))
      return vectors.bitwise(name, maskOf(packer, a, width), maskOf(packer, b, width));
  }
  return bitTests(packer, conditions, width) ?? negated(packer.pack(conditions, width));
}

function comparison(
  packer: Packer,
  name: 'equal' | 'less',
  conditions: Lanes,
  width: number,
): Op | undefined {
  const { vectors } = packer.vectoriser;
  const [a = [], b = []] = operandLanes(conditions, name === 'equal');
  const signedness = signednessOf([...a, ...b], width);
  if (!signedness) return packer.widened(conditions, width, (half, wider) => maskOf(packer, half, wider));
  // Flipping the top bits turns an unsigned order into a signed one.
  const bias = vectors.splat(
    name === 'less' && signedness === 'unsigned' ? 1n << BigInt(width - 1) : 0n,
    width,
  );
  const operands = [a, b].map((lanes) => vectors.bitwise('xor', packer.pack(lanes, width), bias));
  return vectors.onLanes(name === 'equal' ? 'eq' : 'lt_s', width, operands);
}

/** Conditions that are nearby bits of one value, as those of a predicate are. */
function bitTests(packer: Packer, conditions: Lanes, width: number): Op | undefined {
  const { limbs, vectors } = packer.vectoriser;
  const bits = conditions.flatMap((condition) => bitOf(condition) ?? []);
  const [first] = bits;
  if (!first || bits.length < conditions.length || bits.some(({ source }) => source !== first.source))
    return undefined;
  const start = Math.min(...bits.map(({ position }) => position)) & -64;
  if (bits.some(({ position }) => position >= start + 64)) return undefined;
  // Each byte of a lane gets the byte that holds the lane's bit, and tests that bit.
  const positions = bits.flatMap(({ position }) => new Array<number>(width / 8).fill(position - start));
  const copies = vectors.splat(limbs.limb(field(first.source, start, 64), 0), 64);
  const bytes = vectors.shuffle(
    copies,
    copies,
    positions.map((position) => position >> 3),
  );
  const wanted = vectors.ofConstants(
    positions.map((position) => 1n << BigInt(position & 7)),
    8,
  );
  return vectors.onLanes('eq', 8, [vectors.bitwise('and', bytes, wanted), wanted]);
}
