// Calls a routine that has no body: a primitive of the language, or one of the host's.
import { readBytes, writeBytes } from '../bytes.ts';
import { ValueError } from '../diagnostic.ts';
import type { Bank, Native } from '../host.ts';
import { primitives } from '../library/primitives.ts';
import { Bits, toWidth, type Value } from '../values.ts';
import type { Run } from './run.ts';

export function callNative(
  run: Run,
  name: string,
  args: readonly Value[],
  given: readonly bigint[],
): Value | undefined {
  const widths = given.map(toWidth);
  const primitive = primitives.get(name);
  if (primitive) return run.weigh(primitive(args, widths));
  const native = run.host.natives.get(name);
  const width = widths[0] ?? 0;
  switch (native?.kind) {
    case 'pure':
    case 'stop':
    case 'effect':
      return native.call(args, widths);
    case 'read':
      return new Bits(width, readBytes(native.bank.bytes, offsetOfAccess(native, args[0], width), width / 8));
    case 'write': {
      const { width, value } = args[1] as Bits;
      const offset = offsetOfAccess(native, args[0], width);
      run.host.journal.saveBytes(native.bank.bytes, offset, width / 8);
      writeBytes(native.bank.bytes, offset, width / 8, value);
      return undefined;
    }
    case 'load':
      return new Bits(width, native.memory.load((args[0] as Bits).value, wholeBytes(width)));
    case 'store': {
      const [address, data] = args as [Bits, Bits];
      native.memory.store(address.value, wholeBytes(data.width), data.value);
      return undefined;
    }
    case undefined:
      throw new ValueError('missing-body', `nothing here carries out the primitive \`${name}\``);
  }
}

function offsetOfAccess(
  native: Extract<Native, { bank: Bank }>,
  register: Value | undefined,
  width: number,
): number {
  const { count, stride } = native.bank;
  const index = Number(register);
  if (index < 0 || index >= count)
    throw new ValueError('index-out-of-range', `there is no register ${index} here`);
  if (wholeBytes(width) > stride) throw new ValueError('width', `this register has no ${width} bits`);
  native.onAccess?.(index, width / 8);
  return index * stride;
}

function wholeBytes(width: number): number {
  if (width % 8 !== 0) throw new ValueError('width', `${width} bits are not a whole number of bytes`);
  return width / 8;
}
