import { describe, expect, it } from 'vitest';
import { body, diagnosticsIn, testRules } from '../rules.ts';

const count = 'var count: integer{1..4} = 1;\n';
const next = `${count}«¦readonly »func Next() => integer{1..4} begin return count; end;\n`;
const small = 'n: integer{1..4}';
const hook = 'impdef func Hook(n: integer) begin pass; end;\n';

describe('purity', () => {
  testRules([
    [
      'CheckSubprogramPurity: a read',
      'purity',
      `${count}«pure¦readonly» func F() => integer begin return count; end;`,
    ],
    [
      'CheckSubprogramPurity: a write',
      'purity',
      `${count}readonly func F() begin var own: integer; «count¦own» = 2; end;`,
    ],
    [
      'CheckSubprogramPurity: a config',
      'purity',
      '«config¦constant» Size: integer = 4;\npure func F() => integer begin return Size; end;',
    ],
    [
      'CheckSubprogramPurity: a throw',
      'purity',
      'type Oops of exception{-};\n«readonly ¦»func F() begin throw Oops{-}; end;',
    ],
    ['CheckSubprogramPurity: print', 'purity', '«readonly ¦»func F() begin print 1; end;'],
    [
      'CheckSubprogramPurity: ARBITRARY',
      'purity',
      '«pure¦readonly» func F() => real begin return ARBITRARY: real; end;',
    ],
    [
      'CheckSubprogramPurity: a call',
      'purity',
      `${next}readonly func F() => integer begin return Next(); end;`,
    ],
    [
      'CheckSubprogramPurity: a getter',
      'purity',
      `accessor R() <=> v: real begin «¦readonly» getter return 0.0; end; setter pass; end; end;\n${body('assert R() == 0.0;')}`,
    ],
    [
      'TNamed: a type that depends on a let',
      'purity',
      '«let¦constant» Size = 4;\ntype Word of bits(Size);\npure func F(w: Word) begin pass; end;',
    ],
    ['SAssert', 'purity', next + body('assert Next() == 1;')],
    ['SFor', 'purity', next + body('for i = 0 to Next() do pass; end;')],
    ['Slice: the position', 'purity', next + body('- = v[Next()];', 'v: bits(8)')],
    ['Slice: the width', 'purity', body('«var¦let» w = n; - = v[0 +: w];', `v: bits(8), ${small}`)],
    ['CheckSymbolicallyEvaluable: a width', 'purity', body('«var¦let» w = n; var v: bits(w);', small)],
    [
      'CheckSymbolicallyEvaluable: a call',
      'purity',
      `«var¦let» size: integer{4} = 4;\nreadonly func Size() => integer{4} begin return size; end;\n${body('var v: bits(Size());')}`,
    ],
    ['CheckSymbolicallyEvaluable: a parameter', 'purity', body('«var¦let» w = n; - = Zeros{w};', small)],
    ['CheckSymbolicallyEvaluable: a pattern', 'purity', body('«var¦let» w = n; - = 2 IN {1..w};', small)],
    [
      'TBits: fields need a constant width',
      'purity',
      '«let¦constant» Size = 4;\ntype Word of bits(Size) { [0] on };',
    ],
    ['TBitField: constant bounds', 'purity', '«let¦constant» Top = 3;\ntype Word of bits(4) { [Top] sign };'],
    [
      'DeclareGlobalStorage: a constant',
      'purity',
      '«¦pure »func Four() => integer begin return 4; end;\nconstant Lanes = Four();',
    ],
    ['DeclareGlobalStorage: a config', 'purity', '«config¦constant» A: integer = 1;\nconfig B: integer = A;'],
    ['StaticEval', 'always-fails', 'constant Bits = FloorLog2(«0¦8»);'],
    [
      'AddNewFunc: qualifiers',
      'purity',
      'pure func F(n: integer) begin pass; end;\n«¦pure »func F(x: real) begin pass; end;',
    ],
  ]);
});

