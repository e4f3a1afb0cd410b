// The JavaScript back end: from the IR to a function that can be called.
import type { Host } from '../../host.ts';
import { Declined } from '../ir/builder.ts';
import type { Exit, Procedure, Subroutine } from '../ir/statements.ts';
import { lower } from '../lower/lower.ts';
import { Bindings } from './bindings.ts';
import { writeFunction } from './source.ts';
import { javaScript } from './target.ts';

/**
 * Takes the word as an int32. It gives nothing if it completes, and otherwise its exit. It may also throw an
 * `Exit`, or the `Stop` of a memory fault, and only the interpreter can then say what becomes of the instruction.
 */
export type Code = (word: number) => Exit | undefined;

export interface Linked<Run> {
  readonly run: Run;
  /** Its own source, and that of the subroutines that it calls. */
  readonly sources: ReadonlySet<string>;
}

export class JavaScriptLinker {
  /** The steps that the current run may still take. */
  private readonly fuel = new Int32Array(1);
  private readonly subroutines = new WeakMap<Subroutine, Linked<unknown>>();

  constructor(private readonly host: Host) {}

  link(procedure: Procedure): Linked<Code> {
    return this.linkFunction(procedure);
  }

  private linkFunction<Run>(procedure: Procedure, name?: string): Linked<Run> {
    const bindings = new Bindings({ fuel: this.fuel, journal: this.host.journal });
    const called: string[] = [];
    const nameOfCallee = (callee: Subroutine) => {
      const linked = this.subroutines.get(callee) ?? this.linkFunction(callee, callee.name);
      this.subroutines.set(callee, linked);
      called.push(...linked.sources);
      return bindings.named(callee.name, linked.run);
    };
    const source = writeFunction(lower(procedure, javaScript), bindings, nameOfCallee, name);
    return { run: evaluateSource(source, bindings.values()), sources: new Set([source, ...called]) };
  }
}

/** The function that `source` spells, with `names` bound around it. */
export function evaluateSource<Run>(source: string, names: ReadonlyMap<string, unknown>): Run {
  // V8 treats such names as constants only in a function that is made once, and it reuses equal source.
  const unique = `// ${Math.random()}`;
  const text = `'use strict'; const [${[...names.keys()].join(', ')}] = values; return (${source}); ${unique}`;
  try {
    return new Function('values', text)([...names.values()]);
  } catch (thrown) {
    throw thrown instanceof EvalError ? new Declined('the browser forbids making functions') : thrown;
  }
}
