// An invented page in the shape of a paste, with parts that a test can replace.
import { readTextPage } from '../../../../src/pages/read/text/text-page.ts';

export const ruler = Array.from({ length: 32 }, (_, index) => 31 - index);

/** `size` is 2 bits, `Pg` 3 by its range, and each Z register 5. */
export const row = '0 0 0 0 0 1 0 0 size 1 1 1 1 1 1 1 0 1 Pg Zn Zd'.split(' ');
export const boxes = '00000100 size:2 111111101 Pg:3 Zn:5 Zd:5';

export const parts = {
  title: 'TWICE (predicated)\n\nDouble the active elements\n\nAdds each active element to itself.',
  diagram: `${ruler.join(' ')}\n${row.join(' ')}`,
  syntax: 'TWICE <Zd>.<T>, <Pg>/M, <Zn>.<T>',
  decode: 'constant integer esize = 8 << UInt(size);\ninteger governor = UInt(Pg);',
  symbols: [
    'Assembler Symbols',
    '<Zd> Is the register written, encoded in the "Zd" field.',
    '<T> Is the size of a lane, encoded in "size":',
    'size\t<T>\n00\tB\n01\tH\n10\tS\n11\tD',
    '<Pg> Is the governing register P0-P7, encoded in the "Pg" field.',
    '<Zn> Is the register read, encoded in the "Zn" field.',
  ].join('\n\n'),
  operation: [
    'Operation',
    'constant integer VL = CurrentVL;',
    'bits(VL) lanes = Z[UInt(Zn), VL];',
    'for lane = 0 to VL DIV esize - 1',
    '    if ActivePredicateElement(P[governor, VL DIV 8], lane, esize) then',
    '        Elem[lanes, lane, esize] = LSL(Elem[lanes, lane, esize], 1);',
    'Z[UInt(Zd), VL] = lanes;',
  ].join('\n'),
  notes: 'Operational information\n\nIt takes the same time for:\n\n- any data.',
};

export const paste = (changes = {}) => `${Object.values({ ...parts, ...changes }).join('\n\n')}\n`;

export function read(text) {
  const page = readTextPage('twice.txt', text);
  if (!page) throw new Error('no page was read');
  return page;
}

export const codesOf = (page) => page.diagnostics.map(({ code }) => code);

/** The number of the first line of `text` that holds `part`. */
export const lineOf = (text, part) => text.split('\n').findIndex((line) => line.includes(part)) + 1;
