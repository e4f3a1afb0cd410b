import { describe, expect, it } from 'vitest';
import { bundledSpec } from '../../support/specs.ts';
import { Harness } from './harness.ts';

const harness = new Harness(await bundledSpec());

function load(text, more = {}) {
  expect(harness.load({ text: `${text}\n`, ...more })).toEqual([]);
  harness.machine.reset();
}

function set(registers) {
  for (const [name, value] of Object.entries(registers))
    harness.machine.write(name, BigInt.asUintN(harness.machine.registerWidth(name), value));
}

/** Runs the compiled code alone, which must complete, and reads x0 as a signed number. */
function compiledResult(registers, word = 0) {
  set(registers);
  expect(harness.compiled(word).code(word)).toBeUndefined();
  harness.machine.journal.commit();
  return BigInt.asIntN(64, harness.machine.read('x0'));
}

const source = () => [...harness.compiled(0).sources].join('\n');

function verdictOn(registers = {}, word = 0) {
  set(registers);
  const { evaluator, javaScript, webAssembly } = harness.verdicts(word);
  expect(evaluator).toBe(javaScript);
  expect([javaScript, 'a region bails out']).toContain(webAssembly);
  return javaScript;
}

describe('integers', () => {
  const binary = (operator) => `X[0, 64] = (SInt(X[1, 64]) ${operator} SInt(X[2, 64]))<63:0>;`;

  it.each([
    ['DIV', -7n, 2n, -4n],
    ['DIV', 7n, -2n, -4n],
    ['MOD', -7n, 2n, 1n],
    ['MOD', 7n, -2n, -1n],
    ['QUOT', -7n, 2n, -3n],
    ['REM', -7n, 2n, -1n],
    ['DIV', 2n ** 53n + 1n, 1n, 2n ** 53n + 1n],
    ['*', 2n ** 31n + 1n, 2n ** 31n + 1n, 2n ** 62n + 2n ** 32n + 1n],
    ['-', 2n ** 32n, 1n, 2n ** 32n - 1n],
    ['>>', -(2n ** 63n), 200n, -1n],
    ['<<', 3n, 62n, -(2n ** 62n)],
  ])('%s of %d and %d is %d', (operator, x1, x2, expected) => {
    load(binary(operator));
    expect(compiledResult({ x1, x2 })).toBe(expected);
  });

  it.each([53, 54, 64, 1023, 1024, 1025, 3000])(
    'finds the logarithm beside 2^%d, where a double iterations',
    (power) => {
      load('X[0, 64] = ILog2(Real(SInt(X[2, 64]) * ((1 << UInt(X[1, 16])) + SInt(X[3, 64]))))<63:0>;');
      for (const x2 of [1n, -1n]) {
        const logarithms = [-1n, 0n, 1n].map((x3) => Number(compiledResult({ x1: BigInt(power), x2, x3 })));
        expect(logarithms).toEqual([power - 1, power, power]);
      }
    },
  );

  it('keeps the upper half of a product', () => {
    load('X[0, 64] = (UInt(X[1, 64]) * UInt(X[2, 64]))<127:64>;');
    expect(compiledResult({ x1: -1n, x2: -1n })).toBe(-2n);
  });

  it("leaves ASL1's inexact DIV to the interpreter, which reports it", () => {
    load('X{64}(0) = (SInt(X{64}(1)) DIV 3)[63:0];', { dialect: 'asl1' });
    expect(verdictOn({ x1: -7n })).toBe('both fail');
    expect(compiledResult({ x1: -6n })).toBe(-2n);
  });

  it('uses no bigint where only low bits are wanted', () => {
    load('X[0, 64] = (UInt(X[1, 64]) * UInt(X[2, 64]) + 1)<63:0>;');
    expect(source()).not.toMatch(/big/);
  });

  it('outgrows its guess at the range of a loop variable without a wrong answer', () => {
    load('integer n = 1;\nfor i = 1 to UInt(X[1, 8])\n    n = n * 3 + 1;\nX[0, 64] = (n >> 64)<63:0>;');
    expect(compiledResult({ x1: 60n })).toBe(((3n ** 61n - 1n) / 2n) >> 64n);
  });
});

describe('shapes', () => {
  it('fixes the bits that decide a width, and no others', () => {
    load(
      'constant integer width = 8 << UInt(size);\nX[UInt(Ra), 64] = ZeroExtend(X[1, width] + UInt(imm), 64);',
    );
    expect(harness.compiled(0).fixed).toBe(0b11000);
    expect(compiledResult({ x1: 0x1ffn }, 5 << 5)).toBe(4n);
    expect(compiledResult({ x1: 0x1ffn }, (5 << 5) | (1 << 3))).toBe(0x204n);
  });

  it('works on a predicate a limb at a time', () => {
    load(`bits(32) result;
for e = 0 to 31
    result<e> = if P[0, 32]<e> == '1' then P[1, 32]<e> EOR P[2, 32]<e> else '0';
X[0, 32] = result;`);
    expect(compiledResult({ p0: 0xffff0000n, p1: 0x12345678n, p2: 0x0f0f0f0fn })).toBe(0x1d3b0000n);
    expect(source().length).toBeLessThan(400);
  });

  it.each([
    ['0 to 15', 0b0110_0100n, 1n],
    ['15 downto 0', 0b0110_0100n, 3n],
    ['15 downto 0', 0b1010n, -1n],
  ])('finds an element with a search from %s', (range, p0, expected) => {
    const name = `Search${range.length}_${p0}`;
    const definitions = `integer ${name}(bits(32) mask)\n    for e = ${range}\n        if mask<2 * e> == '1' then return e;\n    return -1;\n`;
    load(`X[0, 64] = ${name}(P[0, 32])<63:0>;`, { definitions });
    expect(compiledResult({ p0 })).toBe(expected);
    expect(source()).not.toMatch(/\bif\b/);
  });
});

