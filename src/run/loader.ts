// Lays a process out as Linux does: its segments, its heap, and a stack with arguments and auxiliary vector.

import { InputError } from '../asl/diagnostic.ts';
import type { Machine } from '../runtime/machine.ts';
import { readWrite } from '../runtime/memory.ts';
import { type GuestMemory, pageDown, pageSize, pageUp, stackSize, stackTop } from './address-space.ts';
import { type Executable, programHeaderSize } from './elf.ts';

export interface Invocation {
  /** The program's name first. */
  readonly args: readonly string[];
  /** Each `NAME=value`. */
  readonly environment: readonly string[];
  /** AT_HWCAP, AT_HWCAP2 and AT_HWCAP3. */
  readonly capabilities: readonly bigint[];
}

export const userId = 1000n;

const auxiliary = {
  end: 0,
  headers: 3,
  headerSize: 4,
  headerCount: 5,
  pageSize: 6,
  interpreterBase: 7,
  flags: 8,
  entry: 9,
  uid: 11,
  euid: 12,
  gid: 13,
  egid: 14,
  platform: 15,
  hwcap: 16,
  clockTicks: 17,
  secure: 23,
  random: 25,
  hwcap2: 26,
  hwcap3: 29,
  fileName: 31,
};

export function loadProgram(
  machine: Machine,
  guest: GuestMemory,
  executable: Executable,
  invocation: Invocation,
): void {
  const ranges = executable.segments.map(({ address, size, permissions }) => {
    const start = pageDown(address);
    return { start, size: pageUp(address + size) - start, permissions };
  });
  const stack = {
    start: stackTop - stackSize,
    size: stackSize,
    permissions: { ...readWrite, execute: executable.executableStack },
  };
  // Neighbouring segments may share a page, so all are mapped before any is filled.
  if (![...ranges, stack].every(({ start, size }) => guest.map(start, size, readWrite))) {
    throw new InputError(
      `it needs more than ${guest.limit >> 20n} MiB of memory to start; raise --max-memory`,
    );
  }
  for (const { address, contents } of executable.segments) {
    machine.memory.write(address, contents);
    guest.backings.add({ start: address, end: address + BigInt(contents.length), contents });
  }
  for (const { start, size, permissions } of [...ranges, stack])
    machine.memory.protect(start, Number(size), permissions);
  guest.heapStart = ranges.reduce((end, { start, size }) => (start + size > end ? start + size : end), 0n);
  guest.heapEnd = guest.heapStart;
  machine.write('sp', buildStack(machine, executable, invocation));
  machine.write('pc', executable.entry);
}

/** Gives the stack pointer, at which the argument count lies. */
function buildStack(
  machine: Machine,
  { entry, headers }: Executable,
  { args, environment, capabilities }: Invocation,
): bigint {
  let top = stackTop - 8n;
  const push = (bytes: Uint8Array, alignment = 1n) => {
    top = (top - BigInt(bytes.length)) & -alignment;
    if (stackTop - top > stackSize / 4n) throw new InputError('its arguments and environment are too long');
    machine.memory.write(top, bytes);
    return top;
  };
  const pushTexts = (texts: readonly string[]) =>
    texts
      .toReversed()
      .map((text) => push(Buffer.from(`${text}\0`)))
      .reverse();
  const [platform = 0n, fileName = 0n] = pushTexts(['aarch64', args[0] ?? '']);
  const variables = pushTexts(environment);
  const argumentAddresses = pushTexts(args);
  // The seed of the stack protector is fixed, so that two traces of one program are the same.
  const random = push(Buffer.from('sixteen odd byte'));
  const [hwcap = 0n, hwcap2 = 0n, hwcap3 = 0n] = capabilities;
  const values: Record<keyof typeof auxiliary, bigint | number> = {
    headers: headers.address,
    headerSize: programHeaderSize,
    headerCount: headers.count,
    pageSize,
    entry,
    interpreterBase: 0,
    flags: 0,
    uid: userId,
    euid: userId,
    gid: userId,
    egid: userId,
    secure: 0,
    platform,
    hwcap,
    hwcap2,
    hwcap3,
    clockTicks: 100,
    random,
    fileName,
    end: 0,
  };
  const vector = Object.entries(values).flatMap(([name, value]) => [
    auxiliary[name as keyof typeof auxiliary],
    value,
  ]);
  const words = [args.length, ...argumentAddresses, 0, ...variables, 0, ...vector];
  return push(new Uint8Array(BigUint64Array.from(words, BigInt).buffer), 16n);
}
