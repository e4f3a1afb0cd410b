// Generic code has its own integers, vectors and reals. Each operation is held against the interpreter's.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bundledSpec } from '../../../support/specs.ts';
import { Harness } from '../harness.ts';

const harness = new Harness(await bundledSpec());

/** `a` and `b` are vectors of any one width, `i` and `j` any integers, `k` and `m` small ones, `r` and `s` reals. */
const operands = `
constant integer N = UInt(X[0, 8]);
bits(N) a = Z[0, 256]<N-1:0>;
bits(N) b = Z[1, 256]<N-1:0>;
integer i = SInt(Z[0, 256]);
integer j = SInt(Z[1, 256]);
integer k = SInt(X[1, 16]);
integer m = SInt(X[2, 16]);
real r = Real(i) * 2.0 ^ k;
real s = Real(j) * 2.0 ^ m;
`;

const integers = [
  ...['+', '-', '*', 'DIV', 'MOD', 'QUOT', 'REM'].flatMap((operator) => [
    `i ${operator} j`,
    `k ${operator} m`,
  ]),
  ...[
    'i << k',
    'i >> k',
    '-i',
    '2 ^ k',
    'k ^ (m MOD 9)',
    'UInt(a)',
    'SInt(a)',
    'HighestSetBit(a)',
    'BitCount(a)',
  ],
  ...['+', '-', '*', '/'].map((operator) => `RoundDown((r ${operator} s) * 1024.0)`),
  ...['ILog2(r)', 'ILog2(r / 3.0)', 'RoundDown(-r)', 'RoundUp(r / 2.0 ^ m)', 'RoundDown(0.5 ^ k * s)'],
];
const vectors = [
  ...['+', '-', 'AND', 'OR', 'EOR', ':'].map((operator) => `a ${operator} b`),
  ...['LSL', 'LSR', 'ASR', 'ROR'].map((shift) => `${shift}(a, k)`),
  ...[
    'NOT a',
    'a + j',
    'a - j',
    'i + a',
    'a<k +: m>',
    'i<k +: m>',
    'a<k, m, 3:0>',
    'Ones(k)',
    'Replicate(a, k MOD 4)',
  ],
  ...['ZeroExtend(a, k)', 'SignExtend(a, k)'],
];
const conditions = [
  ...['<', '<=', '==', '>'].flatMap((operator) => [
    `i ${operator} j`,
    `r ${operator} s`,
    `r ${operator} s / 5.0`,
  ]),
  ...['a == b', 'i == j + 1', '(i, a) == (j, b)', "a<3:0> IN {'1x0x', '0000'}", 'i IN {k..j, 3}'],
];
const assignments = [
  'a<k +: m> = j<m-1:0>',
  "a<k, 1:0> = '101'",
  'i<k +: m> = j<m-1:0>',
  '<a, b> = j<2*N-1:0>',
];

const statements = [
  ...integers.map((integer) => `i = ${integer};`),
  ...vectors.map((vector) => `i = UInt(${vector}); j = Len(${vector});`),
  ...conditions.map((condition) => `if ${condition} then i = 1; else i = 0;`),
  ...assignments.map((assignment) => `${assignment};`),
];

/** Around the sizes at which an integer or a vector changes its form. */
const size = fc.constantFrom(0, 1, 8, 30, 31, 32, 33, 52, 53, 54, 63, 64, 65, 128, 200, 255);
const integer = fc
  .tuple(
    size,
    fc.bigInt({ min: 0n, max: 2n ** 256n }),
    fc.boolean(),
    fc.integer({ min: -2, max: 2 }),
    fc.boolean(),
  )
  .map(([bits, noise, isEdge, offset, isNegative]) => {
    const magnitude = isEdge ? 2n ** BigInt(bits) + BigInt(offset) : BigInt.asUintN(bits, noise);
    return isNegative ? -magnitude : magnitude;
  });
const count = fc.oneof(size, fc.integer({ min: -3, max: 40 }), fc.integer({ min: -300, max: 300 }));

describe('generic code', () => {
  it.each(statements)('agrees with the interpreter on %s', (statement) => {
    const results =
      'Z[2, 256] = i<255:0>; Z[3, 256] = i<511:256>; X[3, 64] = j<63:0>; Z[4, 256] = UInt(a)<255:0>;';
    expect(harness.load({ text: `${operands}${statement}\n${results}\n` })).toEqual([]);
    const verdicts = new Set();
    const agrees = (x0, z0, z1, x1, x2) => {
      for (const [name, value] of Object.entries({ x0, z0, z1, x1, x2 }))
        harness.machine.write(name, BigInt.asUintN(harness.machine.registerWidth(name), BigInt(value)));
      const { generic } = harness.verdicts(0, ['generic']);
      verdicts.add(generic);
      // A vector without bits is left to the interpreter to rotate.
      return generic === 'agree' || generic === 'both fail' || (x0 === 0 && statement.includes('ROR'));
    };
    fc.assert(fc.property(size, integer, integer, count, count, agrees), {
      seed: Number(process.env.ASLRUN_SEED ?? 1),
      numRuns: process.env.ASLRUN_LONG ? 1000 : 40,
    });
    expect(verdicts).toContain('agree');
  });
});
