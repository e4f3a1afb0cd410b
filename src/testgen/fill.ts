// Gives values to the registers that an instruction uses.

import { registers } from '../runtime/registers.ts';
import type { PackedState } from '../runtime/state/packed-state.ts';
import { fpsrBits } from './floats.ts';
import { integerMakers } from './integers.ts';
import type { Random } from './random.ts';
import type { Usage } from './usage.ts';
import { type Elements, fillFirstFault, fillPredicate, fillRelated, fillVector } from './vectors.ts';

const allSizes = [8, 16, 32, 64];

/** Mostly the instruction's own size. Widening instructions read elements of a half or a quarter of it. */
function pickSize(random: Random, { sizes }: Usage): number {
  if (sizes.length === 0 || random.chance(0.05)) return random.pick(allSizes);
  return Math.max(8, random.pick(sizes) >> (random.chance(0.8) ? 0 : random.pick([1, 1, 2])));
}

export function pickElements(random: Random, usage: Usage, vl: number): Elements {
  const size = pickSize(random, usage);
  return { size, lanes: vl / size, floating: random.chance(usage.floating ? 0.8 : 0.05) };
}

/** A number of 32 or 64 bits or of the element size, with junk above it half of the time. */
function scalarValue(random: Random, { size, lanes }: Elements, earlier: readonly bigint[]): bigint {
  const width = random.pick([64, 64, 32, 32, size]);
  const value =
    earlier.length > 0 && random.chance(0.4)
      ? random.pick(earlier) + BigInt(random.around(random.pick([0, 2, lanes + 1, (lanes * size) / 8])))
      : random.pick(integerMakers)(random, width, lanes);
  if (width === 64 || random.chance(0.5)) return value;
  return BigInt.asUintN(width, value) | (random.bits(64 - width) << BigInt(width));
}

/** Registers of one kind are often equal or nearly equal, and mostly hold elements of one size. */
export function fillOperands(random: Random, state: PackedState, usage: Usage): void {
  const common = pickElements(random, usage, state.vl);
  const relatedness = random.pick([0, 0, 0.5, 1]);
  const scalars: bigint[] = [];
  const earlier: Record<'vector' | 'predicate', Uint8Array[]> = { vector: [], predicate: [] };
  const fillRelatedOrAfresh = (kind: keyof typeof earlier, bytes: Uint8Array, fillAfresh: () => void) => {
    const others = earlier[kind];
    if (others.length === 0 || !random.chance(relatedness)) fillAfresh();
    else fillRelated(random, bytes, random.pick(others), kind === 'vector' ? common.size : 8);
    others.push(bytes);
  };
  for (const name of usage.registers) {
    const bytes = state.bytesOf(name);
    const elements = random.chance(0.75) ? common : pickElements(random, usage, state.vl);
    const { kind, needsZa, isMonotonic } = registers.get(name) ?? {};
    if (needsZa) fillLarge(random, bytes, elements);
    else if (isMonotonic) fillFirstFault(random, bytes);
    else if (kind === 'vector') fillRelatedOrAfresh(kind, bytes, () => fillVector(random, bytes, elements));
    else if (kind === 'predicate')
      fillRelatedOrAfresh(kind, bytes, () => fillPredicate(random, bytes, elements.size));
    else if (kind === 'integer') {
      const value = scalarValue(random, common, scalars);
      scalars.push(value);
      state.write(name, value);
    }
  }
}

/** Repeats a run whose length is no power of two, so that no two rows or pages are alike. */
export function fillLarge(random: Random, bytes: Uint8Array, elements: Elements): void {
  const run = 8 * 137;
  fillVector(random, bytes.subarray(0, run), elements);
  for (let at = run; at < bytes.length; at += run) bytes.copyWithin(at, 0, run);
}

/** Flags that start clear show what an instruction sets; flags that start set show what it must keep. */
export function fillControls(random: Random, state: PackedState, usage: Usage, fpcrBits: number): void {
  state.write('nzcv', random.bits(4));
  if (random.chance(usage.floating ? 0.6 : 0.1)) {
    const bits = random.chance(0.5) ? random.next() : random.next() & random.next();
    state.write('fpcr', BigInt(bits & fpcrBits));
  }
  if (random.chance(0.15)) state.write('fpsr', BigInt(random.next() & fpsrBits));
}
