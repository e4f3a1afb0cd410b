// The bits in which two states differ.
import type { PackedState } from '../../runtime/state/packed-state.ts';

/** One register or, with an address, one region of memory. */
export interface Difference {
  readonly name: string;
  readonly address?: bigint;
  readonly expected: Uint8Array;
  readonly actual: Uint8Array;
  /** Ones where they differ. */
  readonly bits: Uint8Array;
}

const sameBytes = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;

/** The register in both states, at one width: a state that lacks it, or holds less of it, has zeros there. */
function bothValues(name: string, first: PackedState, second: PackedState): [Uint8Array, Uint8Array] {
  const a = first.bytesOf(name);
  const b = second.bytesOf(name);
  const widen = (bytes: Uint8Array) => Buffer.concat([bytes], Math.max(a.length, b.length));
  return a.length === b.length ? [a, b] : [widen(a), widen(b)];
}

export function sameState(a: PackedState, b: PackedState): boolean {
  return (
    sameBytes(a.registers, b.registers) &&
    a.memory.every(({ bytes }, index) => sameBytes(bytes, b.memory[index]?.bytes ?? bytes))
  );
}

/** Both states must have the same regions of memory. */
export function differencesOf(expected: PackedState, actual: PackedState): Difference[] {
  const names =
    expected.vl === actual.vl && expected.svcr === actual.svcr
      ? expected.namesDifferingIn(actual)
      : (expected.size >= actual.size ? expected : actual).names;
  const registers = names.map((name) => {
    const [first, second] = bothValues(name, expected, actual);
    return { name, expected: first, actual: second };
  });
  const memory = expected.memory.map(({ address, bytes }, index) => ({
    name: 'memory',
    address,
    expected: bytes,
    actual: actual.memory[index]?.bytes ?? bytes,
  }));
  return [...registers, ...memory]
    .filter((part) => !sameBytes(part.expected, part.actual))
    .map((part) => ({ ...part, bits: exclusiveOr(part.expected, part.actual) }));
}

function exclusiveOr(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bits = new Uint8Array(first.length);
  for (let at = 0; at < bits.length; at++) bits[at] = (first[at] ?? 0) ^ (second[at] ?? 0);
  return bits;
}

/** What is left of `differences` once the bits of `excused` are taken out. */
export function without(differences: readonly Difference[], excused: readonly Difference[]): Difference[] {
  return differences.flatMap((difference) => {
    const other = excused.find(
      ({ name, address }) => name === difference.name && address === difference.address,
    );
    const bits = difference.bits.map((byte, at) => byte & ~(other?.bits[at] ?? 0));
    return bits.some(Boolean) ? { ...difference, bits } : [];
  });
}
