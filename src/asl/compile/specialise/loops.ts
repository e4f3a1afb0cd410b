// A loop whose iterations are known is unrolled while the code stays small. Any other stays a loop.
import { limits } from '../../limits.ts';
import type { Expression, Statement } from '../../resolve/tree.ts';
import { equal, less, not } from '../ir/logic.ts';
import { maxOf, minOf, type Word } from '../ir/node.ts';
import { add } from '../ir/sums.ts';
import { difference } from '../represent/arithmetic.ts';
import { guardWord, type Integer, isLess } from '../represent/integers.ts';
import { maxNarrowBits } from '../represent/storage.ts';
import { isBits, type Symbolic, wholeOf } from '../represent/symbolic.ts';
import { branch } from './branch.ts';
import { evaluateCondition, evaluateInteger } from './expressions.ts';
import type { LoopCarriedValues } from './loop-carried.ts';
import { buildResidualLoop, carriedBy, type Iteration } from './residual-loops.ts';
import type { Specialiser } from './specialiser.ts';
import { executeBlock, executeStatements, inScope } from './statements.ts';

type For = Extract<Statement, { kind: 'for' }>;
type Conditional = Extract<Statement, { kind: 'while' | 'repeat' }>;

const maxUnrolledIterations = 512;
/** JavaScript engines do not optimise very large functions. */
const maxUnrolledSize = 1500;
const maxSharedSize = 100;
/** A very short loop beside an array of vectors mostly picks among them, which only unrolling does cheaply. */
const fewIterations = 4;
const maxSizeOfFewIterations = 4000;
/** The bounds of a loop are made constant if that takes at most this many bits of the input. */
const bitsForBounds = 8;
const maxBound = 2 ** 30;

export function executeFor(specialiser: Specialiser, node: For): void {
  const [from = 0, to = 0] = [node.from, node.to].map((bound) => boundOf(specialiser, bound));
  const limit = node.limit && evaluateInteger(specialiser, node.limit);
  const iteration = (index: Word) =>
    inScope(specialiser, () => {
      specialiser.spend(2);
      if (limit)
        specialiser.builder.guard(
          isLess(node.down ? difference([from], [index]) : difference([index], [from]), limit),
        );
      specialiser.frame.values[node.local.slot] = wholeOf([index]);
      specialiser.frame.declared.push(node.local.slot);
      executeStatements(specialiser, node.body);
    });
  const step = node.down ? -1 : 1;
  const [low, high] = node.down ? [to, from] : [from, to];
  const counter = { first: from, step, bounds: { min: minOf(low), max: maxOf(high) } };
  const carried = carriedBy(specialiser, counter);
  if (typeof low === 'number' && typeof high === 'number') {
    if (unroll(specialiser, node, high - low + 1, (count) => iteration(add(from, count * step)), carried))
      return;
  }
  const iterateAndTest: Iteration = (index, leaveIf) => {
    iteration(index);
    if (!specialiser.frame.returned) leaveIf(equal(index, to));
  };
  branch(
    specialiser,
    less(high, low),
    () => undefined,
    () => buildResidualLoop(specialiser, counter, iterateAndTest, carried),
  );
}

function boundOf(specialiser: Specialiser, node: Expression): Word {
  const bound = evaluateInteger(specialiser, node);
  specialiser.prefer(bound, bitsForBounds);
  return guardWord(specialiser.builder, bound, -maxBound, maxBound);
}

/** Rounds that leave no code at all still take time to build. */
function sizeOf({ builder }: Specialiser): number {
  return builder.size + builder.work / 200;
}

function holdsVectors(value: Symbolic | undefined): boolean {
  return (
    value?.kind === 'list' && value.items.some((item) => isBits(item) && maxOf(item.width) > maxNarrowBits)
  );
}

/** Builds all the iterations, or nothing if they would be too large. Then `carried` learns from the attempt. */
function unroll(
  specialiser: Specialiser,
  node: For,
  iterations: number,
  iteration: (count: number) => void,
  carried: LoopCarriedValues,
): boolean {
  if (iterations > maxUnrolledIterations || specialiser.tooLargeToUnroll.get(node) === iterations)
    return false;
  const { frame } = specialiser;
  const [discard, start] = [specialiser.checkpoint(), sizeOf(specialiser)];
  const budget =
    iterations <= fewIterations && frame.values.some(holdsVectors) ? maxSizeOfFewIterations : maxUnrolledSize;
  let firstSize = 0;
  for (let done = 0; done < iterations && !specialiser.frame.returned; done++) {
    // The first iteration also pays for what the others share, so it alone may mislead.
    const size = sizeOf(specialiser) - start;
    if (done === 1) firstSize = size;
    const each =
      done > 1 ? (size - firstSize) / (done - 1) : Math.max(firstSize / 4, firstSize - maxSharedSize);
    if (size + each * (iterations - done) > budget) {
      specialiser.tooLargeToUnroll.set(node, iterations);
      carried.widen(frame.values);
      discard();
      return false;
    }
    iteration(done);
  }
  return true;
}

/** Counts the iterations from `first`. The limit on steps ends a loop long before the count's own bound. */
function iterationsFrom(first: number) {
  return { first, step: 1, bounds: { min: first, max: limits.steps } };
}

function startIteration(specialiser: Specialiser, count: Word, limit: Integer | undefined): void {
  specialiser.spend(2);
  if (limit) specialiser.builder.guard(isLess([count], limit));
}

export function executeWhile(specialiser: Specialiser, node: Conditional): void {
  const limit = node.limit && evaluateInteger(specialiser, node.limit);
  const start = sizeOf(specialiser);
  let done = 0;
  for (; done < maxUnrolledIterations && sizeOf(specialiser) - start < maxUnrolledSize / 4; done++) {
    const discard = specialiser.checkpoint();
    const condition = evaluateCondition(specialiser, node.condition);
    if (condition === 0) return;
    if (condition !== 1) {
      discard();
      break;
    }
    startIteration(specialiser, done, limit);
    executeBlock(specialiser, node.body);
    if (specialiser.frame.returned) return;
  }
  buildResidualLoop(specialiser, iterationsFrom(done), (count, leaveIf) => {
    leaveIf(not(evaluateCondition(specialiser, node.condition)));
    startIteration(specialiser, count, limit);
    executeBlock(specialiser, node.body);
  });
}

export function executeRepeat(specialiser: Specialiser, node: Conditional): void {
  const limit = node.limit && evaluateInteger(specialiser, node.limit);
  inScope(specialiser, () =>
    buildResidualLoop(specialiser, iterationsFrom(0), (count, leaveIf) => {
      startIteration(specialiser, count, limit);
      executeStatements(specialiser, node.body);
      if (!specialiser.frame.returned) leaveIf(evaluateCondition(specialiser, node.condition));
    }),
  );
}
