// What a run wrote, whether or not that changed it.
import { hex } from '../../asl/format.ts';
import type { Machine } from '../../runtime/machine.ts';
import { kindOf, registerNames } from '../../runtime/registers.ts';
import { type MemoryImage, registerText, type State, toHex } from '../../runtime/state/json-state.ts';
import { stackBytes, stackTop } from '../execution/surroundings.ts';
import type { Witness } from '../execution/witness.ts';

/** Reads the machine as the run left it. Results come before flags, and the PC last. */
export function writtenState(machine: Machine, changed: State, witness: Witness): State {
  const seen = new Set([...witness.seen.values()].flatMap(({ registers }) => [...registers]));
  const rank = (name: string) => ['status', 'pc'].indexOf(kindOf(name) ?? '');
  const names = registerNames
    .filter((name) => name in changed || seen.has(name))
    .sort((a, b) => rank(a) - rank(b));
  const registers = Object.fromEntries(names.map((name) => [name, registerText(machine, name)]));
  // A function that has given its frame back leaves nothing of interest there.
  const isFrameDead = seen.has('sp') && machine.read('sp') === stackTop;
  const isDead = (address: bigint) =>
    isFrameDead && address < stackTop && address >= stackTop - BigInt(stackBytes);
  const spans = [
    ...Object.entries(changed.memory ?? {}).map(([start, digits]) => ({
      start: BigInt(start),
      size: digits.length / 2,
    })),
    ...[...witness.stored].map((start) => ({ start, size: 1 })),
  ];
  return {
    ...registers,
    memory: imageOf(
      machine,
      spans.filter(({ start }) => !isDead(start)),
    ),
  };
}

function imageOf({ memory }: Machine, spans: { start: bigint; size: number }[]): MemoryImage {
  const runs: { start: bigint; end: bigint }[] = [];
  for (const { start, size } of spans.sort((a, b) => Number(a.start - b.start))) {
    const end = start + BigInt(size);
    const last = runs.at(-1);
    if (!last || start > last.end) runs.push({ start, end });
    else if (end > last.end) last.end = end;
  }
  return Object.fromEntries(
    runs.map(({ start, end }) => [hex(start), toHex(memory.read(start, Number(end - start)))]),
  );
}
