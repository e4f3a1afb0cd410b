// Pages as browsers, pdftotext and other sites rearrange them.
import { describe, expect, it } from 'vitest';
import { readDocument } from '../../../../src/pages/read/document.ts';
import { writeDiagram } from '../../../../src/pages/write/diagram-notation.ts';
import { halveHtml, halveXml } from '../../../support/markup.ts';
import { boxes, codesOf, parts, paste, read, row, ruler } from './paste.ts';

const diagramOf = (page) => writeDiagram(page.classes[0].diagram).join();
const symbolsOf = (page) => page.symbols.map(({ line, ...symbol }) => symbol);
const lines = (...texts) => texts.join('\n');

it('places a name whose leading tabs a browser has dropped', () => {
  const cells = row.map((cell) => (cell === 'size' ? '!= 00' : cell));
  const page = read(paste({ diagram: lines(ruler.join('\t'), cells.join('\t'), 'size\t\topc\t\t\t') }));
  expect(diagramOf(page)).toBe(boxes.replace('size:2', 'size:2!=00'));
});

it('takes a diagram in the notation of a clean page', () => {
  expect(diagramOf(read(paste({ diagram: `Diagram: ${boxes}` })))).toBe(boxes);
});

describe('from pdftotext', () => {
  const [written, lane, governing, source] = symbolsOf(read(paste())).map(({ description }) => description);
  const wrapped = (text, name) => text.replace(', encoded', `,\n${name}\nencoded`);

  it.each([
    [
      'names halfway down their descriptions',
      [
        wrapped(written, '<Zd>'),
        lane,
        'size <T>\n00 B\n<T> 01 H\n10 S\n11 D',
        wrapped(governing, '<Pg>'),
        `<Zn> ${source}`,
      ],
    ],
    [
      'names ahead of their descriptions, and a table by columns',
      [
        '<Zd>\n<T>',
        written,
        lane,
        'size\n00\n01\n10\n11\n\n<T>\nB\nH\nS\nD',
        '<Pg>\n<Zn>',
        governing,
        source,
      ],
    ],
    [
      'a range that lost its hyphen at the end of a line',
      [parts.symbols.replace('Assembler Symbols', '').replace('P0-P7', 'P0P7')],
    ],
  ])('reads %s', (_, rows) => {
    const page = read(paste({ symbols: lines('Assembler Symbols', ...rows) }));
    expect(codesOf(page)).toEqual([]);
    expect(symbolsOf(page)).toEqual(symbolsOf(read(paste())));
  });

  it('reports names that do not pair off with the descriptions', () => {
    const symbols = lines('Assembler Symbols', '<Zd>\n<T>\n<Pg>\n<Zn>', written, governing, source);
    expect(codesOf(read(paste({ symbols })))).toContain('syntax-line-symbol');
  });

  it('names the cause when the cells of a diagram are out of order', () => {
    const diagram = lines(ruler.slice(0, 22).join(' '), '9', '0', 'Zn', ...row.slice(0, -2), '8', '7', 'Zd');
    const [fault] = read(paste({ diagram })).diagnostics;
    expect(fault).toMatchObject({ code: 'diagram-order', hint: expect.stringContaining('-layout') });
  });

  it('passes over bit numbers that a new sheet repeats', () => {
    const page = read(paste({ diagram: lines(parts.diagram, `\f${ruler.join(' ')}`, '      opc') }));
    expect([codesOf(page), diagramOf(page)]).toEqual([[], boxes]);
  });
});

it('reads a card whose variants each repeat the operation', () => {
  const variant = (name, bit) =>
    lines(
      `### Variant: \`${name}\``,
      `- **Assembly**: \`FLIP${bit} <Xd>\``,
      '**Encoding (32 bits)**:',
      `| 1101 0101 1111 1111 1111 1111 11${bit} Rd |`,
      `#### Decode (flip_${bit})`,
      `integer d = UInt(Rd);\nbit low = '${bit}';`,
      '#### Execute (flip)',
      'X[d, 64] = ZeroExtend(low, 64);',
    );
  const operands =
    '### Operands\n| Symbol | Field | Description |\n|---|---|---|\n| `<Xd>` | `Rd` | The 64-bit register. |';
  const page = read(lines('## FLIP0, FLIP1', variant('Clear', 0), variant('Set', 1), operands));
  expect(codesOf(page)).toEqual([]);
  expect(page.title).toBe('FLIP0, FLIP1');
  expect(page.classes.map(({ name, diagram }) => [name, diagram.value])).toEqual([
    ['Clear', 0xd5ffffc0],
    ['Set', 0xd5ffffe0],
  ]);
  expect(page.symbols[0].description).toContain('encoded in "Rd"');
});

it.each([
  ['text', paste({ syntax: 'TWICE{<c>}{<q>} <Rd>, <Rn>' })],
  ['Markdown', paste({ syntax: 'TWICE\\{\\<c\\>\\}\\{\\<q\\>\\} \\<Rd\\>' })],
  ['an operation', paste({ operation: 'Operation\nif ConditionPassed() then\n    R[d] = R[n];' })],
  ['HTML', halveHtml.replace('</body>', '<p><a href="x">EncodingSpecificOperations</a>();</p></body>')],
  ['XML', halveXml.replace(/<iclass /, '<iclass isa="T32" ').replace(' isa="A64"', '')],
])('refuses an AArch32 page as %s, with one message', (_, text) => {
  expect(() => readDocument('page', text)).toThrow('this is a page for AArch32');
});
