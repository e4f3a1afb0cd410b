// A loop whose rounds are known is unrolled while the code stays small. Any other stays a loop.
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
import type { Carried } from './carried.ts';
import { evaluateCondition, evaluateInteger } from './expressions.ts';
import { carriedBy, type Round, rollLoop } from './rolled.ts';
import { executeBlock, executeStatements, inScope } from './statements.ts';
import type { Walk } from './walk.ts';

type For = Extract<Statement, { kind: 'for' }>;
type Conditional = Extract<Statement, { kind: 'while' | 'repeat' }>;

const maxUnrolledRounds = 512;
/** JavaScript engines do not optimise very large functions. */
const maxUnrolledSize = 1500;
const maxSharedSize = 100;
/** A very short loop beside an array of vectors mostly picks among them, which only unrolling does cheaply. */
const fewRounds = 4;
const maxSizeOfFewRounds = 4000;
/** The bounds of a loop are made constant if that takes at most this many bits of the input. */
const bitsForBounds = 8;
const maxBound = 2 ** 30;

export function executeFor(walk: Walk, node: For): void {
  const [from = 0, to = 0] = [node.from, node.to].map((bound) => boundOf(walk, bound));
  const limit = node.limit && evaluateInteger(walk, node.limit);
  const round = (index: Word) =>
    inScope(walk, () => {
      walk.spend(2);
      if (limit)
        walk.builder.guard(
          isLess(node.down ? difference([from], [index]) : difference([index], [from]), limit),
        );
      walk.frame.values[node.local.slot] = wholeOf([index]);
      walk.frame.declared.push(node.local.slot);
      executeStatements(walk, node.body);
    });
  const step = node.down ? -1 : 1;
  const [low, high] = node.down ? [to, from] : [from, to];
  const counter = { first: from, step, bounds: { min: minOf(low), max: maxOf(high) } };
  const carried = carriedBy(walk, counter);
  if (typeof low === 'number' && typeof high === 'number') {
    if (unroll(walk, node, high - low + 1, (count) => round(add(from, count * step)), carried)) return;
  }
  const roundAndTest: Round = (index, leaveIf) => {
    round(index);
    if (!walk.frame.returned) leaveIf(equal(index, to));
  };
  branch(
    walk,
    less(high, low),
    () => undefined,
    () => rollLoop(walk, counter, roundAndTest, carried),
  );
}

function boundOf(walk: Walk, node: Expression): Word {
  const bound = evaluateInteger(walk, node);
  walk.prefer(bound, bitsForBounds);
  return guardWord(walk.builder, bound, -maxBound, maxBound);
}

/** Rounds that leave no code at all still take time to build. */
function sizeOf({ builder }: Walk): number {
  return builder.size + builder.work / 200;
}

function holdsVectors(value: Symbolic | undefined): boolean {
  return (
    value?.kind === 'list' && value.items.some((item) => isBits(item) && maxOf(item.width) > maxNarrowBits)
  );
}

/** Builds all the rounds, or nothing if they would be too large. Then `carried` learns from the attempt. */
function unroll(
  walk: Walk,
  node: For,
  rounds: number,
  round: (count: number) => void,
  carried: Carried,
): boolean {
  if (rounds > maxUnrolledRounds || walk.tooLargeToUnroll.get(node) === rounds) return false;
  const { frame } = walk;
  const [discard, start] = [walk.checkpoint(), sizeOf(walk)];
  const budget =
    rounds <= fewRounds && frame.values.some(holdsVectors) ? maxSizeOfFewRounds : maxUnrolledSize;
  let firstSize = 0;
  for (let done = 0; done < rounds && !walk.frame.returned; done++) {
    // The first round also pays for what the others share, so it alone may mislead.
    const size = sizeOf(walk) - start;
    if (done === 1) firstSize = size;
    const each =
      done > 1 ? (size - firstSize) / (done - 1) : Math.max(firstSize / 4, firstSize - maxSharedSize);
    if (size + each * (rounds - done) > budget) {
      walk.tooLargeToUnroll.set(node, rounds);
      carried.widen(frame.values);
      discard();
      return false;
    }
    round(done);
  }
  return true;
}

/** Counts the rounds from `first`. The limit on steps ends a loop long before the count's own bound. */
function roundsFrom(first: number) {
  return { first, step: 1, bounds: { min: first, max: limits.steps } };
}

function startRound(walk: Walk, count: Word, limit: Integer | undefined): void {
  walk.spend(2);
  if (limit) walk.builder.guard(isLess([count], limit));
}

export function executeWhile(walk: Walk, node: Conditional): void {
  const limit = node.limit && evaluateInteger(walk, node.limit);
  const start = sizeOf(walk);
  let done = 0;
  for (; done < maxUnrolledRounds && sizeOf(walk) - start < maxUnrolledSize / 4; done++) {
    const discard = walk.checkpoint();
    const condition = evaluateCondition(walk, node.condition);
    if (condition === 0) return;
    if (condition !== 1) {
      discard();
      break;
    }
    startRound(walk, done, limit);
    executeBlock(walk, node.body);
    if (walk.frame.returned) return;
  }
  rollLoop(walk, roundsFrom(done), (count, leaveIf) => {
    leaveIf(not(evaluateCondition(walk, node.condition)));
    startRound(walk, count, limit);
    executeBlock(walk, node.body);
  });
}

export function executeRepeat(walk: Walk, node: Conditional): void {
  const limit = node.limit && evaluateInteger(walk, node.limit);
  inScope(walk, () =>
    rollLoop(walk, roundsFrom(0), (count, leaveIf) => {
      startRound(walk, count, limit);
      executeStatements(walk, node.body);
      if (!walk.frame.returned) leaveIf(evaluateCondition(walk, node.condition));
    }),
  );
}