describe('shadowing', () => {
  testRules([
    [
      'LDVar: a local',
      'shadowing',
      body('let a = 1; if TRUE then let «a¦b» = 2; end; if TRUE then let b = 3; end;'),
    ],
    ['LDVar: an argument', 'shadowing', body('let «n¦m» = 1;', small)],
    ['LDVar: a global, but not a routine', 'shadowing', count + body('let «count¦Try» = 1;')],
    ['LDVar: a literal', 'shadowing', `type Way of enumeration { Up };\n${body('let «Up¦up» = 1;')}`],
    ['LDTuple', 'shadowing', body('let (a, «a¦b») = (1, 2);')],
    ['SFor', 'shadowing', body('for «n¦i» = 0 to 1 do pass; end;', small)],
    [
      'Catcher',
      'shadowing',
      `type Oops of exception{-};\n${body('try pass; catch when «n¦e»: Oops => pass; end;', small)}`,
    ],
    ['AnnotateArgs', 'shadowing', count + body('pass;', '«count¦total»: integer')],
    ['CheckVarNotInGEnv', 'duplicate-definition', 'type Size of integer;\nvar «Size¦size»: integer;'],
  ]);

  it("does not count the runtime's own names", () => {
    expect(diagnosticsIn(body('let VL = 1; let PSTATE = 2; let FPCR = 3;'))).toEqual([]);
  });
});

describe('routines', () => {
  testRules([
    [
      'HasArgClash: widths',
      'duplicate-definition',
      'func F(v: bits(8)) begin pass; end;\nfunc F(v: «bits(16)¦real») begin pass; end;',
    ],
    [
      'HasArgClash: subtypes',
      'duplicate-definition',
      'type A of record{-};\ntype B «subtypes¦of» A;\nfunc F(a: A) begin pass; end;\nfunc F(b: B) begin pass; end;',
    ],
    [
      'HasArgClash: the standard library',
      'duplicate-definition',
      'pure func Abs(x: «real¦boolean») begin pass; end;',
    ],
    [
      'CheckParamDecls: the order',
      'parameters',
      'func F{«M, N¦N, M»}(v: bits(M)) => bits(N) begin return Zeros{N}; end;',
    ],
    ['CheckParamDecls: an unused one', 'parameters', 'func F«{N}¦»() begin pass; end;'],
    [
      'CheckParamDecls: an argument as a width',
      'parameters',
      'func F«(N: integer{4})¦{N}()» => bits(N) begin return 0[:«4¦N»]; end;',
    ],
    [
      'AnnotateCallActualsTyped: parameters are explicit',
      'parameters',
      `func F{N}(v: bits(N)) begin pass; end;\n${body("F«¦{2}»('10');")}`,
    ],
    ['ParametersOfExpr', 'parameters', 'func F{N}(v: bits(«Len(Zeros{N})¦N»)) begin pass; end;'],
    ['InsertStdlibParam', 'parameters', body("let v: bits(4) = ZeroExtend«¦{4}»('1');")],
    [
      'DesugarElidedParameter',
      'parameters',
      `type Word of bits(4);\n${body('let w: «Word¦bits(4)» = Zeros{};')}`,
    ],
    ['SubprogramForName', 'type', body('- = Zeros«(4)¦{4}»;')],
    ['SCall', 'type', body('«¦- = »Abs(1);')],
    [
      'EVar: an accessor needs its brackets',
      'undefined-name',
      `accessor R() <=> v: real begin getter return 0.0; end; setter pass; end; end;\n${body('- = R«¦()»;')}`,
    ],
    [
      'CheckControlFlow: an assertion ends no path',
      'missing-return',
      'func F() => real begin «assert FALSE¦unreachable»; end;',
    ],
    [
      'CheckControlFlow: noreturn ends a path',
      'missing-return',
      '«¦noreturn »func Fail() begin unreachable; end;\nfunc F() => real begin Fail(); end;',
    ],
    [
      'CheckControlFlow: noreturn',
      'noreturn',
      'noreturn func Fail(b: boolean) begin if b then «return¦pass»; end; unreachable; end;',
    ],
    ['ProcessOverrides', 'override', `${hook}implementation func Hook(«m¦n»: integer) begin pass; end;`],
    [
      'CheckImplementationsUnique',
      'duplicate-definition',
      `${hook}implementation func Hook(n: integer) begin pass; end;\n«implementation func Hook(n: integer) begin pass; end;¦»`,
    ],
    [
      'TypeCheckMutuallyRec',
      'circular',
      'var seed: integer = «Next()¦1»;\nfunc Next() => integer begin return seed + Next(); end;',
    ],
  ]);

  it('may be replaced by a later layer, whose calls are held to the earlier one', () => {
    const first = 'func F(n: integer{1}) begin pass; end;\nfunc G() begin pass; end;';
    expect(diagnosticsIn([first, 'func G() begin F(2); end;']).map(({ code }) => code)).toEqual([
      'constraint',
    ]);
  });

  it('that the runtime supplies fit everywhere', () => {
    expect(diagnosticsIn(body('let n: integer{128} = CurrentVL(); assert UInt(X{64}(0)) == n;'))).toEqual([]);
  });
});
