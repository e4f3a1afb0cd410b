// Seeded operands that crowd around the corners of floating point.

/** A format's width, and the bits of its exponent. `i` is an integer, and `k` a small signed one. */
const formats = { e: [8, 4], f: [8, 5], b: [16, 8], h: [16, 5], s: [32, 8], d: [64, 11] };

const ones = (width) => (1n << BigInt(width)) - 1n;

/** Runs of ones and zeros, which make ties and long carries. */
function pattern(random, width) {
  const run = () => ones(random.below(width + 1));
  const makers = [
    () => 0n,
    () => ones(width),
    run,
    () => run() ^ run(),
    () => run() ^ run() ^ ones(width),
    () => run() ^ run() ^ run() ^ run(),
    () => random.bits(width),
    () => random.bits(width) & ~run(),
  ];
  return random.pick(makers)();
}

/** Powers of two at which integers and the narrower formats begin and end. */
const edges = [7, 8, 15, 16, 31, 32, 63, 64, 127, -6, -9, -14, -16, -24, -126, -133, -149];

/** `earlier` holds the powers of two of the operands so far, which this one tends to meet. */
function power(random, bias, precision, earlier) {
  const [last = 0, beforeLast = 0] = earlier.toReversed();
  const makers = [
    () => -bias,
    () => bias + 1,
    () => random.pick([-bias, bias]) + random.around(2),
    () => random.around(3),
    () => random.around(bias),
    () => random.pick(edges) + random.around(1),
    () => last + random.around(1),
    () => last + random.around(precision + 3),
    // A product that cancels an addend, and a product or quotient at either end of the range.
    () => beforeLast - last + random.around(1),
    () => beforeLast - last + random.around(2 * precision + 3),
    () => random.pick([-bias, bias]) + random.pick([-last, last]) + random.around(2),
  ];
  return Math.max(-bias, Math.min(bias + 1, random.pick(makers)()));
}

function float(random, [width, exponentBits], earlier) {
  const bias = 2 ** (exponentBits - 1) - 1;
  const fractionBits = width - 1 - exponentBits;
  const exponent = power(random, bias, fractionBits + 1, earlier);
  earlier.push(exponent);
  const top = (random.below(2) << exponentBits) + exponent + bias;
  return (BigInt(top) << BigInt(fractionBits)) | pattern(random, fractionBits);
}

/** A kind is a letter and perhaps a number: `h` is a half, `h4` four of them, and `i32` an integer of 32 bits. */
function parse(kind) {
  const number = Number(kind.slice(1) || 1);
  const format = formats[kind[0]];
  return { format, count: format ? number : 1, width: format ? format[0] * number : number };
}

export const widthOf = (kind) => parse(kind).width;

export function makeOperands(random, kinds) {
  const earlier = [];
  return kinds.map((kind) => {
    const { format, count, width } = parse(kind);
    if (kind[0] === 'k') return BigInt.asUintN(width, BigInt(random.around(random.pick([4, 40, 300, 2200]))));
    if (!format) return pattern(random, width);
    let lanes = 0n;
    for (let lane = 0; lane < count; lane++)
      lanes = (lanes << BigInt(format[0])) | float(random, format, earlier);
    return lanes;
  });
}

/** AHP, DN, FZ, RMode, FZ16, EBF, NEP, AH and FIZ. Flushing hides much, so it is often off. */
export function makeControls(random) {
  const fpcr = random.bits(32) & (random.chance(0.5) ? 0x07c82007n : 0x06c02006n);
  const scales = random.pick([0n, 0x3_8303_0000n, 0x3f_ff7f_0000n]);
  const fpmr = random.bits(38) & (scales | (random.chance(0.95) ? 0xc049n : 0xc1ffn));
  return { fpcr, fpmr };
}
