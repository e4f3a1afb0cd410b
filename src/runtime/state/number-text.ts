// Numbers as people type them, to the bits of a register or a lane.
import { InputError } from '../../asl/diagnostic.ts';
import { floatBits } from './float-text.ts';

export { fractionBits } from './float-text.ts';

export function parseNumber(text: string, width: number, mayBeFloat: boolean): bigint {
  const [, sign, digits] = /^([+-]?)(0x[\da-f]+|0b[01]+|\d+)$/i.exec(text.replaceAll('_', '')) ?? [];
  if (digits === undefined) {
    const float = mayBeFloat ? floatBits(text, width) : undefined;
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
