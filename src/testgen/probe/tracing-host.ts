// A machine as the pseudocode sees it, with a note made of each thing that is used.
import {
  type AddressSpace,
  type Bank,
  type Host,
  type Native,
  Stop,
  type Unspecified,
} from '../../asl/host.ts';
import type { BranchObserver, Observer } from '../../asl/interpret/observer.ts';
import { Bits, type Value } from '../../asl/values.ts';
import type { Machine } from '../../runtime/machine.ts';
import { registers } from '../../runtime/registers.ts';

/** Bytes of a register or, if `register` is absent, of memory. */
export interface Access {
  readonly register?: string;
  /** An offset into the register, or an address. */
  readonly at: bigint;
  readonly size: number;
  readonly writes: boolean;
}

export interface Trace {
  /** `ok`, `error`, or why the pseudocode stopped. */
  ending: 'ok' | 'error' | Exclude<Stop['reason'], 'end'>;
  /** The kind of a fault, such as `alignment`. */
  exception?: string;
  /** In order. */
  readonly accesses: Access[];
  usesStreamingLength: boolean;
  /** It met an UNKNOWN value or a choice, so that more than one result may be right. */
  isOpen: boolean;
  /** The values of its variables named like `esize`, if it completed. */
  readonly sizes: number[];
}

export interface ProbeOptions {
  /** Every address can be accessed and holds zero; with `first`, the run ends at the first access. */
  readonly anyAddress?: 'all' | 'first';
  readonly observer?: Observer;
  readonly onBranch?: BranchObserver;
  readonly fill?: Host['fill'];
  readonly onChoice?: Machine['onChoice'];
  /** Told the position of each instruction before it runs. */
  readonly onInstruction?: (index: number) => void;
  readonly onFeature?: (name: string, isPresent: boolean) => void;
  readonly onAccess?: (access: Access) => void;
}

/** Of a longer copy or fill, only so many bytes are noted. */
const mostBulkBytes = 16_384n;

const emptyTrace = (): Trace => ({
  ending: 'ok',
  accesses: [],
  usesStreamingLength: false,
  isOpen: false,
  sizes: [],
});

export class TracingHost implements Host {
  readonly natives: Host['natives'];
  readonly globals: Host['globals'];
  readonly journal: Host['journal'];
  readonly print: Host['print'];
  private trace = emptyTrace();
  private options: ProbeOptions = {};

  constructor(private readonly machine: Machine) {
    this.natives = new Map([...machine.natives].map(([name, native]) => [name, this.watch(name, native)]));
    this.globals = machine.globals;
    this.journal = machine.journal;
    this.print = machine.print;
    machine.onChoice = (choice) => {
      this.trace.isOpen = true;
      return this.options.onChoice?.(choice);
    };
  }

  get configuration(): number {
    return this.machine.configuration;
  }

  /** Gives the trace that takes the notes from now on. */
  start(options: ProbeOptions): Trace {
    this.trace = emptyTrace();
    this.options = options;
    return this.trace;
  }

  fill(width: number, node: Unspecified): bigint {
    this.trace.isOpen ||= node.why === 'unknown';
    return this.options.fill?.(width, node) ?? 0n;
  }

  private watch(name: string, native: Native): Native {
    switch (native.kind) {
      case 'read':
      case 'write':
        return { ...native, onAccess: this.watchBank(native.bank, native.kind === 'write') };
      case 'load':
      case 'store':
        return { kind: native.kind, memory: this.watchMemory(native.memory) };
      default:
        return {
          ...native,
          ...(name === '_CurrentSVL' && { isWatched: true }),
          call: (args, widths) =>
            this.isBulkDone(name, args) ? undefined : this.noteCall(name, args, native.call(args, widths)),
        };
    }
  }

  /** Notes a long copy or fill byte by byte, as a short one is made. True if memory is to be left alone. */
  private isBulkDone(name: string, [target, source, size, isForward = true]: readonly Value[]): boolean {
    if (name !== '_CopyBytes' && name !== '_FillBytes') return false;
    if (!(target instanceof Bits && source instanceof Bits && typeof size === 'bigint')) return false;
    for (let step = 0n; step < size && step < mostBulkBytes; step++) {
      const offset = isForward ? step : size - 1n - step;
      if (name === '_CopyBytes') this.noteMemory(source.value + offset, 1, false);
      this.noteMemory(target.value + offset, 1, true);
    }
    return this.options.anyAddress !== undefined;
  }

  /** Gives whether the access is to be made. */
  private noteMemory(at: bigint, size: number, writes: boolean): boolean {
    this.note({ at, size, writes });
    if (this.options.anyAddress === 'first') throw new Stop('end');
    return !this.options.anyAddress;
  }

  private noteCall(name: string, [argument]: readonly Value[], result: Value | undefined): Value | undefined {
    if (name === 'IsFeatureImplemented') this.options.onFeature?.(String(argument), result === true);
    if (name === '_CurrentSVL') this.trace.usesStreamingLength = true;
    return name === '_IsReadable' && this.options.anyAddress ? true : result;
  }

  private watchBank(bank: Bank, writes: boolean): (index: number, size: number) => void {
    const { banks } = this.machine;
    const names = [...registers].flatMap(([name, register]) => (banks[register.bank] === bank ? name : []));
    if (bank === banks.branchTarget) names.push('pc');
    return (index, size) => {
      // The rows of ZA make up one register.
      const register = bank === banks.za ? 'za' : names[index];
      const at = bank === banks.za ? BigInt(index * bank.stride) : 0n;
      // A change of mode brings in the streaming length.
      if (writes && bank.configures) this.trace.usesStreamingLength = true;
      if (register) this.note({ register, at, size, writes });
    };
  }

  private watchMemory(memory: AddressSpace): AddressSpace {
    return {
      load: (at, size) => (this.noteMemory(at, size, false) ? memory.load(at, size) : 0n),
      store: (at, size, value) =>
        this.noteMemory(at, size, true) ? memory.store(at, size, value) : undefined,
    };
  }

  private note(access: Access): void {
    this.trace.accesses.push(access);
    this.options.onAccess?.(access);
  }
}
