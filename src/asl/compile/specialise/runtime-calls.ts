// The slow way out for what has no form in the IR: values are built at run time and passed to a function.
import { ValueError } from '../../diagnostic.ts';
import { Stop } from '../../host.ts';
import type { Place } from '../../source.ts';
import type { Value } from '../../values.ts';
import { anyBoolean, anyInteger, type Graph, type Node, type Type } from '../ir/node.ts';
import { unsignedRange } from '../ir/numbers.ts';
import { Exit } from '../ir/statements.ts';
import { limitOf } from '../ir/types.ts';
import {
  allPartsOf,
  mapLeaves,
  partsOf,
  partsOfValue,
  skeletonOf,
  valueLike,
  withParts,
} from '../represent/parts.ts';
import { bitsOf, type Leaf, present, type Symbolic, Texts } from '../represent/symbolic.ts';
import type { Specialiser } from './specialiser.ts';

type Compute = (args: readonly Value[]) => Value | undefined;

/** All that a call of a native needs besides its name, if it passes no string or enumeration. */
export interface NativePrototype {
  readonly argumentCount: number;
  /** Of the arguments, and then of the widths. */
  readonly skeletons: readonly Symbolic[];
}

interface RuntimeCall {
  /** Says what it is to a reader of the IR. */
  readonly name: string;
  readonly compute: Compute;
  /** The result has its skeleton and its widths. */
  readonly model?: Symbolic;
  /** Whether it is made only for its result. */
  readonly isPure?: boolean;
  readonly prototype?: NativePrototype;
}

function typeOfPart(leaf: Leaf): Type {
  if (leaf.kind === 'bits') return { range: unsignedRange(limitOf(leaf.width)) };
  if (leaf.kind === 'text') return { range: Texts.range };
  return leaf.kind === 'boolean' ? anyBoolean : anyInteger;
}

/** A leaf like `model`, made of new variables. Those are added to `results`, one for each part. */
function resultLike(graph: Graph, model: Leaf, results: Node[]): Leaf {
  const parts = partsOf(model).map(() => graph.variable(typeOfPart(model)));
  results.push(...parts);
  return model.kind === 'bits' ? bitsOf(model.width, present(parts[1])) : withParts(model, parts);
}

export function callAtRunTime(
  { builder, context }: Specialiser,
  call: RuntimeCall,
  args: readonly Symbolic[],
): Symbolic | undefined {
  const run = onParts(call.compute, args.map(skeletonOf), context.texts);
  const results: Node[] = [];
  const result = call.model && mapLeaves(call.model, (leaf) => resultLike(builder.graph, leaf, results));
  builder.push({
    kind: 'runtimeCall',
    name: call.name,
    run,
    prototype: call.prototype,
    args: args.flatMap(allPartsOf),
    results,
    needed: !call.isPure,
  });
  return result;
}

/** What the interpreter would report as an error. Anything else is thrown on. */
function exitFor(thrown: unknown, place?: Place): Exit {
  if (thrown instanceof ValueError || thrown instanceof RangeError)
    return new Exit('error', thrown.message, place);
  throw thrown;
}

export function onParts(
  compute: Compute,
  skeletons: readonly Symbolic[],
  texts: Texts,
): (...parts: bigint[]) => bigint[] {
  return (...parts) => {
    try {
      const result = compute(
        skeletons.map((skeleton) => valueLike(skeleton, texts, () => present(parts.shift()))),
      );
      return result === undefined ? [] : partsOfValue(result, texts);
    } catch (thrown) {
      throw exitFor(thrown);
    }
  };
}

/** Calls a function of known arguments now. What it throws ends the path. */
export function callNow(
  specialiser: Specialiser,
  compute: Compute,
  args: readonly Value[],
  place?: Place,
): Symbolic | undefined {
  const { builder } = specialiser;
  let result: Value | undefined;
  try {
    result = compute(args);
  } catch (thrown) {
    return thrown instanceof Stop && place
      ? specialiser.stop(thrown, place)
      : builder.exit(exitFor(thrown, builder.place));
  }
  return result === undefined ? undefined : specialiser.symbolic(result);
}
