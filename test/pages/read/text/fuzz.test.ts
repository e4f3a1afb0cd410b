import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isError } from '../../../../src/asl/diagnostic.ts';
import { readTextPage } from '../../../../src/pages/read/text/text-page.ts';
import { writePage } from '../../../../src/pages/write/write-page.ts';
import { paste, read } from './paste.ts';

const scraps = [
  ...[
    '\n',
    '\t',
    '|',
    ' ',
    '0 ',
    '31 30 ',
    '```\n',
    '<',
    '>',
    '<tr>',
    '</u>',
    '[',
    '](#',
    '\\',
    '$',
    '**',
    '\\text{',
  ],
  ...[
    '!= ',
    '(',
    '"',
    '## ',
    '- ',
    'Operation\n',
    'is equivalent to\n',
    '[[LOST',
    '<T> Is ',
    '__proto__',
    'A, ',
    'â€',
  ],
];
const edit = fc.record({
  at: fc.nat(),
  cut: fc.nat(40),
  text: fc.oneof(fc.constantFrom(...scraps), fc.string()),
});
const originals = [paste(), writePage(read(paste()))];

it('gives any damaged page either all that it needs to run, or a diagnostic inside the file', () => {
  const property = fc.property(
    fc.constantFrom(...originals),
    fc.array(edit, { maxLength: 6 }),
    (original, edits) => {
      const text = edits.reduce((whole, { at, cut, text }) => {
        const start = at % (whole.length + 1);
        return whole.slice(0, start) + text + whole.slice(start + cut);
      }, original);
      const page = readTextPage('fuzz.txt', text);
      if (!page) return;
      const lines = text.split('\n');
      for (const { line, column } of page.diagnostics) {
        expect(lines[line - 1]).toBeDefined();
        expect(column).toBeGreaterThanOrEqual(1);
      }
      const isWhole =
        page.classes.length > 0 && page.classes.every(({ diagram }) => diagram) && page.operation;
      if (!isWhole) expect(page.diagnostics).not.toEqual([]);
      // An error is never lost on the way to a draft.
      if (page.diagnostics.some(isError)) expect(read(writePage(page)).diagnostics.some(isError)).toBe(true);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

// Work that grew with the square of a line's length would take minutes here.
it.each(scraps.filter((scrap) => !scrap.includes('\n')))('reads a very long line of %j', (scrap) => {
  const long = scrap.repeat(40_000 / scrap.length);
  const [pasted, clean] = originals.map((text) =>
    text.replace(/^(?=Double|<Pg>|- `<Pg>|bits\(VL\))/gm, () => `${long}\n`),
  );
  expect(read(pasted).title).toBe('TWICE (predicated)');
  expect(read(clean).title).toBe('TWICE (predicated)');
});

it.each([
  ['\n'.repeat(20_000), '20000 lines'],
  ['a'.repeat(50_001), '50000 characters on one line'],
  ['TWICE <Zd>\n'.repeat(301), '300 encodings'],
])('refuses a page beyond limit %#', (syntax, limit) => {
  expect(() => read(paste({ syntax }))).toThrow(`a page may have at most ${limit}`);
});
