// The right side of a setting.
import { InputError } from '../../asl/diagnostic.ts';
import { parseNumber } from '../../runtime/state/number-text.ts';

/** What the settings said, beyond the values that are now in the machine. */
export interface Given {
  readonly registers: Set<string>;
  /** Decimal integers that went where a floating-point number might have been meant. */
  readonly integers: { readonly target: string; readonly text: string; readonly bits: bigint }[];
  readonly notes: string[];
}

export interface Values {
  readonly texts: readonly string[];
  /** The list ended in `...`. */
  readonly repeats: boolean;
}

export function splitValues(text: string): Values {
  const list = text.replace(/,?\s*(?:\.\.\.|…)$/, '');
  return { texts: list.trim().split(/\s*,\s*|\s+/), repeats: list !== text };
}

/** `exec` prints each value twice, the second time in hexadecimal. Both may be given, if they agree. */
export function withoutEcho(text: string, width: number, mayBeFloat: boolean): string {
  const tokens = text.split(/\s+/);
  const values = tokens.slice(0, tokens.length / 2);
  const echoes = tokens.slice(tokens.length / 2);
  const isEcho = (token: string) => token.startsWith('0x') && token.length === 2 + width / 4;
  if (text.includes(',') || values.length !== echoes.length || values.some(isEcho) || !echoes.every(isEcho))
    return text;
  for (const [index, value] of values.entries()) {
    const echo = echoes[index] ?? '';
    if (parseNumber(value, width, mayBeFloat) !== parseNumber(echo, width, false))
      throw disagreement(value, echo);
  }
  return echoes.join(' ');
}

export function disagreement(value: string, echo: string): InputError {
  return new InputError(`${value} and ${echo} beside it are not the same: give one of them`);
}
