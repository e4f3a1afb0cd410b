// Which pages are in force when several `--spec` paths are laid over one another.
import type { PageEntry, SpecLayer } from './page.ts';
import { commonWord } from './words.ts';

export interface LayeredPage {
  readonly entry: PageEntry;
  /** The index of the layer that it comes from. */
  readonly layer: number;
  /** The layer that it decodes in: that of the page it replaces, so that it shadows none of its neighbours. */
  readonly rank: number;
}

/** A later page replaces one with the same id, or with the same title and the same instruction. */
export function layerPages(layers: readonly SpecLayer[]): LayeredPage[] {
  const byId = new Map<string, LayeredPage>();
  for (const [layer, { pages }] of layers.entries()) {
    const earlierByTitle = new Map<string, LayeredPage[]>();
    for (const page of byId.values()) {
      const key = titleKey(page.entry.title);
      earlierByTitle.set(key, [...(earlierByTitle.get(key) ?? []), page]);
    }
    for (const entry of pages) {
      const namesakes = layer === 0 ? [] : (earlierByTitle.get(titleKey(entry.title)) ?? []);
      const replaced = [
        byId.get(entry.id),
        ...namesakes.filter((other) => sameInstruction(other.entry, entry)),
      ];
      for (const page of replaced) if (page && byId.get(page.entry.id) === page) byId.delete(page.entry.id);
      byId.set(entry.id, { entry, layer, rank: Math.min(...replaced.map((page) => page?.rank ?? layer)) });
    }
  }
  return [...byId.values()].sort((a, b) => (a.entry.id < b.entry.id ? -1 : 1));
}

export function titleKey(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .trim();
}

/** Titles recur between groups ("ADD (immediate)"), so the diagrams decide where both pages have some. */
function sameInstruction(earlier: PageEntry, later: PageEntry): boolean {
  const first = earlier.words.filter((words) => words !== null);
  const second = later.words.filter((words) => words !== null);
  if (Boolean(earlier.aliasOf) !== Boolean(later.aliasOf) || later.title === '') return false;
  if (first.length === 0 || second.length === 0) return earlier.group === later.group;
  return first.some((words) => second.some((other) => commonWord(words, other) !== undefined));
}
