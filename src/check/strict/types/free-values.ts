// Gives a value of which only the type is known a sample for each trial.
import type { IntegerSet } from './constraints.ts';
import { fixed, fixedValueOf, hash, type Samples, trialCount, undecided, valueIn } from './samples.ts';
import type { Type } from './types.ts';

/** Widths are mostly powers of two, and a trial in which a `DIV` or an `as` fails shows nothing. */
const likelyValues = [8n, 16n, 32n, 64n, 128n, 1n, 2n, 3n, 4n, 24n];

/**
 * A variable, or the result of an operation that the Reference does not look into. The same `operation`
 * on the same `operands` has the same value. `name` is what messages call it.
 */
export function freeValue(
  name: string,
  type: Type,
  operation: string = name,
  operands: readonly Samples[] = [],
): Samples {
  if (type.kind === 'unknown') return undecided;
  const only = onlyValueOf(type);
  if (only !== undefined) return fixed(only);
  const values = Array.from({ length: trialCount }, (_, trial) => {
    const inputs = operands.map((operand) => valueIn(operand, trial));
    return inputs.includes(undefined)
      ? undefined
      : pick(type, trial, hash(`${trial} ${operation} ${inputs.join()}`));
  });
  return { values, freeNames: type.kind === 'integer' ? [{ name, values }] : [] };
}

/** What stands for an enumeration's literal, a string or a real. */
export function symbol(text: string): Samples {
  return fixed(BigInt(hash(text)));
}

function onlyValueOf(type: Type): bigint | undefined {
  if (type.kind !== 'integer' || !type.constraint || type.constraint.isPartial) return undefined;
  const [interval, second] = fixedValueOf(type.constraint.sets) ?? [];
  return interval && !second && interval.low === interval.high ? interval.low : undefined;
}

function pick(type: Type, trial: number, random: number): bigint | undefined {
  if (type.kind === 'boolean') return BigInt(random % 2);
  if (type.kind === 'enumeration') return BigInt(hash(type.literals[random % type.literals.length] ?? ''));
  if (type.kind === 'bits')
    return BigInt(random % 2 ** Math.min(Math.max(Number(valueIn(type.width, trial) ?? 1), 0), 2));
  if (type.kind !== 'integer') return BigInt(random);
  // Nothing keeps a parameter from being negative, so even `integer{0..N}` need not hold 0.
  if (!type.constraint && trial === trialCount - 1) return -1n;
  if (!type.constraint) return likelyValues[random % likelyValues.length];
  const set = valueIn(type.constraint.sets, trial);
  return set && pickFrom(set, trial, random);
}

/** The first two trials take the least and the greatest value. */
function pickFrom(set: IntegerSet, trial: number, random: number): bigint | undefined {
  if (trial < 2) return trial === 0 ? set[0]?.low : set.at(-1)?.high;
  const interval = set[random % set.length];
  if (!interval) return undefined;
  const { low, high } = interval;
  const likely = likelyValues[(random >> 8) % likelyValues.length] ?? low;
  return likely >= low && likely <= high ? likely : low + (BigInt(random >> 8) % (high - low + 1n));
}
