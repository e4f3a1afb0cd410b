// The operators that take part of a symbol's address, such as `:lo12:table` and Apple's `_table@PAGEOFF`.
import { InputError } from '../../../asl/diagnostic.ts';
import type { Site, Symbols } from './symbols.ts';

const appleOperators: Readonly<Record<string, string>> = {
  PAGE: '',
  PAGEOFF: ':lo12:',
  GOTPAGE: ':got:',
  GOTPAGEOFF: ':got_lo12:',
  TLVPPAGE: ':tlsdesc:',
  TLVPPAGEOFF: ':tlsdesc_lo12:',
};

export function withElfOperators(text: string): string {
  return text.replace(/#?([\w.$+]+)@([A-Z]+)/g, (whole, name: string, operator: string) =>
    Object.hasOwn(appleOperators, operator) ? `${appleOperators[operator]}${name}` : whole,
  );
}

const operatorPattern = /#?:(\w+):\s*([^,\]]+)/;

/** The global offset table holds the address of each symbol that is reached through it. */
export const offsetTable = '_GLOBAL_OFFSET_TABLE_';

export function slotOf(name: string): string {
  return `${name}$got`;
}

export interface Relocation {
  readonly operator: string;
  readonly expression: string;
}

export function relocationIn(text: string): Relocation | undefined {
  const [, operator, expression] = operatorPattern.exec(text) ?? [];
  return operator && expression
    ? { operator: operator.toLowerCase(), expression: expression.trim() }
    : undefined;
}

export function usesOffsetTable({ operator }: Relocation): boolean {
  return /^got(?:_lo12|page_lo15)?$/.test(operator);
}

/** The text with a number for its relocation. A symbol that is `missing` counts as in an object file: as 0. */
export function relocated(
  text: string,
  relocation: Relocation,
  symbols: Symbols,
  site: Site,
): { text: string; value?: bigint; missing?: string } {
  const { operator, expression } = relocation;
  const isThreadLocal = /tprel|^tls/.test(operator);
  const [missing] = isThreadLocal ? [expression] : symbols.missingIn(expression, site);
  const target = usesOffsetTable(relocation) ? slotOf(expression) : expression;
  const value = missing === undefined ? symbols.evaluate(target, site) : undefined;
  const tableAddress = () => symbols.evaluate(offsetTable, site);
  const operand = operandFor(operator, value, tableAddress, /lsl/i.test(text));
  return { text: text.replace(operatorPattern, operand), value, missing };
}

function operandFor(
  operator: string,
  value: bigint | undefined,
  table: () => bigint,
  hasShift: boolean,
): string {
  const group = /_g([0-3])(?:_nc)?$/.exec(operator)?.[1];
  if (group !== undefined && /^abs|tprel/.test(operator)) {
    const shift = 16n * BigInt(group);
    return `#${BigInt.asUintN(16, (value ?? 0n) >> shift)}, lsl #${shift}`;
  }
  if (/lo12(?:_nc)?$/.test(operator)) return `#${BigInt.asUintN(12, value ?? 0n)}`;
  if (/prel_hi12$/.test(operator)) return hasShift ? '#0' : '#0, lsl #12';
  if (operator === 'gotpage_lo15') return `#${value === undefined ? 0n : value - (table() & ~0xfffn)}`;
  if (/^(?:got|pg_hi21(?:_nc)?|gottprel|tlsdesc|tlsgd)$/.test(operator)) return `${value ?? '.'}`;
  throw new InputError(`the operator :${operator}: is not supported`);
}
