// From a resolved script to one JavaScript function. docs/compiler.md tells the way.
import type { Host, Stop } from '../host.ts';
import type { Script } from '../resolve/tree.ts';
import { Declined } from './ir/builder.ts';
import type { Word } from './ir/node.ts';
import { field, joined, shifted } from './ir/pieces.ts';
import { allSteps, spacesWritten } from './ir/steps.ts';
import { type bailOut, link } from './js/link.ts';
import { unsigned } from './represent/shifts.ts';
import { bitsOf, type Symbolic } from './represent/symbolic.ts';
import { executeBody } from './specialise/bodies.ts';
import { Shared } from './specialise/shared.ts';
import { NeedsBits, Specialiser } from './specialise/specialiser.ts';

/** Where each of a script's inputs lies in one 32-bit word: its runs of bits, the highest first. */
export type Layout = readonly (readonly { readonly low: number; readonly width: number }[])[];

/** Takes the word as an int32, and gives nothing if it completes. Whatever it throws means `bailOut`. */
export type Code = (word: number) => Stop | typeof bailOut | undefined;

export type Compilation = Readonly<
  /** `code` serves every word that has the same `fixed` bits, for as long as the configuration stays. */
  | {
      kind: 'compiled';
      fixed: number;
      code: Code;
      sources: ReadonlySet<string>;
      hasVaryingWidths: boolean;
      reconfigures: boolean;
    }
  | { kind: 'declined'; fixed: number; reason: string }
>;

export class Compiler {
  private readonly shared: Shared;

  constructor(host: Host) {
    this.shared = new Shared(host);
  }

  /** Specialises on the bits `fixed` of `word`, and on any others that decide a width or a loop. */
  compile(script: Script, layout: Layout, word: number, fixed: number): Compilation {
    const specialiser = new Specialiser(this.shared);
    const { builder } = specialiser;
    const input = joined(shifted(builder.graph.input, 0, ~fixed), word & fixed);
    specialiser.frame.values = layout.map((runs) => inputOf(input, runs));
    try {
      builder.survives(() => executeBody(specialiser, script.blocks));
      const { run, sources } = link<Code>(builder.steps, this.shared, { parameters: [builder.graph.input] });
      const reconfigures = allSteps(builder.steps).some((step) =>
        spacesWritten(step).some(({ bank }) => bank?.configures),
      );
      return {
        kind: 'compiled',
        fixed,
        code: run,
        sources,
        hasVaryingWidths: specialiser.hasVaryingWidths,
        reconfigures,
      };
    } catch (thrown) {
      if (thrown instanceof NeedsBits) return this.compile(script, layout, word, fixed | thrown.bits);
      return { kind: 'declined', fixed, reason: reasonToDecline(thrown) };
    }
  }
}

/** Anything that is not listed here is a bug in the compiler, and is thrown on. */
function reasonToDecline(thrown: unknown): string {
  if (thrown instanceof Declined) return thrown.message;
  if (thrown instanceof EvalError) return 'the browser forbids making functions';
  if (thrown instanceof RangeError && /call stack/.test(thrown.message))
    return 'the code is nested too deeply';
  throw thrown;
}

function inputOf(input: Word, runs: Layout[number]): Symbolic {
  const value = runs.reduce(
    (high: Word, { low, width }) => joined(shifted(high, width), field(input, low, width)),
    0,
  );
  const total = runs.reduce((sum, { width }) => sum + width, 0);
  return bitsOf(total, unsigned([value], total));
}
