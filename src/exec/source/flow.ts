// How the instructions of a linked program follow one another, and which of its addresses it names.
import { labelTarget } from '../../instructions/assembly/print.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import { type Code, wordOf } from './link/encode.ts';
import type { Linked, Program } from './link.ts';

export type Coded = Linked & { readonly code: Code };

/** What may run. QEMU lists an instruction again for each block that holds it, and only the first is kept. */
export function codeOf({ linked }: Program): Coded[] {
  const seen = new Set<string>();
  return linked.filter((entry): entry is Coded => {
    const { address, code, isListed, section } = entry;
    if (code === undefined || !section.hasCode) return false;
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
    const isData =
      target?.item.kind === 'value' && target.item.use !== 'code' && references.has(target.address);
    successors[index] = target && !isData ? next : undefined;
  }
  return successors;
}

/** Whether the section has an instruction after the one at `index`, and not only words of data. */
export function isCodeAfter(coded: readonly Linked[], index: number): boolean {
  let at = index + 1;
  while (coded[at]?.item.kind === 'value') at++;
  return coded[at] !== undefined && coded[at]?.section === coded[index]?.section;
}
