// Short pages with real encodings, one for each way of describing an operand. They have no behaviour.

import { Spec } from '../../../src/instructions/spec.ts';
import { entryOf } from '../../../src/pages/page.ts';
import { readTextPage } from '../../../src/pages/read/text/text-page.ts';

const fenced = (kind, text) => `\`\`\`${kind}\n${text}\n\`\`\``;
const keyed = (key, value) => (value ? [`- ${key}: \`${value}\``] : []);

/** `rows` is `bits=text` pairs, with semicolons between them. */
export function table(field, rows, prose = 'A specifier.') {
  const cells = rows
    .split(';')
    .map((row) => `  | ${row.replace('=', ' | `').replace(/(?<=\w)\|/, '\\|')}\` |`);
  return [prose, '', `  | ${field} | text |`, '  | --- | --- |', ...cells, ''].join('\n');
}

export const register = (field) => `A register, encoded in the "${field}" field.`;

const elementSize = table('size', '00=B;01=H;10=S;11=D');

const usualSymbols = {
  ...Object.fromEntries(['Zd', 'Zn', 'Zm', 'Zdn', 'Zda'].map((name) => [`<${name}>`, register(name)])),
  ...Object.fromEntries(
    ['Xd', 'Xn', 'Xm', 'Xt', 'Wd', 'Wm', 'Vd', 'Vn'].map((name) => [`<${name}>`, register(`R${name[1]}`)]),
  ),
  '<Xd|SP>': register('Rd'),
  '<Xn|SP>': register('Rn'),
  '<Pg>': 'The governing predicate, P0-P7, encoded in the "Pg" field.',
  '<T>': elementSize,
};

/** A symbol that `symbols` leaves out has its usual description. `lines` may give several encodings. */
export function page(
  title,
  { diagram, fields, syntax, lines = [{ syntax }], symbols = {}, decode = '', aliasOf, notes },
) {
  const used = lines.flatMap((line) => line.syntax.match(/<[^>]+>/g) ?? []);
  const described = [...new Set([...used, ...Object.keys(symbols)])].flatMap((name) =>
    [symbols[name] ?? usualSymbols[name]].flat().map((description) => `- \`${name}\`: ${description}`),
  );
  const encodings = lines.flatMap(({ syntax, variant, when, equivalent, preferred }) => [
    ...keyed('Syntax', syntax),
    ...[
      ...keyed('Variant', variant),
      ...keyed('When', when),
      ...keyed('Equivalent to', equivalent),
      ...keyed('Preferred when', preferred),
    ].map((item) => `  ${item}`),
  ]);
  const text = [
    '---\naslrun: 1\ngroup: sve\ndialect: asl0\n---',
    `# ${title}\n\nA sample`,
    ...(aliasOf ? [`## Alias of: ${aliasOf}`] : []),
    '## Encoding',
    diagram ? fenced('diagram', diagram) : keyed('Fields', fields),
    encodings.join('\n'),
    ...(aliasOf ? [] : [fenced('asl', `integer unused = 0;\n${decode}`)]),
    `## Symbols\n\n${described.join('\n')}`,
    ...(aliasOf ? [] : [`## Operation\n\n${fenced('asl', 'assert TRUE;')}`]),
    ...(notes ? [`## Notes\n\n${notes}`] : []),
  ];
  return readTextPage(`${title.toLowerCase().replace(/\W+/g, '_')}.md`, text.join('\n\n'));
}

export const specOf = (pages) => new Spec([{ pages: pages.map(entryOf), diagnostics: [] }]);

const bitmask = { '<imm>': 'A bitmask, encoded in "N:imms:immr".' };
const bitNumber = (field) => `A bit number, 0 to 63, encoded in the "${field}" field.`;
const vectorMask = {
  '<T>': table(
    'imm13<12> | imm13<5:0>',
    '0 | 0xxxxx=S;0 | 10xxxx=H;0 | 110xxx=B;0 | 1110xx=B;0 | 11110x=B;1 | xxxxxx=D',
  ),
  '<const>': 'A bitmask, encoded in the "imm13" field.',
};
const wide = '1 10 100101 hw:2 imm16:16 Rd:5';
const bitfield = '1 10 100110 1 immr:6 imms:6 Rn:5 Rd:5';

export const samplePages = () => [
  page('ADD (immediate)', {
    diagram: '1 00 100010 sh:1 imm12:12 Rn:5 Rd:5',
    syntax: 'ADD <Xd|SP>, <Xn|SP>, #<imm>{, <shift>}',
    symbols: {
      '<imm>': 'A constant from 0 to 4095, encoded in the "imm12" field.',
      '<shift>': table('sh', '0=LSL #0;1=LSL #12', 'A shift, defaulting to LSL #0.'),
    },
  }),
  page('ADD (extended)', {
    diagram: '1 00 01011001 Rm:5 option:3 imm3:3 Rn:5 Rd:5',
    syntax: 'ADD <Xd|SP>, <Xn|SP>, <R><m>{, <extend> {#<amount>}}',
    symbols: {
      '<R>': table('option', 'x0x=W;x10=W;x11=X'),
      '<m>': 'A register number [0-30], or ZR (31), encoded in the "Rm" field.',
      '<extend>': table(
        'option',
        '010=UXTW;011=LSL|UXTX;110=SXTW',
        `If "Rd" or "Rn" is '11111', LSL is preferred, but may be omitted.`,
      ),
      '<amount>': 'A shift of 0 to 4, defaulting to 0, encoded in the "imm3" field.',
    },
  }),
  page('B.cond', {
    diagram: '01010100 imm19:19 0 cond:4',
    syntax: 'B.<cond> <label>',
    symbols: {
      '<cond>': 'Any of the standard conditions, encoded in the "cond" field.',
      '<label>': 'The label to go to. Its distance is encoded as "imm19" times 4.',
    },
  }),
  page('ADRP', {
    diagram: '1 immlo:2 10000 immhi:19 Rd:5',
    syntax: 'ADRP <Xd>, <label>',
    symbols: {
      '<label>': 'A label. The distance to its page address is encoded as "immhi:immlo" times 4096.',
    },
  }),
  page('LDP', {
    diagram: 'opc:2 10100101 imm7:7 Rt2:5 Rn:5 Rt:5',
    lines: [
      { syntax: 'LDP <Wt1>, <Wt2>, [<Xn|SP>{, #<imm>}]', variant: '32-bit', when: 'opc == 00' },
      { syntax: 'LDP <Xt1>, <Xt2>, [<Xn|SP>{, #<imm>}]', variant: '64-bit', when: 'opc == 10' },
    ],
    symbols: {
      ...{
        '<Wt1>': register('Rt'),
        '<Wt2>': register('Rt2'),
        '<Xt1>': register('Rt'),
        '<Xt2>': register('Rt2'),
      },
      '<imm>': [
        'For the 32-bit variant: a multiple of 4 from -256 to 252, defaulting to 0, encoded in "imm7" as <imm>/4.',
        'For the 64-bit variant: a multiple of 8 from -512 to 504, defaulting to 0, encoded in "imm7".',
      ],
    },
  }),
  page('ORR (immediate)', {
    diagram: '1 01 100100 N:1 immr:6 imms:6 Rn:5 Rd:5',
    syntax: 'ORR <Xd|SP>, <Xn>, #<imm>',
    symbols: bitmask,
  }),
  page('MOV (bitmask)', {
    aliasOf: 'ORR (immediate)',
    diagram: '1 01 100100 N:1 immr:6 imms:6 Rn=11111 Rd:5',
    lines: [
      {
        syntax: 'MOV <Xd|SP>, #<imm>',
        equivalent: 'ORR <Xd|SP>, XZR, #<imm>',
        preferred: '!NotDefinedAnywhere(imms)',
      },
    ],
    symbols: { '<imm>': 'A bitmask, encoded in "N:imms:immr", excluding values that a wide move can make.' },
  }),
  page('MOVZ', {
    diagram: wide,
    syntax: 'MOVZ <Xd>, #<imm>{, LSL #<shift>}',
    symbols: {
      '<imm>': 'A piece, 0 to 65535, encoded in "imm16".',
      '<shift>': 'Its place: 0 (the default), 16, 32 or 48, encoded in "hw" as <shift>/16.',
    },
  }),
  page('MOV (wide)', {
    aliasOf: 'MOVZ',
    diagram: wide,
    lines: [
      {
        syntax: 'MOV <Xd>, #<imm>',
        equivalent: 'MOVZ <Xd>, #<imm16>, LSL #<shift>',
        preferred: "hw == '00' || !IsZero(imm16)",
      },
    ],
    symbols: { '<imm>': 'Any 64-bit number that can be encoded in "imm16:hw".' },
  }),
  page('UBFM', {
    diagram: bitfield,
    syntax: 'UBFM <Xd>, <Xn>, #<immr>, #<imms>',
    symbols: { '<immr>': bitNumber('immr'), '<imms>': bitNumber('imms') },
  }),
  page('UBFIZ', {
    aliasOf: 'UBFM',
    diagram: bitfield,
    lines: [
      {
        syntax: 'UBFIZ <Xd>, <Xn>, #<lsb>, #<width>',
        equivalent: 'UBFM <Xd>, <Xn>, #(-<lsb> MOD 64), #(<width>-1)',
        preferred: 'UInt(immr) > UInt(imms)',
      },
    ],
    symbols: { '<lsb>': 'Where the piece goes, 0 to 63.', '<width>': 'Its length, 1 to 64-<lsb>.' },
  }),
  page('DMB', {
    diagram: '11010101000000110011 CRm:4 10111111',
    syntax: 'DMB <option>|#<imm>',
    symbols: {
      '<option>':
        'Its reach. Values are: SY Everything, encoded as CRm = 0b1111. ISH Nearby, encoded as CRm = 0b1011.',
      '<imm>': 'Any reach, 0 to 15, encoded in "CRm".',
    },
  }),
  page('MRS', {
    diagram: '110101010011 o0:1 op1:3 CRn:4 CRm:4 op2:3 Rt:5',
    syntax: 'MRS <Xt>, (<systemreg>|S<op0>_<op1>_<Cn>_<Cm>_<op2>)',
    symbols: {
      '<systemreg>': 'A System register name, encoded in "o0:op1:CRn:CRm:op2".',
      ...{ '<op0>': table('o0', '0=2;1=3'), '<Cn>': register('CRn'), '<Cm>': register('CRm') },
      ...{ '<op1>': 'A number, encoded in "op1".', '<op2>': 'A number, encoded in "op2".' },
    },
  }),
  page('SSHLL', {
    diagram: '0 Q:1 0011110 immh:4!=0000 immb:3 101001 Rn:5 Rd:5',
    syntax: 'SSHLL{2} <Vd>.<Ta>, <Vn>.<Tb>, #<shift>',
    symbols: {
      2: table('Q', '0=[absent];1=[present]'),
      '<Ta>': table('immh', '0001=8H;001x=4S;1xxx=RESERVED'),
      '<Tb>': table('immh | Q', '0001 | 0=8B;0001 | 1=16B;001x | 0=4H;001x | 1=8H'),
      '<shift>': table('immh', '0001=UInt(immh:immb) - 8;001x=UInt(immh:immb) - 16'),
    },
  }),
  page('MOVI', {
    diagram: '0110111100000 abc:3 111001 defgh:5 Rd:5',
    syntax: 'MOVI <Vd>.2D, #<imm>',
    symbols: { '<imm>': `The pattern 'aaaaaaaabbbbbbbb' and so on, encoded in "abc:defgh".` },
  }),
  page('FDUP', {
    diagram: '00100101 size:2 111001110 imm8:8 Zd:5',
    syntax: 'FDUP <Zd>.<T>, #<const>',
    symbols: { '<const>': 'A floating-point constant, encoded in "imm8".' },
    decode: "if size == '00' then UNDEFINED;",
  }),
  page('ASR', {
    diagram: '00000100 tszh:2 1 tszl:2 imm3:3 100100 Zn:5 Zd:5',
    syntax: 'ASR <Zd>.<T>, <Zn>.<T>, #<const>',
    symbols: {
      '<T>': table('tszh | tszl', '00 | 00=RESERVED;00 | 01=B;00 | 1x=H;01 | xx=S;1x | xx=D'),
      '<const>': 'How far, 1 to the number of bits per element, encoded in "tsz:imm3".',
    },
  }),
  page('AND', {
    diagram: '00000101100000 imm13:13 Zdn:5',
    syntax: 'AND <Zdn>.<T>, <Zdn>.<T>, #<const>',
    symbols: vectorMask,
  }),
  page('BIC', {
    aliasOf: 'AND',
    diagram: '00000101100000 imm13:13 Zdn:5',
    lines: [
      {
        syntax: 'BIC <Zdn>.<T>, <Zdn>.<T>, #<const>',
        equivalent: 'AND <Zdn>.<T>, <Zdn>.<T>, #(-<const> - 1)',
        preferred: 'FALSE',
      },
    ],
    symbols: vectorMask,
  }),
  page('LD3W', {
    diagram: '101001010100 imm4:4 111 Pg:3 Rn:5 Zt:5',
    syntax: 'LD3W { <Zt1>.S, <Zt2>.S, <Zt3>.S }, <Pg>/Z, [<Xn|SP>{, #<imm>, MUL VL}]',
    symbols: {
      ...{
        '<Zt1>': register('Zt'),
        '<Zt2>': register('Zt'),
        '<Zt3>': 'The last, encoded as "Zt" plus 2 modulo 32.',
      },
      '<imm>': 'An offset, a multiple of 3 from -24 to 21, defaulting to 0, encoded in "imm4".',
    },
  }),
  page('SQRSHR', {
    diagram: '110000011110 imm4:4 110101 Zn:4 0 Zd:5',
    syntax: 'SQRSHR <Zd>.H, { <Zn1>.S-<Zn2>.S }, #<const>',
    symbols: {
      ...{
        '<Zn1>': 'The first, encoded as "Zn" times 2.',
        '<Zn2>': 'The second, encoded as "Zn" times 2 plus 1.',
      },
      '<const>': 'How far, 1 to 16, encoded in "imm4".',
    },
    decode: 'integer distance = 16 - UInt(imm4);',
  }),
  page('ZERO', {
    diagram: '110000000000100000000000 imm8:8',
    syntax: 'ZERO { <mask> }',
    symbols: { '<mask>': 'A list of tile names, encoded in "imm8".' },
  }),
  page('UDF', {
    diagram: '0000000000000000 imm16:16',
    syntax: 'UDF #<imm>',
    symbols: { '<imm>': 'A tag, 0 to 65535, encoded in "imm16".' },
    decode: 'UNDEFINED;',
  }),
];
