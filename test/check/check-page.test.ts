import { describe, expect, it } from 'vitest';
import { checkPage } from '../../src/check/check-page.ts';
import { Spec } from '../../src/instructions/spec.ts';
import { readTextPage } from '../../src/pages/read/text/text-page.ts';
import { errorsIn, pageText } from './support.ts';

const spec = new Spec([]);
const check = (parts) => checkPage(spec, readTextPage('try.md', pageText(parts)));
const messages = (parts) => check(parts).map(({ line, message }) => `${line}: ${message}`);

describe('names and types', () => {
  it('reports every fault, and goes on past a cut line', () => {
    const operation = 'bits(esize) x = Zeros(\nesize = 1;\nX[0, 64] = ZeroExtend(x, 64) + y;\nboolean b = 1;';
    expect(errorsIn(check({ operation }))).toEqual([
      'line-cut 24',
      'constant-assigned 25',
      'undefined-name 26',
      'type 27',
    ]);
  });

  it('excuses a system register, but not a slip in capitals', () => {
    const found = check({
      operation:
        'constant integer SIZE = 8;\nX[0, 64] = NOSUCH_EL2;\nX[0, 64] = SIZF<63:0>;\nX[0, 64] = FPZap(imm) + QQQ(imm);',
    });
    expect(found.map(({ severity, code }) => `${severity} ${code}`)).toEqual([
      'note system-register',
      ...Array(3).fill('error undefined-name'),
    ]);
  });
});

it('warns of a misspelt feature, but not of a later version', () => {
  const operation = 'if HaveSVF2() || HaveSVE2() || IsFeatureImplemented(FEAT_SVE2p9) then return;';
  expect(check({ operation })).toMatchObject([{ severity: 'warning', code: 'unknown-feature', column: 4 }]);
});

describe('widths', () => {
  it('finds the one element size that does not fit', () => {
    expect(messages({ operation: 'bits(esize) x;\nbits(32) y = x<31:0>;' })).toEqual([
      "25: the slice 31:0 does not lie within bits(8), when size = '00'",
    ]);
    const operation = 'bits(esize) x;\nif esize >= 32 then x = X[0, 32];';
    expect(messages({ operation })).toEqual([
      "25: expected bits(64), but this is bits(32), when size = '11'",
    ]);
  });

  it('finds the one vector length that does not fit', () => {
    const operation =
      'constant integer VL = CurrentVL;\nbits(VL) v = Replicate(Zeros(128), Min(VL DIV 128, 15));';
    expect(messages({ operation })).toEqual([
      '25: expected bits(2048), but this is bits(1920), when VL = 2048',
    ]);
  });

  it.each([
    ['in a loop', "for e = 0 to 3\n    if X[e, 64] == '1' then return;"],
    [
      'in a branch that needs one state in 2^64',
      'if X[1, 64] == 0x1234<63:0> then\n    X[0, 64] = Zeros(32);',
    ],
    ['in a pattern', "case size of\n    when '0' return;"],
    ['in a slice that is written', 'bits(64) x = X[0, 64];\nx<7:0> = imm;'],
    ['in a tuple', "bits(32) sum;\n(sum, -) = AddWithCarry(X[0, 64], X[1, 64], '0');"],
    ['between two arguments', "bits(64) x;\n(x, -) = AddWithCarry(X[0, 64], X[1, 32], '0');"],
  ])('finds a mismatch %s', (_, operation) => {
    expect(errorsIn(check({ operation }))).toEqual(['width 25']);
  });

  it('follows a width through the branches of the decode block, in ASL1', () => {
    const decode = "var n : integer = 8; if imm[0] == '1' then n = 16; end;";
    const found = messages({ dialect: 'asl1', decode, operation: 'let x : bits(n) = Zeros{8};' });
    expect(found).toEqual(["24: expected bits(16), but this is bits(8), when imm = '00001'"]);
  });

  it.each([
    ['UNDEFINED', { decode: "constant integer esize = 8 << UInt(size); if size == '00' then UNDEFINED;" }],
    ['the diagram', { diagram: '00000000 size:2!=00 0000000 imm:5 Zn:5 Zd:5' }],
    [
      'a test on another field',
      { decode: "constant integer esize = 8 << UInt(size); if size:imm<0> == '001' then UNDEFINED;" },
    ],
  ])('passes over the sizes that %s rules out', (_, parts) => {
    expect(
      check({ ...parts, operation: "bits(esize) x;\nif imm<0> == '1' then x<15:0> = Zeros(16);" }),
    ).toEqual([]);
  });

  it('does not trust a value that a loop changes', () => {
    expect(
      check({ operation: "integer top = 70;\nwhile top > 63 do\n    top = top - 1;\nX[0, 64]<top> = '1';" }),
    ).toEqual([]);
  });
});
