import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { positionAt, sourceOf } from '../../../../src/asl/source.ts';
import { restoreLayout } from '../../../../src/pages/read/layout/restore-layout.ts';

function restored(text, { later, sheetOf } = {}) {
  const faults = [];
  const blocks = { decodes: [sourceOf('page', text)], operation: later && sourceOf('page', later) };
  const [source] = restoreLayout(blocks, faults, sheetOf).decodes;
  return { source, text: source.text, faults: faults.map(({ severity, code }) => `${severity} ${code}`) };
}

const lines = (...texts) => texts.join('\n');
const joined = (text) => text.replace(/\s+/g, ' ');
const flattened = (text) => text.replace(/^ +/gm, '');

describe.each([
  ['its line breaks', joined, 'error line-breaks'],
  ['its indentation', flattened, 'error indentation'],
])('ASL0 that has lost %s', (_, damage, error) => {
  it.each([
    ['nothing follows UNDEFINED', lines("if sz == '1' then", '    UNDEFINED;', 'integer n = 1;')],
    [
      'a loop variable is used',
      lines('for e = 0 to 3', '    integer sum = e + 1;', '    X[sum, 64] = Zeros(64);'),
    ],
    ['an else needs its if', lines("if sz == '1' then", '    a = 1;', '    b = 2;', 'else', '    b = 3;')],
  ])('is restored where %s', (_, text) => {
    expect(restored(damage(text))).toMatchObject({ text, faults: [] });
  });

  it('keeps a declaration that the operation reads outside every block', () => {
    const text = lines('case sz of', "    when '0'", '        esize = 8;', 'integer n = UInt(Zn);');
    expect(restored(damage(text), { later: 'X[n, 64] = Zeros(64);' })).toMatchObject({ text, faults: [] });
    expect(restored(damage(text)).faults).toEqual([error]);
  });

  it.each([
    ['an if', lines("if sz == '1' then", '    a = 1;', 'b = 2;')],
    ['a loop', lines('for e = 0 to 3', '    total = total + e;', 'X[d, 64] = total;')],
    ['the if of an else', lines('if p then', '    if q then', '        a = 1;', 'else', '    a = 2;')],
  ])('is an error where nothing shows the end of %s', (_, text) => {
    expect(restored(damage(text)).faults).toEqual([error]);
  });

  it('is never restored to another program', () => {
    const { block } = fc.letrec((tie) => ({
      block: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((parts) => parts.flat()),
      body: tie('block').map((inner) => inner.map((line) => `    ${line}`)),
      statement: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(['a = 1;'], ['if p then', '    UNDEFINED;']),
        tie('body').map((body) => ['if p then', ...body]),
        fc.tuple(tie('body'), tie('body')).map(([yes, no]) => ['if q then', ...yes, 'else', ...no]),
        tie('body').map((body) => ['for e = 0 to 3', ...body, '    a = e;']),
      ),
    }));
    const isRightOrReported = (program) => {
      const { text, faults } = restored(damage(lines(...program)));
      return faults.includes(error) || joined(text) === text || text === lines(...program);
    };
    fc.assert(fc.property(block, isRightOrReported), { seed: 1, numRuns: 150 });
  });
});

describe('a comment in joined lines', () => {
  it.each([
    lines('integer sum;', '// now add the low bits', 'bits(8) low = x<7:0>;'),
    lines('integer sum;', '// keep it as an integer', 'sum = 1;'),
    lines('integer sum;', '// Start again.', 'sum = 1;', '// Not for CAS', '(sum, -) = F();'),
    lines('// Nothing is read.', 'UNDEFINED;'),
    lines('integer sum;', '// two lines', '// of prose; no more', 'sum = 1;'),
    lines('var sum : integer;', 'if p then', '    // up to the end', '    sum = 1;', 'end;', 'F(sum);'),
  ])('ends where code can start, with a warning: %j', (text) => {
    expect(restored(joined(text))).toMatchObject({ text, faults: ['warning line-breaks'] });
  });

  it.each([
    ['is itself code', 'integer a = 1; // a = 2; integer b = a;'],
    ['quotes code', 'integer a = 1; // this was: a = 2; integer b = a;'],
    ['is followed by a damaged statement', 'integer a = 1; // add one a = (a + 1; integer b = a;'],
  ])('is an error if it %s', (_, text) => {
    expect(restored(text).faults).toEqual(['error line-breaks']);
  });
});

it('reports a block in which only some lines are joined', () => {
  const text = lines('for e = 0 to 3', '    if p then a = e; b = e;', 'c = b;');
  expect(restored(text).faults).toEqual(['error line-breaks']);
});

it('keeps the place of each word in the file', () => {
  const text = 'if p then UNDEFINED; integer n = 1;';
  const { source } = restored(text);
  const column = text.indexOf('UNDEFINED') + 1;
  expect(positionAt(source, source.text.indexOf('UNDEFINED'))).toEqual({ line: 1, column });
});

it.each([
  lines('if p then UNDEFINED;', 'integer a = 1;', '// a = 2;'),
  lines('case sz of', "    when '0' a = 1; b = 2;", "    when '1' a = 2; b = 1;", 'c = a;'),
])('leaves whole text as it is: %j', (text) => {
  expect(restored(text)).toMatchObject({ text, faults: [] });
});

describe('text from pdftotext', () => {
  const oneSheet = { sheetOf: () => 0 };

  it('is restored where a line has drifted by a column', () => {
    const drifted = lines('for e = 0 to 3', '    if p then', '        a = 1;', '     b = 2;', 'c = 3;');
    expect(restored(drifted, oneSheet)).toMatchObject({
      text: drifted.replace('     b', '    b'),
      faults: [],
    });
  });

  it('does not trust the column of a line alone on a new sheet', () => {
    const text = lines('for e = 0 to 3', '    a = e;', 'b = 2;');
    expect(restored(text, { sheetOf: (line) => (line < 3 ? 0 : 1) }).faults).toEqual(['error indentation']);
  });

  it('has a wrapped comment joined again', () => {
    const start = 'let first : integer = 1; // This comment is so long that the sheet cannot';
    expect(restored(lines(start, 'hold it', 'F(first);'), oneSheet).text).toBe(`${start} hold it\nF(first);`);
  });

  it('is an error where an end may have been moved', () => {
    const moved = lines('if p then', 'let a = 1;', 'end;', '', 'X{64}(0) = Zeros{64};');
    expect(restored(moved, oneSheet).faults).toEqual(['error line-order']);
  });
});
