// What must be true of a mismatch for an entry of known-failures.json to excuse it.

const isPowerOfTwo = (number) => (number & (number - 1)) === 0;
const fpcrBit = ({ trial }, bit) => ((trial.state.read('fpcr') >> BigInt(bit)) & 1n) === 1n;
const everyByte = ({ verdict }, test) =>
  verdict.differences.every((difference) =>
    difference.bits.every((bits, at) => bits === 0 || test(difference, at)),
  );

/** The position in the governing predicate of the first active element of a contiguous load. */
function firstActive({ instruction: { page, classIndex, fields }, trial }) {
  const suffix = /<Zt>\.([BHSD])/.exec(page.classes[classIndex].encodings[0].syntax)[1];
  const step = 1 << 'BHSD'.indexOf(suffix);
  const predicate = trial.state.read(`p${fields.Pg}`);
  let position = 0;
  while (position < 256 && ((predicate >> BigInt(position)) & 1n) === 0n) position += step;
  return position;
}

export const conditions = {
  streamingIsOff: ({ trial }) => (trial.state.svcr & 1) === 0,
  zaIsOn: ({ trial }) => (trial.state.svcr & 2) !== 0,
  mergingIsOn: (failure) => fpcrBit(failure, 2),
  sizeIsZero: ({ instruction }) => instruction.fields.size === 0,
  theTargetIsTheZeroRegister: ({ instruction }) => instruction.fields.Rt === 31,
  theLengthIsNoPowerOfTwo: ({ trial }) => !isPowerOfTwo(trial.state.vl),
  theLengthIsLongAndNoPowerOfTwo: ({ trial: { state } }) => state.vl > 512 && !isPowerOfTwo(state.vl),
  theLengthIsAnOddMultiple: ({ trial: { state } }) => state.vl > 128 && state.vl % 256 !== 0,
  onlyAnOddLastQuadwordDiffers: (failure) =>
    failure.trial.state.vl % 256 !== 0 && everyByte(failure, ({ bits }, at) => at >= bits.length - 16),
  theUpperHalfOfTheIndexCounts: ({ instruction, trial: { state } }) =>
    !isPowerOfTwo(state.vl) && state.read(`x${12 + instruction.fields.Rv}`) >> 32n !== 0n,
  aWrappedIndexClearsTheRest: (failure) =>
    failure.instruction.fields.off2 === 2 &&
    failure.trial.state.vl === 256 &&
    everyByte(failure, ({ actual }, at) => at >= 32 && actual[at] === 0),
  theUpperHalfOverwritesItsSource: (failure) =>
    failure.instruction.fields.Q === 1 &&
    failure.instruction.fields.Rd === failure.instruction.fields.Rn &&
    everyByte(failure, ({ name }, at) => name === 'fpsr' || at === 10),
  fpsrIsUnchanged: ({ trial, verdict }) => verdict.actual.state.read('fpsr') === trial.state.read('fpsr'),
  theFaultIsAtTheStartOfAPage: ({ verdict }) => verdict.actual.message.endsWith('000'),
  anSmeHelperAborts: ({ verdict }) => /sme_(ld|st)1: code should not be reached/.test(verdict.actual.message),
  theAddressIsRight: (failure) => everyByte(failure, (_, at) => at >= 6),
  onlySignsDifferUnderAH: (failure) =>
    fpcrBit(failure, 1) && everyByte(failure, ({ bits }, at) => bits[at] === 0x80),
  aVerticalSliceKeepsBytesThatMustBeZero: (failure) =>
    failure.instruction.fields.V === 1 && everyByte(failure, ({ expected }, at) => expected[at] === 0),
  theFirstActiveElementIsPastTheLowestByte: (failure) => firstActive(failure) % 64 >= 8,
  theFirstActiveElementIsGivenUp: (failure) =>
    ((failure.verdict.actual.state.read('ffr') >> BigInt(firstActive(failure))) & 1n) === 0n,

  /** That of the first row that the instruction writes. QEMU rounds an odd base of FVDOT down, and so misses the row. */
  theFirstElementIsRight({ instruction: { page, fields }, trial: { state }, verdict }) {
    const rowBytes = state.vl / 8;
    const groups = page.id.includes('za32') ? 4 : 2;
    const base = Number(state.read(`x${8 + fields.Rv}`) & 0xffffffffn);
    if (groups === 2 && base % 2 === 1) return true;
    const row = (base + fields.off3) % (rowBytes / groups);
    return verdict.differences[0].bits
      .subarray(row * rowBytes, row * rowBytes + groups)
      .every((bits) => bits === 0);
  },
};
