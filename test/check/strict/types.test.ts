import { describe, expect, it } from 'vitest';
import { body, diagnosticsIn, testRules } from '../rules.ts';

const byte = 'n: integer{0..255}';
const metres = 'type Metres of integer;\ntype Feet of integer«¦ subtypes Metres»;\n';
const animals =
  'type Animal of record { legs: integer };\ntype Bird subtypes Animal;\ntype Cat subtypes Animal;\n';

describe('integer constraints', () => {
  testRules([
    ['TypeSatisfaction: a literal', 'constraint', body('let n: integer{0..7} = «8¦7»;')],
    [
      'TypeSatisfaction: an unconstrained value',
      'constraint',
      body('let m: integer{0..255} = n;', `«n: integer¦${byte}»`),
    ],
    ['TypeSatisfaction: a gap', 'constraint', body('let m: integer{0..9, «11¦10»..255} = n;', byte)],
    ['TypeSatisfaction: a tuple', 'constraint', body('let pair: (integer{1}, real) = («2¦1», 0.5);')],
    ['LEVar: the inferred type stays', 'constraint', body('var n«¦: integer» = 0; n = 1;')],
    [
      'LESetStructuredField',
      'constraint',
      `type Die of record { face: integer{1..6} };\n${body('var d: Die; d.face = «7¦6»;')}`,
    ],
    [
      'AnnotateFieldInit',
      'constraint',
      `type Die of record { face: integer{1..6} };\n${body('- = Die { face = «0¦1» };')}`,
    ],
    ['AnnotateSetArray', 'constraint', body('var row: array [[2]] of integer{0, 1}; row[[0]] = «2¦1»;')],
    ['SReturn', 'constraint', `func F(${byte}) => integer{1..«255¦256»} begin return n + 1; end;`],
    [
      'CheckArgsTypeSat',
      'constraint',
      `func F(n: integer{0..3}) begin pass; end;\n${body("F(UInt('«101¦01»'));")}`,
    ],
    [
      'CheckParamsTypeSat',
      'constraint',
      `func F{N: integer{8, 16}}(v: bits(N)) begin pass; end;\n${body('F{«4¦8»}(Zeros{«4¦8»});')}`,
    ],
    [
      'ApplyBinopTypes: a product',
      'constraint',
      body('let m: integer{0, 8, «¦16, »24} = n * 8;', 'n: integer{0..3}'),
    ],
    [
      'ApplyBinopTypes: a shift',
      'constraint',
      body('let m: integer{8, 16«¦, 32»} = 8 << n;', 'n: integer{0..2}'),
    ],
    ['ApplyBinopTypes: a remainder', 'constraint', body('let m: integer{0..«6¦7»} = n MOD 8;', byte)],
    ['ApplyUnopType', 'constraint', body('let m: integer{«0..255¦-255..0»} = -n;', byte)],
    ['ForConstraint', 'constraint', body('for i = 3 downto 0 do let m: integer{«1¦0»..3} = i; end;')],
    [
      'SymDomIsSubset',
      'constraint',
      'func F{N}(v: bits(N)) => integer{0..«N-1¦N»} begin return BitCount(v); end;',
    ],
    [
      'SymDomIsSubset: a parameter may be negative',
      'constraint',
      'func F{N«¦: integer{0..8}»}() => integer{0..N} begin return 0; end;',
    ],
    ['BinopFilterRhs', 'always-fails', body('- = n DIVRM «0¦1»;', byte)],
    ['RefineConstraintForDIV', 'always-fails', body('- = n DIV 2;', 'n: integer{3, «5¦6»}')],
    ['CheckNoPrecisionLoss', 'imprecise-type', body('let m«¦: integer» = UInt(v) * 3;', 'v: bits(32)')],
    [
      'ExplodeIntervals',
      'imprecise-type',
      body('let m = n * 2;', 'n: integer{«0..20000¦0..9999, 10000..20000»}'),
    ],
    ['InheritIntegerConstraints', 'unconstrained', body('let m: integer{} = n;', `«n: integer¦${byte}»`)],
    ['TInt: pending', 'unconstrained', body('pass;', 'n: integer«{}¦»')],
    ['AnnotateConstraint', 'unconstrained', body('- = 1 as integer{0..n};', `«n: integer¦${byte}»`)],
    ['TBits', 'unconstrained', body('var v: bits(n);', `«n: integer¦${byte}»`)],
    ['TArray', 'unconstrained', body('var row: array [[n]] of real;', `«n: integer¦${byte}»`)],
    ['Slice', 'unconstrained', body('- = v[«n + 7 : n¦n +: 8»];', 'v: bits(64), n: integer')],
    [
      'AnnotateLimitExpr',
      'unconstrained',
      body('while FALSE looplimit n do pass; end;', `«n: integer¦${byte}»`),
    ],
    ['BaseValue: symbolic', 'base-value', body('var m: integer{n}«¦ = n as integer{n}»;', byte)],
    ['BaseValue: empty', 'base-value', 'var m: (real, integer{«5..1¦1..5»});'],
  ]);
});

