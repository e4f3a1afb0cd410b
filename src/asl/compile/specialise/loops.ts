// A loop whose iterations are known is unrolled while the code stays small. Any other is a residual loop.
import { limits } from '../../limits.ts';
import type { Expression, Statement } from '../../resolve/tree.ts';
import { bailOutOf, errorOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { add, subtract } from '../ir/simplify/arithmetic.ts';
import { equal, less, not } from '../ir/simplify/logic.ts';
import { maxOf, minOf } from '../ir/types.ts';
import { isWide } from '../represent/storage.ts';
import { integerOf, type Symbolic } from '../represent/symbolic.ts';
import { branch } from './branch.ts';
import { evaluateCondition, evaluateInteger } from './expressions.ts';
import type { LoopCarriedValues } from './loop-carried.ts';
import { buildResidualLoop, type Counter, carriedBy, type Iteration } from './residual-loops.ts';
import type { Specialiser } from './specialiser.ts';
import { executeBlock, executeStatements, inScope } from './statements.ts';

type For = Extract<Statement, { kind: 'for' }>;
type Conditional = Extract<Statement, { kind: 'while' | 'repeat' }>;

const maxUnrolledIterations = 512;
/** The most that the first iteration is taken to spend on what all of them share. */
const maxSharedSize = 100;
/** A very short loop beside an array of vectors mostly picks among them, which only unrolling does cheaply. */
const fewIterations = 4;
const maxSizeOfFewIterations = 4000;
/** The bounds of a loop are made constant if that takes at most this many bits of the word. */
const bitsForBounds = 8;
const boundRange = { min: -(2n ** 30n), max: 2n ** 30n };

const pastLimit = errorOf('a looplimit is passed');

export function executeFor(specialiser: Specialiser, node: For): void {
  const { builder } = specialiser;
  const from = boundOf(specialiser, node.from);
  const to = boundOf(specialiser, node.to);
  const limit = node.limit && evaluateInteger(specialiser, node.limit);
  const iterate = (index: Term) =>
    inScope(specialiser, () => {
      specialiser.spend(2);
      if (limit !== undefined)
        builder.guard(less(node.down ? subtract(from, index) : subtract(index, from), limit), pastLimit);
      specialiser.frame.values[node.local.slot] = integerOf(index);
      specialiser.frame.declared.push(node.local.slot);
      executeStatements(specialiser, node.body);
    });
  const increment = node.down ? -1n : 1n;
  const low = node.down ? to : from;
  const high = node.down ? from : to;
  const counter = { first: from, increment, range: { min: BigInt(minOf(low)), max: BigInt(maxOf(high)) } };
  const carried = carriedBy(specialiser, counter);
  if (typeof low === 'bigint' && typeof high === 'bigint') {
    const iterateAt = (count: number) => iterate(add(from, BigInt(count) * increment));
    if (unroll(specialiser, node, Number(high - low) + 1, iterateAt, carried)) return;
  }
  const iterateAndTest: Iteration = (index, leaveIf) => {
    iterate(index);
    if (!specialiser.frame.returned) leaveIf(equal(index, to));
  };
  branch(
    specialiser,
    less(high, low),
    () => undefined,
    () => buildResidualLoop(specialiser, counter, iterateAndTest, carried),
  );
}

function boundOf(specialiser: Specialiser, node: Expression): Term {
  const bound = evaluateInteger(specialiser, node);
  specialiser.preferConstant(bound, bitsForBounds);
  return specialiser.builder.guardRange(bound, boundRange, bailOutOf('the bound of a loop is too large'));
}

/** Iterations that leave no code at all still take time to build. */
function sizeOf({ builder, work }: Specialiser): number {
  return builder.size + work / 200;
}

function holdsVectors(value: Symbolic | undefined): boolean {
  return value?.kind === 'list' && value.items.some((item) => item.kind === 'bits' && isWide(item));
}

/** Builds all the iterations, or nothing if they would be too large. Then `carried` learns from the attempt. */
function unroll(
  specialiser: Specialiser,
  node: For,
  iterations: number,
  iterate: (count: number) => void,
  carried: LoopCarriedValues,
): boolean {
  if (iterations > maxUnrolledIterations || specialiser.tooLargeToUnroll.get(node) === iterations)
    return false;
  const { frame } = specialiser;
  const discard = specialiser.checkpoint();
  const start = sizeOf(specialiser);
  const picksVectors = iterations <= fewIterations && frame.values.some(holdsVectors);
  const budget = Math.max(
    specialiser.context.options.maxUnrolledSize,
    picksVectors ? maxSizeOfFewIterations : 0,
  );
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
    iterate(done);
  }
  return true;
}

/** Counts the iterations from `first`. The limit on steps ends a loop long before the count's own bound. */
function iterationsFrom(first: number): Counter {
  return { first: BigInt(first), increment: 1n, range: { min: BigInt(first), max: BigInt(limits.steps) } };
}

function startIteration(specialiser: Specialiser, count: Term, limit: Term | undefined): void {
  specialiser.spend(2);
  if (limit !== undefined) specialiser.builder.guard(less(count, limit), pastLimit);
}

export function executeWhile(specialiser: Specialiser, node: Conditional): void {
  const limit = node.limit && evaluateInteger(specialiser, node.limit);
  const end = sizeOf(specialiser) + specialiser.context.options.maxUnrolledSize / 4;
  let done = 0;
  for (; done < maxUnrolledIterations && sizeOf(specialiser) < end; done++) {
    const discard = specialiser.checkpoint();
    const condition = evaluateCondition(specialiser, node.condition);
    if (condition === 0n) return;
    if (condition !== 1n) {
      discard();
      break;
    }
    startIteration(specialiser, BigInt(done), limit);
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
