// Looks for a way of making the architecture's open choices that gives the peer's result.
import type { Outcome } from '../../instructions/execute/outcome.ts';
import type { Choice } from '../../runtime/choices.ts';
import { type Difference, without } from './differences.ts';

/** A choice takes `value` at the consultations numbered `from` up to, but not including, `to`. Later ones win. */
export interface Override {
  readonly name: string;
  readonly value: string;
  readonly from: number;
  readonly to: number;
}

export type Consulted = ReadonlyMap<string, { readonly choice: Choice; readonly times: number }>;

/** One way of making the choices, and how far its result is from the peer's. */
export interface Reading {
  readonly overrides: readonly Override[];
  readonly consulted: Consulted;
  readonly outcome: Outcome;
  /** Without the bits that are UNKNOWN. Empty if the statuses differ. */
  readonly differences: readonly Difference[];
  /** Zero if it explains the peer's result, and infinite if the statuses differ. */
  readonly distance: number;
}

type Read = (overrides: readonly Override[]) => Reading;

const maxCombinations = 200;

/** A bit of a small register weighs far more, since flags such as FFR decide what the large ones may hold. */
export function distanceOf(differences: readonly Difference[]): number {
  let distance = 0;
  for (const { bits } of differences) {
    for (let byte of bits) for (; byte !== 0; byte &= byte - 1) distance += bits.length ** -3;
  }
  return distance;
}

const throughout = (name: string, value: string): Override => ({ name, value, from: 0, to: Infinity });

/** What is known of the peer before the search begins. */
export interface Hints {
  /** How it has made its yes-or-no IMPLEMENTATION DEFINED choices so far. They are tried first. */
  readonly habits: ReadonlyMap<string, string>;
  /** Numbers read off its result, for the choices that may be any number. Without this, those stay as they are. */
  readonly numbers?: readonly bigint[];
}

function valuesToTry({ alternatives, bits }: Choice, numbers: Hints['numbers']): readonly string[] {
  if (!bits) return alternatives;
  return numbers
    ? [...numbers.filter((number) => number >> BigInt(bits) === 0n).map(String), ...alternatives]
    : [];
}

/** Each choice keeps one value throughout. A choice may come up only once another has changed. */
function everyCombination(read: Read, start: Reading, numbers: Hints['numbers']): Reading[] {
  const readings = [start];
  const tried = new Set<string>();
  for (const { overrides, consulted } of readings) {
    for (const [name, { choice }] of consulted) {
      if (overrides.some((override) => override.name === name)) continue;
      for (const value of valuesToTry(choice, numbers)) {
        if (readings.at(-1)?.distance === 0) return readings;
        const next = [...overrides, throughout(name, value)];
        const settings = next.map((override) => `${override.name}=${override.value}`);
        const key = settings.sort().join();
        if (tried.size < maxCombinations && !tried.has(key)) readings.push(read(next));
        tried.add(key);
      }
    }
  }
  return readings;
}

/** The CONSTRAINED UNPREDICTABLE choices that are made again and again, such as once for each element. */
function repeated({ consulted }: Reading) {
  return [...consulted.values()].filter(({ choice, times }) => times > 1 && choice.kind === 'unpredictable');
}

/** Homes in on the consultation from which on the choice has `value`, in steps that halve. */
function changeAtSomePoint(read: Read, start: Reading, name: string, value: string, times: number): Reading {
  let best = start;
  let point = times;
  for (let step = 2 ** Math.floor(Math.log2(times)); step >= 1 && best.distance > 0; step /= 2) {
    for (const from of [point - step, point + step].filter((at) => at >= 0 && at < times)) {
      const reading = read([...start.overrides, { name, value, from, to: Infinity }]);
      if (reading.distance >= best.distance) continue;
      best = reading;
      point = from;
    }
  }
  return best;
}

function mendsAByte(before: Reading, after: Reading): boolean {
  return before.differences.some(({ name, address, bits }) => {
    const left = after.differences.find((other) => other.name === name && other.address === address);
    return bits.some((byte, at) => byte !== 0 && !left?.bits[at]);
  });
}

