import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/testgen/random.ts';
import { callerOf } from './caller.ts';
import { makeOperands, widthOf } from './operands.ts';

const view = new DataView(new ArrayBuffer(8));

const hosts = {
  s: {
    read(code) {
      view.setUint32(0, Number(code));
      return view.getFloat32(0);
    },
    round: Math.fround,
  },
  d: {
    read(code) {
      view.setBigUint64(0, code);
      return view.getFloat64(0);
    },
    round: (number) => number,
  },
};

// A double has enough digits that rounding these to it first does not change a single-precision result.
const operations = [
  ['FPAdd(a, b, FPCR())', (a, b) => a + b],
  ['FPSub(a, b, FPCR())', (a, b) => a - b],
  ['FPMul(a, b, FPCR())', (a, b) => a * b],
  ['FPDiv(a, b, FPCR())', (a, b) => a / b],
  ['FPSqrt(a, FPCR())', Math.sqrt],
  ['FPMax(a, b, FPCR())', Math.max],
  ['FPMin(a, b, FPCR())', Math.min],
  ['FPRoundInt(a, FPCR(), FPRounding_NEGINF, FALSE)', Math.floor],
  ['FPRoundInt(a, FPCR(), FPRounding_POSINF, FALSE)', Math.ceil],
  ['FPRoundInt(a, FPCR(), FPRounding_ZERO, FALSE)', Math.trunc],
];

/** The operands on which `call` and `expected` disagree. Any NaN is as good as another. */
function disagreements(call, kinds, read, expected, engine = 'interpret') {
  const run = callerOf(call, kinds.map(widthOf), { engine });
  const random = new Random(call, ...kinds);
  const cases = Array.from({ length: engine === 'compile' ? 3000 : 80 }, () => makeOperands(random, kinds));
  return cases.filter((operands) => !Object.is(read(run(operands).result), expected(...operands)));
}

describe("against JavaScript's arithmetic", () => {
  describe.each(['s', 'd'])('in format %s', (kind) => {
    const { read, round } = hosts[kind];
    it.each(operations)('%s', (call, operate) => {
      expect(disagreements(call, [kind, kind], read, (a, b) => round(operate(read(a), read(b))))).toEqual([]);
    });
  });

  it('adds and narrows in compiled code too', () => {
    const expected = (a, b) => Math.fround(hosts.d.read(a) + hosts.d.read(b));
    const call = 'FPConvert{32}(FPAdd(a, b, FPCR()), FPCR())';
    expect(disagreements(call, ['d', 'd'], hosts.s.read, expected, 'compile')).toEqual([]);
  });

  it('converts from a 64-bit integer', () => {
    const call = 'FixedToFP{64}(a, 0, FALSE, FPCR(), FPRounding_TIEEVEN)';
    expect(disagreements(call, ['i64'], hosts.d.read, (a) => Number(BigInt.asIntN(64, a)))).toEqual([]);
  });

  it('converts to an integer as `| 0` does', () => {
    const call = 'let (result, -) = FPToFixedJS(a, FPCR());';
    expect(disagreements(call, ['d'], Number, (a) => hosts.d.read(a) >>> 0)).toEqual([]);
  });

  it('works out the powers of two that FEXPA looks up', () => {
    const expected = (entry) => Math.fround(2 ** (Number(entry) / 64));
    expect(disagreements('FPExpA(ZeroExtend{32}(127[7:0] :: a))', ['i6'], hosts.s.read, expected)).toEqual(
      [],
    );
  });
});

const controls = { FIZ: 1n, AH: 2n, EBF: 1n << 13n, FZ16: 1n << 19n, FZ: 1n << 24n, DN: 1n << 25n };
Object.assign(controls, { up: 1n << 22n, down: 2n << 22n, chop: 3n << 22n, AHP: 1n << 26n });
const flags = { IOC: 1n, DZC: 2n, OFC: 4n, UFC: 8n, IXC: 16n, IDC: 128n };
const bitsNamed = (table, names) => (names.match(/\w+/g) ?? []).reduce((all, name) => all | table[name], 0n);

