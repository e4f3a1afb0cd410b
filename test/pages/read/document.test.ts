import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/asl/diagnostic.ts';
import { positionAt } from '../../../src/asl/source.ts';
import { entryOf } from '../../../src/pages/page.ts';
import { readDocument } from '../../../src/pages/read/document.ts';
import { skimPage } from '../../../src/pages/read/skim.ts';
import { readSkimmedPage } from '../../../src/pages/read/skimmed-page.ts';
import { asWebsite, contentOf, halveHtml, halveXml } from '../../support/markup.ts';

const pageOf = (text) => readDocument('pages/halve.txt', text).pages[0];
const codesOf = (text) => pageOf(text).diagnostics.map(({ code }) => code);
const forms = [
  ['HTML', halveHtml],
  ['XML', halveXml],
];

describe.each(forms)('a page in %s', (_, text) => {
  const page = pageOf(text);

  it('gives its diagram: fixed bits, a constraint, should-be bits and a split field', () => {
    expect(page.classes[0].diagram).toEqual({
      mask: 0xff24_0000,
      value: 0x0424_0000,
      excluded: [{ mask: 0x00c0_0000, value: 0 }],
      shouldBe: { mask: 0x0018_0000, value: 0x0010_0000 },
      fields: [
        { name: 'size', runs: [{ low: 22, width: 2 }] },
        {
          name: 'op',
          runs: [
            { low: 21, width: 1 },
            { low: 17, width: 1 },
          ],
        },
        { name: 'spare', runs: [{ low: 10, width: 7 }] },
        { name: 'Zn', runs: [{ low: 5, width: 5 }] },
        { name: 'Zd', runs: [{ low: 0, width: 5 }] },
      ],
    });
  });

  it('gives its prose, encodings, symbols and aliases', () => {
    expect(page).toMatchObject({
      id: 'halve',
      title: 'HALVE (vector)',
      group: 'sve',
      dialect: 'asl0',
      description: [
        'Halve each element',
        expect.stringMatching(/tests\. It divides by 2\^n:$/),
        '- once,',
        '  - rounding down.',
      ],
      aliases: [{ title: 'SAME', pageId: 'same_halve', preferredWhen: { text: 'Zd == Zn' } }],
      sharedDecode: { text: 'integer from = UInt(Zn);' },
      notes: ['Its timing does not depend on its data.'],
      diagnostics: [],
    });
    expect(page.classes[0]).toMatchObject({
      name: 'Plain',
      features: ['FEAT_SVE', 'FEAT_SME'],
      encodings: [
        {
          label: 'Once',
          condition: 'op == 10',
          syntax: 'HALVE <Zd>.<T>, <Zn>.<T>',
          symbolIds: ['zd', 't', 'zn'],
        },
        { label: 'Twice', condition: 'op == 11' },
      ],
    });
    expect(contentOf(page.symbols[1])).toEqual({
      name: '<T>',
      id: 't',
      description: 'The element size, encoded in "size":',
      table: {
        fields: ['size'],
        rows: [
          { bits: ['01'], text: 'H' },
          { bits: ['10'], text: 'S' },
          { bits: ['11'], text: 'D', feature: 'FEAT_SVE2' },
        ],
      },
    });
  });

  it('ties each word of pseudocode to its line and column, past tags and entities', () => {
    const lines = text.split('\n');
    for (const source of [page.classes[0].decode, page.operation]) {
      for (const { 0: word, index } of source.text.matchAll(/\w+/g)) {
        const { line, column } = positionAt(source, index);
        expect(lines[line - 1].substr(column - 1, word.length)).toBe(word);
      }
    }
  });

  it('reads the same with CRLF, non-breaking spaces, curly quotes and typographic minus signs', () => {
    const typeset = (run) =>
      run
        .replaceAll(' ', '\u00a0')
        .replace(/'(\d+)'/g, '‘$1’')
        .replaceAll('-', '−');
    const changed = text.replace(/(?<=[^-]>)[^<>]+(?=<[^!])/g, typeset).replaceAll('\n', '\r\n');
    expect(changed).toContain('‘10’');
    expect(contentOf(pageOf(`\ufeff${changed}`))).toEqual(contentOf(page));
  });

  it('reports a diagram that is a bit too long, and keeps the rest', () => {
    const damaged = text.replace('colspan="7"', 'colspan="8"');
    expect(codesOf(damaged)).toEqual(['diagram-width']);
    const [{ diagram, looseFields }] = pageOf(damaged).classes;
    expect([diagram, looseFields]).toEqual([undefined, expect.arrayContaining([{ name: 'Zn', width: 5 }])]);
    expect(skimPage('halve', damaged)).toBeUndefined();
  });

  it('is skimmed to the summary that reading it gives', () => {
    expect(skimPage(page.file, text)).toEqual({ ...entryOf(page), read: undefined });
  });

  it('is refused with the changes between two releases marked in it', () => {
    const marked = text.replace('then 1 else', 'then <del>1</del><ins>3</ins> else');
    expect(skimPage('halve', marked)).toBeUndefined();
    expect(() => pageOf(marked)).toThrow(/marks the changes/);
  });

  it('gives a page, nothing or an input error whatever is cut, doubled or inserted', () => {
    const junk = fc.constantFrom(
      '',
      '<',
      '>',
      '&',
      '<td colspan="999999999">',
      '</table>',
      '<pre>',
      '<!--',
      '"',
      '\n',
    );
    const edit = fc.tuple(fc.nat(text.length), fc.integer({ min: -300, max: 300 }), junk);
    const survives = (edits) => {
      const damaged = edits.reduce(
        (now, [at, cut, add]) => now.slice(0, at) + add + now.slice(Math.max(0, at + cut)),
        text,
      );
      const summary = skimPage('halve', damaged);
      if (summary)
        expect(entryOf(readSkimmedPage(summary, Buffer.from(damaged))).words).toEqual(summary.words);
      try {
        for (const { diagnostics } of readDocument('halve', damaged).pages) {
          for (const { line } of diagnostics) expect(damaged.split('\n')[line - 1]).toBeDefined();
        }
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    };
    fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), survives), {
      seed: 7,
      numRuns: 120,
    });
  });
});

