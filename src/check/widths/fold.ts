// Works out calls whose arguments are all known, such as `UInt(size)`, as long as they read no state.
import { AslError, ValueError } from '../../asl/diagnostic.ts';
import { printValue } from '../../asl/format.ts';
import { type Host, type Native, Stop } from '../../asl/host.ts';
import { callRoutine } from '../../asl/interpret/call.ts';
import { readGlobal } from '../../asl/interpret/evaluate.ts';
import { Run, Thrown } from '../../asl/interpret/run.ts';
import { Journal } from '../../asl/journal.ts';
import { integerConstant } from '../../asl/resolve/build.ts';
import type { Expression, Global, Routine } from '../../asl/resolve/tree.ts';
import { Bits, type Value } from '../../asl/values.ts';
import { Machine } from '../../runtime/machine.ts';
import { Open, state, vectorLength } from './partial.ts';

/** `Open` if it reads state, `Stop` if the instruction ends there, and a `ValueError` for a wrong width. */
type Folded = Value | undefined | Open | Stop | ValueError;

/** Enough for a helper that decodes an immediate; more is not worth the wait. */
const mostSteps = 5000;
const lengthNatives = ['_CurrentVL', '_CurrentSVL', '_CurrentNSVL'];
/** A release asks these on its way to the vector length. */
const modeNatives = ['IsFeatureImplemented', '_IsStreaming'];
const fromState = new Open(state);

export const widthCodes: readonly string[] = ['width', 'slice-out-of-range'];

/** Holds the values of constants only: a variable is state. */
class Constants extends Map<Global, Value> {
  override get(global: Global): Value | undefined {
    if (!global.constant) throw fromState;
    return super.get(global);
  }
}

export class Folder {
  /** Absent until the checker has chosen one. */
  vl: number | undefined;
  private readonly host: Host;
  /** The natives that the present attempt has called. */
  private readonly asked = new Set<string>();
  private readonly results = new WeakMap<Routine, Map<string, Folded>>();

  constructor() {
    const machine = new Machine();
    const natives = [...machine.natives].map(
      ([name, native]) => [name, this.withoutState(name, native, machine)] as const,
    );
    this.host = {
      natives: new Map(natives),
      configuration: 0,
      globals: new Constants(),
      journal: new Journal(),
      print: () => {},
      fill(_width, { why }) {
        if (why === 'unknown') throw fromState;
        return 0n;
      },
    };
  }

  global(global: Global): Folded {
    return this.attempt((run) => readGlobal(run, global));
  }

  call(routine: Routine, widths: readonly bigint[], values: readonly Value[]): Folded {
    const compute = () => {
      const { place } = routine;
      const args = values.map(
        (value): Expression => ({ kind: 'constant', value, type: { kind: 'invalid' }, place }),
      );
      const call = {
        routine,
        args,
        widths: widths.map((width) => integerConstant(width, place)),
        references: [],
      };
      return this.attempt((run) => callRoutine(run, call, place));
    };
    if (routine.native) return compute();
    const results = this.results.get(routine) ?? new Map<string, Folded>();
    this.results.set(routine, results);
    const key = [
      this.vl,
      ...widths,
      ...values.map((value) => (value instanceof Bits ? value.value : printValue(value))),
    ].join();
    if (!results.has(key)) results.set(key, compute());
    return results.get(key);
  }

  private attempt(work: (run: Run) => Value | undefined): Folded {
    try {
      this.asked.clear();
      const value = work(new Run(this.host, undefined, { values: [], depth: 0 }, mostSteps));
      const isLength = typeof value === 'bigint' && lengthNatives.some((name) => this.asked.has(name));
      return isLength || !modeNatives.some((name) => this.asked.has(name)) ? value : fromState;
    } catch (thrown) {
      // In the other mode, the instruction might go on.
      if (thrown instanceof Stop && this.asked.has('_IsStreaming')) return fromState;
      if (thrown instanceof Open || thrown instanceof Stop) return thrown;
      if (thrown instanceof ValueError && widthCodes.includes(thrown.code)) return thrown;
      // Running reports every other kind of fault, and knows whether it can be reached.
      if ([ValueError, AslError, Thrown, RangeError].some((kind) => thrown instanceof kind)) return fromState;
      throw thrown;
    }
  }

  private withoutState(name: string, native: Native, machine: Machine): Native {
    if (native.kind === 'stop') return native;
    if (native.kind !== 'pure') return { kind: 'effect', call: useState };
    return {
      ...native,
      call: (args, widths) => {
        this.asked.add(name);
        if (modeNatives.includes(name)) return native.call(args, widths);
        if (!lengthNatives.includes(name)) throw fromState;
        if (this.vl === undefined) throw new Open(vectorLength);
        machine.vl = this.vl;
        return native.call(args, widths);
      },
    };
  }
}

function useState(): never {
  throw fromState;
}
