// Fills vectors and predicates with the patterns that find bugs.
import { readBytes, writeBytes } from '../asl/bytes.ts';
import { floatMakers } from './floats.ts';
import { integerMakers } from './integers.ts';
import type { Random } from './random.ts';

export interface Elements {
  /** In bits, up to 64. */
  readonly size: number;
  readonly floating: boolean;
  /** How many a vector register holds. */
  readonly lanes: number;
}

/** Elements of one kind, of every kind, all the same, or mostly zero. */
export function fillVector(random: Random, bytes: Uint8Array, { size, floating, lanes }: Elements): void {
  const step = size / 8;
  const theme = random.below(10);
  if (theme === 0) {
    random.fill(bytes);
    return;
  }
  const makers = floating ? floatMakers(random, size) : integerMakers;
  const favourite = random.pick(makers);
  let element = 0n;
  for (let at = 0; at < bytes.length; at += step) {
    if (theme === 2 && random.chance(0.7)) element = 0n;
    else if (theme !== 1 || at === 0)
      element = (theme < 6 ? favourite : random.pick(makers))(random, size, lanes);
    writeBytes(bytes, at, step, element);
  }
}

/** Makes `bytes` equal to `other`, nearly equal, opposite, or a choice of its elements. */
export function fillRelated(random: Random, bytes: Uint8Array, other: Uint8Array, size: number): void {
  const step = size / 8;
  const changes = random.pick([0, 0.1, 0.5, 1]);
  const kind = random.below(5);
  bytes.set(other);
  for (let at = 0; at < bytes.length; at += step) {
    if (!random.chance(changes)) continue;
    const value = readBytes(other, at, step);
    const neighbour = (at + step * random.below(16 / step)) % bytes.length;
    const changed = [
      () => value + BigInt(random.around(1)),
      () => value ^ (1n << BigInt(size - 1)),
      () => value ^ (1n << BigInt(random.below(size))),
      () => BigInt(random.around(1)) - value,
      () => readBytes(other, neighbour, step),
    ][kind];
    writeBytes(bytes, at, step, changed?.() ?? value);
  }
}

/** Says whether a lane is active, given one lane chosen at random. */
type LanePattern = (lane: number, chosen: number, lanes: number, random: Random) => boolean;

const full: LanePattern = () => true;
const half: LanePattern = (_lane, _chosen, _lanes, random) => random.chance(0.5);

const lanePatterns: readonly LanePattern[] = [
  full,
  full,
  full,
  half,
  half,
  half,
  () => false,
  (lane) => lane === 0,
  (lane, _chosen, lanes) => lane === lanes - 1,
  (lane, chosen) => lane === chosen,
  (lane, chosen) => lane !== chosen,
  (lane, chosen) => lane <= chosen,
  (lane, chosen) => lane >= chosen,
  (_lane, _chosen, _lanes, random) => random.chance(0.15),
];

/** A predicate for elements of `size` bits. Half have junk in the bits between the lanes. */
export function fillPredicate(random: Random, bytes: Uint8Array, size: number): void {
  const step = size / 8;
  const lanes = (bytes.length * 8) / step;
  const isActive = random.pick(lanePatterns);
  const chosen = random.below(lanes);
  if (random.chance(0.5)) random.fill(bytes);
  else bytes.fill(0);
  for (let lane = 0; lane < lanes; lane++) {
    const at = (lane * step) >> 3;
    const bit = 1 << ((lane * step) & 7);
    bytes[at] = isActive(lane, chosen, lanes, random) ? (bytes[at] ?? 0) | bit : (bytes[at] ?? 0) & ~bit;
  }
}

/** FFR can only hold a run of ones followed by zeros. */
export function fillFirstFault(random: Random, bytes: Uint8Array): void {
  const ones = random.chance(0.7) ? bytes.length * 8 : random.below(bytes.length * 8);
  writeBytes(bytes, 0, bytes.length, (1n << BigInt(ones)) - 1n);
}
