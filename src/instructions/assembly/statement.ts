// Cleans a line as people type it, or as objdump, llvm-objdump and gdb print it.
import { InputError } from '../../asl/diagnostic.ts';
import { parseWord } from '../../pages/words.ts';
import { integerOf } from './arithmetic.ts';

export interface Statement {
  /** In lower case, with single spaces and no comment. Empty if the line holds no instruction. */
  readonly text: string;
  readonly mnemonic: string;
  readonly address?: bigint;
  /** From `.inst`, or from a line that is a word alone. */
  readonly word?: number;
  /** The word in a listing's second column. */
  readonly listedWord?: number;
}

const maxLength = 2000;

const listingColumns =
  /^(?:=> )?(?:0x)?([\da-f]+)(?: <.*?>)?:(?: ([\da-f]{8}|(?:[\da-f]{2} ){3}[\da-f]{2})(?= |$))?/;

/** The other names of registers. The stack pointer is `xsp`, so that it splits like `x0` into `<R><n|SP>`. */
const registerNames: Readonly<Record<string, string>> = { sp: 'xsp', fp: 'x29', lr: 'x30' };

/** A semicolon is left in, since it may also part two instructions. */
export function withoutComments(line: string): string {
  if (line.length > maxLength) throw new InputError(`a line may have at most ${maxLength} characters`);
  return line.replace(/\/\*.*?\*\/|\/\/.*|^\s*#.*/g, ' ');
}

export function isBlank({ text, word, listedWord }: Statement): boolean {
  return text === '' && word === undefined && listedWord === undefined;
}

/** A line as a message may quote it. */
export function excerptOf(line: string): string {
  const text = line.slice(0, maxLength).trim().replace(/\s+/g, ' ');
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}

export function readStatement(line: string, defaultAddress?: bigint): Statement {
  const plain = withoutComments(line)
    .replace(/;.*/s, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-');
  const code = plain.toLowerCase().replace(/\s+/g, ' ').trim();
  const [columns = '', listedAddress, listed] = listingColumns.exec(code) ?? /^[\w.$]+:/.exec(code) ?? [];
  const address = listedAddress ? BigInt(`0x${listedAddress}`) : defaultAddress;
  const body = code.slice(columns.length).trim();
  const mnemonic = /^[\w.]*/.exec(body)?.[0] ?? '';
  const operands = plainTarget(body.slice(mnemonic.length).trim(), address).replace(
    /\b(?:sp|fp|lr)\b/g,
    (name) => registerNames[name] ?? name,
  );
  const text = `${mnemonic} ${operands}`.trim();
  return {
    text,
    mnemonic,
    address,
    word: wordOf(body),
    listedWord: wordOf(listed ?? ''),
  };
}

/** objdump writes a branch's target as `4005c4 <main+0x10>`. */
function plainTarget(operands: string, address: bigint | undefined): string {
  const target = /\b(?:0x)?([\da-f]+) <[^<].*>$/;
  if (address === undefined && target.test(operands)) {
    throw new InputError('the target is an address, so the line needs its own: copy the address column too');
  }
  return operands.replace(target, '0x$1');
}

/** `.inst 0x25688020`, the word alone, or its four bytes in memory order. */
function wordOf(text: string): number | undefined {
  const operand = /^\.(?:inst|word|long) (.*)/.exec(text)?.[1];
  if (operand !== undefined) {
    const value = integerOf(operand);
    if (value === undefined || value !== BigInt.asUintN(32, value)) {
      throw new InputError(`"${operand}" is not a word: give one number from 0 to 0xffffffff`);
    }
    return Number(value);
  }
  const bytes = text
    .replace(/^\[(.*)\]$/, '$1')
    .replaceAll('0x', '')
    .split(/,? |,/);
  const isBytes = bytes.length === 4 && bytes.every((byte) => byte.length === 2);
  return parseWord(isBytes ? bytes.toReversed().join('') : text);
}
