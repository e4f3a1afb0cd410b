// The compiler's work in the disk cache.
import type { Store } from '../instructions/jit/stored-ir.ts';
import type { Spec } from '../instructions/spec.ts';
import { openCache, type Shelf } from './cache.ts';
import { contentKeyOf } from './load-layers.ts';

const shelves = {
  /** Many small entries: one for each encoding class. */
  ir: { name: 'ir', folderDigits: 1, folderBytes: 8 * 2 ** 20 },
  /** A few large ones: generated JavaScript and WebAssembly. */
  code: { name: 'code', folderDigits: 0, folderBytes: 128 * 2 ** 20 },
} satisfies Record<string, Shelf>;

/** Gives nothing unless every layer of the spec came from files, whose contents can name it. */
export function openCodeStore({ layers }: Spec, shelf: keyof typeof shelves): Store | undefined {
  const cache = openCache(globalThis.ASLRUN_BUILD_ID);
  const contents = layers.map(contentKeyOf);
  if (!cache || contents.includes(undefined)) return undefined;
  const fullKey = (key: string) => JSON.stringify([contents, key]);
  return {
    read: (key) => cache.read(shelves[shelf], fullKey(key))?.toString(),
    write: (key, text) => cache.write(shelves[shelf], fullKey(key), Buffer.from(text)),
  };
}
