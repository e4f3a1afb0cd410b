// Real pages, printed by Chromium into one file in several styles, against the release's own.
import { basename } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { compareWithRelease } from '../../../../bench/pastes/compare.ts';
import { bytesInMemory } from '../../../../src/files/pdf-files.ts';
import { openSpecFiles } from '../../../../src/files/spec-files.ts';
import { readPdf } from '../../../../src/pages/read/pdf/read-pdf.ts';
import { readTextPage } from '../../../../src/pages/read/text/text-page.ts';
import { Random } from '../../../../src/testgen/random.ts';
import { describeWith, longRun, program, release } from '../../../support/needs.ts';
import { releaseSpec } from '../../../support/specs.ts';
import { manualOf } from './manual.ts';

const browserProgram = program('chromium', 'chromium-browser', 'google-chrome');

/** To sweep more pages than CI does, set this to their number. */
const pagesInStyle = Number(process.env.ASLRUN_PRINTED_PAGES ?? 6);

const styles = {
  'boxed fields, and lines too long for the paper': `
    p.pseudocode { white-space: pre; font-family: monospace; margin-left: 2em }
    table.regdiagram { border-collapse: collapse; text-align: center }
    td.l, td.lr { border-left: 1px solid }
    td.r, td.lr { border-right: 1px solid }`,
  'no borders, and wrapped lines': `
    p.pseudocode { white-space: pre-wrap; font: 15px monospace }
    table.regdiagram { width: 100%; text-align: center; font-size: 12px }`,
};

for (const name of ['html-2022-09', 'html-2025-09']) {
  describeWith([release(name), browserProgram, longRun], `a PDF of ${name}`, () => {
    const html = new Map();
    let browser: Browser;
    let spec: Awaited<ReturnType<typeof releaseSpec>>;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath: browserProgram.path, args: ['--disable-gpu'] });
      spec = await releaseSpec(name);
      await openSpecFiles(release(name).path).forEach((file, bytes) => {
        html.set(basename(file, '.html'), new TextDecoder().decode(bytes));
      });
    });
    afterAll(() => browser?.close());

    function draw(seed) {
      const random = new Random('printed', name, seed);
      return Array.from({ length: pagesInStyle }, () => random.pick(spec.pages).read());
    }

    async function differences(pages, pdf) {
      const found = await readPdf(bytesInMemory(pdf));
      expect(found.map(({ title }) => title)).toEqual(pages.map(({ title }) => title));
      return pages.flatMap((page, index) => {
        const { verdict, detail } = compareWithRelease(spec, page, readTextPage('page', found[index].text));
        return verdict === 'same' ? [] : `${verdict} ${page.id}: ${detail}`;
      });
    }

    it.each(Object.keys(styles))(
      'is read exactly with %s',
      async (style) => {
        const pages = draw(style);
        const tab = await browser.newPage();
        await tab.setContent(`<style>${styles[style]} section { break-before: page }</style>`);
        await tab.evaluate(
          (texts) => {
            for (const text of texts) {
              const section = document.body.appendChild(document.createElement('section'));
              section.append(...new DOMParser().parseFromString(text, 'text/html').body.childNodes);
            }
          },
          pages.map(({ id }) => html.get(id)),
        );
        const margin = { top: '1.5cm', bottom: '1.5cm', left: '1cm', right: '1cm' };
        expect(await differences(pages, await tab.pdf({ margin, displayHeaderFooter: true }))).toEqual([]);
      },
      1_200_000,
    );

    it('is read exactly in the layout of the reference manual', async () => {
      const pages = draw('manual');
      expect(await differences(pages, manualOf(pages))).toEqual([]);
    }, 1_200_000);
  });
}
