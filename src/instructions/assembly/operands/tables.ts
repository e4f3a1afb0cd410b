// Symbols with a value table.
import type { BitPattern, ValueTable } from '../../../pages/page.ts';
import { anyWord, type BitString, merge, parseBits, patternOf } from '../bits.ts';
import { conditionReadings } from './conditions.ts';
import { type Described, prefixOf } from './facts.ts';
import { linearReading } from './linear.ts';
import { nameReading, type Reading } from './operand.ts';

interface Row {
  readonly when: BitPattern;
  readonly text: string;
}

const unallocated = /^(?:RESERVED|UNALLOCATED|UNDEFINED|SEE\b.*)$/i;
const absent = /^[[(](?:absent|omitted|no specifier)[\])]$/i;
const anyNumber = /^#uimm\d+$/;

export function tableReadings(symbol: Described, table: ValueTable): Reading[] | undefined {
  const columns = table.fields.map((heading) => parseBits(heading, symbol.fields));
  if (!columns.every((bits) => bits !== undefined)) return undefined;
  const rows = table.rows
    .filter(({ text }) => !unallocated.test(text))
    .map(({ bits, text }) => ({ when: patternOf(columns.flat(), bits.join('').replaceAll(' ', '')), text }));
  if (!rows.every((row): row is Row => row.when !== undefined)) return undefined;
  const isFormulas = rows.some(({ text }) => /[:<]|\w[([]/.test(text));
  const readings = rows.map((row) => (isFormulas ? formulaReadings(symbol, row) : nameReadings(symbol, row)));
  if (!readings.every((some) => some !== undefined)) return undefined;
  const always = /'(\w+)' specifier is always permitted/.exec(symbol.description)?.[1];
  const synonyms = always ? [nameReading(anyWord, always, { synonym: true })] : [];
  return [...readings.flat(), ...otherNumbers(rows, columns.flat()), ...synonyms];
}

/** A row such as `#uimm5` lets every value be written as a number, those with names too. */
function otherNumbers(rows: readonly Row[], bits: BitString): Reading[] {
  return rows.some(({ text }) => anyNumber.test(text))
    ? [linearReading({ bits, scale: 1, offset: 0 }, '#')]
    : [];
}

/** `imm5<4:1>`, `UInt(M:Rm)`, `64 - UInt(immh:immb)` or `UInt(immh:immb) - 64`. */
function formulaReadings({ name, fields }: Described, { when, text }: Row): Reading[] | undefined {
  const plain = text.replace(/UInt|[()\s]/gi, '');
  const [, from, spelling = '', less] = /^(?:(\d+)-)?([^-]+)(?:-(\d+))?$/.exec(plain) ?? [];
  const bits = parseBits(spelling, fields);
  const offset = Number(from ?? 0) - Number(less ?? 0);
  return bits && [linearReading({ bits, scale: from ? -1 : 1, offset, when }, prefixOf(name))];
}

function nameReadings(symbol: Described, { when, text }: Row): Reading[] | undefined {
  if (anyNumber.test(text)) return [];
  if (absent.test(text)) return [nameReading(when, '')];
  if (text === '[present]') return [nameReading(when, symbol.name)];
  if (text.includes('|')) return eitherName(symbol, { when, text });
  if (!/^(?:[A-Z]+ )?#?-?[\w.]+$/.test(text)) return undefined;
  if (/cond>$/.test(symbol.name)) return conditionReadings(when, text);
  return [nameReading(when, text)];
}

/** `LSL|UXTW`: the first name is for words in which a field that the description names has a given value. */
function eitherName({ description, fields }: Described, { when, text }: Row): Reading[] {
  const [special = '', usual = ''] = text.split('|');
  const [, names = '', digits = ''] = /If ((?:"\w+"(?: or )?)+) is '([01]+)'/.exec(description) ?? [];
  const cases = names.split(' or ').flatMap((name) => {
    const bits = parseBits(name.replaceAll('"', ''), fields);
    return (bits && merge(when, patternOf(bits, digits))) ?? [];
  });
  return [...cases.map((words) => nameReading(words, special)), nameReading(when, usual)];
}
