// Runs an instruction to see what it uses. Nothing else in this folder knows one instruction from another.
import { AslError } from '../asl/diagnostic.ts';
import { Stop } from '../asl/host.ts';
import type { Local, Script } from '../asl/resolve/tree.ts';
import type { Instruction } from '../instructions/instruction.ts';
import { ScriptRunner, type Watchers } from '../instructions/jit/script-runner.ts';
import { Processor, type ProcessorOptions } from '../instructions/processor.ts';
import type { Spec } from '../instructions/spec.ts';
import { isFixedFeature } from '../runtime/features.ts';
import type { Machine } from '../runtime/machine.ts';
import type { PackedState } from '../runtime/state/packed-state.ts';
import { type Access, type ProbeOptions, type Trace, TracingHost } from './probe/tracing-host.ts';

export type { Access, Trace };

/** One instruction, or several that run one after another. */
export type Code = Instruction | readonly Instruction[];

export const instructionsOf = (code: Code): readonly Instruction[] => ('page' in code ? [code] : code);

const ignore = () => undefined;

function watchersOf(
  { accesses }: Trace,
  { observer, onBranch, onAccess, onFeature }: ProbeOptions,
): Watchers {
  const accessCount = accesses.length;
  return {
    // Only the interpreter tells of each access exactly once, and asks for a feature afresh in each run.
    observer: observer ?? ((onAccess ?? onFeature) && ignore),
    onBranch,
    onBailOut: () => accesses.splice(accessCount),
  };
}

const sizeVariables = new WeakMap<Script, Local[]>();

function sizeVariablesOf(script: Script): Local[] {
  let locals = sizeVariables.get(script);
  if (!locals) {
    locals = [...script.variables].flatMap(([name, local]) => (name.endsWith('size') ? local : []));
    sizeVariables.set(script, locals);
  }
  return locals;
}

export class Probe {
  readonly machine: Machine;
  private readonly runner: ScriptRunner;
  private readonly host: TracingHost;

  constructor(
    readonly spec: Spec,
    options: ProcessorOptions = {},
  ) {
    this.machine = new Processor(spec, options).machine;
    this.host = new TracingHost(this.machine);
    // What is probed once is mostly probed again and again.
    const engine = options.engine === 'interpret' ? 'interpret' : 'compile';
    this.runner = new ScriptRunner(spec, this.machine, engine, this.host);
  }

  /** The instructions of a sequence all run, in order, whether or not one of them branches. */
  run(code: Code, state: PackedState, options: ProbeOptions = {}): Trace {
    const trace = this.host.start(options);
    state.loadInto(this.machine, options.anyAddress !== undefined);
    for (const [index, instruction] of instructionsOf(code).entries()) {
      if (index > 0) this.machine.write('pc', BigInt.asUintN(64, this.machine.read('pc') + 4n));
      options.onInstruction?.(index);
      this.execute(instruction, trace, options);
      this.machine.journal.commit();
      const hasEndedAtAccess = options.anyAddress === 'first' && memoryAccesses(trace).length > 0;
      if (trace.ending !== 'ok' || hasEndedAtAccess) break;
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

  private execute(instruction: Instruction, trace: Trace, options: ProbeOptions): void {
    try {
      const script = this.spec.scriptOf(instruction.page, instruction.classIndex);
      const ending = this.runner.run(script, instruction, watchersOf(trace, options));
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
