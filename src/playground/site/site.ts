// The playground as a few static files, the same whether they are served or written to a folder.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Diagnostic, InputError } from '../../asl/diagnostic.ts';
import { loadLayers } from '../../files/load-layers.ts';
import { packagePath } from '../../files/package-paths.ts';

export interface Site {
  readonly files: ReadonlyMap<string, string>;
  readonly diagnostics: readonly Diagnostic[];
}

const builtFiles = ['index.html', 'playground.css', 'playground.js', 'reader.js'];

export async function siteOf(paths: readonly string[] = []): Promise<Site> {
  // A site may be published, so its pages do not tell which folders they came from.
  const layers = await loadLayers(paths, basename);
  const packs = layers.map(({ pack }) => gzipSync(pack, { level: 3 }).toString('base64url'));
  const files = new Map(
    builtFiles.map((name) => [name, readFileSync(packagePath('dist', 'playground', name), 'utf8')]),
  );
  // A script rather than data, because a page opened from disk may not fetch.
  files.set('pages.js', `globalThis.aslrunPacks = ${JSON.stringify(packs)};\n`);
  return { files, diagnostics: layers.flatMap(({ layer }) => layer.diagnostics) };
}

/** Replaces an earlier playground, and nothing else. */
export function writeSite({ files }: Site, folder: string): void {
  const index = join(folder, 'index.html');
  const isOurs =
    existsSync(index) && readFileSync(index, 'utf8').includes('name="generator" content="aslrun"');
  const taken = [...files.keys()].find((name) => !isOurs && existsSync(join(folder, name)));
  if (taken)
    throw new InputError(
      `${join(folder, taken)} exists and is not part of a playground; choose another folder`,
    );
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of files) writeFileSync(join(folder, name), text);
}
