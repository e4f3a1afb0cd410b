// A large routine, such as the rounding of a floating-point number, is specialised once for what is known of
// its arguments and then called from all the code that needs it.
import type { Routine } from '../../resolve/tree.ts';
import type { Place } from '../../source.ts';
import { Declined } from '../ir/builder.ts';
import { anyInteger, type Graph, Node, type Term, type Type } from '../ir/node.ts';
import { signedRange, unsignedRange } from '../ir/numbers.ts';
import { prune } from '../ir/passes/prune.ts';
import { banksUsed, type Subroutine } from '../ir/statements.ts';
import { isUnsigned } from '../ir/types.ts';
import { allPartsOf, leavesOf, mapParts, partsOf } from '../represent/parts.ts';
import { asItems, type Leaf, listOf, present, type Symbolic } from '../represent/symbolic.ts';
import { inlineBody } from './calls.ts';
import { Specialiser } from './specialiser.ts';

/** What only passes its arguments on to a large routine is better inlined. */
const minSize = 40;
const maxVariants = 24;
const maxPassedBits = 128;
const maxPassedLeaves = 16;
/** The size of an integer argument is rounded up to one of these, so that calls from several places agree. */
const roughSizes = [1, 8, 24, 31, 53, 63, 127, 255];

/** What is known of one part of an argument: a constant, or its type. */
type Outline = bigint | Type;

export interface Variant {
  readonly callee: Subroutine;
  /** In a list of one or none. Its nodes are the callee's own. */
  readonly result: Symbolic;
  readonly steps: number;
}

function canPass(value: Symbolic): boolean {
  const leaves = leavesOf(value);
  const isNarrow = (leaf: Leaf) =>
    leaf.kind !== 'bits' || (typeof leaf.width === 'bigint' && leaf.width <= maxPassedBits);
  return leaves.length <= maxPassedLeaves && leaves.every(isNarrow);
}

function outlineOf(leaf: Leaf, part: Term): Outline {
  if (typeof part === 'bigint') return part;
  if (leaf.kind === 'bits') return { range: unsignedRange(Number(leaf.width)) };
  const size = roughSizes.find((rough) => part.size <= rough);
  if (size === undefined) return anyInteger;
  return { range: isUnsigned(part) ? unsignedRange(size) : signedRange(size + 1) };
}

function keyOf(outline: Outline): string {
  return typeof outline === 'bigint' ? `${outline}` : `${outline.range?.min}:${outline.range?.max}`;
}

function nodesOf(value: Symbolic): Node[] {
  return allPartsOf(value).filter((part) => part instanceof Node);
}

/** A value with the skeleton of `model`, and a new variable for each outline that is not a constant. */
function variablesLike(graph: Graph, model: Symbolic, outlines: readonly Outline[]): Symbolic {
  let count = 0;
  return mapParts(model, () => {
    const outline = present(outlines[count++]);
    return typeof outline === 'bigint'
      ? outline
      : graph.variable({ range: outline.range, possible: outline.possible });
  });
}

/** `given` are the widths and then the arguments. Gives the result in a list, or nothing if the call must be inlined. */
export function callSubroutine(
  specialiser: Specialiser,
  routine: Routine,
  given: readonly Symbolic[],
  place: Place,
): Symbolic | undefined {
  const { builder, context } = specialiser;
  const all = listOf(given);
  if (!canPass(all) || specialiser.isReconfigured) return undefined;
  const args = nodesOf(all);
  if (args.length === 0) return undefined;
  const outlines = leavesOf(all).flatMap((leaf) => partsOf(leaf).map((part) => outlineOf(leaf, part)));
  const key = `${leavesOf(all).map(({ kind }) => kind)} ${outlines.map(keyOf)}`;
  const variants = context.variantsOf(routine);
  if (!variants.has(key) && variants.size < maxVariants) {
    // Until it is finished, a routine that calls itself finds this and is inlined.
    variants.set(key, undefined);
    const inner = new Specialiser(context);
    variants.set(
      key,
      specialiseRoutine(inner, routine, variablesLike(inner.builder.graph, all, outlines), place),
    );
  }
  const variant = variants.get(key);
  if (!variant) return undefined;
  const { callee, steps } = variant;
  const result = variablesLike(builder.graph, variant.result, allPartsOf(variant.result));
  const writes = callee.writes.map((bank) => builder.spaceOf(bank));
  builder.push({ kind: 'call', callee, args, results: nodesOf(result), writes });
  specialiser.spend(steps);
  return result;
}

function specialiseRoutine(
  specialiser: Specialiser,
  routine: Routine,
  given: Symbolic,
  place: Place,
): Variant | undefined {
  const { builder, context } = specialiser;
  let result: Symbolic = listOf([]);
  try {
    const returns = builder.survives(() => {
      const [value] = inlineBody(specialiser, routine, asItems(given), [], place);
      result = listOf(value ? [value] : []);
    });
    const isTooSmall = builder.size < minSize && !context.options.outlines;
    if (
      !returns ||
      isTooSmall ||
      !canPass(result) ||
      specialiser.hasVaryingWidths ||
      specialiser.limitsRecursion
    )
      return undefined;
  } catch (thrown) {
    if (thrown instanceof Declined) return undefined;
    throw thrown;
  }
  const results = nodesOf(result);
  builder.push({ kind: 'return', values: results, types: results });
  const body = prune(builder.statements);
  const callee = {
    name: context.newSubroutineName(),
    routine,
    graph: builder.graph,
    parameters: nodesOf(given),
    body,
    results,
    uses: banksUsed(body),
    writes: [...builder.versions.keys()].flatMap(({ bank }) => bank ?? []),
  };
  return { callee, result, steps: specialiser.steps };
}
