// Generic code is a plain translation of the resolved tree into JavaScript, a function for each routine. Nothing is
// specialised, so it is cheap to make, and one function serves every page, word, vector length and host.
import { AslError, ValueError } from '../../diagnostic.ts';
import { type Host, Stop } from '../../host.ts';
import type { Monitor } from '../../interpret/observer.ts';
import { limits } from '../../limits.ts';
import type { Local, Routine, Script } from '../../resolve/tree.ts';
import type { Value } from '../../values.ts';
import { Declined } from '../ir/builder.ts';
import { GenericRun } from './run.ts';
import { type ScriptCode, translateRoutine, translateScript } from './translate/functions.ts';
import { type Callee, type Linker, Writer } from './translate/writer.ts';
import { type Datum, toValue } from './values/convert.ts';
import { bailingOut, fuel } from './values/fuel.ts';
import { narrow } from './values/vectors.ts';

/** Gives the last value of one of a script's `variables`. */
export type Variables = (local: Local) => Value | undefined;

/** What an error in the pseudocode, a limit of the engine or a browser that forbids making functions throws. */
const reasonsToBailOut = [ValueError, AslError, RangeError, Declined];

export class GenericCode {
  /** At least the work that the interpreter would have had with the last run. */
  steps = 0;
  bailOuts = 0;
  private readonly scripts = new WeakMap<Script, ScriptCode>();
  private readonly callees = new WeakMap<Routine, Map<string, Callee>>();
  private isForbidden = false;
  /** The files of the routines that have run. */
  private readonly files = new Set<string>();

  /** Only code that `showsStatements` calls `onStatement`. It is longer and slower for that. */
  constructor(private readonly showsStatements = false) {}

  /**
   * Does what `Interpreter.run` does for inputs that are vectors of up to 32 bits, but gives its `Stop`, since throwing is slow. If it gives nothing, it has bailed out: the caller
   * must undo what it wrote, and ask the interpreter.
   */
  run(
    host: Host,
    script: Script,
    inputs: readonly number[],
    { onBranch, onStatement }: Monitor = {},
  ): Variables | Stop | undefined {
    if (this.isForbidden) return undefined;
    const run = new GenericRun(host, onBranch, onStatement);
    fuel[0] = limits.steps;
    let code = this.scripts.get(script);
    try {
      code ??= this.translate(script);
      const variables = code.call(
        run,
        0,
        ...code.inputWidths.map((width, at) => narrow(width, inputs[at] ?? 0)),
      );
      return ({ slot }) => (variables[slot] === undefined ? undefined : toValue(variables[slot] as Datum));
    } catch (thrown) {
      this.isForbidden = thrown instanceof Declined;
      if (thrown === bailingOut || reasonsToBailOut.some((kind) => thrown instanceof kind))
        return this.bailOut();
      if (!(thrown instanceof Stop)) throw thrown;
      const place = code?.sites[run.site];
      // A stop belongs to the last line of the script's file that was running, and routines do not note theirs.
      if (!place || this.files.has(place.source.file)) return this.bailOut();
      thrown.place ??= place;
      return thrown;
    } finally {
      this.steps = limits.steps - fuel[0];
    }
  }

  private bailOut(): undefined {
    this.bailOuts++;
  }

  private translate(script: Script): ScriptCode {
    const code = translateScript(script, this.newWriter());
    this.scripts.set(script, code);
    return code;
  }

  private newWriter(): Writer {
    return new Writer(this.link, this.showsStatements);
  }

  private readonly link: Linker = (routine, references) => {
    const variants = this.callees.get(routine) ?? new Map<string, Callee>();
    const callee: Callee = variants.get(references.join()) ?? {
      call: (...args) => {
        this.files.add(routine.place.source.file);
        callee.call = translateRoutine(routine, references, this.newWriter());
        return callee.call(...args);
      },
      referred: undefined,
    };
    this.callees.set(routine, variants.set(references.join(), callee));
    return callee;
  };
}
