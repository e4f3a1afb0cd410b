// The bytes of a linked program that its own loads and stores may reach.
import { wordOf } from './link/encode.ts';
import type { Linked } from './link.ts';

export interface Segment {
  readonly start: bigint;
  readonly bytes: Uint8Array;
  readonly isWritable: boolean;
}

/**
 * Data is always there. Instructions are there only from the first that the program names as data: most
 * snippets lie at address 0, where a load through a register that nobody set must fault.
 */
export function segmentsOf(linked: readonly Linked[], references: ReadonlySet<bigint>): Segment[] {
  const hasText = linked.some(({ item }) => item.kind === 'instruction' || item.kind === 'word');
  const runs: { parts: Linked[]; end: bigint; isWritable: boolean }[] = [];
  let isCodeReadable = false;
  for (const entry of linked.filter(({ size, missing }) => size > 0 && missing === undefined)) {
    const { address, size, bytes, code, section } = entry;
    const run = runs.at(-1);
    const isAdjacent = run?.end === address;
    isCodeReadable ||= section.hasCode && references.has(address);
    const isPadding = bytes === undefined && code === undefined;
    const isData = bytes !== undefined && (hasText || code === undefined);
    if (isPadding ? !isAdjacent : !isData && !isCodeReadable) continue;
    const isWritable = isPadding ? run?.isWritable === true : isData && !section.isReadOnly;
    const own =
      run && isAdjacent && run.isWritable === isWritable ? run : { parts: [], end: address, isWritable };
    if (own !== run) runs.push(own);
    own.parts.push(entry);
    own.end += BigInt(size);
  }
  return runs.map(({ parts, end, isWritable }) => {
    const start = parts[0]?.address ?? end;
    const all = new Uint8Array(Number(end - start));
    const view = new DataView(all.buffer);
    for (const { address, bytes, code } of parts) {
      if (bytes) all.set(bytes, Number(address - start));
      else if (code !== undefined) view.setUint32(Number(address - start), wordOf(code) ?? 0, true);
    }
    return { start, bytes: all, isWritable };
  });
}
