import { describe, expect, it } from 'vitest';
import { compareWithRelease } from '../../../../bench/pastes/compare.ts';
import { bytesInMemory } from '../../../../src/files/pdf-files.ts';
import { readPdf } from '../../../../src/pages/read/pdf/read-pdf.ts';
import { readTextPage } from '../../../../src/pages/read/text/text-page.ts';
import { bundledSpec } from '../../../support/specs.ts';
import { manualOf } from './manual.ts';
import { paper, pdfOf, rectangle, show, widthOf } from './pdf-writer.ts';

const spec = await bundledSpec();
const pages = spec.pages.map((entry) => entry.read());
const read = (pdf, request) => readPdf(bytesInMemory(pdf), request);
const titlesIn = async (pdf, ...only) => (await read(pdf, { only })).map(({ title }) => title);

describe('a manual', () => {
  it('gives back each page that it was set from, wherever its sheets break', async () => {
    const found = await read(manualOf(pages, { bottom: 380 }));
    const verdicts = found.map(({ text }, index) => ({
      id: pages[index].id,
      ...compareWithRelease(spec, pages[index], readTextPage('page', text)),
    }));
    expect(verdicts).toEqual(pages.map(({ id }) => ({ id, verdict: 'same', detail: '' })));
  });

  const few = pages.filter(({ id }) => /^(?:cntb|index_z_i|mla|mls)/.test(id));

  it.each([true, false])('picks by title, glob, mnemonic or number (outline: %s)', async (hasOutline) => {
    const pdf = manualOf(few, { hasOutline });
    expect(await titlesIn(pdf, 'mla (Vectors)')).toEqual(['MLA (vectors)']);
    expect(await titlesIn(pdf, 'ML?', 'C6.2.1')).toEqual([few[0].title, 'MLA (vectors)', 'MLS (vectors)']);
    expect(await titlesIn(pdf, 'cnth')).toEqual([few[0].title]);
    expect(await titlesIn(pdf, 'index')).toHaveLength(2);
    await expect(titlesIn(pdf, 'mla', 'MLA (vector)')).rejects.toThrow(/did you mean `MLA \(vectors\)`/);
  });

  it('reads little of the file where an outline leads the way', async () => {
    const pdf = manualOf([...Array.from({ length: 400 }, () => few[0]), few.at(-1)]);
    const source = bytesInMemory(pdf);
    const sheets = new Set();
    let bytesRead = 0;
    const counting = {
      size: source.size,
      read(start, end) {
        bytesRead += end - start;
        return source.read(start, end);
      },
    };
    const found = await readPdf(counting, { only: ['mls'], onProgress: (sheet) => sheets.add(sheet) });
    expect([found.length, sheets.size]).toEqual([1, 1]);
    expect(bytesRead).toBeLessThan(pdf.length / 3);
  });

  it('finds a page whose summary is only its mnemonic', async () => {
    const terse = { ...few.at(-1), title: 'SM9TT', description: ['SM9TT'] };
    expect(await titlesIn(manualOf([terse]))).toEqual(['SM9TT']);
  });

  it('gives pages of one title different ids, and refuses more than were expected', async () => {
    const pdf = manualOf([few.at(-1), few.at(-1), few.at(-1)]);
    expect((await read(pdf)).map(({ id }) => id)).toEqual(['mls_vectors', 'mls_vectors_2', 'mls_vectors_3']);
    await expect(read(pdf, { mostPages: 2 })).rejects.toThrow(/more than 2 instructions.*--only/);
  });
});

const columnWidth = 16;

/** An invented page. Its diagram is 0000 1 0 1 x, then zeros and Zd, with `opc` under 26:24. */
function sheetWith({ alignment = 'centre', hasBorders = false, decode, operation = [] }) {
  const cell = (text, start, width, y) => {
    const slack = alignment === 'left' ? 0 : (width * columnWidth - widthOf(text, 'diagram', 7)) / 2;
    return show(text, 50 + start * columnWidth + slack, y, 'diagram', 7);
  };
  const boxes = [
    [0, 5],
    [5, 3],
    [8, 19],
    [27, 5],
  ];
  return [
    show('TWICE (vector)', 50, 100, 'heading', 14),
    show(
      'Each word of the vector is added to itself, and the sums are put back where they came from, in order.',
      50,
      120,
      'text',
      11,
    ),
    ...Array.from({ length: 32 }, (_, start) => cell(`${31 - start}`, start, 1, 140)),
    ...[...'0000101x'.padEnd(27, '0')].map((bit, start) => cell(bit, start, 1, 152)),
    cell('Zd', 27, 5, 152),
    cell('opc', 5, 3, 164),
    ...(hasBorders
      ? boxes.map(([start, width]) => rectangle(50 + start * columnWidth, 143, width * columnWidth, 12))
      : []),
    show('TWICE <Zd>.S', 50, 190, 'code', 10),
    show(decode ?? 'integer d = UInt(Zd);', 50, 215, 'code', 10),
    show('Operation', 50, 250, 'heading', 11),
    ...operation.map((line, index) => show(line, 50, 275 + 12 * index, 'code', 10)),
  ];
}

