import { existsSync } from 'node:fs';
import { grammarParser } from '../asl/syntax/parse.ts';
import { Spec } from '../instructions/spec.ts';
import type { SpecLayer } from '../pages/page.ts';
import { openCache } from './cache.ts';
import { cachingParser } from './caching-parser.ts';
import { loadLayers } from './load-layers.ts';

/**
 * Opens pages and definitions from files, folders and `.tar.gz` archives; `bundled` names the pages that
 * come with aslrun. Later paths override earlier ones. With none, `loadLayers` says what is opened.
 */
export async function loadSpec(paths: readonly string[] = []): Promise<Spec> {
  return specOfLayers((await loadLayers(paths)).map(({ layer }) => layer));
}

/** The paths in `spec:PATH` or `spec:PATH,PATH`. Nothing for any other text. */
export function pathsOfPeer(against: string): string[] | undefined {
  const [, paths] = /^spec:(.*\S.*)$/s.exec(against) ?? [];
  return paths === undefined ? undefined : existsSync(paths) ? [paths] : paths.split(',');
}

/** With the disk cache in front of the grammars. */
export function specOfLayers(layers: readonly SpecLayer[]): Spec {
  const trees = openCache(globalThis.ASLRUN_PARSER_ID);
  return new Spec(layers, trees ? cachingParser(grammarParser, trees) : grammarParser);
}
