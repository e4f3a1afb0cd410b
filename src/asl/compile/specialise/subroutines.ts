// A large routine, such as the rounding of a floating-point number, is compiled once for what is known of
// its arguments and then called from all the code that needs it.
import type { Bank } from '../../host.ts';
import type { Routine } from '../../resolve/tree.ts';
import type { Place } from '../../source.ts';
import { Declined } from '../ir/builder.ts';
import {
  anyWord,
  type Bounds,
  type Graph,
  lowMask,
  maxOf,
  minOf,
  Node,
  type Operand,
  type Word,
} from '../ir/node.ts';
import type { Callee } from '../ir/steps.ts';
import { link } from '../js/link.ts';
import { type Integer, isConstant } from '../represent/integers.ts';
import { leavesOf, mapLeaves, partsOf, skeletonOf, withParts } from '../represent/parts.ts';
import { wordCount } from '../represent/shifts.ts';
import { asItems, isBits, type Leaf, listOf, present, type Symbolic } from '../represent/symbolic.ts';
import { inlineBody } from './calls.ts';
import { Specialiser } from './specialiser.ts';

/** What only passes its arguments on to a large routine is better inlined. */
const minSize = 40;
const maxVariants = 24;
const maxPassedBits = 128;
const maxPassedLeaves = 16;

/** What crosses a call of one integer: a bigint, or words, each a constant or within bounds. */
type Outline = 'big' | readonly (number | Bounds)[];

export interface Subroutine {
  readonly callee: Callee;
  /** The shape of the result, and the outlines of its parts. */
  readonly result: { readonly shape: Symbolic; readonly outlines: readonly Outline[] };
  readonly writes: readonly Bank[];
  readonly steps: number;
}

function canPass(value: Symbolic): boolean {
  const leaves = leavesOf(value);
  const isNarrow = (leaf: Leaf) =>
    !isBits(leaf) || (typeof leaf.width === 'number' && leaf.width <= maxPassedBits);
  return leaves.length <= maxPassedLeaves && leaves.every(isNarrow);
}

/** Rounded outwards, so that calls from different places share one subroutine. */
function roughBounds(word: Word): Bounds {
  const size = Math.max(-minOf(word) - 1, maxOf(word));
  const max = size <= 1 ? 1 : size < 2 ** 8 ? 2 ** 8 - 1 : size < 2 ** 24 ? 2 ** 24 - 1 : anyWord.max;
  return { min: minOf(word) < 0 ? -max - 1 : 0, max };
}

function roughOutline(leaf: Leaf, part: Integer): Outline {
  if (part instanceof Node) return 'big';
  if (isConstant(part)) return part;
  if (!isBits(leaf)) return part.map((word, at) => (at < part.length - 1 ? anyWord : roughBounds(word)));
  const width = maxOf(leaf.width);
  return [
    ...Array.from({ length: wordCount(width) }, (_, at) => ({
      ...anyWord,
      possible: lowMask(width - 32 * at),
    })),
    0,
  ];
}

function exactOutline(_: Leaf, part: Integer): Outline {
  if (part instanceof Node) return 'big';
  return part.map((word) =>
    typeof word === 'number' ? word : { min: word.min, max: word.max, possible: word.possible },
  );
}

/** The outlines of the parts of `value`, and the operands that fill them in. */
function takeApart({ builder }: Specialiser, value: Symbolic, outlineOf: typeof roughOutline) {
  const [outlines, operands]: [Outline[], Operand[]] = [[], []];
  for (const leaf of leavesOf(value)) {
    for (const part of partsOf(builder, leaf)) {
      const outline = outlineOf(leaf, part);
      outlines.push(outline);
      if (part instanceof Node) operands.push(part);
      else
        for (let at = 0; at < outline.length; at++)
          if (typeof outline[at] !== 'number') operands.push(part[at] ?? 0);
    }
  }
  return { outlines, operands };
}

/** The reverse of `takeApart`, with a new variable for each operand. */
function putTogether({ builder }: Specialiser, shape: Symbolic, outlines: readonly Outline[]) {
  const variables: Node[] = [];
  let count = 0;
  const value = mapLeaves(shape, (leaf) =>
    withParts(
      leaf,
      partsOf(builder, leaf).map(() => partFor(builder.graph, present(outlines[count++]), variables)),
    ),
  );
  return { value, variables };
}

function partFor(graph: Graph, outline: Outline, variables: Node[]): Integer {
  const variable = (bounds: Bounds) => present(variables[variables.push(graph.variable(bounds)) - 1]);
  return outline === 'big'
    ? variable(anyWord)
    : outline.map((word) => (typeof word === 'number' ? word : variable(word)));
}

/** `given` are the widths and then the arguments. Gives the result in a list, or nothing if the call must be inlined. */
export function callSubroutine(
  specialiser: Specialiser,
  routine: Routine,
  given: readonly Symbolic[],
  place: Place,
): Symbolic | undefined {
  const { builder, shared } = specialiser;
  const all = listOf(given);
  if (!canPass(all) || specialiser.isReconfigured) return undefined;
  const { outlines, operands } = takeApart(specialiser, all, roughOutline);
  const [variants, key] = [shared.variantsOf(routine), JSON.stringify(outlines)];
  if (operands.length > 0 && !variants.has(key) && variants.size < maxVariants) {
    // Until it is finished, a routine that calls itself finds this and is inlined.
    variants.set(key, undefined);
    variants.set(key, compileSubroutine(new Specialiser(shared), routine, skeletonOf(all), outlines, place));
  }
  const subroutine = variants.get(key);
  if (!subroutine) return undefined;
  const { value, variables } = putTogether(specialiser, subroutine.result.shape, subroutine.result.outlines);
  const writes = subroutine.writes.map((bank) => builder.spaceOf(bank));
  builder.push({
    kind: 'call',
    callee: subroutine.callee,
    args: operands,
    results: variables,
    needed: true,
    writes,
  });
  specialiser.spend(subroutine.steps);
  return value;
}

function compileSubroutine(
  specialiser: Specialiser,
  routine: Routine,
  shape: Symbolic,
  outlines: readonly Outline[],
  place: Place,
): Subroutine | undefined {
  const { builder, shared } = specialiser;
  const { value: given, variables: parameters } = putTogether(specialiser, shape, outlines);
  let result: Symbolic = listOf([]);
  try {
    const returns = builder.survives(() => {
      const [value] = inlineBody(specialiser, routine, asItems(given), [], place);
      result = listOf(value ? [value] : []);
    });
    if (
      !returns ||
      builder.size < minSize ||
      !canPass(result) ||
      specialiser.hasVaryingWidths ||
      specialiser.limitsRecursion
    )
      return undefined;
  } catch (thrown) {
    if (thrown instanceof Declined) return undefined;
    throw thrown;
  }
  const returned = takeApart(specialiser, result, exactOutline);
  builder.push({ kind: 'return', values: returned.operands });
  return {
    callee: link(builder.steps, shared, { name: shared.newSubroutineName(), parameters }),
    result: { shape: skeletonOf(result), outlines: returned.outlines },
    writes: [...builder.versions.keys()].flatMap(({ bank }) => bank ?? []),
    steps: specialiser.steps,
  };
}
