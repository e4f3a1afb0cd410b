import { describe, expect, it } from 'vitest';
import { body, diagnosticsIn, testRules } from './rules.ts';

const twice = 'duplicate-definition';

describe('without --strict, in ASL1', () => {
  testRules(
    [
      [
        'AddNewFunc',
        twice,
        'func F(a: integer) begin pass; end;\nfunc F(b: «integer{1}¦real») begin pass; end;',
      ],
      [
        'AddNewFunc: behind a name',
        twice,
        'type N of «integer¦real»;\nfunc F(a: integer) begin pass; end;\nfunc F(a: N) begin pass; end;',
      ],
      ['DeclareGlobalStorage', twice, 'var count: integer;\nlet «count¦total» = 1;'],
      ['DeclareType', twice, 'type Row of integer;\ntype «Row¦Column» of real;'],
      ['TEnumDecl', twice, 'type Way of enumeration { Up, Down, «Up¦Left» };'],
      [
        'TEnumDecl: across types',
        twice,
        'type Way of enumeration { Up };\ntype Mood of enumeration { «Up¦Glad» };',
      ],
      ['TStructuredDecl', twice, 'type Pair of record { a: integer, «a¦b»: real };'],
      ['AnnotateArgs', twice, body('pass;', 'a: integer, «a¦b»: real')],
      ['TBitFields', twice, 'type T of bits(8) { [0] on, [1] «on¦off» };'],
      ['CheckSlicesInWidth', 'slice-out-of-range', 'type T of bits(8) { [«8¦7»:4] top };'],
      [
        'CheckSlicesInWidth: nested',
        'slice-out-of-range',
        'type T of bits(8) { [7:4] top { [«4¦3»] sign } };',
      ],
      ['BitfieldSliceToPositions', 'slice-out-of-range', 'type T of bits(8) { [«2:5¦5:2»] middle };'],
      ['DisjointSlicesToPositions', 'slice-overlap', 'type T of bits(8) { [7:4, «4¦3»] odd };'],
      ['TBitField: with a type', 'width', 'type T of bits(8) { [7:4] top: bits(«3¦4») };'],
      ['CheckDisjointSlices', 'slice-overlap', body("var v: bits(8); v[3:0, «2¦4»] = '00000';")],
      ['LESetFields', 'slice-overlap', body("var v: bits(4) { [1:0] a, [«1¦2»] b }; v.[a, b] = '000';")],
      ['a slice in the value of a global', 'slice-out-of-range', "let low = '1010'[«4¦3»];"],
      [
        'a slice the wrong way round',
        'slice-out-of-range',
        'func F{N}(v: bits(N)) begin - = v[«1:5¦5:1»]; end;',
      ],
      [
        'CheckControlFlow',
        'missing-return',
        'func F(b: boolean) => integer begin if b then return 1; end; «¦return 0;» end;',
      ],
    ],
    { strict: false },
  );

  it('does not take an ARBITRARY integer for the least that it may be', () => {
    const any = 'func Any() => integer{0..7} begin return ARBITRARY: integer{0..7}; end;';
    expect(diagnosticsIn(`${any}\n${body('let n = Any(); - = Zeros{n - 1};')}`, { strict: false })).toEqual(
      [],
    );
  });

  it('only warns of an `as` that must fail, since ASL1 checks it when it runs', () => {
    const found = diagnosticsIn(body("let v = '10' as bits(3);"), { strict: false });
    expect(found).toMatchObject([{ code: 'width', severity: 'warning' }]);
  });
});

describe('in ASL0', () => {
  const half = 'integer Half(integer n)\n    return n DIV 2;\n';
  testRules(
    [
      ['a function twice', twice, `${half}integer Half(«integer¦bits(4)» m)\n    return 0;`],
      ['a body twice, as against a prototype', twice, `${half}integer Half(integer m)«\n    return 0¦»;`],
      [
        'a getter twice, as against a function',
        twice,
        'bit R[integer n]\n    return n<0>;\nbit R«[integer n]¦(integer n)»\n    return n<1>;',
      ],
      ['one width twice', twice, 'F(bits(8) v)\n    return;\nF(bits(«8¦16») v)\n    return;'],
      ['a constant twice', twice, 'constant integer Lanes = 4;\nconstant integer «Lanes¦Rows» = 8;'],
      [
        'a path without a return',
        'missing-return',
        'integer F(boolean b)\n    if b then return 1;\n    «assert !b¦UNDEFINED»;',
      ],
      [
        'a procedure that comes back',
        'missing-return',
        'Fail()\n    «return¦UNDEFINED»;\ninteger F(boolean b)\n    if b then return 1;\n    Fail();',
      ],
      [
        'a loop that can end',
        'missing-return',
        'integer F(integer n)\n    while «n > 0¦TRUE» do\n        if n == 3 then return n;\n        n = n - 1;',
      ],
      [
        'an arm that falls out',
        'missing-return',
        "integer F(bit b)\n    case b of\n        when '0' return 0;\n        when '1' «assert TRUE¦return 1»;",
      ],
      ['overlapping slices', 'slice-overlap', "F(bits(8) v)\n    v<5:2, «3¦1»> = '00000';"],
      ['a field out of range', 'slice-out-of-range', 'type T = bits(4) { [«4¦3»] top };'],
    ],
    { strict: false, dialect: 'asl0' },
  );

  it('lets a later layer replace a definition', () => {
    expect(diagnosticsIn([half, half], { dialect: 'asl0' })).toEqual([]);
  });
});
