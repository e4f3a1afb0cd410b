// Finds the registers that an instruction makes addresses of, and aims them at a window of memory.

import { readBytes, writeBytes } from '../asl/bytes.ts';
import { kindOf, registers } from '../runtime/registers.ts';
import type { PackedState } from '../runtime/state/packed-state.ts';
import { type Code, memoryAccesses, type Probe, registersAccessed, type Trace } from './probe.ts';
import type { Random } from './random.ts';

/** Low enough for a 32-bit lane to hold it, and out of reach of a branch from the usual PC. */
export const windowStart = 0x4000_0000n;

/** A register whose value, times `scale`, is added to the address. */
interface Term {
  readonly register: string;
  readonly scale: bigint;
  /** Bytes from one offset to the next; a scalar has one offset. */
  readonly step: number;
  /** The bytes of each offset that count. The others may hold anything. */
  readonly used: number;
}

export interface Addressing {
  /** The one that is solved for. */
  readonly base: Term;
  readonly offsets: readonly Term[];
  /** Registers that point at other data, such as the destination of a copy. */
  readonly pointers: readonly string[];
  /** Registers that say how much is accessed, such as the size of a copy. */
  readonly counts: readonly string[];
}

/** A multiple of every alignment, small enough to be scaled within 32 bits. */
const nudge = 0x1000n;

const isVector = (register: string) => kindOf(register) === 'vector';

function canHoldAddress(name: string): boolean {
  const { kind, needsZa, system } = registers.get(name) ?? {};
  return (kind === 'integer' || kind === 'pc' || kind === 'vector') && !needsZa && !system;
}

/** Nudges each register that `trace` read, to see how the addresses move. */
export function learnAddressing(
  probe: Probe,
  code: Code,
  state: PackedState,
  trace: Trace,
): Addressing | undefined {
  const origin = memoryAccesses(trace);
  const accessesAfterAdding = (register: string, amount: bigint, anyAddress: 'all' | 'first' = 'all') => {
    const nudged = state.copy();
    nudged.write(register, state.read(register) + amount);
    return memoryAccesses(probe.run(code, nudged, { anyAddress }));
  };
  const shifts = (register: string, amount: bigint, which?: 'all' | 'first') => {
    const moved = accessesAfterAdding(register, amount, which);
    return origin.map(({ at }, index) => BigInt.asIntN(64, (moved[index]?.at ?? at) - at));
  };
  const read = [...registersAccessed(trace, false)].filter(canHoldAddress);
  const written = registersAccessed(trace, true);
  // A count is used up as the work goes on, so only a register that is also written can be one.
  const counts = read.filter(
    (name) => written.has(name) && !isVector(name) && accessesAfterAdding(name, 16n).length > origin.length,
  );
  const terms: Term[] = [];
  const pointers: string[] = [];
  for (const register of read.filter((name) => !counts.includes(name))) {
    const [first = 0n, ...later] = shifts(register, nudge);
    if (first >= nudge) {
      const [high, ...others] = shifts(register, nudge << 32n, isVector(register) ? 'all' : 'first');
      const step = isVector(register) && !high && others.some(Boolean) ? 4 : 8;
      terms.push({ register, scale: first / nudge, step, used: high ? 8 : 4 });
    } else if (later.includes(nudge)) pointers.push(register);
  }
  const [base, ...offsets] = terms.sort((a, b) => awkwardness(a) - awkwardness(b));
  return base && { base, offsets, pointers, counts };
}

/** The best base can reach every address. SP must be aligned, so it cannot be an offset. */
function awkwardness({ register, scale, used }: Term): number {
  return register === 'sp' ? 0 : Number(scale) + (isVector(register) ? 2 : 0) + (used < 8 ? 1 : 0);
}

/** Where the first access goes: mostly inside, else around the page boundary or either end. */
function pickTarget(random: Random, pageBytes: number, vectorBytes: number): bigint {
  const span = random.pick([2, 16, vectorBytes, vectorBytes, 4 * vectorBytes]);
  const edge = random.pick([0, 1, 1, 2, 2]) * pageBytes - random.below(span + 1);
  const offset = random.chance(0.7) ? 1024 + random.below(1024) : edge;
  return windowStart + BigInt(offset & -random.pick([1, 1, 2, 4, 8, 16, 16, 16]));
}

/** Mostly short, since each byte takes time. A few are longer than a page, and a few keep their boundary value. */
function pickCount(random: Random, pageBytes: number, present: bigint): bigint {
  if (random.chance(0.03)) return present;
  const limit = random.chance(0.02) ? 1.25 * pageBytes : random.pick([4, 40, 40, 80, 300]);
  return BigInt(random.below(limit) & -random.pick([1, 16]));
}

function changeLanes(state: PackedState, term: Term, change: (value: bigint) => bigint): void {
  const bytes = state.bytesOf(term.register);
  for (let at = 0; at < bytes.length; at += term.step) {
    writeBytes(bytes, at, term.used, change(readBytes(bytes, at, term.used)));
  }
}

/** Lanes that lie close together, some on one address; now and then a few are far outside the window. */
function scatter(random: Random, state: PackedState, term: Term, centre: bigint): void {
  const reach = Math.ceil(random.pick([4, 64, 512]) / Number(term.scale));
  const strays = random.chance(0.15) ? 0.2 : 0;
  changeLanes(
    state,
    term,
    () => centre + BigInt(random.below(reach) + (random.chance(strays) ? 0x20_0000 : 0)),
  );
}

function pickOffsets(random: Random, state: PackedState, term: Term): void {
  const signBit = 1n << BigInt(term.used * 8 - 1);
  const centre = random.pick([0n, 0n, 0n, -0x300n, -2n, signBit, signBit - 0x300n, 1n << 31n, 1n << 32n]);
  // A scalar may keep the boundary value that it has, since the base makes up for it.
  if (isVector(term.register) || random.chance(0.7)) scatter(random, state, term, centre);
}

/** Changes the address registers of `state`, so that the access falls in or at the edge of its two pages. */
export function aim(
  random: Random,
  probe: Probe,
  code: Code,
  { base, offsets, pointers, counts }: Addressing,
  state: PackedState,
): void {
  const pageBytes = (state.memory[0]?.bytes.length ?? 0) / 2;
  const target = () => pickTarget(random, pageBytes, state.vl / 8);
  for (const term of offsets) pickOffsets(random, state, term);
  for (const register of counts) state.write(register, pickCount(random, pageBytes, state.read(register)));
  for (const register of pointers) state.write(register, target());
  if (isVector(base.register)) scatter(random, state, base, 0n);
  else changeLanes(state, base, () => 0n);
  const [first] = memoryAccesses(probe.run(code, state, { anyAddress: 'first' }));
  const mustAlign = base.register === 'pc' || (base.register === 'sp' && random.chance(0.9));
  const alignment = mustAlign ? (base.register === 'pc' ? 4n : 16n) : 1n;
  const distance = (BigInt.asIntN(64, target() - (first?.at ?? 0n)) / base.scale) & -alignment;
  changeLanes(state, base, (value) => value + distance);
  // Two ranges that overlap are where a copy goes wrong.
  for (const register of pointers.filter(() => random.chance(0.25)))
    state.write(register, state.read(base.register) + BigInt(random.around(40)));
}
