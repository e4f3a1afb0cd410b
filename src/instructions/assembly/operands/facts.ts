// The key facts in a symbol's description, whatever the wording around them.
import type { Field } from '../../../pages/page.ts';
import { type BitString, parseBits } from '../bits.ts';
import type { Range } from './linear.ts';

/** A symbol in the setting of one encoding. */
export interface Described {
  readonly name: string;
  /** Without any "For the … variant:". */
  readonly description: string;
  readonly fields: readonly Field[];
  /** Of the class that the bits belong to. */
  readonly pseudocode: string;
}

export interface FieldClause {
  readonly bits: BitString;
  /** As the description writes it, such as `imm16:hw`. */
  readonly spelling: string;
  /** A second field that holds the same value. */
  readonly twin?: BitString;
  readonly arithmetic?: { readonly scale: number; readonly offset: number };
  readonly modulus?: number;
  /** The clause's sentence holds arithmetic in words that are not understood. */
  readonly isObscure: boolean;
}

const clause = new RegExp(
  [
    String.raw`(?:(?<from>\d+) minus )?"(?<spelling>[^"]+)"(?: and "(?<twin>\w+)")?(?: fields?)?`,
    String.raw`(?: (?:times|multiplied by) (?<times>\d+))?`,
    String.raw`(?: (?<sign>plus|minus|\+) ?(?<term>\d+))?`,
    String.raw`(?: modulo (?<modulus>\d+))?`,
    String.raw`(?: as <\w+>/(?<divisor>\d+))?`,
  ].join(''),
);

const arithmeticWords =
  /\b(?:times|plus|minus|modulo|twice|halved|half of|doubled|(?:less|more) than|subtract|divid|multiplied|scaled|shifted|inver[ts]|negat|complement|revers)|> ?[-+*/] ?\d|" ?[-+*/]/i;

export function fieldClause({ name, description, fields }: Described): FieldClause | undefined {
  const worded = description.replace(/UInt\(("[^"]+")\)/, '$1').replace(/(?<=[\d"]) - (?=[\d"])/g, ' minus ');
  const match = clause.exec(worded);
  const { from, spelling = '', twin, times, sign, term, modulus, divisor } = match?.groups ?? {};
  const bits = parseBits(spelling, fields);
  if (!match || !bits) return undefined;
  const scale = Number(times ?? divisor ?? 1) * (from ? -1 : 1);
  const offset = Number(from ?? term ?? 0) * (sign === 'minus' ? -1 : 1);
  // Earlier words say what the operand is for, and may well speak of subtracting.
  const lead = prefixOf(name) ? /(?:encoded[^,.]*)?\n/ : /[^,.]*\n/;
  const around = new RegExp(`${lead.source}[^.]*`).exec(worded.replace(clause, '\n'))?.[0] ?? '';
  return {
    bits,
    spelling,
    twin: twin ? parseBits(twin, fields) : undefined,
    arithmetic: (from ?? times ?? term ?? divisor) ? { scale, offset } : undefined,
    modulus: modulus ? Number(modulus) : undefined,
    isObscure: arithmeticWords.test(around) || scale === 0,
  };
}

/** "0 to 31", "[0-30]", "P0-P7", "V0 to V15", or two of them joined by "or". */
export function rangesIn(description: string): Range[] {
  const [sentence = ''] = description.split('. ');
  const registers = [...sentence.matchAll(/\b[A-Z]+(\d+)(?:-| to )[A-Z]+(\d+)\b/g)];
  // "from 0 to 31 in its bottom 5 bits" is about what a register holds.
  const numbers = /\[(\d+)-(\d+)\]|(?<![\w-]|holding .*)(-?\d+) to \+?(-?\d+)\b(?!-)/.exec(sentence);
  return (registers.length > 0 ? registers : numbers ? [numbers] : []).map((match) => {
    const [low = 0, high = 0] = match.slice(1).flatMap((text) => (text === undefined ? [] : Number(text)));
    return { low, high };
  });
}

export function stepIn(description: string): number {
  return Number(/\ba multiple of (\d+)/.exec(description)?.[1] ?? 1);
}

/** The default, as it would be typed or as quoted bits. */
export function defaultIn(description: string): string | undefined {
  const stated = /\bdefault(?:ing to|s to| is)? ((?:LSL )?[#']?-?[A-Z\d]+'?)(?![a-z])|(\w+) \(the default\)/;
  const [, after, before] = stated.exec(description.replace('Default', 'default')) ?? [];
  return (after ?? before)?.toLowerCase();
}

/** The letters before a register's number: `z` for `<Zdn>`, `pn` for `<PNg>`, none for `<imm>` or `<n>`. */
export function prefixOf(name: string): string {
  return /^<([A-Z]+)[a-z(]/.exec(name)?.[1]?.toLowerCase() ?? '';
}
