import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, it, onTestFinished } from 'vitest';
import { manualOf } from '../pages/read/pdf/manual.ts';
import { aslrun, scratchFolder } from '../support/cli.ts';
import { asWebsite, halveHtml, halveXml } from '../support/markup.ts';
import { describeWith, longRun, program, release } from '../support/needs.ts';
import { startPlayground } from '../support/playground.ts';
import { bundledSpec } from '../support/specs.ts';

const browserProgram = program('chromium', 'chromium-browser', 'google-chrome');
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const cutPage = fixture('subr-cut.txt');
const wholePage = cutPage.replace('Elem[lanes,\n', 'Elem[lanes, lane, laneBits];\n');
const offline = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
];

describeWith([browserProgram, longRun], 'the playground in a browser', () => {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof startPlayground>>;
  let page: Page;
  let faults: string[];

  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: browserProgram.path, args: offline });
    server = await startPlayground();
  });
  afterAll(async () => {
    server?.stop();
    await browser?.close();
  });
  beforeEach(async () => {
    faults = [];
    page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on(
      'request',
      (request) =>
        /^(blob:|data:|file:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
    );
  });
  afterEach(async () => {
    await page.context().close();
    expect(faults).toEqual([]);
  });

  const settled = () => page.locator('body[aria-busy=false]').waitFor();
  const open = (url = server.url) => page.goto(url).then(settled);
  const press = (name) => page.getByRole('button', { name }).click();
  const textOf = (selector) => page.locator(selector).innerText();
  const lanes = (name) => page.getByRole('group', { name, exact: true });
  const resultOf = async (name) => (await lanes(name).locator('.now').allTextContents()).join(' ');
  const marked = (name, mark) =>
    lanes(name)
      .locator('.lane')
      .evaluateAll(
        (all, mark) => all.flatMap((lane, index) => (lane.classList.contains(mark) ? index : [])),
        mark,
      );

  async function paste(forms) {
    await press('Paste a page');
    await page.locator('.cm-focused .cm-placeholder').waitFor();
    await page.evaluate((forms) => {
      const blobs = Object.entries(forms).map(([type, text]) => [type, new Blob([text], { type })]);
      return navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    }, forms);
    await page.keyboard.press('Control+V');
    await page.locator('.cm-placeholder').waitFor({ state: 'detached' });
    await settled();
  }

  async function setLanes(name, values) {
    for (const [index, value] of values.entries())
      await page.getByLabel(`${name} lane ${index}`, { exact: true }).fill(`${value}`);
    await settled();
  }

  it('marks the cut line of a pasted page, and runs the page once the line is completed', async () => {
    await open();
    await page.getByLabel('Vector length').selectOption('128');
    await paste({ 'text/plain': cutPage });
    expect(await page.locator('#problems li').allInnerTexts()).toEqual([expect.stringMatching(/Line 42\b/)]);
    expect(await textOf('.cm-line:has(.cm-lintRange-error)')).toMatch(/- Elem\[lanes,$/);
    expect(await textOf('#outcome .badge')).toBe('error');

    await page.locator('#problems button').click();
    await page.keyboard.press('End');
    await page.keyboard.type(' lane, laneBits];');
    await page.getByLabel('Assembly or word').fill('subr z0.s, p0/m, z0.s, z1.s');
    await settled();
    await setLanes('z0', [1, 50, 3, -4]);
    await setLanes('z1', [10, 20, 30, 40]);

    // The word is LLVM's. Lane 2 of the sample predicate is off, so it keeps its 3.
    expect(await textOf('#outcome')).toMatch(/^ok\s+0x04830020/);
    expect(await page.locator('.cm-lintRange-error').count()).toBe(0);
    expect(await resultOf('z0')).toBe('9 -30 3 44');
    expect([await marked('z0', 'changed'), await marked('z0', 'inactive')]).toEqual([[0, 1, 3], [2]]);
  });

  it('reads HTML from the clipboard, and downloads a clean page that the command line runs', async () => {
    await open();
    await paste({ 'text/html': asWebsite(halveHtml), 'text/plain': 'HALVE' });
    expect(await page.locator('#diagram .field').allTextContents()).toEqual([
      '',
      'size',
      'op',
      '',
      'op',
      'spare',
      'Zn',
      'Zd',
    ]);
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download page')]);
    const file = join(scratchFolder(), download.suggestedFilename());
    await download.saveAs(file);
    const { stdout } = aslrun(['exec', '--spec', file, '--json', '--set', 'z1.h=8', '0x04740020']);
    expect([file, BigInt(JSON.parse(stdout).changed.z0)]).toEqual([
      expect.stringMatching(/halve_vector\.md$/),
      4n,
    ]);
  });

  it('steps both ways by keyboard, with the variables and lanes of each moment', async () => {
    await open();
    await page.getByLabel('Vector length').selectOption('128');
    await paste({ 'text/plain': wholePage });
    const variable = (name) => page.locator(`#variables div:has(dt:text-is("${name}")) dd`).allTextContents();
    await page.keyboard.press('Shift+F7');
    expect([await textOf('#position'), await variable('laneBits')]).toEqual([
      expect.stringContaining('line 14'),
      [],
    ]);
    await page.keyboard.press('F8');
    expect([await textOf('.line-step'), await variable('laneBits')]).toEqual([
      'constant integer length = CurrentVL;',
      ['32'],
    ]);
    await page.keyboard.press('Shift+F8');
    expect(await resultOf('z0')).toBe('1 2 3 4');
    await setLanes('z1', [7]);
    expect(await marked('z0', 'changed')).toEqual([0]);
    await page.keyboard.press('F7');
    expect([await variable('lane'), await marked('z0', 'changed')]).toEqual([['3'], []]);
  });

  it('flips bits of the word and lanes of a predicate by keyboard', async () => {
    await open(`${server.url}#${fixture('link-v1.txt')}`);
    expect(await resultOf('z0')).toBe('1 26');
    await page.getByLabel('p1 lane 0').press('Space');
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Space');
    await settled();
    expect(await resultOf('z0')).toBe('16 2');
    await page.getByLabel('Bit 0', { exact: true }).press('Enter');
    await settled();
    expect(await textOf('#outcome')).toContain('mla z1.d, p1/m, z2.d, z3.d');
  });

  it('keeps edits over a reload, and reproduces them from a link in another browser', async () => {
    await open();
    await paste({ 'text/plain': wholePage });
    await setLanes('z1', [1000]);
    await page.reload().then(settled);
    expect(await resultOf('z0')).toBe('999 2 3 4 5 6 7 8');
    await press('Copy link');
    const link = await page.getByLabel('Link').inputValue();
    await page.context().close();
    page = await browser.newPage();
    await open(link);
    expect(await resultOf('z0')).toBe('999 2 3 4 5 6 7 8');
    await setLanes('z1', [500]);
    await page.reload().then(settled);
    expect(await resultOf('z0')).toMatch(/^499 /);
  });

  it('stops a runaway loop, and goes on working', async () => {
    await open();
    const endless = wholePage.replace(
      'constant integer length',
      'while TRUE do\n    laneCount = 2^1000 * 3;\nconstant integer length',
    );
    const pasted = paste({ 'text/plain': endless });
    await press('Stop');
    await pasted;
    expect(await textOf('#outcome')).toContain('Stopped');
    await page.getByLabel('Search pages').fill('ptrue');
    await page.keyboard.press('Enter');
    await page.locator('#outcome .ok').waitFor();
  });

  it('shows pasted markup as text', async () => {
    await open();
    const markup = '<img src=x onerror=document.title=1>';
    await paste({
      'text/plain': halveXml
        .replace('<heading>HALVE', `<heading>${markup.replaceAll('<', '&lt;')}`)
        .replace('integer from', 'UNDEFINED; integer from'),
    });
    expect(await textOf('#outcome')).toContain(markup);
    expect([await page.locator('main img[src=x], header img').count(), await page.title()]).toEqual([
      0,
      'aslrun playground',
    ]);
  });

  it('opens at the title, and has all of MLA in sight at 1366 by 768', async () => {
    await page.setViewportSize({ width: 1366, height: 768 });
    await open();
    const isInSight = (locator) =>
      locator.evaluate((element) => {
        const { left, top, bottom } = element.getBoundingClientRect();
        return [top + 3, bottom - 3].every((y) => element.contains(document.elementFromPoint(left + 9, y)));
      });
    const line = (text) => page.locator('.cm-line', { hasText: text });
    expect(await isInSight(line('# MLA (vectors)'))).toBe(true);
    expect([await isInSight(lanes('z2')), await isInSight(page.locator('#variables div').last())]).toEqual([
      true,
      true,
    ]);
    // Lane 0 is on the left of a variable, as it is of a register.
    const totals = await page.locator('#variables div:has(dt:text-is("totals")) span').allTextContents();
    expect([totals.join(' '), await resultOf('z0')]).toEqual(Array(2).fill('7 26 3 100 155 222 7 392'));
    await press('Operation');
    await expect.poll(() => isInSight(line('## Operation'))).toBe(true);
  });

  it('shows the page of an instruction that is typed', async () => {
    await open();
    await page.getByLabel('Assembly or word').fill('index z3.s, #1, #2');
    await page.getByRole('heading', { name: 'INDEX' }).waitFor();
    await settled();
    expect(await resultOf('z3')).toBe('1 3 5 7 9 11 13 15');
  });

  it('takes back a complaint about a lane once it is mended, or another page is pasted', async () => {
    await open();
    const lane = page.getByLabel('z1 lane 0', { exact: true });
    for (const mend of [() => lane.fill('5'), () => paste({ 'text/plain': wholePage })]) {
      await lane.fill('five');
      await lane.blur();
      expect(await textOf('#complaint')).toContain('z1 lane 0');
      await mend();
      expect(await textOf('#complaint')).toBe('');
    }
  });

  it('fits a narrow window, and follows the dark theme', async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await open();
    await page.getByLabel('Vector length').selectOption('2048');
    await settled();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const background = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await background()).toBeGreaterThan(200);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await background()).toBeLessThan(50);
  });

  it('runs from static files, with the pages that --spec names', async () => {
    await openStaticBuild('--spec', 'halve.xml');
    expect(await textOf('#outcome')).toMatch(/^ok[\s\S]*halve/);
  });

  async function openStaticBuild(...options) {
    const cwd = scratchFolder({ 'halve.xml': halveXml });
    aslrun(['playground', ...options, '--out', 'site'], { cwd });
    await open(pathToFileURL(join(cwd, 'site', 'index.html')).href);
  }

  /** As the browser does when a file is dragged in from the desktop and let go over the editor. */
  async function drop(name, bytes) {
    const dataTransfer = await page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
        return transfer;
      },
      [name, bytes.toString('base64')],
    );
    await page.locator('.cm-content').dispatchEvent('drop', { dataTransfer });
  }

  async function search(query, title) {
    await page.getByRole('searchbox').fill(query);
    await page.getByRole('option').filter({ hasText: title }).click();
    await page.getByRole('heading', { name: title }).waitFor();
    await settled();
  }

  it('reads PDFs in the static build: one page into the editor, and a manual into the search', async () => {
    const { pages } = await bundledSpec();
    const manualWith = (form) =>
      manualOf(pages.filter(({ id }) => form.test(id)).map((entry) => entry.read()));
    await openStaticBuild('--spec', 'halve.xml');
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'one.pdf', mimeType: '', buffer: manualWith(/^mla/) });
    await page.getByRole('heading', { name: 'MLA (vectors)' }).waitFor();
    await settled();
    expect(await resultOf('z0')).toBe('7 26 3 100 155 222 7 392');

    await drop('manual.pdf', manualWith(/^mls|^sel/));
    await page.getByText('Loaded 2 pages from manual.pdf').waitFor();
    await search('mls', 'MLS (vectors)');
    expect(await resultOf('z0')).toBe('-5 -22 3 -92 -145 -210 7 -376');

    await drop('half.pdf', manualWith(/^mla/).subarray(0, 3000));
    await page.getByText('half.pdf: the PDF is cut short').waitFor();
    await press('Remove manual.pdf');
    await page.getByPlaceholder('Search 1 page').waitFor();
  });

  describeWith([release('html-2025-09')], "with Arm's release", () => {
    it('takes the archive in the static build, finds FADD and runs it, now and at the next visit', async () => {
      await openStaticBuild();
      const archive = readFileSync(release('html-2025-09').path);
      await drop('cut.tar.gz', archive.subarray(0, 100_000));
      await page.getByText('cut.tar.gz: the archive is cut short').waitFor();
      await drop('ISA_A64.tar.gz', archive);
      await page.getByRole('progressbar').waitFor();
      await page.getByText('Loaded 2,291 pages').waitFor();
      await search('fadd', 'FADD (scalar)');
      await page.getByLabel('Assembly or word').fill('fadd d0, d1, d2');
      await settled();
      await page.getByRole('textbox', { name: 'd1' }).fill('1.25');
      await settled();
      expect([await textOf('#outcome .badge'), await resultOf('d0')]).toEqual(['ok', '4.75']);

      await page.reload().then(settled);
      expect([await textOf('#title'), await resultOf('d0')]).toEqual(['FADD (scalar)', '4.75']);
    });

    it('runs a loop of millions of instructions as WebAssembly, or without it as JavaScript', async () => {
      const other = await startPlayground('--spec', release('html-2025-09').path);
      onTestFinished(other.stop);
      await open(other.url);
      const [worker] = page.workers();
      await worker.evaluate(() => {
        const construct = (Instance, args) => ++globalThis.regions && new Instance(...args);
        WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct });
      });
      await page.getByLabel('Vector length').selectOption('128');
      const start = ['ptrue p0.s', 'mov z0.s, #0', 'index z1.s, #1, #1'];
      const loop = ['1: mla z0.s, p0/m, z1.s, z1.s', 'subs x1, x1, #1', 'b.ne 1b'];
      for (const [hasWasm, rounds] of [
        [true, 2 ** 21],
        [false, 2 ** 19],
      ]) {
        await worker.evaluate((hasWasm) => {
          globalThis.regions = 0;
          if (!hasWasm) WebAssembly.validate = () => false;
        }, hasWasm);
        await page.getByLabel('Assembly or word').fill([...start, `mov x1, #${rounds}`, ...loop].join('\n'));
        await page.getByText(`${(4 + 3 * rounds).toLocaleString('en')} instructions run`).waitFor();
        await settled();
        expect(await resultOf('z0')).toBe([1, 4, 9, 16].map((square) => square * rounds).join(' '));
        expect(await worker.evaluate(() => globalThis.regions > 0)).toBe(hasWasm);
      }
    });

    it('runs a load from the window of memory', async () => {
      const other = await startPlayground('--spec', release('html-2025-09').path);
      try {
        await open(other.url);
        await page.getByLabel('Vector length').selectOption('128');
        await page.getByLabel('Assembly or word').fill('ld1b { z0.s }, p0/z, [x0]');
        await settled();
        // Each byte of the sample memory holds its own offset.
        expect(await resultOf('z0')).toBe('0 1 0 3');
      } finally {
        other.stop();
      }
    });
  });
});
