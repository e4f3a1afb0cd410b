// What every group of system calls shares.
import type { Machine } from '../../runtime/machine.ts';
import type { GuestMemory } from '../address-space.ts';
import type { Ending } from '../ending.ts';
import type { Streams } from '../streams.ts';

export interface Process {
  /** The path that it was started by. */
  readonly name: string;
  readonly machine: Machine;
  readonly guest: GuestMemory;
  readonly streams: Streams;
  /** Each different text is shown once. */
  warn(text: string): void;
  /** For what is mostly harmless: it is shown only if the program goes on to fail. */
  warnOnFailure(text: string): void;
  /** Holds the guest back once this call has returned. */
  sleep(milliseconds: number): void;
  /** The guest runs no further instruction. */
  end(ending: Ending): void;
  raise(signal: number): void;
}

/** Takes x0 to x5 and gives x0, or nothing for a use that is not supported. A bad pointer throws a `Stop`. */
export type SystemCall = (...args: bigint[]) => bigint | undefined;

/** By AArch64 Linux's numbers, each written with its name: `'64 write'`. */
export type SystemCalls = Readonly<Record<`${number} ${string}`, SystemCall>>;

/** An argument of C's type `int`. */
export function int(value: bigint): number {
  return Number(BigInt.asIntN(32, value));
}

const longestPath = 4096;

export function readString({ machine }: Process, address: bigint): string {
  const bytes: number[] = [];
  for (let at = address; bytes.length < longestPath; at++) {
    const [byte] = machine.memory.read(at, 1);
    if (!byte) break;
    bytes.push(byte);
  }
  return Buffer.from(bytes).toString();
}

export function writeWords({ machine }: Process, address: bigint, words: readonly bigint[]): void {
  machine.memory.write(address, new Uint8Array(BigUint64Array.from(words).buffer));
}

export function readWords({ machine }: Process, address: bigint, count: number): bigint[] {
  return [...new BigUint64Array(machine.memory.read(address, 8 * count).buffer)];
}
