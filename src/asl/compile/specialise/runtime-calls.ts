// The slow way out for what has no form in the graph: values are built at run time and passed to a function.
import { Stop } from '../../host.ts';
import type { Place } from '../../source.ts';
import type { Value } from '../../values.ts';
import { anyWord, type Node } from '../ir/node.ts';
import { bigOf } from '../represent/integers.ts';
import {
  leavesOf,
  mapLeaves,
  partsOf,
  partsOfValue,
  skeletonOf,
  valueLike,
  withParts,
} from '../represent/parts.ts';
import { unsigned } from '../represent/shifts.ts';
import { isBits, present, type Symbolic, type Texts } from '../represent/symbolic.ts';
import type { Specialiser } from './specialiser.ts';

type Compute = (args: readonly Value[]) => Value | undefined;

/** The result has the shape of `model`. Unless the call is `needed`, it is made only for its result. */
export function callAtRunTime(
  { builder, shared: { texts } }: Specialiser,
  compute: Compute,
  args: readonly Symbolic[],
  model: Symbolic | undefined,
  needed = true,
): Symbolic | undefined {
  const parts = args.flatMap(leavesOf).flatMap((leaf) => partsOf(builder, leaf));
  const run = onParts(compute, args.map(skeletonOf), texts);
  const results: Node[] = [];
  const newResult = () => present(results[results.push(builder.graph.variable(anyWord)) - 1]);
  const result =
    model &&
    mapLeaves(model, (leaf) => {
      const [first = [0], ...others] = partsOf(builder, leaf).map(newResult);
      return withParts(leaf, [
        isBits(leaf) ? [leaf.width] : leaf.kind === 'boolean' ? unsigned(first, 1) : first,
        ...others,
      ]);
    });
  builder.push({
    kind: 'call',
    callee: { run, sources: new Set() },
    writes: [],
    args: parts.map(bigOf),
    results,
    needed,
  });
  return result;
}

function onParts(
  compute: Compute,
  shapes: readonly Symbolic[],
  texts: Texts,
): (...parts: bigint[]) => bigint[] {
  return (...parts) => {
    const result = compute(shapes.map((shape) => valueLike(shape, texts, () => present(parts.shift()))));
    return result === undefined ? [] : partsOfValue(result, texts);
  };
}

/** Calls a function of known arguments now. What it throws ends the path. */
export function callNow(
  specialiser: Specialiser,
  compute: Compute,
  args: readonly Value[],
  place?: Place,
): Symbolic | undefined {
  let result: Value | undefined;
  try {
    result = compute(args);
  } catch (thrown) {
    return thrown instanceof Stop && place ? specialiser.stop(thrown, place) : specialiser.builder.exit();
  }
  return result === undefined ? undefined : specialiser.symbolic(result);
}
