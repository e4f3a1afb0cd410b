// How the instructions of a linked program follow one another, and which of its addresses it names.
import { labelTarget } from '../../instructions/assembly/print.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import { wordOf } from './link/encode.ts';
import type { Linked, Program } from './link.ts';

/** QEMU lists an instruction again for each block that holds it. */
export function withoutRepeats(coded: readonly Linked[]): Linked[] {
  const seen = new Set<string>();
  return coded.filter(({ address, code = 0, isListed }) => {
    const key = `${address} ${wordOf(code)}`;
    if (isListed && seen.has(key)) return false;
    seen.add(key);
    return true;
  });
}

/** The addresses that the program loads from or computes. */
export function referencesOf(
  { linked }: Program,
  coded: readonly Linked[],
  decoded: readonly (Instruction | undefined)[],
): Set<bigint> {
  const labelled = coded.flatMap(({ address }, index) => {
    const instruction = decoded[index];
    // A page's address says little of where the object is, and a `:lo12:` follows it anyway.
    const isDirect = instruction && !/Branch/.test(instruction.page.operation?.text ?? '');
    const isPage = instruction?.page.symbols.some(({ description }) => /page address/.test(description));
    return (isDirect && !isPage ? labelTarget(instruction, address) : undefined) ?? [];
  });
  return new Set([...labelled, ...linked.flatMap(({ reference }) => reference ?? [])]);
}

/** The symbols that a linker would still have to supply, by the item that needs each. */
export function unlinkedSymbols({ linked }: Program): Map<Linked, string> {
  const unlinked = new Map<Linked, string>();
  let last: Linked | undefined;
  for (const entry of linked) {
    if (entry.code !== undefined) last = entry;
    if (entry.missing !== undefined) unlinked.set(entry, entry.missing);
    if (entry.item.kind === 'relocation' && last) unlinked.set(last, entry.item.name);
  }
  return unlinked;
}

/** For each instruction, the index of the one after it. Padding is stepped over, and data ends the run. */
export function successorsOf(
  { linked }: Program,
  coded: readonly Linked[],
  references: ReadonlySet<bigint>,
): (number | undefined)[] {
  const indices = new Map(coded.map((entry, index) => [entry, index]));
  const byAddress = new Map(coded.map(({ address }, index) => [address, index]));
  const sized = linked.filter(({ size, item }) => size > 0 && item.kind !== 'align');
  const successors: (number | undefined)[] = coded.map(() => undefined);
  for (const [at, entry] of sized.entries()) {
    const index = indices.get(entry);
    if (index === undefined) continue;
    const following = sized[at + 1];
    const adjacent = following?.address === entry.address + 4n ? indices.get(following) : undefined;
    const inText =
      following?.section === entry.section && following.code !== undefined ? index + 1 : undefined;
    const next = adjacent ?? (entry.isListed ? byAddress.get(entry.address + 4n) : undefined) ?? inText;
    const target = coded[next ?? -1];
    const isData = target?.bytes !== undefined && references.has(target.address);
    successors[index] = target && !isData ? next : undefined;
  }
  return successors;
}