/** Takes the override where it mends without breaking anything. Where it does both, tries each half. */
function changeWhereItHelps(read: Read, start: Reading, override: Override): Reading {
  if (start.distance === 0) return start;
  const reading = read([...start.overrides, override]);
  if (reading.distance === Infinity || !mendsAByte(start, reading)) return start;
  if (without(reading.differences, start.differences).length === 0) return reading;
  const middle = (override.from + override.to) >> 1;
  if (middle === override.from) return reading.distance < start.distance ? reading : start;
  const lower = changeWhereItHelps(read, start, { ...override, to: middle });
  return changeWhereItHelps(read, lower, { ...override, from: middle });
}

function changeEach(read: Read, start: Reading): Reading {
  let best = start;
  for (const { choice } of repeated(start)) {
    for (const value of [...choice.alternatives, choice.value]) {
      const to = best.consulted.get(choice.name)?.times ?? 0;
      best = changeWhereItHelps(read, best, { name: choice.name, value, from: 0, to });
    }
  }
  return best;
}

/** A first-fault load may give up at any element, and then choose afresh what each later element holds. */
function varyAlongTheWay(read: Read, plain: Reading): Reading | undefined {
  const changes = (reading: Reading) =>
    repeated(reading).flatMap(({ choice: { name, alternatives }, times }) =>
      alternatives.map((value) => ({ name, value, times })),
    );
  let pivot = plain;
  for (const { name, value, times } of changes(plain)) {
    const reading = changeAtSomePoint(read, plain, name, value, times);
    if (reading.distance === 0) return reading;
    if (reading.distance < pivot.distance) pivot = reading;
  }
  // Starting from each other value too reaches the choices that hide behind it.
  for (const change of [undefined, ...changes(pivot)]) {
    const start = change ? read([...pivot.overrides, throughout(change.name, change.value)]) : pivot;
    const reading = changeEach(read, start);
    if (reading.distance === 0) return reading;
  }
  return undefined;
}

/** A fault that one choice takes away is not what the peer has missed, if another fault then follows. */
function unavoidableFault(readings: readonly Reading[]): Reading | undefined {
  if (!readings.every(({ outcome }) => outcome.status === 'fault')) return undefined;
  const last = readings.at(-1)?.outcome.message;
  return readings.find(({ outcome }) => outcome.message === last);
}

function byHabit(read: Read, { habits, numbers }: Hints): Reading | undefined {
  if (habits.size === 0) return undefined;
  const start = read([...habits].map(([name, value]) => throughout(name, value)));
  if (![...habits.keys()].some((name) => start.consulted.has(name))) return undefined;
  return everyCombination(read, start, numbers).find(({ distance }) => distance === 0);
}

/** A reading that explains the peer's result, or else the one that best shows what is wrong with it. */
export function search(read: Read, hints: Hints): Reading {
  const habitual = byHabit(read, hints);
  if (habitual) return habitual;
  const start = read([]);
  const readings = everyCombination(read, start, hints.numbers);
  const alike = readings.filter(({ distance }) => distance < Infinity);
  const [plain = start] = alike;
  const exact = alike.find(({ distance }) => distance === 0);
  if (exact) return exact;
  if (alike.length === 0) return unavoidableFault(readings) ?? start;
  // A bit that is wrong whichever way the choices go stays wrong when they are mixed.
  const alwaysWrong = alike.reduce(
    (wrong, { differences }) => without(wrong, without(wrong, differences)),
    plain.differences,
  );
  const mixed = alwaysWrong.length > 0 ? undefined : varyAlongTheWay(read, plain);
  const isImplementation = ({ overrides, consulted }: Reading) =>
    overrides.every(({ name }) => consulted.get(name)?.choice.kind === 'implementation');
  const closest = (best: Reading, other: Reading) => (other.distance < best.distance ? other : best);
  return mixed ?? alike.filter(isImplementation).reduce(closest, plain);
}

/** The yes-or-no IMPLEMENTATION DEFINED choices that a reading has changed, which a peer will make the same way again. */
export function habitsIn({ overrides, consulted }: Reading): Override[] {
  return overrides.filter(({ name }) => {
    const choice = consulted.get(name)?.choice;
    return choice?.kind === 'implementation' && !choice.bits && choice.alternatives.length === 1;
  });
}
