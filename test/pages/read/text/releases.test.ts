import { expect, it } from 'vitest';
import { readTextPage } from '../../../../src/pages/read/text/text-page.ts';
import { writePage } from '../../../../src/pages/write/write-page.ts';
import { describeWith, longRun, release, releaseNames } from '../../../support/needs.ts';
import { releaseSpec } from '../../../support/specs.ts';

/** A page without its places, and in one order. Ids of symbols are kept only where they tell two apart. */
function meaningOf(page) {
  const hasIds = new Set(page.symbols.map(({ name }) => name)).size < page.symbols.length;
  const ignored = ['line', 'file', 'anchors', 'diagnostics', ...(hasIds ? [] : ['id', 'symbolIds'])];
  const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();
  const plain = (key, value) => {
    if (ignored.includes(key) || (key === 'symbolIds' && value?.length === 0)) return undefined;
    if (key === 'excluded') return sorted(value);
    if (key === 'preferredWhen') return value?.text.replace(/\s+/g, ' ').trim();
    return key === 'text' ? value.replace(/ +$/gm, '').trim() : value;
  };
  return JSON.parse(JSON.stringify(page, plain));
}

for (const name of releaseNames) {
  describeWith([release(name), longRun], name, () => {
    it('has every page read back as it was written', async () => {
      const { pages } = await releaseSpec(name);
      expect(pages.length).toBeGreaterThan(1000);
      for (const entry of pages) {
        const page = entry.read();
        const copy = readTextPage(`${page.id}.md`, writePage(page));
        expect(copy?.diagnostics, page.id).toEqual([]);
        expect(meaningOf(copy), page.id).toEqual(meaningOf(page));
      }
    }, 600_000);
  });
}