describe('state', () => {
  it('reads a vector as it was, after the register has been written', () => {
    load(`bits(256) old = Z[UInt(Ra), 256];
Z[1, 256] = Zeros(256);
X[0, 64] = Elem[old, UInt(X[1, 8]), 64];`);
    expect(compiledResult({ z1: 77n << 128n, x1: 2n }, 1)).toBe(77n);
  });

  it('undoes writes to registers and memory when a later access faults', () => {
    load('X[3, 64] = Ones(64);\n_Store(X[1, 64], Ones(64));\nX[0, 64] = _Load(X[2, 64]);');
    harness.machine.memory.map(0x1000n, 4096);
    expect(verdictOn({ x1: 0x1000n, x2: 0x1ff9n })).toBe('both fail');
    expect(compiledResult({ x1: 0x1000n, x2: 0x1004n })).toBe(0xffffffffn);
  });

  it('reaches memory across a page boundary and in a partly mapped page', () => {
    load('_Store(X[1, 64], X[2, 64]<55:0>);\nX[0, 64] = _Load(X[1, 64] - 1);');
    harness.machine.memory.map(0x1000n, 4096 + 16);
    for (const x1 of [0x1001n, 0x1ffdn, 0x2009n])
      expect(compiledResult({ x1, x2: 0x01020304050607n })).toBe(0x0102030405060700n);
  });

  it('keeps global variables, arrays and reference parameters', () => {
    const definitions = `array integer Counts[1..3];
Bump(integer &total, integer which)
    Counts[which] = Counts[which] + 5;
    total = total + Counts[which];
`;
    load('integer total = 1;\nBump(total, UInt(X[1, 8]));\nX[0, 64] = total<63:0>;', { definitions });
    expect(verdictOn({ x1: 4n })).toBe('both fail');
    expect([2n, 2n, 3n].map((x1) => compiledResult({ x1 }))).toEqual([6n, 11n, 6n]);
  });

  it('does not fold the vector length after a change of mode', () => {
    load("_Write_svcr(0, '00000001');\nX[0, 64] = if InStreamingMode() then Ones(64) else Zeros(64);");
    expect(compiledResult({})).toBe(-1n);
  });
});

describe('a large routine', () => {
  it('becomes a subroutine, whose writes are seen by its caller and undone with it', () => {
    const definitions = `integer Mix(bits(64) seed)
    integer total = UInt(seed);
    for round = 1 to 24
        total = UInt((total * 6364136223846793005 + round)<63:0>);
    X[3, 64] = X[3, 64] + 1;
    return total;
`;
    load('X[0, 64] = (Mix(X[1, 64]) - Mix(X[2, 64]))<63:0> + X[3, 64];\nassert X[4, 64] == Zeros(64);', {
      definitions,
    });
    expect(source()).toMatch(/function subroutine/);
    expect(verdictOn({ x4: 1n })).toBe('both fail');
    expect(compiledResult({ x1: 8n, x2: 7n, x4: 0n })).toBe(
      BigInt.asIntN(64, 6364136223846793005n ** 24n + 2n),
    );
  });
});

describe('limits', () => {
  it.each([
    'while TRUE do\n    X[0, 64] = X[0, 64];',
    'integer n = 1;\nwhile n > 0 do\n    n = n + n;',
    'for i = 0 to 100000\n    for j = 0 to 100000\n        X[0, 64] = X[0, 64] + 1;',
  ])('bails out of an endless loop: %s', (text) => {
    load(text);
    expect(harness.compiled(0).code(0).reason).toBe('bail-out');
  });

  it('bails out of endless recursion', () => {
    load('X[0, 64] = Deeper(0)<63:0>;', {
      definitions: 'integer Deeper(integer n)\n    return Deeper(n + 1);\n',
    });
    expect(verdictOn()).toBe('both fail');
  });

  it('bails out at a throw, so that the interpreter can catch it', () => {
    const text =
      'try\n    if X{64}(1) == Zeros{64} then throw Oops {-}; end;\ncatch\n    when Oops => X{64}(0) = Ones{64};\nend;';
    load(text, { dialect: 'asl1', definitions: 'type Oops of exception {-};\n' });
    expect([verdictOn({ x1: 0n }), verdictOn({ x1: 1n })]).toEqual(['it reaches a throw', 'agree']);
  });

  it('lets no text of the pseudocode into the source', () => {
    load(
      'integer hazard = UInt(X[1, 8]);\nif hazard == 1 then SEE "hazard`); process.exit(";\nX[0, 64] = hazard<63:0>;',
    );
    expect(source()).toMatch(/return exit/);
    expect(source()).not.toMatch(/hazard|process/);
  });
});