describe('widths', () => {
  testRules([
    [
      'TypeSatisfaction: symbolic widths',
      'width',
      'func F{N}(v: bits(N)) => bits(«3¦2» * N) begin return v :: v; end;',
    ],
    [
      'TypeSatisfaction: a test of the width does not help',
      'width',
      'func F{N}(v: bits(N)) begin if N == 8 then let b: bits(8) = v«¦ as bits(8)»; end; end;',
    ],
    [
      'AddImmutableExpression',
      'width',
      body('let «twice = n * 3¦twice = n + n»; let v: bits(2 * n) = Zeros{twice};', byte),
    ],
    [
      'Normalize: a quotient',
      'width',
      'func F{N}(v: bits(N)) => bits(N) begin let h = v[:N DIV «4¦2»]; return h :: h; end;',
    ],
    ['CheckBitsEqualWidth', 'width', 'func F{N, M}(a: bits(N), b: bits(M)) begin - = a AND «b¦a»; end;'],
    [
      'LowestCommonAncestor: widths',
      'width',
      'func F{N}(v: bits(N)) begin - = if N == 1 then v else «v[0]¦NOT v»; end;',
    ],
    ['PMask', 'width', "func F{N: integer{«2, 3¦2»}}(v: bits(N)) begin - = v IN {'1x'}; end;"],
    [
      'StaticEval: a constant from a call',
      'width',
      'constant Lanes = Max(2, «3¦4») as integer{1..8};\nfunc F{N}(v: bits(N * Lanes)) => bits(4 * N) begin return v; end;',
    ],
    [
      'UpdateGlobalStorage: a config is not its default',
      'width',
      '«config¦constant» Size: integer{4, 8} = 4;\nvar v: bits(Size) = Zeros{4};',
    ],
    [
      'CheckDisjointSlices: through a let',
      'slice-overlap',
      body("let top = «1¦2»; var v: bits(4); v[top, 1] = '00';"),
    ],
  ]);

  it('are given up on when they grow beyond use', () => {
    const squares = Array.from({ length: 40 }, (_, index) => `let n${index + 1} = n${index} * n${index};`);
    expect(diagnosticsIn(body(['let n0 = 3;', ...squares].join('\n')))).toEqual([]);
  });

  it('come with a counterexample', () => {
    const [fault] = diagnosticsIn('func F{N: integer{8, 16}}(v: bits(N)) => bits(8) begin return v; end;');
    expect(fault.message).toBe('expected bits(8), but this is bits(16), when N = 16');
  });
});

