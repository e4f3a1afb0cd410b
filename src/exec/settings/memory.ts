// Settings of memory: `[0x1000]=00ff`, `[0x1000,64]=00...`, `[0x1000].s=1,-2,1.5`.
import { writeBytes } from '../../asl/bytes.ts';
import { InputError } from '../../asl/diagnostic.ts';
import { hex } from '../../asl/format.ts';
import { pageSize } from '../../asl/host.ts';
import type { Machine } from '../../runtime/machine.ts';
import { abridge } from '../../runtime/state/json-state.ts';
import { laneWidths } from '../../runtime/state/lanes.ts';
import { parseNumber } from '../../runtime/state/number-text.ts';
import { type Given, splitValues } from './values.ts';

const maxBytes = 64 << 20;

const targetPattern =
  /^\[\s*(?<address>-?\w+)\s*(?:(?<joint>,|\+?:|\+|\.\.)\s*(?<extent>\w+)\s*)?\](?:\.(?<letter>[bhsdq]))?$/;
/** The length may also follow the dots. */
const lengthAfter = /(?<=\.\.\.)\s*(\w+)$/;

/** With a length, the values repeat if they end in `...`, and are followed by zeros if they do not. */
export function setMemory(machine: Machine, target: string, text: string, given: Given): void {
  const { address, joint, extent, letter } = targetPattern.exec(target)?.groups ?? {};
  if (address === undefined)
    throw new InputError('write an address as [0x1000], or with a length as [0x1000,64]');
  const start = parseNumber(address, 64, false);
  const { texts, repeats } = splitValues(text.replace(lengthAfter, ''));
  if (joint === '+' && !repeats) throw new InputError('write the whole address, or a length as [0x1000,64]');
  const pattern = letter
    ? elementBytes(texts, laneWidths[letter] ?? 8)
    : plainBytes(text.includes(',') ? texts.map(checkedByte).join('') : texts.join(''));
  const stated = extent ?? lengthAfter.exec(text)?.[1];
  const restOfPage = pageSize - Number(start % BigInt(pageSize));
  const implied = repeats ? Math.max(restOfPage, pattern.length) : pattern.length;
  const length =
    stated === undefined ? implied : Number(parseNumber(stated, 64, false) - (joint === '..' ? start : 0n));
  if (length < pattern.length)
    throw new InputError(`${pattern.length} bytes are given, but the length is ${length}`);
  if (length > maxBytes) throw new InputError(`one setting may map at most ${maxBytes >> 20} MB`);
  if (start + BigInt(length) > 1n << 64n)
    throw new InputError(`memory at ${hex(start)} passes the last address`);
  const bytes = new Uint8Array(length);
  bytes.set(pattern);
  for (let done = pattern.length; repeats && done < length; done *= 2) bytes.copyWithin(done, 0, done);
  machine.memory.map(start, bytes);
  if (!letter && /^0x(?:..){2,8}$/i.test(text) && pattern.some((byte, at) => byte !== pattern.at(-1 - at))) {
    const size = Object.keys(laneWidths).find((other) => (laneWidths[other] ?? 0) >= 8 * pattern.length);
    given.notes.push(
      `${target}=${text} was read as bytes in address order; for a little-endian number, write [${address}].${size}=${text}`,
    );
  }
}

function plainBytes(text: string): Uint8Array {
  const digits = text.replace(/0x|\\x/gi, '');
  if (digits === '' || digits.length % 2 !== 0 || /[^\da-f]/i.test(digits))
    throw new InputError(`memory must be pairs of hexadecimal digits, not ${abridge(text)}`);
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

/** `1,2` may well mean two numbers. */
function checkedByte(text: string): string {
  if (/^0x..$/i.test(text)) return text;
  throw new InputError('for a list of numbers, give their size after the address, as in [0x1000].s=1,2,3');
}

function elementBytes(texts: readonly string[], width: number): Uint8Array {
  const size = width / 8;
  const bytes = new Uint8Array(texts.length * size);
  for (const [index, text] of texts.entries())
    writeBytes(bytes, index * size, size, parseNumber(text, width, true));
  return bytes;
}
