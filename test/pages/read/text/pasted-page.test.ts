import { describe, expect, it } from 'vitest';
import { positionAt } from '../../../../src/asl/source.ts';
import { readTextPage } from '../../../../src/pages/read/text/text-page.ts';
import { writePage } from '../../../../src/pages/write/write-page.ts';
import { codesOf, lineOf, parts, paste, read, ruler } from './paste.ts';

const fenced = (text) => `\`\`\`\n${text}\n\`\`\``;

describe('a pasted page', () => {
  it('gives each of its parts, with no fence or heading mark to go by', () => {
    expect(read(paste())).toMatchObject({
      title: 'TWICE (predicated)',
      group: 'sve',
      dialect: 'asl0',
      description: ['Double the active elements', 'Adds each active element to itself.'],
      classes: [{ name: '', encodings: [{ syntax: parts.syntax }], decode: { text: parts.decode } }],
      symbols: [
        { name: '<Zd>' },
        { name: '<T>', table: { fields: ['size'] } },
        { name: '<Pg>' },
        { name: '<Zn>' },
      ],
      operation: { text: parts.operation.replace('Operation\n', '') },
      notes: ['It takes the same time for:', '- any data.'],
      diagnostics: [],
    });
  });

  const changes: Record<string, (text: string) => string> = {
    'CRLF and trailing spaces': (text) => text.replaceAll('\n', '  \r\n'),
    'non-breaking and zero-width spaces': (text) =>
      text.replaceAll(' ', '\u00a0').replaceAll('UInt', 'U\u200bInt'),
    'curly quotes and a minus sign': (text) => text.replace(/"(\w+)"/g, '“$1”').replace(' - 1', ' − 1'),
    mojibake: (text) => text.replace(/"(\w+)"/g, 'â€œ$1â€\x9d').replace('lanes =', 'lanesÂ\u00a0='),
    'Cyrillic letters and 0.0': (text) => text.replace('00\tB\n01\tH', '0.0\tВ\n01\tН'),
    'headings and bold': (text) => text.replace(/^(Operation|Assembler Symbols|TWICE \(.*)$/gm, '## **$1**'),
    tags: (text) => text.replaceAll('UInt', '<u>UInt</u>').replace('(size);', '(size);</pre>'),
    'symbols taken for tags': (text) =>
      text.replace('size\t<T>', 'size\t<t></t>').replace('<Zd> Is', '<zd></zd> Is'),
    entities: (text) => text.replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
    links: (text) =>
      text.replaceAll('UInt', '[UInt](a.html#b "f\\(x\\)\ngives")').replace('<Pg>/M', '[<Pg>](#)/M'),
    escapes: (text) => text.replace(/[[\]<>]/g, '\\$&'),
    LaTeX: (text) =>
      text
        .replace('= Z[', '= \\underline{\\mathbb{Z}}[')
        .replace(
          parts.syntax,
          '$$\\text{TWICE } \\langle Zd \\rangle . < T > , < Pg > /M, \\langle Z_{n} \\rangle \\cdot <T>$$',
        ),
    'a Z read as 7': (text) => text.replace('<Zd> Is', '< 7.d >\n\nIs'),
    'a wrapped syntax line': (text) => text.replace('/M, ', '/M,\n'),
    'one fence for syntax and decode': (text) =>
      text.replace(`${parts.syntax}\n\n${parts.decode}`, fenced(`${parts.syntax}\n${parts.decode}`)),
    'a page break': (text) => text.replace('bits(VL) lanes', '```\n```\nPage 2 of 2\n\fbits(VL) lanes'),
    'a margin': (text) => text.replace(/^(?=.)/gm, '     '),
    'a value table in pipes': (text) => text.replace(/^(\w+)\t(.*)$/gm, '| $1 | $2 |'),
    'a value table with a cell a line': (text) => text.replaceAll('\t', '\n'),
    'navigation and an imprint': (text) =>
      `SVE\tIndex by\nSME\n\n${text}\n[Base\nInstructions](#)\n\nSh Pseu\n\n© 2030 Somebody. Some\nrights are kept.`,
  };

  it.each(Object.keys(changes))('is the same with %s', (name) => {
    const changed = changes[name]?.(paste());
    expect(changed).not.toBe(paste());
    expect(writePage(read(changed))).toBe(writePage(read(paste())));
  });

  it('keeps slices that look like tags', () => {
    const decode = `${parts.decode}\nbit low = mask<i> AND flags<b> AND <u>other</u><u>;`;
    expect(read(paste({ decode })).classes[0]?.decode?.text).toContain('mask<i> AND flags<b> AND other<u>;');
  });

  it('ties pseudocode to the columns of the paste', () => {
    const line = '<u>Z</u>[[UInt](#)(Zd), VL] = lanes;';
    const text = paste().replace('Z[UInt(Zd), VL] = lanes;', line);
    const { operation } = read(text);
    const position = operation && positionAt(operation, operation.text.lastIndexOf('lanes'));
    expect(position).toEqual({ line: lineOf(text, line), column: line.indexOf('lanes') + 1 });
  });

  it('has several classes, with labels and conditions, in ASL1', () => {
    const encodings = ['0', '1'].map(
      (bit) => `Encoding for the Kind ${bit} variant\nApplies when (size == ${bit}x)\n\n${parts.syntax}`,
    );
    const oneClass = (name) =>
      `${name}\n(FEAT_A || FEAT_B)\n${parts.diagram}\n${encodings.join('\n')}\nDecode for all variants of this encoding\nlet n : integer = UInt(Zn);`;
    const diagram = `It has encodings from 2 classes: SVE and Wide lanes\n\n${oneClass('SVE')}\n${oneClass('Wide lanes')}`;
    const page = read(
      paste({
        diagram,
        syntax: '',
        decode: '',
        operation: 'Shared Decode\nlet d = n;\nOperation\nZ{}(d) = Z{128}(n);',
      }),
    );
    const encodingClass = {
      features: ['FEAT_A', 'FEAT_B'],
      encodings: [
        { label: 'Kind 0', condition: 'size == 0x' },
        { label: 'Kind 1', condition: 'size == 1x' },
      ],
    };
    expect(page).toMatchObject({
      dialect: 'asl1',
      classes: [
        { name: 'SVE', ...encodingClass },
        { name: 'Wide lanes', ...encodingClass },
      ],
      sharedDecode: { text: 'let d = n;' },
      diagnostics: [],
    });
  });

  it('has a table of several fields, with features', () => {
    const table =
      '<op> Is the kind, encoded in size:Pg:\nsize\tPg<0>\t<op>\tArchitectural Feature\n0x\t0\tLSL #8\t-\n1x\t1\tFAST\tFEAT_X\nOthers are kept free.';
    expect(read(paste({ symbols: `${parts.symbols}\n${table}` })).symbols.at(-1)).toMatchObject({
      description: 'Is the kind, encoded in "size:Pg": Others are kept free.',
      table: {
        fields: ['size', 'Pg<0>'],
        rows: [
          { bits: ['0x', '0'], text: 'LSL #8' },
          { bits: ['1x', '1'], text: 'FAST', feature: 'FEAT_X' },
        ],
      },
    });
  });

  it('lists its aliases', () => {
    const table =
      'Alias Conditions\nAlias\tOf variant\tIs preferred when\nDBL (same)\t64-bit\tZd == Zn\nTWO\t\tNever';
    expect(read(paste({ symbols: `${parts.symbols}\n${table}` })).aliases).toMatchObject([
      { title: 'DBL (same)', variant: '64-bit', preferredWhen: { text: 'Zd == Zn' } },
      { title: 'TWO', preferredWhen: { text: 'FALSE' } },
    ]);
  });

  it('may be an alias', () => {
    const title = 'DBL\n\nDouble in place\n\nThis is an alias of TWICE (predicated).';
    const syntax =
      'DBL <Zd>.<T>, <Pg>/M\n\nis equivalent to\n\nTWICE <Zd>.<T>, <Pg>/M, <Zd>.<T>\n\nand is the preferred disassembly when Zd ==\nZn.';
    expect(read(paste({ title, syntax, decode: '', operation: '' }))).toMatchObject({
      aliasOf: { title: 'TWICE (predicated)' },
      classes: [
        {
          encodings: [
            { equivalent: 'TWICE <Zd>.<T>, <Pg>/M, <Zd>.<T>', preferredWhen: { text: 'Zd == Zn' } },
          ],
        },
      ],
      diagnostics: [],
    });
  });

  it.each([
    [{ diagram: '' }, 'diagram-missing'],
    [{ diagram: ruler.join(' ') }, 'diagram-missing'],
    [{ syntax: '' }, 'syntax-line-lost'],
    [{ syntax: 'TWICE <Zd>.<T>, <Pg>/M, <Z' }, 'syntax-line-lost'],
    [{ syntax: parts.syntax.replace('Pg', 'Pq') }, 'syntax-line-symbol'],
    [{ symbols: parts.symbols.replace('10\tS', '1\tS') }, 'syntax-line-table'],
    [{ syntax: 'TWICE <Zd>.<T>, <Pg>/M' }, 'syntax-line-lost'],
    [{ syntax: `Small (size == 0x)\n${parts.syntax}\n\n${parts.syntax}` }, 'syntax-line-lost'],
    [{ syntax: `Small (size == Ox)\n${parts.syntax}` }, 'syntax-line-lost'],
    [{ decode: '' }, 'decode-missing'],
    [{ operation: '' }, 'operation-missing'],
    [{ title: '', diagram: '', syntax: '', decode: '', symbols: '' }, 'page-fragment'],
    [{ notes: paste() }, 'several-pages'],
    [{ operation: parts.operation.replace('\nZ[', '\n```\n```\nZ[') }, 'page-break'],
  ])('reports loss %#', (loss, code) => {
    expect(codesOf(read(paste(loss)))).toEqual([code]);
  });

  it.each([
    '',
    '# Notes\n\n## Operation\n\nPress the button; then wait.\n',
    'integer One()\n    return 1;\n',
  ])('is not found in %j', (text) => {
    expect(readTextPage('other.md', text)).toBeUndefined();
  });
});
