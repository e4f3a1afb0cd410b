// Stands in for symbolic algebra. A width such as `2 * N` is kept as its value in each of a few trials,
// and each trial gives every free name a value that its type allows. Two widths that differ in a trial
// are surely not always equal, so every fault that is reported comes with a counterexample.

export const trialCount = 12;

/** A name whose value is not known, such as a parameter, and the values that the trials give it. */
interface FreeName {
  readonly name: string;
  readonly values: readonly (bigint | undefined)[];
}

export interface Sampled<Value> {
  /** One for each trial, or only one if it depends on no free name. `undefined` where it cannot be told. */
  readonly values: readonly (Value | undefined)[];
  readonly freeNames: readonly FreeName[];
}

/** Booleans are 0 and 1, and values of other types are numbers that are equal when the values are. */
export type Samples = Sampled<bigint>;

export const undecided: Sampled<never> = { values: [undefined], freeNames: [] };

export function fixed<Value>(value: Value): Sampled<Value> {
  return { values: [value], freeNames: [] };
}

export function isFixed({ values }: Sampled<unknown>): boolean {
  return values.length === 1;
}

export function fixedValueOf<Value>(sampled: Sampled<Value>): Value | undefined {
  return isFixed(sampled) ? sampled.values[0] : undefined;
}

export function valueIn<Value>({ values }: Sampled<Value>, trial: number): Value | undefined {
  return values[values.length === 1 ? 0 : trial];
}

/** Works out a value in each trial in which any of `inputs` may differ. */
export function inEachTrial<Value>(
  inputs: readonly Sampled<unknown>[],
  compute: (trial: number) => Value | undefined,
): Sampled<Value> {
  if (inputs.every(isFixed)) return { values: [compute(0)], freeNames: [] };
  const values = Array.from({ length: trialCount }, (_, trial) => compute(trial));
  return { values, freeNames: [...new Set(inputs.flatMap(({ freeNames }) => freeNames))] };
}

export function combine<First, Second, Result>(
  first: Sampled<First>,
  second: Sampled<Second>,
  compute: (first: First, second: Second) => Result | undefined,
): Sampled<Result> {
  return inEachTrial([first, second], (trial) => {
    const left = valueIn(first, trial);
    const right = valueIn(second, trial);
    return left === undefined || right === undefined ? undefined : compute(left, right);
  });
}

/** The first complaint that `judge` has in any trial, followed by the values that the trial gave the free names. */
export function counterexample<First, Second>(
  first: Sampled<First>,
  second: Sampled<Second>,
  judge: (first: First, second: Second) => string | undefined,
): string | undefined {
  const { values, freeNames } = combine(first, second, judge);
  const trial = values.findIndex((complaint) => complaint !== undefined);
  if (trial === -1) return undefined;
  const known = freeNames.filter((free) => free.values[trial] !== undefined);
  const settings = new Set(known.map((free) => `${free.name} = ${free.values[trial]}`));
  return settings.size > 0 ? `${values[trial]}, when ${[...settings].join(', ')}` : values[trial];
}

/** FNV-1a with a final mix, which makes the trials the same in every run. */
export function hash(text: string): number {
  let state = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  return Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 4;
}
