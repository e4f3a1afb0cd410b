// Numbers as people type them, to the bits of a register or a lane.
import { InputError } from '../../asl/diagnostic.ts';

export function parseNumber(text: string, width: number, mayBeFloat: boolean): bigint {
  const [, sign, digits] = /^([+-]?)(0x[\da-f]+|0b[01]+|\d+)$/i.exec(text.replaceAll('_', '')) ?? [];
  if (digits === undefined) {
    const float = mayBeFloat ? parseFloatBits(text, width) : undefined;
    if (float === undefined) throw new InputError(`"${text}" is not a number such as 12, -3 or 0x1f`);
    return float;
  }
  // `0010` may well mean bits, or a byte in hexadecimal.
  if (/^0+[1-9]\d/.test(digits)) {
    throw new InputError(
      `the base of "${text}" is unclear: start it with 0b or 0x, or drop its leading zeros`,
    );
  }
  const value = sign === '-' ? -BigInt(digits) : BigInt(digits);
  if (value !== BigInt.asUintN(width, value) && value !== BigInt.asIntN(width, value)) {
    throw new InputError(`${text} does not fit in ${width} bits`);
  }
  return BigInt.asUintN(width, value);
}

/** By the width of an IEEE 754 format. */
export const fractionBits: Readonly<Record<number, number>> = { 16: 10, 32: 23, 64: 52 };

/** The IEEE 754 encoding nearest to a decimal such as `1.5`, `-2e3`, `inf` or `nan`. */
function parseFloatBits(text: string, width: number): bigint | undefined {
  const fraction = fractionBits[width];
  if (fraction === undefined || !/^[+-]?(\d+(\.\d+)?(e[+-]?\d+)?|inf|nan)$/i.test(text)) return undefined;
  const bias = 2 ** (width - fraction - 2) - 1;
  const sign = text.startsWith('-') ? 1n << BigInt(width - 1) : 0n;
  const infinity = BigInt(2 * bias + 1) << BigInt(fraction);
  const magnitude = Math.abs(Number(text.replace(/inf/i, 'Infinity')));
  if (Number.isNaN(magnitude)) return sign | infinity | (1n << BigInt(fraction - 1));
  if (magnitude >= 2 ** (bias + 1)) return sign | infinity;
  const [double = 0n] = new BigUint64Array(Float64Array.of(magnitude).buffer);
  if (width === 64) return sign | double;
  const exponent = Math.max(Number(double >> 52n) - 1023, 1 - bias);
  const scaled = magnitude * 2 ** (fraction - exponent);
  const nearest = scaled % 1 === 0.5 ? 2 * Math.round(scaled / 2) : Math.round(scaled);
  // The significand's leading 1 carries into the exponent, as does a rounding up to the next power of two.
  return sign | ((BigInt(exponent + bias - 1) << BigInt(fraction)) + BigInt(nearest));
}
