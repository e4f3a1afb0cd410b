import { realpathSync, statSync } from 'node:fs';
import { basename, delimiter } from 'node:path';
import { InputError } from '../asl/diagnostic.ts';
import type { SpecLayer } from '../pages/page.ts';
import { openCache, type Shelf } from './cache.ts';
import { openLayerPack, type PageKeeper } from './layer-pack.ts';
import { packagePath } from './package-paths.ts';
import { openSpecFiles } from './spec-files.ts';

export interface LoadedLayer {
  readonly layer: SpecLayer;
  /** The same as bytes, which `openLayerPack` opens. */
  readonly pack: Uint8Array;
}

/** What to call a file in pages and messages, if not by its path. */
type Renaming = (path: string) => string;

const layerShelf: Shelf = { name: 'layers', folderDigits: 0, folderBytes: 512 * 2 ** 20 };

const contentKeys = new WeakMap<SpecLayer, string>();

/** Names the files that a layer was loaded from, and all that they hold. */
export function contentKeyOf(layer: SpecLayer): string | undefined {
  return contentKeys.get(layer);
}

const packs = new WeakMap<SpecLayer, Uint8Array>();

/** The bytes of a layer that was loaded from files. */
export function packOf(layer: SpecLayer): Uint8Array | undefined {
  return packs.get(layer);
}

/** One layer a path. With no path: those in ASLRUN_SPEC or else the bundled pages, then `./spec` if there is one. */
export async function loadLayers(paths: readonly string[], nameOf?: Renaming): Promise<LoadedLayer[]> {
  if (paths.length > 0) return loadNamed(paths, nameOf);
  const standing = (process.env.ASLRUN_SPEC ?? '').split(delimiter).filter(Boolean);
  const layers = await loadNamed(standing.length > 0 ? standing : ['bundled'], nameOf).catch((error) => {
    const isTheirs = error instanceof InputError && standing.length > 0;
    throw isTheirs ? new InputError(`ASLRUN_SPEC: ${error.message}`) : error;
  });
  return hasOwnFolder() ? [...layers, await loadLayer('spec', nameOf)] : layers;
}

async function loadNamed(paths: readonly string[], nameOf: Renaming | undefined): Promise<LoadedLayer[]> {
  const layers: LoadedLayer[] = [];
  for (const path of paths) {
    const loaded = await loadLayer(path, nameOf);
    refuseIfEmpty(path, loaded.layer);
    layers.push(loaded);
  }
  return layers;
}

function hasOwnFolder(): boolean {
  const isFolder = statSync('spec', { throwIfNoEntry: false })?.isDirectory() === true;
  return isFolder && realpathSync('spec') !== realpathSync(packagePath('spec'));
}

async function loadLayer(path: string, nameOf: Renaming | undefined): Promise<LoadedLayer> {
  const cache = nameOf ? undefined : openCache(globalThis.ASLRUN_BUILD_ID);
  try {
    const files = openSpecFiles(path === 'bundled' ? packagePath('spec') : path);
    // Pages carry the name of their file, so the same content under another name is another entry.
    const key = JSON.stringify([path, files.digest]);
    let pack: Uint8Array | undefined = cache?.read(layerShelf, key);
    if (!pack) {
      const { packLayer } = await import('./read-layer.ts');
      pack = await packLayer(path, files, nameOf ?? (path === 'bundled' ? bundledName : (file) => file));
      cache?.write(layerShelf, key, pack);
    }
    const keep: PageKeeper | undefined = cache && ((id, read) => cache.remember(`page ${key} ${id}`, read));
    const layer = await openLayerPack(pack, keep);
    contentKeys.set(layer, key);
    packs.set(layer, pack);
    return { pack, layer };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** The same wherever the package is installed. */
function bundledName(file: string): string {
  return file === 'bundled' ? file : `bundled/${basename(file)}`;
}

function refuseIfEmpty(
  path: string,
  { pages, userDefinitions, sharedDefinitions, diagnostics }: SpecLayer,
): void {
  if (pages.length > 0 || userDefinitions || sharedDefinitions) return;
  const [cause] = diagnostics;
  throw new InputError(
    cause ? `${cause.file}: ${cause.message}` : `${path}: holds no instruction page and no ASL definition`,
  );
}
