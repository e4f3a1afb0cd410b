// Divides a campaign into units, the same way on every machine.

import { createHash } from 'node:crypto';
import { InputError } from '../../asl/diagnostic.ts';
import { suggestion } from '../../asl/spelling.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { PageEntry } from '../../pages/page.ts';
import type { Settings } from '../settings.ts';
import type { WorkUnit } from './work-unit.ts';

export interface Selection {
  /** Ids, globs over them, titles or mnemonics. Without any, every instruction page. */
  readonly only?: readonly string[];
  /** For each encoding class. By default, the fewer the classes the more cases each gets. */
  readonly cases?: number;
  /** Numbered from 1. */
  readonly shard?: { readonly index: number; readonly of: number };
}

/** The default for a whole release. A few pages share `casesInAll` instead. */
export const fewestCases = 256;
const mostCases = 2048;
const casesInAll = 16_384;

const clamp = (cases: number) => Math.max(fewestCases, Math.min(mostCases, Math.ceil(cases)));

export function casesPerClass(pages: readonly PageEntry[], { cases }: Selection): number {
  return cases ?? clamp(casesInAll / pages.reduce((count, { words }) => count + words.length, 0));
}

/** Large blocks repay compiling, but even one page should make several for cores and shards to share. */
const casesPerBlock = (pages: readonly PageEntry[], cases: number) => clamp((pages.length * cases) / 32);

/** An alias page stands for the page that holds its pseudocode. */
function pagesNamed(spec: Spec, name: string): PageEntry[] {
  const pages = spec.findPages(name).flatMap((entry) => {
    const { aliasOf } = entry;
    return aliasOf ? spec.findPages(aliasOf.pageId ?? aliasOf.title) : entry;
  });
  if (pages.length > 0) return pages;
  const ids = spec.pages.map(({ id }) => id);
  throw new InputError(`no loaded instruction page matches "${name}"${suggestion(name, ids)}`);
}

export function selectPages(spec: Spec, { only = [] }: Selection): PageEntry[] {
  const named = new Set(only.flatMap((name) => pagesNamed(spec, name)));
  const pages = spec.pages.filter((entry) => !entry.aliasOf && (only.length === 0 || named.has(entry)));
  if (pages.length === 0) throw new InputError('no instruction page is loaded');
  return pages;
}

/** Block by block, so that a run that is cut short has seen every page. Shards take turns. */
export function* unitsOf(pages: readonly PageEntry[], selection: Selection): Generator<WorkUnit> {
  const { shard } = selection;
  const cases = casesPerClass(pages, selection);
  const blockCases = casesPerBlock(pages, cases);
  let number = 0;
  for (let block = 0; block * blockCases < cases; block++) {
    for (const { id } of pages) {
      if (shard && number++ % shard.of !== shard.index - 1) continue;
      yield { page: id, block, cases: Math.min(blockCases, cases - block * blockCases) };
    }
  }
}

export function countUnits(pages: readonly PageEntry[], selection: Selection): number {
  const { shard } = selection;
  const cases = casesPerClass(pages, selection);
  const all = pages.length * Math.ceil(cases / casesPerBlock(pages, cases));
  return shard ? Math.ceil((all - shard.index + 1) / shard.of) : all;
}

/** Leaves out what may differ between the machines of one campaign, such as paths. */
export function campaignId(
  pages: readonly PageEntry[],
  peer: string,
  settings: Settings,
  selection: Selection,
): string {
  const { vl, features = [], choices = {} } = settings.machine ?? {};
  const parts = [
    pages.map(({ id, words }) => [id, words]),
    peer,
    settings.seed,
    casesPerClass(pages, selection),
  ];
  return createHash('sha256')
    .update(JSON.stringify([parts, vl, features, choices, settings.sequences]))
    .digest('hex')
    .slice(0, 16);
}