describe('HTML', () => {
  it('reads the same from a website, which has no classes', () => {
    expect(contentOf(pageOf(asWebsite(halveHtml)), 'id')).toEqual(
      contentOf(pageOf(halveHtml), 'symbolIds', 'id'),
    );
  });

  it('gives an alias page its target, expansion and condition', () => {
    const alias = halveHtml
      .replace(/<p class="desc">.*/, '<p>This is an alias of <a href="shift.html">SHIFT (vector)</a>.</p>')
      .replace(
        '</p></div>',
        '</p><p>is equivalent to</p><p class="asm-code">SHIFT &lt;Zd&gt;, #1</p><p>and is the preferred disassembly when <span>Zd != Zn</span>.</p></div>',
      );
    const page = pageOf(alias);
    expect(page.aliasOf).toEqual({ title: 'SHIFT (vector)', pageId: 'shift' });
    expect(page.classes[0].encodings[0]).toMatchObject({
      equivalent: 'SHIFT <Zd>, #1',
      preferredWhen: { text: 'Zd != Zn' },
    });
  });

  it('knows an alias page for ASL1 by the brackets that slice a field', () => {
    const front = halveHtml.slice(0, halveHtml.indexOf('<p class="pseudocode">'));
    const withCondition = (text) =>
      pageOf(`${front}<p>and is the preferred disassembly when ${text} == '1'.</p>`);
    expect([withCondition('size[1]').dialect, withCondition('size&lt;1&gt;').dialect]).toEqual([
      'asl1',
      'asl0',
    ]);
  });

  it('reports a page that ends before its operation', () => {
    expect(codesOf(halveHtml.slice(0, halveHtml.indexOf('<div class="ps">')))).toEqual(['operation-missing']);
  });

  it('reads a page that is only lines of text, as a viewer copies it, with places in the HTML', () => {
    const plain = readFileSync(new URL('../../playground/fixtures/subr-cut.txt', import.meta.url), 'utf8');
    const lines = plain
      .replace(/<\/?u>/g, '')
      .replaceAll('<', '&lt;')
      .split('\n');
    const html = `<meta charset="utf-8">${lines.map((line) => `<div>${line.replace(/^ +/, (run) => '&nbsp;'.repeat(run.length))}</div>`).join('')}`;
    const page = pageOf(html);
    expect(contentOf(page)).toEqual(contentOf(pageOf(plain)));
    expect(positionAt(page.operation, page.operation.text.indexOf('ActivePredicate'))).toEqual({
      line: 1,
      column: html.indexOf('ActivePredicate') + 1,
    });
  });

  it('reads a set of values in a box', () => {
    const { diagram } = pageOf(halveHtml.replace('!= 00', 'IN {01, 10}')).classes[0];
    expect(diagram.excluded).toEqual([
      { mask: 0xc0_0000, value: 0 },
      { mask: 0xc0_0000, value: 0xc0_0000 },
    ]);
  });

  it('refuses markup nested without end', () => {
    expect(() => pageOf(`<html>${'<div>'.repeat(100_000)}`)).toThrow(/nests more than/);
  });

  it('does not run a skimmed page whose diagram turns out not to be one', () => {
    const damaged = halveHtml.replace('<td>31</td>', '');
    const page = readSkimmedPage(skimPage('halve', damaged), Buffer.from(damaged));
    expect(page.diagnostics).toMatchObject([{ severity: 'error', code: 'markup-damaged' }]);
  });
});

