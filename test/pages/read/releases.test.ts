// The readers against each other, on Arm's own pages.
import { createReadStream } from 'node:fs';
import { createGunzip } from 'node:zlib';
import { expect, it } from 'vitest';
import { readArchive } from '../../../src/files/archive.ts';
import { entryOf } from '../../../src/pages/page.ts';
import { readDocument } from '../../../src/pages/read/document.ts';
import { asWebsite, contentOf } from '../../support/markup.ts';
import { describeWith, longRun, release, releaseNames } from '../../support/needs.ts';
import { releaseSpec } from '../../support/specs.ts';

describeWith([longRun, ...releaseNames.map(release)], "Arm's releases", () => {
  it.each([
    // The files in each archive, less its indexes, notices and shared pseudocode.
    ['xml-2019-12', 1260],
    ['html-2022-09', 2016],
    ['html-2023-06', 2027],
    ['xml-2025-03', 2262],
    ['html-2025-09', 2291],
  ])('reads all of %s without a fault, as it was skimmed', async (name, count) => {
    const [layer] = (await releaseSpec(name)).layers;
    expect([layer.pages.length, layer.diagnostics]).toEqual([count, []]);
    const ids = new Set(layer.pages.map(({ id }) => id));
    for (const entry of layer.pages) {
      const page = entry.read();
      const encodings = page.classes.flatMap(({ encodings }) => encodings);
      expect(page.diagnostics).toEqual([]);
      expect(contentOf(entryOf(page))).toEqual(contentOf(entry));
      expect(page.symbols.map(({ id }) => id)).toEqual(
        expect.arrayContaining(encodings.flatMap(({ symbolIds }) => symbolIds ?? [])),
      );
      if (page.aliasOf)
        expect(ids.has(page.aliasOf.pageId) && encodings.every(({ equivalent }) => equivalent)).toBe(true);
    }
  });

  it('finds each diagram and condition of the XML of March 2025 in the HTML of September', async () => {
    const formsOf = (page) =>
      page.classes.flatMap(({ diagram: { mask, value, excluded, shouldBe }, encodings }) =>
        encodings.map(({ condition }) =>
          JSON.stringify([mask, value, excluded, shouldBe, condition?.replaceAll("'", '')]),
        ),
      );
    const html = new Map((await releaseSpec('html-2025-09')).pages.map((entry) => [entry.id, entry]));
    const both = (await releaseSpec('xml-2025-03')).pages.filter(({ id }) => html.has(id));
    const differing = both.filter((entry) => {
      const later = formsOf(html.get(entry.id).read());
      return !formsOf(entry.read()).every((form) => later.includes(form));
    });
    expect(both.length).toBeGreaterThan(2200);
    expect(differing.map(({ id }) => id)).toEqual([]);
  });

  it.each(['html-2022-09', 'html-2025-09'])(
    'reads a third of the pages of %s the same without their classes',
    async (name) => {
      let compared = 0;
      const { path } = release(name);
      const unpack = () => createReadStream(path).pipe(createGunzip());
      await readArchive(path, unpack, '', (file, bytes) => {
        const size = bytes.length;
        const text = Buffer.from(bytes).toString();
        const [page] = size < 100_000 && size % 3 === 0 ? readDocument(file, text).pages : [];
        if (!page) return;
        const [plain] = readDocument(file, asWebsite(text)).pages;
        expect(contentOf(plain, 'symbolIds', 'id'), file).toEqual(contentOf(page, 'symbolIds', 'id'));
        compared++;
      });
      expect(compared).toBeGreaterThan(600);
    },
  );
});
