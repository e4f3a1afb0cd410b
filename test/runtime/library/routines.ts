// Every floating-point helper, in each format, set against a release's own.
import { Random } from '../../../src/testgen/random.ts';
import { callerOf } from './caller.ts';
import { makeControls, makeOperands, widthOf } from './operands.ts';

const flag = (condition) => `if ${condition} then '1' else '0'`;
/** FPCR's own rounding, or now and then the one that only an instruction can ask for. */
const rounding = (other) => `if FPCR().NEP == '1' then FPRounding_${other} else FPRoundingMode(FPCR())`;
const onTwo = (names) => names.split(' ').map((name) => `${name}(a, b, FPCR())`);
const onOne = (names) => names.split(' ').map((name) => `${name}(a, FPCR())`);
const taking = (kinds, calls) => calls.map((call) => ({ call, kinds: kinds.split(' ') }));

function ofFormat(x) {
  const size = widthOf(x);
  const others = ['h', 's', 'd'].filter((other) => other !== x).map(widthOf);
  const toInteger = rounding('TIEAWAY');
  return [
    ...taking(`${x} ${x}`, [
      ...onTwo('FPAdd FPSub FPAdd_ZA FPSub_ZA FPMul FPMulX FPDiv FPRecipStepFused FPRSqrtStepFused'),
      ...onTwo('FPMax FPMin FPMaxNum FPMinNum FPAbsMax FPAbsMin FPTrigSMul'),
      ...onTwo('FPCompareEQ FPCompareNE FPCompareGE FPCompareGT FPCompareUN').map(flag),
      "FPCompare(a, b, FPCR().NEP == '1', FPCR())",
      'FPTrigSSel(a, b)',
    ]),
    ...taking(`${x} ${x} ${x}`, ['FPMulAdd(a, b, c, FPCR())', 'FPMulAdd_ZA(a, b, c, FPCR())']),
    ...taking(`${x} ${x} i3`, ['FPTrigMAdd(UInt(c), a, b, FPCR())']),
    ...taking(`${x} k16`, ['FPScale(a, SInt(b), FPCR())']),
    ...taking(`i${size}`, ['FPExpA(a)']),
    ...taking(x, [
      ...onOne('FPAbs FPNeg FPSqrt FPLogB FPRecipEstimate FPRSqrtEstimate FPRecpX'),
      `FPRoundInt(a, FPCR(), ${toInteger}, FPCR().EBF == '1')`,
      ...(x === 'h' ? [] : [32, 64]).map((bits) => `FPRoundIntN(a, FPCR(), ${toInteger}, ${bits})`),
      ...others.map((to) => `FPConvert{${to}}(a, FPCR(), ${rounding('ODD')})`),
      ...others.map((to) => `FPConvertSVE{${to}}(a, FPCR())`),
    ]),
    ...[16, 32, 64].flatMap((bits) => [
      ...taking(`${x} i6 i1`, [`FPToFixed{${bits}}(a, UInt(b), c == '1', FPCR(), ${toInteger})`]),
      ...taking(`i${bits} i6 i1`, [
        `FixedToFP{${size}}(a, UInt(b), c == '1', FPCR(), FPRoundingMode(FPCR()))`,
      ]),
    ]),
  ];
}

const fp8 = (call) => `${call.slice(0, -1)}, FPCR(), FPMR())`;

export const routines = [
  ...['h', 's', 'd'].flatMap(ofFormat),
  ...taking('d', ['let (whole, exact) = FPToFixedJS(a, FPCR()); let result = exact :: whole;']),
  ...taking('s h h', ['FPMulAddH(a, b, c, FPCR())', 'FPMulAddH_ZA(a, b, c, FPCR())']),
  ...taking('s h h h h', ['FPDotAdd(a, b, d, c, e, FPCR())', 'FPDotAdd_ZA(a, b, d, c, e, FPCR())']),
  ...taking('s4 s4 s4', ['FPMatMulAdd(a, b, c, 32, FPCR())']),
  ...taking('s4 h8 h8', ['FPMatMulAddH(a, b, c, FPCR())']),
  ...taking(
    's4',
    ['FADD', 'FMAX', 'FMINNUM'].map((operation) => `FPReduce{32}(ReduceOp_${operation}, a, FPCR())`),
  ),
  ...taking('b b', onTwo('BFAdd BFSub BFAdd_ZA BFSub_ZA BFMul BFMax BFMin BFMaxNum BFMinNum')),
  ...taking('b b b', ['BFMulAdd(a, b, c, FPCR())', 'BFMulAdd_ZA(a, b, c, FPCR())']),
  ...taking('s b b', ['BFMulAddH(a, b, c, FPCR())', 'BFMulAddH_ZA(a, b, c, FPCR())']),
  ...taking('s b b b b', ['BFDotAdd(a, b, d, c, e, FPCR())']),
  ...taking('b4 b4 b4', ['BFMatMulAdd(a, b, c, FPCR())']),
  ...taking('s4 b8 b8', ['BFMatMulAddH(a, b, c, FPCR())']),
  ...taking('b k16', ['BFScale(a, SInt(b), FPCR())']),
  ...taking('b i1', ["BFNeg(a, b == '1')"]),
  ...taking('s', ['FPConvertBF(a, FPCR())', fp8('FPConvertFP8{8}(a)')]),
  ...taking('h', [fp8('FPConvertFP8{8}(a)')]),
  ...taking('b', [fp8('BFConvertFP8(a)')]),
  ...taking('i8 i1', [fp8("FP8ConvertFP(a, b == '1')"), fp8("FP8ConvertBF(a, b == '1')")]),
  ...['h e f', 's f e'].flatMap((kinds) => taking(kinds, [fp8('FP8MulAddFP(a, b, c)')])),
  ...['h e2 f2', 's f4 f4', 's e4 e4'].flatMap((kinds) => taking(kinds, [fp8('FP8DotAddFP(a, b, c)')])),
  ...taking('s4 e16 e16', [fp8('FP8MatMulAddFP(a, b, c, 8)')]),
];

const hex = (value) => `0x${value.toString(16)}`;

/** The first case on which the library's routine and that of `base` differ, if there is one. */
export function firstDifference({ call, kinds }, base, { cases, seed = 1, engine }) {
  const widths = kinds.map(widthOf);
  const ours = callerOf(call, widths, { engine });
  const theirs = callerOf(call, widths, { base, engine });
  const random = new Random(seed, call, ...kinds);
  for (let count = 0; count < cases; count++) {
    const operands = makeOperands(random, kinds);
    const controls = makeControls(random);
    const actual = ours(operands, controls);
    const expected = theirs(operands, controls);
    if (actual.result === expected.result && actual.fpsr === expected.fpsr) continue;
    const given = `${operands.map(hex).join(', ')} with fpcr=${hex(controls.fpcr)} fpmr=${hex(controls.fpmr)}`;
    const shown = ({ result, fpsr }) => `${hex(result)}, fpsr=${hex(fpsr)}`;
    return `${call} of ${given} gives ${shown(actual)}, not ${shown(expected)}`;
  }
  return undefined;
}
