// What the language needs from whoever runs it. Both engines reach the outside only through this.
import type { Journal } from './journal.ts';
import type { Expression, Global } from './resolve/tree.ts';
import type { Place } from './source.ts';
import type { Value } from './values.ts';

/** Little-endian registers of one size. All of a host's banks lie in one buffer, aligned to 16 bytes. */
export interface Bank {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly count: number;
  /** Bytes from one register to the next. */
  readonly stride: number;
  /** A write here may change `Host.configuration`. */
  readonly configures?: boolean;
}

export const pageSize = 4096;

/** Little-endian memory. An access that cannot complete throws a `Stop`, and a store then writes nothing. */
export interface AddressSpace {
  load(address: bigint, size: number): bigint;
  store(address: bigint, size: number, value: bigint): void;
  /** The same two for long runs of bytes. `read` gives a copy. */
  read?(address: bigint, size: number): Uint8Array;
  storeBytes?(address: bigint, bytes: Uint8Array): void;
  /** The page that holds an address, given as two int32 halves, if all of it may be read directly. */
  readablePage?(high: number, low: number): DataView | undefined;
  /** Whoever writes through this must also tell the journal. */
  writablePage?(high: number, low: number): DataView | undefined;
  /** The same for as much of a page as allows the access from its first byte, which is at `start`. */
  startOfPage?(start: bigint, access: 'read' | 'write'): DataView | undefined;
}

/** `widths` follow the routine's: those of its result first, then those of its parameters. */
export type NativeFunction = (args: readonly Value[], widths: readonly number[]) => Value | undefined;

/** The work behind a prototype. The kind tells the compiler what it may assume. */
export type Native = Readonly<
  /** The same arguments give the same result for as long as `Host.configuration` stays the same.
   * Whoever watches the interpreter may steer a choice, so it is never answered from memory there.
   * One that `isWatched` is called in each run of generic code that depends on it.
   * One that `isLasting` keeps its result even when an instruction changes the configuration. */
  | { kind: 'pure'; call: NativeFunction; isChoice?: boolean; isWatched?: boolean; isLasting?: boolean }
  /** `bits(N) F(integer index)` and `F(integer index, bits(N) value)`: the low N bits, N a multiple of 8.
   * The interpreter and generic code tell `onAccess` the index and the number of bytes. */
  | { kind: 'read' | 'write'; bank: Bank; onAccess?: (index: number, size: number) => void }
  /** `bits(N) F(bits(64) address)` and `F(bits(64) address, bits(N) value)`. */
  | { kind: 'load' | 'store'; memory: AddressSpace }
  /** Always throws a `Stop`. */
  | { kind: 'stop'; call: NativeFunction }
  /** May read anything and throw a `Stop`. Only the interpreter calls it, unless it `readsOnly` or journals its writes. */
  | { kind: 'effect'; call: NativeFunction; readsOnly?: boolean; isJournalled?: boolean }
>;

export type Unspecified = Extract<Expression, { kind: 'unspecified' }>;

export interface Host {
  readonly natives: ReadonlyMap<string, Native>;
  /** Names everything that `pure` natives depend on. Compiled code is kept for one configuration. */
  readonly configuration: number;
  /** The values of pseudocode's own global variables, each present from its first use. */
  readonly globals: Map<Global, Value>;
  /** Takes every write, so that a run that stops can be undone. */
  readonly journal: Journal;
  /** The bits for a value that the text leaves open. Without this they are zero; specialised code never asks. */
  fill?: (width: number, node: Unspecified) => bigint;
  print(text: string): void;
}

/** The first byte that an access could not reach. */
export interface RefusedAccess {
  readonly access: 'read' | 'write' | 'execute';
  readonly address: bigint;
}

/**
 * Ends a run early. `end` keeps what was written; `see` names another page; `unsupported` needs something
 * that is not modelled. Not an `Error`, because a stack trace costs more than an instruction.
 */
export class Stop {
  /** The statement that stopped; the engine fills it in, moving it out to the script's own line. */
  place?: Place;

  constructor(
    readonly reason: 'end' | 'undefined' | 'unpredictable' | 'fault' | 'see' | 'unsupported',
    readonly detail?: string,
    /** For a `fault`: the host's name for its kind. */
    readonly exception?: string,
    /** For a `fault` that is a refused access. */
    readonly refused?: RefusedAccess,
  ) {}
}
