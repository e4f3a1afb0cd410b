// Turns one instruction of a source or a listing into its fields, with the symbols in force.
import { InputError } from '../../../asl/diagnostic.ts';
import { hex } from '../../../asl/format.ts';
import type { Assembler } from '../../../instructions/assembly/assembler.ts';
import { labelTarget } from '../../../instructions/assembly/print.ts';
import { excerptOf } from '../../../instructions/assembly/statement.ts';
import { splitOutside } from '../../../instructions/assembly/template.ts';
import type { Instruction } from '../../../instructions/instruction.ts';
import { formatWord } from '../../../pages/words.ts';
import { registerViews } from '../../../runtime/registers.ts';
import type { Item, Listed } from '../items.ts';
import { relocated, relocationIn } from './relocations.ts';
import type { Symbols } from './symbols.ts';

/** A word, or the fields of a page that may have lost its diagram. */
export type Code = number | Instruction;

export interface Encoded {
  readonly code: Code;
  /** A symbol that the source does not define. Its part of the word is 0, as in an object file. */
  readonly missing?: string;
  /** The address that a relocation names. */
  readonly reference?: bigint;
  readonly note?: string;
}

export interface Setting {
  readonly assembler: Assembler;
  readonly symbols: Symbols;
  readonly address: bigint;
  /** Without this, a number in the place of a label is an offset, as in GNU as. */
  readonly isAddressKnown: boolean;
  /** Fields that the caller will set afterwards. */
  readonly supplied: readonly string[];
}

type Source = Extract<Item, { kind: 'instruction' }>;

export function wordOf(code: Code): number | undefined {
  return typeof code === 'number' ? code : code.word;
}

export function encodeInstruction(item: Source, setting: Setting): Encoded {
  const { listed } = item;
  if (!listed || listed.readings.length === 0) return encodeText(item, setting);
  try {
    return reconciled(encodeText(item, setting), item.text, listed, setting);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { code: likeliestReading(item.text, listed, setting.assembler) };
  }
}

/** The text comes first as it stands, so that a symbol may have the name of a register or a keyword. */
function encodeText(item: Source, setting: Setting): Encoded {
  const { assembler, symbols, address, supplied } = setting;
  const site = { position: item.position, address };
  const relocation = relocationIn(item.text);
  if (relocation) {
    const { text, value, missing } = relocated(item.text, relocation, symbols, site);
    return { code: assembler.assemble(text, { address, supplied }), reference: value, missing };
  }
  const options = { address: setting.isAddressKnown ? address : undefined, supplied };
  const plain = assembler.attempt(item.text, options);
  const other = hashedAddress(item, plain, setting);
  if (other) return other;
  if (plain) return { code: plain };
  if (/\w <[^<].*>$/.test(item.text)) {
    const cure = 'the target is an address, so the line needs its own: copy the address column too';
    throw new InputError(`cannot assemble "${excerptOf(item.text)}": ${cure}`);
  }
  return encodeSymbolic(item, setting) ?? { code: assembler.assemble(item.text, options) };
}

function encodeSymbolic(
  { text, position }: Source,
  { assembler, symbols, address, supplied }: Setting,
): Encoded | undefined {
  const site = { position, address };
  const [, mnemonic = '', rest = ''] = /^(\S+)\s*(.*)$/s.exec(text) ?? [];
  const operands = splitOutside(rest, ',');
  const last = operands.pop() ?? '';
  const spell = (others: readonly string[], final: string) => `${mnemonic} ${[...others, final].join(',')}`;
  // An address with `#` before it would be taken for an offset.
  const substitute = (operand: string) => symbols.substitute(operand, site).replace(/^\s*#(?=\()/, ' ');
  const lastOnly = spell(operands, substitute(last));
  const all = spell(operands.map(substitute), substitute(last));
  const code =
    assembler.attempt(lastOnly, { address, supplied }) ?? assembler.attempt(all, { address, supplied });
  if (code) return { code };
  const [missing] = symbols.missingIn(last, site);
  const isName = missing !== undefined && !registerViews.has(missing.toLowerCase()) && !/^\s*[[{]/.test(last);
  const unlinked = isName ? assembler.attempt(spell(operands, '.'), { address, supplied }) : undefined;
  if (unlinked) return { code: unlinked, missing };
  if (all === spell(operands, last)) return undefined;
  return { code: assembler.assemble(all.replace(/\((\d+)\)/g, '$1'), { address, supplied }) };
}

/** `b #0x123c` is an offset to assemblers, and an address as Capstone prints it. */
function hashedAddress(
  { text, listed }: Source,
  asOffset: Instruction | undefined,
  setting: Setting,
): Encoded | undefined {
  const { assembler, address, isAddressKnown } = setting;
  const [, head, digits = ''] = /^(.*)#(0x[\da-f]+|\d+)$/i.exec(text) ?? [];
  if (head === undefined || !isAddressKnown || address === 0n) return undefined;
  if (asOffset && labelTarget(asOffset, address) === undefined) return undefined;
  const asAddress = assembler.attempt(head + digits, { address });
  if (!asAddress || asAddress.word === asOffset?.word) return undefined;
  if (listed?.readings.length)
    return listed.readings.includes(asAddress.word ?? -1) ? { code: asAddress } : undefined;
  if (!asOffset || listed?.hasHashedAddresses) {
    const note = `a number after # in the place of a label was read as an address, as Capstone prints it; write an offset as .+8`;
    return { code: asAddress, note };
  }
  const isNearer = 2n * BigInt(digits) > address;
  if (!isNearer) return undefined;
  const target = hex(labelTarget(asOffset, address) ?? 0n);
  const note = `#${digits} was read as an offset, which leads to ${target}; if it is an address, as Capstone prints it, leave out the #`;
  return { code: asOffset, note };
}

/** What counts when a listing's text assembles to another word than the one beside it. */
function reconciled(
  encoded: Encoded,
  text: string,
  listed: Listed,
  { assembler, address }: Setting,
): Encoded {
  const { code, missing } = encoded;
  if (missing === undefined && listed.readings.includes(wordOf(code) ?? -1)) return encoded;
  const word = likeliestReading(text, listed, assembler);
  const instruction = assembler.spec.decode(word);
  const isSame = assembler.disassemble(word) === assembler.disassemble(code);
  if (missing !== undefined || isSame || !instruction) return { code: word };
  // In an object file, a branch that the linker has yet to aim leads to itself.
  const isUnlinked = labelTarget(instruction, address) === address;
  if (isUnlinked) return { code: word, missing: listed.target };
  const choice = listed.isTextExact ? 'text' : 'word';
  const note = `"${excerptOf(text)}" is listed beside ${formatWord(word)}, which is "${assembler.disassemble(word, { address })}"; the ${choice} was taken`;
  return { code: listed.isTextExact ? code : word, note };
}

function likeliestReading(text: string, { readings }: Listed, assembler: Assembler): number {
  const stemOf = (line: string) => line.toLowerCase().split(/[\s.]/, 1).join('');
  return readings.find((word) => stemOf(assembler.disassemble(word)) === stemOf(text)) ?? readings[0] ?? 0;
}