describe('named types', () => {
  testRules([
    ['TypeSatisfaction: two names', 'type', metres + body('let m: Metres = f;', 'f: Feet')],
    [
      'Subtype: not downwards',
      'type',
      animals + body('let b: «Bird¦Animal» = if TRUE then a else b0;', 'a: Cat, b0: Bird'),
    ],
    [
      'SubtypeSatisfaction: bit fields',
      'type',
      `type Word of bits(4) { [«1¦0»] on };\n${body('let v: bits(4) { [0] on } = w;', 'w: Word')}`,
    ],
    [
      'SubtypeSatisfaction: elements',
      'type',
      body('let b: array [[2]] of integer«¦{1}» = a;', 'a: array [[2]] of integer{1}'),
    ],
    [
      'AnnotateExtraFields: the structure',
      'constraint',
      'type Digit of integer{0..9};\ntype Odd of integer{1, «11¦3»} subtypes Digit;',
    ],
    [
      'AnnotateExtraFields: not a record',
      'type',
      'type Base of «real¦record{-}»;\ntype More subtypes Base with { n: real };',
    ],
    [
      'AnnotateExtraFields: a field again',
      'duplicate-definition',
      `${animals}type Fish subtypes Animal with { «legs¦fins»: integer };`,
    ],
    ['CheckATC', 'type', body('- = a as array [[2]] of integer«{1}¦»;', 'a: array [[2]] of integer')],
    [
      'CheckCommonBitfieldsAlign',
      'duplicate-definition',
      'type T of bits(8) { [5] sign, [7:4] top { [«0¦1»] sign } };',
    ],
    ['TBitField: the kind of its type', 'type', 'type T of bits(8) { [0] on: «boolean¦bit» };'],
    [
      'TNamed',
      'type',
      'let Small = 4;\ntype Few of integer{1..4};\nfunc F{N: «Small¦Few»}(v: bits(N)) begin pass; end;',
    ],
    ['TStructuredDecl: a collection', 'type', 'var Flags: collection { z: «boolean¦bit» };'],
    ['CheckIsNotCollection', 'type', `var Flags: collection { z: bit };\n${body('let copy = Flags«¦.z»;')}`],
    [
      'DeclareGlobalStorage: a singular config',
      'type',
      'config Size: «(real, real) = (1.0, 2.0)¦real = 1.0»;',
    ],
    ['SThrow', 'type', `type Oops of «record¦exception»{-};\n${body('throw Oops{-};')}`],
    [
      'Catcher',
      'type',
      `type Oops of «record¦exception»{-};\n${body('try pass; catch when Oops => pass; end;')}`,
    ],
  ]);
});

describe('operators and statements', () => {
  testRules([
    ['ApplyBinopTypes: an integer plus bits', 'type', body('- = «1 + v¦v + 1»;', 'v: bits(4)')],
    ['ApplyBinopTypes: equality of tuples', 'type', body('- = «(1, 2) == (1, 2)¦1 == 2»;')],
    ['ApplyBinopTypes: text', 'type', body('- = "a" «::¦++» "b";')],
    ['PSingle', 'type', body('let p = (1, 2); - = p IN {«p¦(1, -)»};')],
    ['SPrint', 'type', body('let p = (1, 2); print p«¦.item0»;')],
    ['SPragma', 'undefined-name', body('pragma hint «lost¦1»;')],
    ['CheckGlobalPragma', 'type', 'pragma hint 1 + «TRUE¦2»;'],
    ['LESlice', 'not-assignable', body("var n: «integer¦bits(4)»; n[0] = '1';")],
    ['LESetBadField', 'not-assignable', body('var p: (real, real); «p.item0 = 1.0¦p = (1.0, 1.0)»;')],
    [
      'a field once in a tuple of fields',
      'not-assignable',
      body("var v: bits(2) { [0] a, [1] b }; v.(a, «a¦b») = ('1', '0');"),
    ],
    ['SRepeat', 'undefined-name', body('«¦let done = TRUE;» repeat «let done = TRUE¦pass»; until done;')],
  ]);
});
