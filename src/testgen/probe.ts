// Runs an instruction to see what it uses. Nothing else in this folder knows one instruction from another.
import { AslError } from '../asl/diagnostic.ts';
import { type AddressSpace, type Bank, type Host, type Native, Stop } from '../asl/host.ts';
import type { BranchObserver, Observer } from '../asl/interpret/observer.ts';
import type { Local, Script } from '../asl/resolve/tree.ts';
import { Bits, type Value } from '../asl/values.ts';
import type { Instruction } from '../instructions/instruction.ts';
import { ScriptRunner, type Watchers } from '../instructions/jit/script-runner.ts';
import { Processor, type ProcessorOptions } from '../instructions/processor.ts';
import type { Spec } from '../instructions/spec.ts';
import { isFixedFeature } from '../runtime/features.ts';
import type { Machine } from '../runtime/machine.ts';
import { registers } from '../runtime/registers.ts';
import type { PackedState } from '../runtime/state/packed-state.ts';

/** One instruction, or several that run one after another. */
export type Code = Instruction | readonly Instruction[];

export const instructionsOf = (code: Code): readonly Instruction[] => ('page' in code ? [code] : code);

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

interface ProbeOptions {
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

const ignore = () => undefined;

const sizeVariables = new WeakMap<Script, Local[]>();

function sizeVariablesOf(script: Script): Local[] {
  let locals = sizeVariables.get(script);
  if (!locals) {
    locals = [...script.variables].flatMap(([name, local]) => (name.endsWith('size') ? local : []));
    sizeVariables.set(script, locals);
  }
  return locals;
}

const emptyTrace = (): Trace => ({
  ending: 'ok',
  accesses: [],
  usesStreamingLength: false,
  isOpen: false,
  sizes: [],
});

export class Probe {
  readonly machine: Machine;
  private readonly runner: ScriptRunner;
  private trace = emptyTrace();
  private options: ProbeOptions = {};

  constructor(
    readonly spec: Spec,
    options: ProcessorOptions = {},
  ) {
    this.machine = new Processor(spec, options).machine;
    const { machine } = this;
    const { natives, globals, journal, print } = machine;
    const watched = new Map([...natives].map(([name, native]) => [name, this.watch(name, native)]));
    const fill: Host['fill'] = (width, node) => {
      this.trace.isOpen ||= node.why === 'unknown';
      return this.options.fill?.(width, node) ?? 0n;
    };
    const host = {
      natives: watched,
      globals,
      journal,
      print,
      fill,
      get configuration() {
        return machine.configuration;
      },
    };
    // What is probed once is mostly probed again and again.
    this.runner = new ScriptRunner(
      spec,
      machine,
      options.engine === 'interpret' ? 'interpret' : 'compile',
      host,
    );
    this.machine.onChoice = (choice) => {
      this.trace.isOpen = true;
      return this.options.onChoice?.(choice);
    };
  }

  /** The instructions of a sequence all run, in order, whether or not one of them branches. */
  run(code: Code, state: PackedState, options: ProbeOptions = {}): Trace {
    const trace = emptyTrace();
    this.trace = trace;
    this.options = options;
    state.loadInto(this.machine, options.anyAddress !== undefined);
    for (const [index, instruction] of instructionsOf(code).entries()) {
      if (index > 0) this.machine.write('pc', BigInt.asUintN(64, this.machine.read('pc') + 4n));
      options.onInstruction?.(index);
      this.execute(instruction);
      this.machine.journal.commit();
      if (trace.ending !== 'ok' || this.hasEndedAtAccess()) break;
    }
    return trace;
  }

  /** The features that the code asks for, and that a machine may have or lack. */
  features(code: Code, state: PackedState): Record<'present' | 'absent', Set<string>> {
    const features = { present: new Set<string>(), absent: new Set<string>() };
    const onFeature = (name: string, isPresent: boolean) => {
      if (!isFixedFeature(name)) features[isPresent ? 'present' : 'absent'].add(name);
    };
    this.run(code, state, { onFeature });
    return features;
  }

  private hasEndedAtAccess(): boolean {
    return this.options.anyAddress === 'first' && memoryAccesses(this.trace).length > 0;
  }

  private execute(instruction: Instruction): void {
    const { trace } = this;
    try {
      const script = this.spec.scriptOf(instruction.page, instruction.classIndex);
      const ending = this.runner.run(script, instruction, this.watchers());
      if (!(ending instanceof Stop)) {
        for (const size of sizeVariablesOf(script).map(ending))
          if (typeof size === 'bigint') trace.sizes.push(Number(size));
      } else if (ending.reason !== 'end') {
        trace.ending = ending.reason;
        trace.exception = ending.exception;
      }
    } catch (thrown) {
      if (!(thrown instanceof AslError)) throw thrown;
      trace.ending = 'error';
    }
  }

  private watchers(): Watchers {
    const { observer, onBranch, onAccess, onFeature } = this.options;
    const { accesses } = this.trace;
    const accessCount = accesses.length;
    // Only the interpreter tells of each access exactly once, and asks for a feature afresh in each run.
    return {
      observer: observer ?? ((onAccess ?? onFeature) && ignore),
      onBranch,
      onBailOut: () => accesses.splice(accessCount),
    };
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

export function memoryAccesses({ accesses }: Trace): Access[] {
  return accesses.filter(({ register }) => register === undefined);
}

/** The registers that were read, or those that were written. */
export function registersAccessed({ accesses }: Trace, writes: boolean): Set<string> {
  const names = new Set<string>();
  for (const access of accesses) if (access.register && access.writes === writes) names.add(access.register);
  return names;
}