describe('XML', () => {
  it('reads Z and N cells as a value that a box must not have', () => {
    const { diagram } = pageOf(halveXml.replace('<c colspan="2">!= 00</c>', '<c>N</c><c>Z</c>')).classes[0];
    expect(diagram.excluded).toEqual([{ mask: 0xc0_0000, value: 0x80_0000 }]);
  });

  it('reports a block of pseudocode that would not run', () => {
    expect(codesOf(halveXml.replace('"postdecode"', '"execute"'))).toEqual(['pseudocode-misplaced']);
  });

  it('turns the flags for MOVPRFX into notes', () => {
    const { notes } = pageOf(halveXml.replace('</desc>', '<takes_movprfx>True</takes_movprfx></desc>'));
    expect(notes).toContain('- The MOVPRFX must be unpredicated.');
  });

  it('refuses a page of another instruction set', () => {
    expect(() => pageOf(halveXml.replace('isa="A64"', 'isa="T32"'))).toThrow(/T32/);
  });
});

describe('files that are not pages', () => {
  const asl0 = 'integer Twice(integer x)\n    return 2 * x;\n';
  const asl1 = 'func Twice(x : integer) => integer\nbegin\n    return 2 * x;\nend;\n';

  it.each([
    ['definitions', 'asl0', asl0],
    ['definitions', 'asl1', `// Doubles.\n${asl1}`],
    [
      'shared',
      'asl0',
      `<?xml version="1.0"?><instructionsection type="pseudocode"><pstext>${asl0}</pstext></instructionsection>`,
    ],
    ['shared', 'asl1', `<html><h3>Library pseudocode for Twice</h3><pre>${asl1}</pre></html>`],
  ])('tells %s in %s by content', (kind, dialect, text) => {
    expect(readDocument('helpers.txt', text)).toMatchObject({
      kind,
      definitions: [{ names: ['Twice'], dialect }],
    });
  });

  it('passes over an index', () => {
    expect(readDocument('index.xml', '<?xml version="1.0"?><alphaindex/>').kind).toBe('index');
    expect(readDocument('index.html', '<?xml version="1.0"?><html><a href="a.html">A</a></html>').kind).toBe(
      'index',
    );
  });

  it('does not take prose for either', () => {
    expect(readDocument('notes.txt', 'Buy milk; then test ADD.\n').kind).toBe('unknown');
  });
});
