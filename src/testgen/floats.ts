// The floating-point values and modes at which instructions go wrong.
import type { Features } from '../runtime/features.ts';
import type { ElementMaker } from './integers.ts';
import type { Random } from './random.ts';

/** Makes a biased exponent, given the largest one. It is clamped afterwards. */
type ExponentMaker = (random: Random, largest: number, fractionBits: number) => number;

const bias = (largest: number) => largest >> 1;

/** Where integers, and narrower formats and their denormals, begin and end. */
const formatEdges = [7, 8, 15, 16, 31, 32, 63, 64, 127, -14, -24, -126, -133, -149];

const ordinary: ExponentMaker = (random, largest) => bias(largest) + random.around(3);

const exponentMakers: readonly ExponentMaker[] = [
  ordinary,
  ordinary,
  // Zeros, denormals, infinities and NaNs.
  (random, largest) => (random.chance(0.5) ? 0 : largest),
  (random, largest) => (random.chance(0.5) ? random.below(3) : largest - random.below(3)),
  // A sum shifts such a value out of the fraction, bit by bit.
  (random, largest, fractionBits) => bias(largest) + random.around(fractionBits + 2),
  // A product of two of these is about to overflow or underflow.
  (random, largest) => bias(largest) + random.pick([-1, 1]) * (largest >> 2) + random.around(1),
  (random, largest) => bias(largest) + random.pick(formatEdges) + random.around(1),
  (random, largest) => random.below(largest + 1),
];

function fraction(random: Random, width: number): bigint {
  const ones = (1n << BigInt(width)) - 1n;
  const position = BigInt(random.below(width));
  switch (random.below(8)) {
    case 0:
    case 1:
      return 0n;
    case 2:
      return random.pick([1n, ones, ones - 1n, ones ^ (ones >> 1n)]);
    case 3:
      return random.pick([1n << position, ones >> position, (ones << position) & ones]);
    case 4:
      return ((random.bits(width) | 1n) << position) & ones;
    default:
      return random.bits(width);
  }
}

/** A format is named by the bits in its exponent. */
function makersFor(exponentBits: number): readonly ElementMaker[] {
  const largest = 2 ** exponentBits - 1;
  return exponentMakers.map((makeExponent) => (random, size) => {
    const width = size - 1 - exponentBits;
    const exponent = Math.max(0, Math.min(largest, makeExponent(random, largest, width)));
    return (BigInt(random.below(2) * (largest + 1) + exponent) << BigInt(width)) | fraction(random, width);
  });
}

const [e4, e5, e8, e11] = [makersFor(4), makersFor(5), makersFor(8), makersFor(11)];

/** The makers for one of the formats of `size` bits: BFloat16 shares its size with half precision. */
export function floatMakers(random: Random, size: number): readonly ElementMaker[] {
  if (size === 8) return random.pick([e4, e5]);
  if (size === 16) return random.pick([e5, e5, e8]);
  return size === 32 ? e8 : e11;
}

/** The bits of FPCR that exist with these features. Traps stay off, as few processors have them. */
export function fpcrBits(features: Pick<Features, 'has'>): number {
  const modes = 0x07c00000; // AHP, DN, FZ and RMode
  return (
    modes |
    (features.has('FP16') ? 1 << 19 : 0) |
    (features.has('EBF16') ? 1 << 13 : 0) |
    (features.has('AFP') ? 0b111 : 0)
  );
}

/** QC and the cumulative exception flags. */
export const fpsrBits = 0x0800009f;

/** Mostly the two defined formats, with overflow control and small scales. */
export function makeFpmr(random: Random): bigint {
  const formats = random.next() & 0b11_00000_001_001_001;
  const scales = random.chance(0.5)
    ? 0n
    : random.bits(38) & (random.chance(0.7) ? 0x3_0303_0000n : 0x3f_ff7f_0000n);
  return BigInt(formats) | scales;
}