const textOf = async (...sheets) => (await read(pdfOf(sheets)))[0].text;
const operationOf = async (...sheets) => (await textOf(...sheets)).split('```\n').at(-2);

describe('a name under a diagram', () => {
  const diagram = /^Diagram: 00001 opc=01x 0{19} Zd:5$/m;

  it('takes the width of its box, where there are borders', async () => {
    expect(await textOf(sheetWith({ hasBorders: true, decode: 'integer d = UInt(opc:Zd);' }))).toMatch(
      diagram,
    );
  });

  it.each(['centre', 'left'])('is as wide as the page says, where it is set at the %s', async (alignment) => {
    expect(await textOf(sheetWith({ alignment, decode: "if opc == '011' then UNDEFINED;" }))).toMatch(
      diagram,
    );
  });

  it('is not guessed at where nothing tells its width', async () => {
    const text = await textOf(
      sheetWith({ decode: 'integer d = UInt(Zd) + UInt(opc);', operation: ['X[d, 64] = Zeros(64);'] }),
    );
    expect(readTextPage('page', text).diagnostics).toContainEqual(
      expect.objectContaining({ severity: 'error', code: expect.stringMatching(/^diagram-/) }),
    );
  });
});

describe('pseudocode', () => {
  const long = `    total = ${'first + '.repeat(8)}second`;

  it('keeps its indentation over a page break, without the header and footer', async () => {
    const running = (number) => [
      show('1/2/26, 9:00 AM', 30, 20, 'diagram', 8),
      show(`${number}/2`, 560, paper.height - 20, 'diagram', 8),
    ];
    const first = [...sheetWith({ operation: ['if a then', '    b = 1;'] }), ...running(1)];
    const second = [show('c = 2;', 50 + 4 * 6, 45, 'code', 10), ...running(2)];
    expect(await operationOf(first, second)).toBe('if a then\n    b = 1;\n    c = 2;\n');
  });

  it('has its wrapped lines joined, and no others', async () => {
    const operation = [
      'if a then',
      `${long} `,
      '+ third;',
      `${long}; `,
      'inner = 1;',
      `${long};`,
      'outer = 1;',
    ];
    expect(await operationOf(sheetWith({ operation }))).toBe(
      `if a then\n${long} + third;\n${long}; inner = 1;\n${long};\nouter = 1;\n`,
    );
  });

  it("keeps what runs over the paper's edge, and marks a line that stops there", async () => {
    const whole = `total = ${'first + '.repeat(14)}last;`;
    expect(await operationOf(sheetWith({ operation: [whole] }))).toBe(`${whole}\n`);
    const cut = `a${whole}`.slice(0, Math.ceil((paper.width - 50) / 6));
    expect(await operationOf(sheetWith({ operation: ['a = 1;', cut] }))).toContain(`${cut} [[LOST: the edge`);
  });

  it('is marked as lost where a sheet stops half-way', async () => {
    const sheet = ['q', ...sheetWith({ operation: ['a = 1;'] }), 'BT /code 10 Tf 50 400 Td'];
    expect(await textOf(sheet)).toContain('[[LOST: sheet 1 of the PDF is damaged');
  });
});

describe('a file that cannot be read', () => {
  const good = pdfOf([sheetWith({})]);
  const picture = 'q 500 0 0 700 50 50 cm BI /W 2 /H 1 /CS /G /BPC 8 ID ab EI Q';
  const prose = Array.from({ length: 9 }, (_, line) =>
    show('Nothing but prose is here.', 50, 100 + 12 * line),
  );
  it.each([
    ['scanned', pdfOf([[picture, show('Scanned on Monday', 50, 20)]]), /is scanned/],
    ['encrypted', pdfOf([sheetWith({})], { isEncrypted: true }), /is encrypted/],
    ['truncated', good.subarray(0, good.length - 600), /is cut short/],
    ['hollow', Buffer.from('%PDF-1.4\nnothing\n%%EOF\n'), /is damaged/],
    ['no PDF', Buffer.from('TWICE'), /is not a PDF/],
    ['about something else', pdfOf([prose]), /no instruction page was found/],
    [
      'for AArch32',
      pdfOf([sheetWith({ operation: ['if ConditionPassed() then', '    a = 1;'] })]),
      /AArch32/,
    ],
  ])('is refused if it is %s', async (_, pdf, message) => {
    await expect(read(pdf)).rejects.toThrow(message);
  });

  it('ends with the fault of a read that fails', async () => {
    const pdf = manualOf(pages);
    const { size, read: readRange } = bytesInMemory(pdf);
    const failing = (start, end) =>
      start > 0 && end < size ? Promise.reject(new Error('gone')) : readRange(start, end);
    await expect(readPdf({ size, read: failing })).rejects.toThrow(/gone/);
  }, 30_000);
});
