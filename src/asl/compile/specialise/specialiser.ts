// The specialiser walks the tree as the interpreter does, with symbolic values. What is known is worked out
// on the spot, calls are inlined, and the rest becomes steps and nodes. Wherever the interpreter would
// report a fault, the code hands the run over to it.
import { Stop } from '../../host.ts';
import type { Global, Routine, Statement } from '../../resolve/tree.ts';
import type { Place } from '../../source.ts';
import type { Value } from '../../values.ts';
import { Builder, Declined } from '../ir/builder.ts';
import { Node, type Word } from '../ir/node.ts';
import { operations } from '../ir/operations.ts';
import { inputBitsBehind } from '../ir/origin.ts';
import type { Step, Versions } from '../ir/steps.ts';
import type { Integer } from '../represent/integers.ts';
import { knownValue, symbolicOf } from '../represent/parts.ts';
import type { Symbolic } from '../represent/symbolic.ts';
import type { Shared } from './shared.ts';

const maxWork = 3_000_000;
const maxSize = 150_000;

export type Values = (Symbolic | undefined)[];

/** The end of a path, where it meets others. More steps may still be added to it. */
export interface Edge {
  readonly steps: Step[];
  versions: Versions;
  readonly values: Values;
}

export interface Frame {
  /** By slot. */
  values: Values;
  /** The slots of the variables in scope, innermost last. */
  readonly declared: number[];
  /** What a `return` on the current path carries out of the frame. */
  returned?: Values;
  /** The other paths that have returned. */
  readonly returns: Edge[];
  /** Works out `returned` from the value of a `return`. */
  readonly leave: (result: Symbolic | undefined) => Values;
}

/** Thrown to start again with more bits of the input fixed. */
export class NeedsBits {
  constructor(readonly bits: number) {}
}

export class Specialiser {
  readonly builder = new Builder();

  readonly initialValues = new Map<Global, Symbolic>();
  /** Loops, each with the number of iterations that proved too many. */
  readonly tooLargeToUnroll = new Map<Statement, number>();
  /** The calls being inlined, outermost first. */
  readonly calls: { readonly routine: Routine; readonly place: Place }[] = [];
  /** Every condition that a path has branched on so far. */
  readonly conditions: Word[] = [];
  /** About what the interpreter would count against its limit, were it to take every path. */
  steps = 0;
  /** Whether some width is left to depend on the input. */
  hasVaryingWidths = false;
  /** Whether something depends on how many calls of a routine are under way. */
  limitsRecursion = false;
  frame: Frame = { values: [], declared: [], returns: [], leave: () => [] };

  constructor(readonly shared: Shared) {}

  /** Whether the path may have changed the configuration, so that pure natives may now answer otherwise. */
  get isReconfigured(): boolean {
    return [...this.builder.versions.keys()].some(({ bank }) => bank?.configures);
  }

  spend(steps: number): void {
    this.steps += steps;
    if (++this.builder.work > maxWork || this.builder.size > maxSize)
      throw new Declined('the code would be too large');
  }

  symbolic(value: Value): Symbolic {
    return symbolicOf(this.builder, this.shared.texts, value);
  }

  /** The values, if all of them are known. */
  known(values: readonly Symbolic[]): Value[] | undefined {
    const known: Value[] = [];
    for (const symbolic of values) {
      const value = knownValue(this.builder, this.shared.texts, symbolic);
      if (value === undefined) return undefined;
      known.push(value);
    }
    return known;
  }

  /** Starts again with `value` constant, if that takes fixing no more than so many bits of the input. */
  prefer(value: Integer, maxBits: number): void {
    const operands = value instanceof Node ? [value] : value.filter((word) => word instanceof Node);
    const bits = operands.length > 0 ? inputBitsBehind(operands) : undefined;
    if (bits && operations.countOnes(bits) <= maxBits) throw new NeedsBits(bits);
  }

  /** Ends the path as `stop` ends a run at `place`, which is moved out to the script's own file. */
  stop({ reason, detail }: Stop, place: Place): never {
    const places = [...this.calls.map((call) => call.place), place];
    const stop = new Stop(reason, detail);
    stop.place = places.findLast(({ source }) => source.file === places[0]?.source.file);
    return this.builder.exit(stop);
  }

  /** Builds a path into `steps`, and says whether it goes on from there. */
  follow(steps: Step[], build: () => void): boolean {
    const { builder, frame, calls } = this;
    const [outer, depth] = [builder.steps, calls.length];
    builder.steps = steps;
    const survived = builder.survives(build);
    [builder.steps, calls.length, this.frame] = [outer, depth, frame];
    const { returned } = frame;
    frame.returned = undefined;
    if (survived && returned) frame.returns.push({ steps, versions: builder.versions, values: returned });
    return survived && !returned;
  }

  /** Gives a function that goes back to the variables, versions and facts of this moment. */
  fork(): () => void {
    const { builder, frame } = this;
    const [values, versions, facts] = [frame.values.slice(), builder.versions, builder.facts.mark];
    return () => {
      [frame.values, builder.versions] = [values.slice(), versions];
      builder.facts.forgetSince(facts);
    };
  }

  /** Gives a function that discards all that has been built since this moment. */
  checkpoint(): () => void {
    const { builder, frame, steps } = this;
    const [goBack, length, returns] = [this.fork(), builder.steps.length, frame.returns.length];
    const [cost, stepCount] = [builder.graph.cost, builder.stepCount];
    return () => {
      goBack();
      [builder.graph.cost, builder.stepCount] = [cost, stepCount];
      [builder.steps.length, frame.returns.length, this.steps] = [length, returns, steps];
    };
  }
}
