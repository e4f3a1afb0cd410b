// Corners in which ASL1 must run as Arm's reference interpreter runs it.
import { describe, expect, it } from 'vitest';
import { faultsOf, lines, resultOf } from '../../support/asl.ts';

const output = (definitions, ...body) =>
  resultOf(lines(...definitions, 'func main() => integer', 'begin', ...body, 'return 0;', 'end;'));
const say = 'func Say(text: string) => integer begin print text; return 1; end;';

describe('the order of evaluation', () => {
  it('goes from the last global up, each after those that it mentions, which go by name', () => {
    const globals = [
      'let p = Say("p");',
      'let r = Say("r");',
      'let q = Say("q");',
      'let s = Say("s") + Both();',
    ];
    const both = 'func Both() => integer begin return r + q; end;';
    expect(output([say, both, ...globals], 'pass;')).toBe('qrsp');
  });

  it("follows a record's fields as they are written", () => {
    const pair = 'type Pair of record { a: integer, b: integer };';
    expect(output([say, pair], 'let p = Pair { b = Say("b") + 1, a = Say("a") };', 'print p.a, p.b;')).toBe(
      'ba12',
    );
  });

  it('reads an accessor before the value that goes into a part of it', () => {
    const accessor = `accessor R() <=> v: bits(4) begin getter print "get "; return '1000'; end; setter print v; end; end;`;
    expect(output([say, accessor], 'R()[0] = Say("value ")[0];')).toBe('get value 0x9');
  });
});

describe('types', () => {
  it('keep the fields of a bit field that has a named type', () => {
    const types = ['type Nibble of bits(4) { [3] sign };', 'type Byte of bits(8) { [7:4] top: Nibble };'];
    expect(output(types, 'var b: Byte;', "b.top.sign = '1';", 'print b, " ", b.top.sign;')).toBe('0x80 0x1');
  });

  it('let the arms of an `if` be two subtypes of one record', () => {
    const types = [
      'type A of record { n: integer };',
      'type B subtypes A;',
      'type C subtypes A with { x: real };',
    ];
    expect(output(types, 'print (if FALSE then B { n = 1 } else C { n = 2, x = 0.5 }).n;')).toBe('2');
  });

  it('tell a record from another name for it', () => {
    const types = ['type A of record { n: integer };', 'type B of A;'];
    const overloads = ['func F(a: A) begin print "A"; end;', 'func F(b: B) begin print "B"; end;'];
    expect(
      output([...types, ...overloads], 'F(B { n = 1 });', 'F(A { n = 1 });', 'F(A { n = 1 } as B);'),
    ).toBe('BAB');
  });

  it('allow a slice after `as`', () => {
    expect(output([], "print '0110' as bits(4)[2:1];")).toBe('0x3');
  });
});

it('tells a variable from an accessor of the same name', () => {
  const accessor = 'accessor R() <=> v: integer begin getter return R + 1; end; setter R = v * 2; end; end;';
  expect(output([accessor, 'var R: integer;'], 'R() = 3;', 'print R, " ", R();')).toBe('6 7');
});

it('shifts and rotates a vector without bits', () => {
  const calls = ['LSL_C', 'LSR_C', 'ROR_C', 'ROL_C'].map((name) => `print ${name}('', 3).item1, " ";`);
  expect(output([], ...calls, "print Len(ROL('', 42));")).toBe('0x0 0x0 0x0 0x0 0');
});

describe('errors while running', () => {
  it.each([
    ['a negative divisor', 'let n = 6 DIV -3;', 'constraint@1'],
    ['ARBITRARY of an empty type', 'let n = ARBITRARY: integer{1..0};', 'constraint@1'],
    [
      'slices that turn out to overlap',
      "var v: bits(4); var i: integer = 1; v[i +: 2, 2] = '111';",
      'slice-overlap@1',
    ],
  ])('%s', (_name, text, fault) => {
    expect(faultsOf(text)).toEqual([fault]);
  });

  it('leave out slices that only touch, or have no bits', () => {
    expect(
      output([], 'var v: bits(4);', 'var i: integer = 1;', "v[i +: 2, 0, i + 1 +: 0] = '111';", 'print v;'),
    ).toBe('0x7');
  });
});
