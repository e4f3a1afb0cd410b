// The compiler's IR in the disk cache.
import type { IrStore } from '../instructions/jit/stored-ir.ts';
import type { Spec } from '../instructions/spec.ts';
import { openCache, type Shelf } from './cache.ts';
import { contentKeyOf } from './load-layers.ts';

const irShelf: Shelf = { name: 'ir', folderDigits: 1, folderBytes: 8 * 2 ** 20 };

/** Gives nothing unless every layer of the spec came from files, whose contents can name it. */
export function openIrStore({ layers }: Spec): IrStore | undefined {
  const cache = openCache(globalThis.ASLRUN_BUILD_ID);
  const contents = layers.map(contentKeyOf);
  if (!cache || contents.includes(undefined)) return undefined;
  const fullKey = (key: string) => JSON.stringify([contents, key]);
  return {
    read: (key) => cache.read(irShelf, fullKey(key))?.toString(),
    write: (key, text) => cache.write(irShelf, fullKey(key), Buffer.from(text)),
  };
}
