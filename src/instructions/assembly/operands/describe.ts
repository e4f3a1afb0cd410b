// Decides what kind of operand a description speaks of.
import type { BitPattern, ValueTable } from '../../../pages/page.ts';
import { integerOf, valueWith } from '../arithmetic.ts';
import { anyWord, patternOf } from '../bits.ts';
import { scanInteger } from '../scan.ts';
import { bitmaskOperand } from './bitmask.ts';
import { standardConditions } from './conditions.ts';
import { byteMaskReadings, floatReadings, tileListReadings, wideReadings } from './constants.ts';
import { type Described, defaultIn, fieldClause } from './facts.ts';
import { labelReadings } from './labels.ts';
import { listedReadings } from './listed-names.ts';
import { numberReadings } from './numbers.ts';
import { type Context, encodeText, nameReading, type Operand, type Reading } from './operand.ts';
import { systemRegisters } from './system-registers.ts';
import { tableReadings } from './tables.ts';

/** The first whose key words appear in a description reads it. */
const kinds: readonly (readonly [RegExp, (symbol: Described) => Reading[] | undefined])[] = [
  [/\blabel\b/, labelReadings],
  [/standard conditions/, standardConditions],
  [/Values are:|> is one of:/, listedReadings],
  [/System register name/, systemRegisters],
  [/floating-point (?:constant|immediate)/, floatReadings],
  [/'a{8}b{8}/, byteMaskReadings],
  [/can be encoded in "\w+:\w+"/, wideReadings],
  [/list of .*tile names/, tileListReadings],
  [/as 0 if omitted, or as 1 if present/, presenceReadings],
  [/\. Restricted to .* when <\w+> is /, restrictedReadings],
  [/^[^"]*$/, fixedReadings],
  [/"/, numberReadings],
];

/** Nothing if the description is not understood. */
export function operandOf(
  symbol: Described,
  table: ValueTable | undefined,
  onAlias: boolean,
): Operand | undefined {
  if (!table && /\bbitmask\b/.test(symbol.description)) return bitmaskOperand(symbol, onAlias);
  const [, read] = kinds.find(([keyWords]) => keyWords.test(symbol.description)) ?? [];
  const readings = table ? tableReadings(symbol, table) : read?.(symbol);
  return readings && { readings, omitted: omittedWords(symbol, readings) };
}

function omittedWords(symbol: Described, readings: readonly Reading[]): BitPattern[] {
  const stated =
    defaultIn(symbol.description) ?? /(\w+) is preferred, but may be omitted/.exec(symbol.description)?.[1];
  if (stated?.startsWith("'")) {
    const words = patternOf(fieldClause(symbol)?.bits ?? [], stated.replaceAll("'", ''));
    return words ? [words] : [];
  }
  const absent = encodeText(readings, '', {});
  if (absent.length > 0) return absent;
  if (stated) return encodeText(readings, stated.toLowerCase(), {});
  return /Can be omitted/.test(symbol.description) ? readings.slice(0, 1).map(({ when }) => when) : [];
}

/** A bit that only says whether a fixed amount was written. */
function presenceReadings(symbol: Described): Reading[] | undefined {
  const bits = fieldClause(symbol)?.bits ?? [];
  const [without, written] = [patternOf(bits, '0'), patternOf(bits, '1')];
  const amount = /must be (#\d+)/.exec(symbol.description)?.[1];
  return without && written && amount ? [nameReading(without, ''), nameReading(written, amount)] : undefined;
}

/** "Restricted to the range 0 to 1, encoded in "CRm<0>", when <pstatefield> is ALLINT or PM." */
function restrictedReadings(symbol: Described): Reading[] | undefined {
  const [, usualText = '', narrowText = '', other = '', names = ''] =
    /^(.*)\. Restricted to (.*) when (<\w+>) is (.*)/.exec(symbol.description) ?? [];
  const [usual] = numberReadings({ ...symbol, description: usualText }) ?? [];
  const [narrow] = numberReadings({ ...symbol, description: narrowText }) ?? [];
  if (!usual || !narrow) return undefined;
  const listed = names.toLowerCase().split(/\W+/);
  const inForce = ({ values }: Context) => (listed.includes(values?.get(other) ?? ' ') ? narrow : usual);
  return [
    {
      ...usual,
      allowed: `${usual.allowed} (${narrow.allowed} for ${names.toLowerCase().replace(/\.$/, '')})`,
      show: (word, context) => inForce(context).show(word, context),
      encode: (text, context) => inForce(context).encode(text, context),
    },
  ];
}

/** No field is named: the operand has one value, or follows another register. */
function fixedReadings(symbol: Described): Reading[] | undefined {
  const value = /(?:value|offset|specifier,) (\d+|\d*[A-Z])\.?$/.exec(symbol.description)?.[1];
  return value ? [nameReading(anyWord, value)] : numberReadings(symbol);
}

/** An alias's operand that its expansion does arithmetic on. `own` is what its description alone gives. */
export function derivedOperand(
  { name, description }: Described,
  own: Operand | undefined,
): Operand | undefined {
  if (own) {
    // It still says which values are valid, though not what their bits are.
    const unplaced = (reading: Reading): Reading => ({
      ...reading,
      show: () => undefined,
      encode: (text, context) => reading.encode(text, context) && anyWord,
    });
    return { ...own, readings: own.readings.map(unplaced) };
  }
  const [, low, high] = /(-?\d+) to (\d+(?:-<\w+>)?)/.exec(description) ?? [];
  if (!low || !high) return undefined;
  const reading: Reading = {
    when: anyWord,
    allowed: `${low} to ${high}`,
    scan: scanInteger,
    show: (_, { values }) => values?.get(name),
    encode(text, { values = new Map() }) {
      const [value, least, most] = [integerOf(text), valueWith(low, values), valueWith(high, values)];
      return value !== undefined && value >= (least ?? value) && value <= (most ?? value)
        ? anyWord
        : undefined;
    },
  };
  return { readings: [reading], omitted: [], derived: { low, high } };
}
