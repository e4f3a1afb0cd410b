// Lays items out at addresses and turns each into its word or its bytes, as an assembler and a linker do.
import { writeBytes } from '../../asl/bytes.ts';
import { InputError } from '../../asl/diagnostic.ts';
import type { Assembler } from '../../instructions/assembly/assembler.ts';
import { excerptOf } from '../../instructions/assembly/statement.ts';
import { byteOrderNotes } from './byte-order.ts';
import { type FieldSettings, namedClass, withFields } from './fields.ts';
import type { Item } from './items.ts';
import { type Encoded, encodeInstruction } from './link/encode.ts';
import { layOut, type Placed, type Span } from './link/layout.ts';
import { sectionsOf } from './link/sections.ts';
import { Symbols } from './link/symbols.ts';

export interface LinkOptions {
  /** The address of the first instruction, unless a listing has its own. */
  readonly origin?: bigint;
  /** Without this, a number in the place of a label is an offset, except in a listing. */
  readonly isOriginKnown?: boolean;
  /** Memory that the data must keep out of. */
  readonly occupied?: readonly Span[];
  readonly fields?: FieldSettings;
}

/** What an item has become. */
export interface Linked extends Placed, Partial<Encoded> {
  readonly bytes?: Uint8Array;
  readonly fault?: string;
  /** A listing has given the address. */
  readonly isListed: boolean;
}

export interface Program {
  /** Section by section, those with code first. */
  readonly linked: readonly Linked[];
  readonly symbols: Symbols;
  readonly notes: readonly string[];
}

export function link(items: readonly Item[], assembler: Assembler, options: LinkOptions = {}): Program {
  const sections = sectionsOf(items);
  const symbols = new Symbols(sections.flatMap((section) => section.items));
  let isListed = false;
  const linked = layOut(sections, symbols, options.origin ?? 0n, options.occupied ?? []).map(
    (placed): Linked => {
      isListed ||= placed.item.kind === 'origin';
      try {
        const isOriginKnown = isListed || options.isOriginKnown;
        const product = productOf(placed, assembler, symbols, { ...options, isOriginKnown });
        return { ...placed, isListed, ...withSettings(product, assembler, options.fields ?? {}) };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { ...placed, isListed, fault: error.message };
      }
    },
  );
  const bareWords = items.flatMap((item) => (item.kind === 'word' && item.isBare ? item.word : []));
  const notes = [...linked.flatMap(({ note }) => note ?? []), ...byteOrderNotes(bareWords, assembler)];
  return { linked, symbols, notes: [...new Set(notes)] };
}

type Product = Partial<Encoded> & { readonly bytes?: Uint8Array };

function productOf(
  { item, address, size }: Placed,
  assembler: Assembler,
  symbols: Symbols,
  options: LinkOptions,
): Product {
  const { fields = {}, isOriginKnown = false } = options;
  const site = { position: item.position, address };
  switch (item.kind) {
    case 'instruction': {
      const supplied = Object.keys(fields);
      const named = supplied.length > 0 ? namedClass(assembler.spec, item.text, fields) : undefined;
      if (named) return { code: named };
      return encodeInstruction(item, {
        assembler,
        symbols,
        address,
        isAddressKnown: isOriginKnown,
        supplied,
      });
    }
    case 'word':
      return { code: item.word };
    case 'value': {
      const [missing] = symbols.missingIn(item.expression, site);
      const value = missing === undefined ? symbols.evaluate(item.expression, site) : 0n;
      const bytes = bytesOf(value, size, item.expression);
      const code = item.use === 'data' ? undefined : Number(BigInt.asUintN(32, value));
      const isAddress = size === 8 && !/^[-\d]/.test(item.expression);
      return { code, bytes, missing, reference: isAddress ? value : undefined };
    }
    case 'bytes':
      return { bytes: item.bytes };
    case 'fill': {
      const pattern = bytesOf(symbols.evaluate(item.expression, site), item.size, item.expression);
      const bytes = new Uint8Array(size);
      return { bytes: pattern.some(Boolean) ? bytes.map((_, at) => pattern[at % item.size] ?? 0) : bytes };
    }
    case 'note':
      return { note: item.message };
    case 'fault':
      throw new InputError(item.message);
    default:
      return {};
  }
}

function bytesOf(value: bigint, size: number, expression: string): Uint8Array {
  const unsigned = BigInt.asUintN(8 * size, value);
  if (value !== unsigned && value !== BigInt.asIntN(8 * size, value)) {
    const range = `give a number from 0 to 0x${'ff'.repeat(size)}`;
    throw new InputError(`"${excerptOf(expression)}" does not fit in ${8 * size} bits: ${range}`);
  }
  const bytes = new Uint8Array(size);
  writeBytes(bytes, 0, size, unsigned);
  return bytes;
}

function withSettings(product: Product, { spec }: Assembler, fields: FieldSettings): Product {
  const { code } = product;
  if (code === undefined || Object.keys(fields).length === 0) return product;
  const instruction = typeof code === 'number' ? spec.decode(code) : code;
  return instruction ? { ...product, code: withFields(instruction, fields) } : product;
}