/** A row is the operands, FPCR, the result, FPSR's flags and perhaps FPMR. An operand has four bits a digit. */
const byHand = {
  'FPAdd(a, b, FPCR())': [
    // 1 + 2^-11 is a tie in half precision.
    ['3c00 1000', '', '3c00', 'IXC'],
    ['3c01 1000', '', '3c02', 'IXC'],
    ['3c00 0001', 'up', '3c01', 'IXC'],
    ['3c00 8001', 'chop', '3bff', 'IXC'],
    ['3c00 bc00', 'down', '8000', ''],
    ['7bff 7bff', '', '7c00', 'OFC IXC'],
    ['7bff 7bff', 'down', '7bff', 'OFC IXC'],
    ['0001 0001', 'FZ', '0002', ''],
    ['0001 0001', 'FZ16', '0000', ''],
    ['7c00 fc00', '', '7e00', 'IOC'],
    ['7c00 fc00', 'AH', 'fe00', 'IOC'],
    ['7e01 7c02', '', '7e02', 'IOC'],
    ['7e01 7c02', 'AH', '7e01', 'IOC'],
    ['7e01 3c00', 'DN', '7e00', ''],
    ['00000001 3f800000', 'FZ', '3f800000', 'IDC'],
    ['00000001 3f800000', 'FIZ', '3f800000', ''],
    ['00000001 3f800000', 'AH FZ', '3f800000', 'IDC IXC'],
  ],
  // (1 + 2^-10)(1 - 2^-10) 2^-14 rounds up to the least normal number, so it is tiny only before rounding.
  'FPMul(a, b, FPCR())': [
    ['0401 3bfe', '', '0400', 'UFC IXC'],
    ['0401 3bfe', 'AH', '0400', 'IXC'],
    ['0401 3bfe', 'FZ16', '0000', 'UFC'],
    ['0400 3800', 'AH FZ16', '0000', 'UFC IXC'],
  ],
  'FPMulAdd(a, b, c, FPCR())': [
    // (1 + 2^-52)^2 - (1 + 2^-51) is 2^-104, which rounding the product would lose.
    ['bff0000000000002 3ff0000000000001 3ff0000000000001', '', '3970000000000000', ''],
    ['7e01 0000 7c00', '', '7e00', 'IOC'],
    ['7e01 0000 7c00', 'AH', '7e01', ''],
  ],
  'FPDiv(a, b, FPCR())': [['bc00 0000', '', 'fc00', 'DZC']],
  'FPMax(a, b, FPCR())': [
    ['0000 8000', 'AH', '8000', ''],
    ['7e00 3c00', 'AH', '3c00', 'IOC'],
  ],
  'FPMinNum(a, b, FPCR())': [['7e00 3c00', '', '3c00', '']],
  'FPConvert{16}(a, FPCR())': [
    ['47800000', '', '7c00', 'OFC IXC'],
    ['47800000', 'AHP', '7c00', ''],
    ['7f800000', 'AHP', '7fff', 'IOC'],
  ],
  'FPToFixed{16}(a, 0, TRUE, FPCR(), FPRounding_TIEAWAY)': [
    ['4100', '', '0003', 'IXC'],
    ['b800', '', '0000', 'IOC'],
  ],
  // The interval that starts at 1 has its middle at 513/512, whose reciprocal is nearest to 511/512.
  'FPRecipEstimate(a, FPCR())': [['3f800000', '', '3f7f8000', '']],
  'FPRSqrtEstimate(a, FPCR())': [['40800000', '', '3eff8000', '']],
  'FPConvertBF(a, FPCR())': [['3f818000', '', '3f82', 'IXC']],
  // 1 + 2^-30 rounds to odd, or with EBF to nearest.
  'BFDotAdd(Zeros{32}, a, b, a, b, FPCR())': [
    ['3f80 3800', '', '3f800001', ''],
    ['3f80 3800', 'EBF', '3f800000', ''],
  ],
  // E4M3 ends at 448. Beyond that lies NaN, unless OSC saturates.
  'FPConvertFP8{8}(a, FPCR(), FPMR())': [
    ['5f00', '', '7e', '', 0x40n],
    ['6000', '', '7f', 'OFC IXC', 0x40n],
    ['6000', '', '7e', 'OFC IXC', 0x8040n],
  ],
  // 1 + (1 * 2 + 3 * 0.5) / 2, in E5M2.
  'FP8DotAddFP(a, b, c, FPCR(), FPMR())': [['3c00 3c42 4038', '', '4180', '', 0x10000n]],
};

describe.each(Object.entries(byHand))('%s, against values worked out by hand', (call, rows) => {
  const callers = {};

  it.each(rows)('of %s with "%s" is %s with "%s"', (...row) => {
    const [given, fpcr, result, fpsr, fpmr] = row;
    const operands = given.split(' ');
    const widths = operands.map((digits) => 4 * digits.length);
    const values = operands.map((digits) => BigInt(`0x${digits}`));
    callers[widths] ??= callerOf(call, widths);
    expect(callers[widths](values, { fpcr: bitsNamed(controls, fpcr), fpmr })).toEqual({
      result: BigInt(`0x${result}`),
      fpsr: bitsNamed(flags, fpsr),
    });
  });
});
