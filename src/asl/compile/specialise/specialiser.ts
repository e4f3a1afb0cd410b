// The specialiser is a partial evaluator: it walks the tree as the interpreter does, with symbolic values.
// What is known is worked out on the spot, calls are inlined, and the rest becomes IR.
import { Stop } from '../../host.ts';
import type { Branching } from '../../interpret/observer.ts';
import type { Global, Routine, Statement as SourceStatement } from '../../resolve/tree.ts';
import type { Place } from '../../source.ts';
import { bitCount, type Value } from '../../values.ts';
import { Builder, Declined } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { inputBitsBehind } from '../ir/passes/input-bits.ts';
import type { PathEnd } from '../ir/paths.ts';
import { Exit, type Statement } from '../ir/statements.ts';
import { knownValue, symbolicOf } from '../represent/parts.ts';
import type { Symbolic } from '../represent/symbolic.ts';
import type { Context } from './context.ts';

const maxWork = 3_000_000;
const maxSize = 150_000;

export type Values = (Symbolic | undefined)[];

/** The end of a path where it meets others, with the values that it brings. */
export interface Edge extends PathEnd {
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

/** Thrown to start again with more bits of the word fixed. */
export class NeedsBits {
  constructor(readonly bits: number) {}
}

export class Specialiser {
  readonly builder: Builder;
  readonly initialValues = new Map<Global, Symbolic>();
  /** Loops, each with the number of iterations that proved too many. */
  readonly tooLargeToUnroll = new Map<SourceStatement, number>();
  /** The calls being inlined, outermost first. */
  readonly calls: { readonly routine: Routine; readonly place: Place }[] = [];
  /** Every condition that a path has branched on so far. */
  readonly conditions: Term[] = [];
  /** About what the interpreter would count against its limit, were it to take every path. */
  steps = 0;
  /** What the specialiser itself has done: one for each part of the tree that it has visited. */
  work = 0;
  /** Whether some width is left to depend on the word. */
  hasVaryingWidths = false;
  /** Whether something depends on how many calls of a routine are under way. */
  limitsRecursion = false;
  /** Set while the first value of a global is worked out. That is never left open, since no state can give it. */
  isInitialising = false;
  frame: Frame = { values: [], declared: [], returns: [], leave: () => [] };

  constructor(readonly context: Context) {
    this.builder = new Builder(context.options.maxRangeBits);
  }

  /** Whether the path may have changed the configuration, so that pure natives may now answer otherwise. */
  get isReconfigured(): boolean {
    for (const { bank } of this.builder.versions.keys()) if (bank?.configures) return true;
    return false;
  }

  spend(steps: number): void {
    this.steps += steps;
    this.work++;
    if (this.work > maxWork || this.builder.size > maxSize) throw new Declined('the code would be too large');
  }

  symbolic(value: Value): Symbolic {
    return symbolicOf(this.builder, this.context.texts, value);
  }

  /** The values, if all of them are known. */
  known(values: readonly Symbolic[]): Value[] | undefined {
    const known: Value[] = [];
    for (const symbolic of values) {
      const value = knownValue(this.context.texts, symbolic);
      if (value === undefined) return undefined;
      known.push(value);
    }
    return known;
  }

  /** Starts again with `value` constant, if that takes fixing no more than so many bits of the word. */
  preferConstant(value: Term, maxBits: number): void {
    const bits = typeof value === 'bigint' ? undefined : inputBitsBehind(value);
    if (bits && bitCount(bits >>> 0) <= maxBits) throw new NeedsBits(bits);
  }

  /** Call at the start of each arm of a branch in the source. */
  mark(branch: Branching, arm: number): void {
    if (this.context.options.marks?.(branch)) this.builder.push({ kind: 'mark', branch, arm });
  }

  /** Ends the path as `stop` ends a run at `place`, which is moved out to the script's own file. */
  stop({ reason, detail, exception }: Stop, place: Place): never {
    const places = [...this.calls.map((call) => call.place), place];
    const stop = new Stop(reason, detail, exception);
    stop.place = places.findLast(({ source }) => source.file === places[0]?.source.file);
    return this.builder.exit(new Exit('stop', reason, stop.place, stop));
  }

  /** Builds a path into `statements`, and says whether it goes on from there. */
  follow(statements: Statement[], build: () => void): boolean {
    const { builder, frame, calls } = this;
    const outer = builder.statements;
    const depth = calls.length;
    builder.statements = statements;
    const survived = builder.survives(build);
    builder.statements = outer;
    calls.length = depth;
    this.frame = frame;
    const { returned } = frame;
    frame.returned = undefined;
    if (survived && returned)
      frame.returns.push({ statements, versions: builder.versions, values: returned });
    return survived && !returned;
  }

  /** Gives a function that goes back to the variables, versions and facts of this moment. */
  fork(): () => void {
    const { builder, frame } = this;
    const { versions, place } = builder;
    const values = frame.values.slice();
    const facts = builder.facts.mark;
    return () => {
      frame.values = values.slice();
      builder.versions = versions;
      builder.place = place;
      builder.facts.forgetSince(facts);
    };
  }

  /** Gives a function that discards all that has been built since this moment. */
  checkpoint(): () => void {
    const { builder, frame, steps } = this;
    const { cost } = builder.graph;
    const { statementCost } = builder;
    const goBack = this.fork();
    const statementCount = builder.statements.length;
    const returnCount = frame.returns.length;
    return () => {
      goBack();
      builder.graph.cost = cost;
      builder.statementCost = statementCost;
      builder.statements.length = statementCount;
      frame.returns.length = returnCount;
      this.steps = steps;
    };
  }
}
