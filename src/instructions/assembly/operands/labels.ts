// Program labels: `#8` and `.+8` are offsets, and a bare number is an address if the line has one.
import { hex } from '../../../asl/format.ts';
import { integerOf } from '../arithmetic.ts';
import { anyWord } from '../bits.ts';
import { scanInteger, scannerOf } from '../scan.ts';
import { type Described, fieldClause } from './facts.ts';
import { describeLinear, type Linear, linearBits, linearValue } from './linear.ts';
import type { Reading } from './operand.ts';

const scanName = scannerOf(String.raw`[.a-z_$][\w.$]*(?: ?[-+].*)?`);

export function labelReadings(symbol: Described): Reading[] | undefined {
  const clause = fieldClause(symbol);
  if (!clause) return undefined;
  const scale = clause.arithmetic?.scale ?? 1;
  const isBackwards = /negative offset/.test(symbol.description);
  if (clause.isObscure && !isBackwards) return undefined;
  const linear: Linear = {
    bits: clause.bits,
    offset: 0,
    scale: isBackwards ? -scale : scale,
    signed: !isBackwards,
  };
  const isPage = /page address/.test(symbol.description);
  const origin = (address: bigint) => (isPage ? address - (address % BigInt(scale)) : address);
  return [
    {
      when: anyWord,
      allowed: `an offset (#8 or .+8) of ${describeLinear(linear)}, or an address that near`,
      scan: (text, at) => scanInteger(text, at) ?? scanName(text, at),
      show(word, { address }) {
        const offset = linearValue(linear, word);
        return address === undefined
          ? `#${offset}`
          : hex(BigInt.asUintN(64, origin(address) + BigInt(offset)));
      },
      encode(text, { address = 0n }) {
        const value = integerOf(text.replace(/^\.(?= ?[-+]|$)/, '0'));
        if (value === undefined) return undefined;
        return linearBits(
          linear,
          Number(/^[#.]/.test(text) ? value : BigInt.asIntN(64, origin(value) - origin(address))),
        );
      },
    },
  ];
}
