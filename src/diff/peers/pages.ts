// A process has memory in whole pages, and runs its words from one of them.
import { InputError } from '../../asl/diagnostic.ts';
import { untagged } from '../../runtime/memory.ts';
import type { MemoryRegion } from '../../runtime/state/packed-state.ts';
import { usualPc } from '../../testgen/usage.ts';
import type { Trial } from './peer.ts';

/** With the largest registers, this fits one message of the binary protocol. */
const maxMemoryBytes = 768 << 10;

function wholePages(memory: readonly MemoryRegion[], pageBytes: number): MemoryRegion[] {
  const page = BigInt(pageBytes);
  const spans: { start: bigint; end: bigint }[] = [];
  for (const { address, bytes } of memory) {
    const [start, end] = [address & -page, (address + BigInt(bytes.length) + page - 1n) & -page];
    const last = spans.at(-1);
    if (last && start <= last.end) last.end = end;
    else spans.push({ start, end });
  }
  if (spans.reduce((sum, { start, end }) => sum + Number(end - start), 0) > maxMemoryBytes) {
    throw new InputError(`this peer takes at most ${maxMemoryBytes >> 10} KB of memory in one case`);
  }
  return spans.map(({ start, end }) => {
    const bytes = new Uint8Array(Number(end - start));
    for (const region of memory.filter(({ address }) => address >= start && address < end)) {
      bytes.set(region.bytes, Number(region.address - start));
    }
    return { address: start, bytes };
  });
}

/** The trial with its memory padded with zeros, and with a PC that can be mapped in place of zero. */
export function inPages({ words, state }: Trial, pageBytes: number | undefined): Trial {
  if (pageBytes === undefined) return { words, state };
  const padded = state.copy({ memory: wholePages(state.memory, pageBytes) });
  if (state.read('pc') === 0n) padded.write('pc', usualPc);
  return { words, state: padded };
}

/**
 * How far from the words the harness puts the code that enters and leaves them: beyond the reach of a PC-relative
 * load, and no round number for a branch to hit.
 */
export const gateDistance = 0x5a5_0a58n;

/** Whether the address is in a page of the peer's own code, which can be read although the case does not list it. */
export function isInCodePage(address: bigint, { words, state }: Trial, pageBytes: number): boolean {
  const pc = state.read('pc');
  const inCode = [pc, pc + BigInt(4 * words.length), (pc & -0x1_0000n) + gateDistance];
  const pageOf = (at: bigint) => untagged(at) / BigInt(pageBytes);
  return inCode.some((at) => pageOf(at) === pageOf(address));
}
