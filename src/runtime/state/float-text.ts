// Floating-point numbers as text, and back. Whatever is printed here reads back to the same bits.

/** By the width of an IEEE 754 format. */
export const fractionBits: Readonly<Record<number, number>> = { 16: 10, 32: 23, 64: 52 };

/** BFloat16 has the width of half precision, so its numbers end in `bf16`, as in C++. */
const bfloatSuffix = 'bf16';
const bfloatFractionBits = 7;

const decimal = /^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/;

function formatOf(width: number, isBfloat: boolean) {
  const fraction = isBfloat && width === 16 ? bfloatFractionBits : fractionBits[width];
  if (fraction === undefined || (isBfloat && width !== 16)) return undefined;
  const bias = 2 ** (width - fraction - 2) - 1;
  const infinity = BigInt(2 * bias + 1) << BigInt(fraction);
  return { fraction, bias, infinity, quietBit: 1n << BigInt(fraction - 1), signBit: 1n << BigInt(width - 1) };
}

/** The encoding nearest to text such as `1.5`, `-2e3`, `inf`, `nan`, `snan(0x1)` or `1.5bf16`. */
export function floatBits(text: string, width: number): bigint | undefined {
  const [, sign, body = '', suffix] = /^([+-]?)(.*?)(bf16)?$/.exec(text.toLowerCase()) ?? [];
  const format = formatOf(width, suffix !== undefined);
  if (!format) return undefined;
  const { fraction, bias, infinity, quietBit, signBit } = format;
  const signed = (magnitude: bigint) => (sign === '-' ? signBit | magnitude : magnitude);
  const [nan, signalling, digits] = /^(s?)nan(?:\((0x[\da-f]+)\))?$/.exec(body) ?? [];
  if (nan) {
    const payload = BigInt(digits ?? (signalling ? 1 : 0));
    const isValid = payload < quietBit && (payload > 0n || !signalling);
    return isValid ? signed(infinity | payload | (signalling ? 0n : quietBit)) : undefined;
  }
  if (body === 'inf') return signed(infinity);
  if (!decimal.test(body)) return undefined;
  const magnitude = Number(body);
  if (magnitude >= 2 ** (bias + 1)) return signed(infinity);
  const [double = 0n] = new BigUint64Array(Float64Array.of(magnitude).buffer);
  if (width === 64) return signed(double);
  const exponent = Math.max(Number(double >> 52n) - 1023, 1 - bias);
  const scaled = magnitude * 2 ** (fraction - exponent);
  const nearest = scaled % 1 === 0.5 ? 2 * Math.round(scaled / 2) : Math.round(scaled);
  // The significand's leading 1 carries into the exponent, as does a rounding up to the next power of two.
  return signed((BigInt(exponent + bias - 1) << BigInt(fraction)) + BigInt(nearest));
}

/** Few digits, and always a point or an exponent, so that it cannot be taken for an integer. */
export function floatText(bits: bigint, width: number, isBfloat = false): string | undefined {
  const format = formatOf(width, isBfloat);
  if (!format) return undefined;
  const { fraction, bias, infinity, quietBit, signBit } = format;
  const spell = (body: string) => `${bits & signBit ? '-' : ''}${body}${isBfloat ? bfloatSuffix : ''}`;
  const unsigned = bits & (signBit - 1n);
  if (unsigned === infinity) return spell('inf');
  if (unsigned > infinity) {
    const payload = unsigned & (quietBit - 1n);
    return spell(`${unsigned & quietBit ? '' : 's'}nan${payload ? `(0x${payload.toString(16)})` : ''}`);
  }
  const exponent = Number(unsigned >> BigInt(fraction));
  const significand = Number(unsigned & (2n * quietBit - 1n)) / 2 ** fraction + (exponent > 0 ? 1 : 0);
  const magnitude = significand * 2 ** (Math.max(exponent, 1) - bias);
  const spellNumber = (value: number) => spell(/[.e]/.test(`${value}`) ? `${value}` : `${value}.0`);
  // A short exact value reads better than a shorter one that only rounds to it: 65504.0, not 65500.0.
  if (`${magnitude}`.length <= 11) return spellNumber(magnitude);
  const roundings = Array.from({ length: 17 }, (_, index) =>
    spellNumber(Number(magnitude.toPrecision(index + 1))),
  );
  return roundings.find((text) => floatBits(text, width) === bits);
}

/** Whether the bits are a number other than zero, a subnormal, an infinity or a NaN. */
export function isNormalFloat(bits: bigint, width: number): boolean {
  const format = formatOf(width, false);
  if (!format) return false;
  const exponent = bits & format.infinity;
  return exponent !== 0n && exponent !== format.infinity;
}
