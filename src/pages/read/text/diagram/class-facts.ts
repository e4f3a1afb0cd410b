// What the rest of a page says about the fields of one class.
import type { Source } from '../../../../asl/source.ts';
import type { AssemblerSymbol, Encoding, EncodingClass, Page } from '../../../page.ts';
import { freeNames } from '../../free-names.ts';

export interface ClassFacts {
  /** Its pseudocode and conditions, without comments. */
  readonly code: string;
  /** Those that tell its encodings apart. */
  readonly conditions: string;
  /** The symbols of its syntax lines. */
  readonly symbols: readonly AssemblerSymbol[];
  /** The fields that those symbols are encoded in. */
  readonly symbolFields: ReadonlySet<string>;
  /** The names that its pseudocode reads but does not declare. */
  readonly codeNames: ReadonlySet<string>;
  /** All of these, and the names in conditions. */
  readonly usedNames: ReadonlySet<string>;
}

export type Parts = Pick<Page, 'symbols' | 'aliases' | 'sharedDecode' | 'operation'>;

export function factsOf(
  { name, encodings, decode }: Pick<EncodingClass, 'name' | 'encodings' | 'decode'>,
  page: Parts,
): ClassFacts {
  const textOf = (blocks: readonly (Source | undefined)[]) =>
    blocks.map((block) => block?.text.replace(/\/\/.*|"[^"\n]*"/g, '')).join('\n');
  const blocks = textOf([decode, page.sharedDecode, page.operation]);
  const conditions = encodings.map(({ condition }) => condition).join('\n');
  const preferences = textOf([...encodings, ...page.aliases].map(({ preferredWhen }) => preferredWhen));
  const code = [blocks, conditions, preferences].join('\n');
  const symbols = symbolsOf(name, encodings, page.symbols);
  const symbolFields = new Set(symbols.flatMap(fieldsOfSymbol));
  const usedNames = new Set([...symbolFields, ...freeNames(code)]);
  return { code, conditions, symbols, symbolFields, codeNames: new Set(freeNames(blocks)), usedNames };
}

function symbolsOf(className: string, encodings: readonly Encoding[], symbols: readonly AssemblerSymbol[]) {
  const labels = [className, ...encodings.map(({ label }) => label)].filter(Boolean);
  const syntax = encodings.map((encoding) => encoding.syntax ?? '').join(' ');
  const isKnown = (name: string) => symbols.some((symbol) => symbol.name === name);
  const isDamaged =
    encodings.some((each) => !each.syntax) || !(syntax.match(/<[^<> ]+>/g) ?? []).every(isKnown);
  const used = symbols.filter(({ name }) => isDamaged || encodings.length === 0 || syntax.includes(name));
  const chosen = used.filter((symbol) => labels.some((label) => isForVariant(symbol, label)));
  return used.filter((symbol) => chosen.includes(symbol) || !chosen.some(({ name }) => name === symbol.name));
}

function isForVariant({ description }: AssemblerSymbol, label: string): boolean {
  const [, list] = /^For the (.{1,600}?) variants?:/.exec(description) ?? [];
  const delimited = (text: string) =>
    `, ${text
      .toLowerCase()
      .replaceAll('"', '')
      .replace(/,? and /g, ', ')}, `;
  return list !== undefined && delimited(list).includes(delimited(label));
}

/** The quoted lists of fields in a description, such as `i3h:i3l`. */
export function quotedFields({ description }: AssemblerSymbol): string[] {
  const start = description.search(/\bencoded\b/);
  const quoted = start === -1 ? [] : [...description.slice(start).matchAll(/"([^"]{1,80})"/g)];
  return quoted
    .map(([, list = '']) => list.replace(/[ ()]/g, '').replaceAll('::', ':'))
    .filter((list) => /^[\w:<>[\]']+$/.test(list));
}

export function fieldsOfSymbol(symbol: AssemblerSymbol): string[] {
  const lists = [...quotedFields(symbol), ...(symbol.table?.fields ?? [])];
  return lists.flatMap((list) => list.replace(/'[01]*'/g, '').match(/[A-Za-z]\w*/g) ?? []);
}
