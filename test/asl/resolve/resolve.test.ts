import { describe, expect, it } from 'vitest';
import { layerOf } from '../../../src/asl/definitions.ts';
import { sourceOf } from '../../../src/asl/source.ts';
import { splitDefinitions } from '../../../src/asl/syntax/split.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { lookUp } from '../../../src/show/describe.ts';
import { evaluate, faultsOf, lines, resultOf } from '../../support/asl.ts';

const asl0 = { dialect: 'asl0' };

describe('a width that is not written comes from', () => {
  it.each([
    ['the declaration', 'bits(12) x = Ones();', '0xfff'],
    ['the variable assigned to', "bits(12) x; x = SignExtend('10');", '0xffe'],
    ['the slice assigned to', 'bits(12) x = Zeros(); x<7:4> = Ones();', '0x0f0'],
    ['the setter assigned to', 'bits(12) x = Zeros(); Elem[x, 1, 6] = Ones();', '0xfc0'],
    ['the other operand', "x = Ones() EOR '0000 0101';", '0xfa'],
    ['the other side of a comparison', "x = Zeros() == '000';", 'TRUE'],
    ['the other arm', "x = if TRUE then Ones() else '000';", "'111'"],
    ['what a concatenation leaves over', "bits(12) x = Ones() : '0000';", '0xff0'],
    ['the result of the call around it', 'bits(12) x = LSL(Ones(), 8);', '0xf00'],
    ['an item of a tuple', 'bits(12) x; (x, -) = (Ones(), 1);', '0xfff'],
    [
      'solving for it',
      'bits(8 * N) Bytes()\n    return Replicate(N<7:0>);\nbits(24) x = Bytes();',
      '0x030303',
    ],
  ])('%s', (_, text, value) => expect(resultOf(text, asl0).x).toBe(value));

  it('nowhere, which is a fault', () => {
    expect(faultsOf('x = UInt(Zeros());', asl0)).toEqual(['width-unknown@1']);
  });

  it('the value, once the variable that declared it has changed', () => {
    expect(resultOf('n = 4; bits(n) x; n = 8; x = Ones();', asl0).x).toBe("'1111'");
  });
});

describe('faults found without running', () => {
  it('are all reported, each at its line', () => {
    const text = lines(
      'constant integer fixed = 1;',
      'fixed = 2;',
      'a = missing + 1;',
      'b = UInt(3);',
      "c = UInt('1', '0');",
      'if 1 then d = 0;',
      'NO_SUCH_EL1 = 0;',
    );
    const expected = [
      'constant-assigned@2',
      'undefined-name@3',
      'type@4',
      'arity@5',
      'type@6',
      'undefined-name@7',
    ];
    expect(faultsOf(text, asl0)).toEqual(expected);
  });

  it('suggest a near name, and say how to supply a helper', () => {
    const [near, helper] = evaluate(
      lines('total = 1;', 'a = totl;', 'b = NoSuchHelper(1);'),
      asl0,
    ).diagnostics;
    expect(near.hint).toBe('did you mean `total`?');
    expect(helper.message).toContain('NoSuchHelper');
    expect(helper.hint).toContain('--spec');
  });

  it('include definitions that depend on themselves', () => {
    expect(faultsOf('constant A = B; constant B = A; func main() => integer begin return A; end;')).toEqual([
      'circular@1',
    ]);
  });
});

describe('layers of definitions', () => {
  const layer = (label, text) => layerOf(label, splitDefinitions(sourceOf(label, text), 'asl0'));
  const specOf = ({ user = '', shared = '' }) =>
    new Spec([
      {
        pages: [],
        diagnostics: [],
        userDefinitions: layer('user', user),
        sharedDefinitions: layer('shared', shared),
      },
    ]);
  const min = (value) => `integer Min(integer a, integer b)\n    return ${value};\n`;

  it("put the user's before the release's, and those before the library's", () => {
    expect(resultOf('Min(1, 2)', { spec: specOf({ shared: min(10) }) })).toBe('10');
    const spec = specOf({ shared: min(10), user: min(20) });
    expect(resultOf('Min(1, 2)', { spec })).toBe('20');
    expect(resultOf('Min(1.5, 2.0)', { spec })).toBe('3/2');
    const inForce = lookUp(spec, 'Min').definitions.map((definition) => definition.inForce);
    expect(inForce).toEqual([true, false, false, true]);
  });

  it("keep a user's constant out of the library's signatures", () => {
    expect(
      resultOf("Ones(N) : ZeroExtend('1', 2)", { spec: specOf({ user: 'constant integer N = 3;' }) }),
    ).toBe("'11101'");
  });

  it('pass over a prototype, but not over a damaged definition', () => {
    expect(resultOf('Min(1, 2)', { spec: specOf({ shared: 'integer Min(integer a, integer b);' }) })).toBe(
      '1',
    );
    expect(evaluate('Min(1, 2)', { spec: specOf({ shared: min('a +') }) }).status).toBe('error');
  });

  it('let a faulty line in a helper fail only when it is reached', () => {
    const spec = specOf({
      shared: 'integer Guarded(boolean deep)\n    return if deep then UInt(HCR_EL9) else 1;',
    });
    expect(resultOf('Guarded(FALSE)', { spec })).toBe('1');
    expect(evaluate('Guarded(TRUE)', { spec }).message).toContain('HCR_EL9');
  });

  it('never let a value of an undefined type stand in for an operation on it', () => {
    const spec = specOf({ shared: 'integer Next(Mystery x)\n    return x + 1;' });
    expect(evaluate('Next(1)', { spec }).status).toBe('error');
  });
});

describe('an undeclared variable without a width', () => {
  it('takes that of the result, if the routine returns it', () => {
    const routine = lines(
      'bits(N) Flip(bits(N) x)',
      '    if IsZero(x) then',
      '        y = Ones();',
      '    else',
      '        y = Zeros();',
      '    return y;',
    );
    expect(resultOf(lines(routine, "x = Flip('000');"), asl0).x).toBe("'111'");
  });
});
