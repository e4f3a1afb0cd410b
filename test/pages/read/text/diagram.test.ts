import { describe, expect, it } from 'vitest';
import { writeDiagram } from '../../../../src/pages/write/diagram-notation.ts';
import { boxes, codesOf, lineOf, parts, paste, read, row, ruler } from './paste.ts';

const widths = { size: 2, Pg: 3, Zn: 5, Zd: 5 };
const spread = (fill) => row.flatMap((cell) => [cell, ...Array((widths[cell] ?? 1) - 1).fill(fill(cell))]);
const piped = (cells) => `| ${cells.join(' | ')} |`;
const tagged = (cells) =>
  `<tr>${cells.map((cell) => `<td colspan="${widths[cell] ?? 1}">${cell}</td>`).join('')}</tr>`;

function boxesOf(changes) {
  const page = read(paste(changes));
  const diagram = page.classes[0]?.diagram;
  return diagram ? writeDiagram(diagram).join('\n') : codesOf(page).join();
}

describe('a diagram', () => {
  it.each(
    Object.entries({
      'on two lines': parts.diagram,
      'on one line': [...ruler, ...row].join(' '),
      'a cell a line': [...ruler, ...row].join('\n'),
      'without bit numbers': row.join(' '),
      'with its numbers run together': `${ruler.join('')}\n${row.join(' ')}`,
      'with grouped bits': `${ruler.join(' ')}\n00000100 size 1111111 01 Pg Zn Zd`,
      'with its boxes run together': `${ruler.join(' ')}\n00000100size111111101 Pg ZnZd`,
      'under ranges':
        '| 31-24 | 23:22 | 21-13 | 12-10 | 9-5 | 4-0 |\n|---|---|\n| 00000100 | size | 111111101 | Pg | Zn | Zd |',
      'from the clipboard': `${ruler.join('\t')}\n${row.join('\t')}\n\t\tU\t\t\t`,
      'in tab columns': `${ruler.join('\t')}\n${spread(() => '').join('\t')}`,
      'with spanning cells repeated': `${piped(ruler)}\n|---|---|\n${piped(spread((cell) => cell))}`,
      'left as HTML': `<table>${tagged(ruler)}\n${tagged(row)}</table>`,
      'after a sentence': `It is quick. ${ruler.join(' ')}\n\n\`\`\`\n${row.join(' ')}\n\`\`\``,
      'wrapped, with labels': `${ruler.join(' ')}\n${row.slice(0, -2).join(' ')}\nZn Zd\nU opc`,
    }),
  )('is read %s', (_, diagram) => {
    expect(boxesOf({ diagram })).toBe(boxes);
  });

  it('is reported at its row whichever bit is lost or doubled', () => {
    for (const [index, cell] of row.entries()) {
      for (const cells of [row.toSpliced(index, 1), row.toSpliced(index, 0, '0')]) {
        // The label must not make up for a lost bit.
        const text = paste({ diagram: `${ruler.join(' ')}\n${cells.join(' ')}\nU` });
        const { diagnostics, classes } = read(text);
        expect(diagnostics, cell).toMatchObject([{ code: 'diagram-width', line: lineOf(text, '31 30') + 1 }]);
        expect(
          Object.fromEntries(classes[0]?.looseFields?.map(({ name, width }) => [name, width]) ?? []),
        ).toEqual(widths);
      }
    }
  });

  it('takes no width from what would reach 32', () => {
    const symbols = parts.symbols.replace(' P0-P7', '');
    expect(read(paste({ symbols })).diagnostics[0]?.message).toContain('33 bits');
  });

  it('takes the width of a register that no symbol describes from its columns', () => {
    expect(boxesOf({ symbols: '', diagram: `${ruler.join('\t')}\n${spread(() => '').join('\t')}` })).toBe(
      boxes,
    );
  });

  it.each([
    ['a bit read as a letter', '0 0 O 0 0 1 0 0 size 111111101 Pg Zn Zd', 'diagram-box'],
    [
      'a bit lost before a register and gained after it',
      '00000100 size 11111101 Pg Zn 0 Zd',
      'diagram-field',
    ],
    ['a misread name', '00000100 size 111111101 Pq Zn Zd', 'diagram-box'],
  ])('is refused for %s', (_, cells, code) => {
    expect(boxesOf({ diagram: `${ruler.join(' ')}\n${cells}` })).toBe(code);
  });

  it.each([
    ['00000100 != 00 1111111 (0) (1) Pg Zn Zd\nsize', '00000100 size:2!=00 1111111(0)(1) Pg:3 Zn:5 Zd:5'],
    ['00000100 1 x 111111101 Pg Zn Zd\nopc size', '00000100 size=1x 111111101 Pg:3 Zn:5 Zd:5'],
    ['00000100 != 00 111111101 Pg Zn Zd', '00000100 size:2!=00 111111101 Pg:3 Zn:5 Zd:5'],
    ['00000100 size<1> 111111101 size<0> Pg Zn Zd', '00000100 size<1> 111111101 size<0> Pg:3 Zn:5 Zd:5'],
  ])('reads %j', (cells, expected) => {
    expect(boxesOf({ diagram: `${ruler.join(' ')}\n${cells}` })).toBe(expected);
  });

  it('narrows a register that the decode block pads', () => {
    const decode = `${parts.decode}\ninteger first = UInt(Zn:'00');`;
    const diagram = `${ruler.join(' ')}\n00000100 size 111111101 Pg Zn 0 0 Zd`;
    expect(boxesOf({ decode, diagram })).toBe('00000100 size:2 111111101 Pg:3 Zn:3 00 Zd:5');
  });
});

describe('a label that the pseudocode reads', () => {
  const decode = `${parts.decode}\nboolean flip = (K == '1');`;

  it('is reported if it could stand under either a 0 or a 1', () => {
    expect(boxesOf({ decode, diagram: `${parts.diagram}\nK` })).toBe('diagram-field');
  });

  it('is taken from its column, with a warning, if every box is in its own', () => {
    const diagram = `${ruler.join('\t')}\n${spread(() => '').join('\t')}\n${'\t'.repeat(17)}K`;
    expect(boxesOf({ decode, diagram })).toBe('00000100 size:2 1111111 K=0 1 Pg:3 Zn:5 Zd:5');
    expect(codesOf(read(paste({ decode, diagram })))).toEqual(['diagram-column']);
  });
});
