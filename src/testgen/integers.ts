// The integers at which instructions go wrong.
import type { Random } from './random.ts';

/** Makes one element of `size` bits, for a vector of `lanes` of them. Bits above `size` are ignored. */
export type ElementMaker = (random: Random, size: number, lanes: number) => bigint;

const powers = Array.from({ length: 65 }, (_, exponent) => 1n << BigInt(exponent));
const power = (exponent: number) => powers[exponent] as bigint;
const eitherSign = (random: Random, value: bigint) => (random.chance(0.3) ? -value : value);
const limit = (random: Random, size: number) => (random.chance(0.6) ? power(size - 1) : 0n);

const uniform: ElementMaker = (random, size) => random.bits(size);

const small: ElementMaker = (random) => BigInt(random.around(random.chance(0.5) ? 2 : 17));

/** The ends of the signed and the unsigned range. */
const extreme: ElementMaker = (random, size) => limit(random, size) + BigInt(random.below(4) - 2);

/** Close enough to an end for a count of elements to cross it. */
const nearExtreme: ElementMaker = (random, size, lanes) =>
  limit(random, size) + BigInt(random.around(random.chance(0.7) ? lanes + 1 : lanes * 16));

/** The ends of a narrower type, where narrowing saturates. */
const narrowExtreme: ElementMaker = (random, size) =>
  eitherSign(random, power((size >> (1 + random.below(2))) - random.below(2))) + BigInt(random.around(1));

const nearPower: ElementMaker = (random, size) =>
  eitherSign(random, power(random.below(size))) + BigInt(random.around(1));

/** Any magnitude; where rounding is concerned, a tie at any position. */
const shifted: ElementMaker = (random, size) => {
  const amount = BigInt(random.below(size));
  return random.chance(0.6) ? eitherSign(random, random.bits(size) >> amount) : random.bits(size) << amount;
};

const shiftAmount: ElementMaker = (random, size) =>
  eitherSign(random, BigInt(random.chance(0.5) ? size + random.around(1) : random.below(size)));

/** Inside a table of one to four vectors or 128-bit segments, or at its edge. */
const index: ElementMaker = (random, size, lanes) => {
  const entries = (random.chance(0.6) ? lanes : 128 / size) * random.pick([1, 1, 1, 2, 2, 3, 4]);
  return BigInt(random.chance(0.6) ? random.below(entries) : entries + random.around(1));
};

export const integerMakers: readonly ElementMaker[] = [
  uniform,
  small,
  extreme,
  extreme,
  nearExtreme,
  narrowExtreme,
  nearPower,
  shifted,
  shiftAmount,
  index,
];
