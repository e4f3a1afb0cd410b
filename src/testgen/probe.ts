// Runs an instruction to see what it uses. Nothing else in this folder knows one instruction from another.
import { readBytes, writeBytes } from '../asl/bytes.ts';
import { AslError } from '../asl/diagnostic.ts';
import { type AddressSpace, type Bank, type Host, type Native, Stop } from '../asl/host.ts';
import { Interpreter } from '../asl/interpret/interpreter.ts';
import type { Observer } from '../asl/interpret/observer.ts';
import { Bits, type Value } from '../asl/values.ts';
import { type Instruction, inputsOf } from '../instructions/instruction.ts';
import { Processor } from '../instructions/processor.ts';
import type { Spec } from '../instructions/spec.ts';
import type { Machine, MachineOptions } from '../runtime/machine.ts';
import { registers } from '../runtime/registers.ts';
import type { PackedState } from '../runtime/state/packed-state.ts';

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
  /** In order. */
  readonly accesses: Access[];
  /** The features that it asked for and did not find. */
  readonly absentFeatures: Set<string>;
  usesStreamingLength: boolean;
  /** The values of its variables named like `esize`, if it completed. */
  readonly sizes: number[];
}

interface ProbeOptions {
  /** Every address can be accessed and holds zero; with `first`, the run ends at the first access. */
  readonly anyAddress?: 'all' | 'first';
  readonly observer?: Observer;
  readonly fill?: Host['fill'];
  readonly onAccess?: (access: Access) => void;
}

const emptyTrace = (): Trace => ({
  ending: 'ok',
  accesses: [],
  absentFeatures: new Set(),
  usesStreamingLength: false,
  sizes: [],
});

export class Probe {
  readonly machine: Machine;
  private readonly host: Host;
  private trace = emptyTrace();
  private options: ProbeOptions = {};

  constructor(
    readonly spec: Spec,
    options: MachineOptions = {},
  ) {
    this.machine = new Processor(spec, options).machine;
    const { natives, globals, journal, configuration, print } = this.machine;
    const watched = new Map([...natives].map(([name, native]) => [name, this.watch(name, native)]));
    this.host = { natives: watched, globals, journal, configuration, print };
  }

  run(instruction: Instruction, state: PackedState, options: ProbeOptions = {}): Trace {
    const trace = emptyTrace();
    [this.trace, this.options] = [trace, options];
    state.loadInto(this.machine);
    try {
      const script = this.spec.scriptOf(instruction.page, instruction.classIndex);
      const values = new Interpreter({ ...this.host, fill: options.fill }, options.observer).run(
        script,
        inputsOf(instruction),
      );
      for (const [name, { slot }] of script.variables) {
        if (name.endsWith('size') && typeof values[slot] === 'bigint') trace.sizes.push(Number(values[slot]));
      }
    } catch (thrown) {
      if (thrown instanceof AslError) trace.ending = 'error';
      else if (!(thrown instanceof Stop)) throw thrown;
      else if (thrown.reason !== 'end') trace.ending = thrown.reason;
    }
    return trace;
  }

  private watch(name: string, native: Native): Native {
    switch (native.kind) {
      case 'read':
      case 'write':
        return this.watchBank(native.bank);
      case 'load':
      case 'store':
        return { kind: native.kind, memory: this.watchMemory(native.memory) };
      default:
        return {
          kind: native.kind,
          call: (args, widths) => this.noteCall(name, args, native.call(args, widths)),
        };
    }
  }

  private noteCall(name: string, [argument]: readonly Value[], result: Value | undefined): Value | undefined {
    if (name === 'IsFeatureImplemented' && !result) this.trace.absentFeatures.add(String(argument));
    if (name === 'CurrentSVL') this.trace.usesStreamingLength = true;
    return name === '_IsReadable' && this.options.anyAddress ? true : result;
  }

  private watchBank(bank: Bank): Native {
    const { banks } = this.machine;
    const names = [...registers].flatMap(([name, register]) => (banks[register.bank] === bank ? name : []));
    if (bank === banks.branchTarget) names.push('pc');
    const call = ([number, written]: readonly Value[], [width = 0]: readonly number[]) => {
      const offset = Number(number) * bank.stride;
      const writes = written instanceof Bits;
      const size = (writes ? written.width : width) >> 3;
      // The rows of ZA make up one register.
      const [register, at] = bank === banks.za ? ['za', BigInt(offset)] : [names[Number(number)], 0n];
      if (register) this.note({ register, at, size, writes });
      if (!writes) return new Bits(width, readBytes(bank.bytes, offset, size));
      writeBytes(bank.bytes, offset, size, written.value);
      return undefined;
    };
    return { kind: 'effect', call };
  }

  private watchMemory(memory: AddressSpace): AddressSpace {
    const isReal = (at: bigint, size: number, writes: boolean) => {
      this.note({ at, size, writes });
      if (this.options.anyAddress === 'first') throw new Stop('end');
      return !this.options.anyAddress;
    };
    return {
      load: (at, size) => (isReal(at, size, false) ? memory.load(at, size) : 0n),
      store: (at, size, value) => (isReal(at, size, true) ? memory.store(at, size, value) : undefined),
    };
  }

  private note(access: Access): void {
    this.trace.accesses.push(access);
    this.options.onAccess?.(access);
  }
}

export function memoryAccesses({ accesses }: Trace): Access[] {
  return accesses.filter(({ register }) => register === undefined);
}
