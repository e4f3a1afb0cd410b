// Calls a routine that has no body: a primitive of the language, or one of the host's.
import { ByteBlock, minBlockWidth } from '../byte-block.ts';
import { readBytes, writeBytes } from '../bytes.ts';
import { ValueError } from '../diagnostic.ts';
import type { AddressSpace, Bank, Native } from '../host.ts';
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
      return load(native.memory, (args[0] as Bits).value, width);
    case 'store':
      return store(native.memory, (args[0] as Bits).value, args[1] as Bits);
    case undefined:
      throw new ValueError('missing-body', `nothing here carries out the primitive \`${name}\``);
  }
}

function load(memory: AddressSpace, address: bigint, width: number): Bits {
  const size = wholeBytes(width);
  const bytes = width >= minBlockWidth ? memory.read?.(address, size) : undefined;
  return bytes ? new ByteBlock(width, bytes) : new Bits(width, memory.load(address, size));
}

function store(memory: AddressSpace, address: bigint, data: Bits): undefined {
  if (data instanceof ByteBlock && data.isFull && memory.storeBytes) memory.storeBytes(address, data.bytes);
  else memory.store(address, wholeBytes(data.width), data.value);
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
