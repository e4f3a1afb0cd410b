import { describe, expect, it } from 'vitest';
import { Interpreter } from '../../../src/asl/interpret/interpreter.ts';
import { sourceOf } from '../../../src/asl/source.ts';
import { splitDefinitions } from '../../../src/asl/syntax/split.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { libraryFiles } from '../../../src/runtime/library/files.ts';
import { libraryLayer } from '../../../src/runtime/library/library.ts';
import { Machine } from '../../../src/runtime/machine.ts';

const bare = new Spec([]);

function run(text, dialect = 'asl0', machine = new Machine({ vl: 384 })) {
  const script = bare.environment.script([{ source: sourceOf('test', text), dialect }]);
  expect(script.diagnostics).toEqual([]);
  new Interpreter(machine).run(script, []);
}

/** The bytes in the order that the standards print them, the first one lowest. */
const block = (bytes) => `BigEndianReverse(0x${bytes}<127:0>)`;

describe('the helpers, against values worked out by hand', () => {
  it.each([
    ["Elem['1100 1001', 1, 4]", "'1100'"],
    ["Reverse('110 010 001', 3)", "'001 010 110'"],
    ["PredTest('0110', '0011', 8)", "'1010'"],
    ["PredTest('0110', '0100', 8)", "'0000'"],
    ["PredTest('1010', '1111', 16)", "'0110'"],
    ["LastActiveElement('1010 0100', 16)", '1'],
    ["LastActive('0110', '1011', 8)", "'0'"],
    ["DecodePredCount('00000', 8)", '32'],
    ["DecodePredCount('01010', 8)", '32'],
    ["DecodePredCount('01010', 16)", '0'],
    ["DecodePredCount('11101', 64)", '4'],
    ["DecodePredCount('10000', 8)", '0'],
    ['EncodePredCount(32, 24, 5, FALSE, 16)', '0x002c<15:0>'],
    ['EncodePredCount(32, 24, 5, TRUE, 16)', '0x809c<15:0>'],
    ['EncodePredCount(8, 96, 96, FALSE, 16)', '0x8001<15:0>'],
    ['CounterToPredicate(0x002c<15:0>, 48)', '0x11111<47:0>'],
    ['CounterToPredicate(0x802c<15:0>, 48)', '0x111111100000<47:0>'],
    ['PredCountTest(8, 3, TRUE)', "'0000'"],
    ['SignedSat(-129, 8)', "'1000 0000'"],
    ['UnsignedSat(-1, 8)', "'0000 0000'"],
    ['UnsignedSat(256, 8)', "'1111 1111'"],
    ['ShiftSat(-100, 8)', '-9'],
    ['RShr(-6, 2, TRUE)', '-1'],
    ['RShr(-6, 2, FALSE)', '-2'],
    ["BitExtract('1011 0010', '1100 0110')", "'0000 1001'"],
    ["BitDeposit('0000 1001', '1100 0110')", "'1000 0010'"],
    ["BitGroup('1011 0010', '1100 0110')", "'1100 1001'"],
    ["PolynomialMult('0111', '0101')", "'0001 1011'"],
    ["Poly32Mod2('1' : Zeros(32), 0x04c11db7<31:0>)", '0x04c11db7<31:0>'],
    ["VFPExpandImm('0111 0000', 32)", '0x3f800000<31:0>'],
    ["VFPExpandImm('1011 1111', 16)", '0xcfc0<15:0>'],
    ["AdvSIMDExpandImm('0', '1101', '1010 0101')", '0x00a5ffff00a5ffff<63:0>'],
    ["AdvSIMDExpandImm('1', '1110', '1000 0011')", '0xff0000000000ffff<63:0>'],
    ['FloorSquareRoot(Ones(108))', '2^54 - 1'],
    ['FloorSquareRoot(144<63:0>)', '12'],
    ['FloorSquareRoot(143<63:0>)', '11'],
    ["AArch64.ChooseNonExcludedTag('1110', '0010', 0x8003<15:0>)", "'0011'"],
    ["AArch64.ChooseNonExcludedTag('1111', '0000', 0x8003<15:0>)", "'0010'"],
    ['Strip(0xab7f123456789abc<63:0>, TRUE)', '0xab00123456789abc<63:0>'],
    ['Strip(0xab80123456789abc<63:0>, TRUE)', '0xffff123456789abc<63:0>'],
    ['IntReduce(ReduceOp_ADD, 0xff020304<31:0>, 8)', "'0000 1000'"],
  ])('%s is %s', (call, value) => {
    run(`assert ${call} == ${value};`);
    expect(() => run(`assert ${call} != ${value};`)).toThrow();
  });

  it.each([
    ['SatQ(127, 8, FALSE)', "'0111 1111'", 'FALSE'],
    ['SatQ(128, 8, FALSE)', "'0111 1111'", 'TRUE'],
    ["AddWithCarry('0111', '0000', '1')", "'1000'", "'1001'"],
    ["AddWithCarry('1000', '1000', '0')", "'0000'", "'0111'"],
    ["DecodeBitMasks('0', '110010', '000010', TRUE, 16)", '0xc1c1<15:0>', '0x0101<15:0>'],
  ])('%s is (%s, %s)', (call, first, second) => {
    run(`(first, second) = ${call};\nassert first == ${first} && second == ${second};`);
  });
});

describe('the ciphers, against their standards', () => {
  it('do and undo the first round of the example in FIPS 197', () => {
    const [start, mixed] = ['193de3bea0f4e22b9ac68d2ae9f84808', '046681e5e0cb199a48f8d37a2806264c'].map(
      block,
    );
    run(`assert AESMixColumns(AESShiftRows(AESSubBytes(${start}))) == ${mixed};`);
    run(`assert AESInvSubBytes(AESInvShiftRows(AESInvMixColumns(${mixed}))) == ${start};`);
  });

  it('do the first four rounds of SHA-256 on "abc", as the example for FIPS 180 does', () => {
    // The first round constants plus the first words of the message, and the first of each half lowest.
    const schedule = '0xe9b5dba5_b5c0fbcf_71374491_a3ec9318<127:0>';
    const start =
      '0xa54ff53a_3c6ef372_bb67ae85_6a09e667<127:0>, 0x5be0cd19_1f83d9ab_9b05688c_510e527f<127:0>';
    run(`assert UInt(SHA256hash(${start}, ${schedule}, TRUE)) == 0x5d6aebcd_5a6ad9ad_c8c347a7_d550f666;`);
    run(`assert UInt(SHA256hash(${start}, ${schedule}, FALSE)) == 0xfa2a4622_78ce7989_f92939eb_24e00850;`);
  });

  it('work out the ends of the S-box of SM4', () => {
    run('assert UInt(Sbox(Zeros(8))) == 0xd6 && UInt(Sbox(Ones(8))) == 0x48;');
  });
});

describe('the helpers that reach the machine', () => {
  function withMemory(options) {
    const machine = new Machine(options);
    machine.memory.map(
      0x1000n,
      Uint8Array.from({ length: 32 }, (_, index) => 0x7e + index),
    );
    return machine;
  }

  const atomic = (change, address, expected, operand) =>
    `MemAtomic(${address}<63:0>, ${expected}<15:0>, ${operand}<15:0>, CreateAccDescAtomicOp(MemAtomicOp_${change}, FALSE, FALSE, FALSE))`;

  it.each([
    ['ADD', 0, 0x0101, 0x807fn],
    ['SMAX', 0, 0x8000, 0x7f7en],
    ['UMAX', 0, 0x8000, 0x8000n],
    ['CAS', 0x7f7e, 5, 5n],
    ['CAS', 0x7f7f, 5, 0x7f7en],
  ])('an atomic %s that expects %i, with %i, leaves %s', (change, expected, operand, left) => {
    const machine = withMemory();
    run(`assert UInt(${atomic(change, 0x1000, expected, operand)}) == 0x7f7e;`, 'asl0', machine);
    expect(machine.memory.load(0x1000n, 2)).toBe(left);
  });

  it('let an atomic be unaligned only within 16 bytes', () => {
    run(`- = ${atomic('SWP', 0x100d, 0, 0)};`, 'asl0', withMemory());
    expect(() => run(`- = ${atomic('SWP', 0x100f, 0, 0)};`, 'asl0', withMemory())).toThrow();
  });

  it('lay the rows of the tiles in turn', () => {
    const machine = new Machine({ vl: 128 });
    machine.write('svcr', 3n);
    run('ZAslice[1, 64, TRUE, 1, 128] = 7<63:0> : 5<63:0>;', 'asl0', machine);
    expect(machine.read('za')).toBe((5n << (128n + 64n)) | (7n << (9n * 128n + 64n)));
    run('assert UInt(ZAtile{256}(1, 64)) == (7 << 192) + (5 << 64);', 'asl1', machine);
  });

  it.each([[[]], [['-pauth2']]])('accept a signed pointer only with its modifier, given %j', (features) => {
    const signed = 'AddPACDB(0x1234<63:0>, Ones(64))';
    const check = (modifier) =>
      run(`assert UInt(AuthDB(${signed}, ${modifier}, FALSE)) == 0x1234;`, 'asl0', new Machine({ features }));
    check('Ones(64)');
    expect(() => check('Zeros(64)')).toThrow();
  });
});

describe('each calling convention', () => {
  it.each([
    ['asl0', "bits(8) lanes = Zeros();\nElemP[lanes, 1, 32] = '1';\nassert lanes == '0001 0000';"],
    [
      'asl0',
      "bits(8) lanes = Ones(8);\n(Elem[lanes, 0, 4], -) = SatQ(9, 4, FALSE);\nassert lanes == '1111 0111';",
    ],
    ['asl0', "bits(16) number = VFPExpandImm('0111 0000');\nassert UInt(number) == 0x3c00;"],
    ['asl1', "let (clamped, -) = SatQ{4}(9, FALSE);\nassert clamped == '0111';"],
    ['asl1', 'let lanes : bits(48) = CounterToPredicate{}(0x2c[15:0]);\nassert UInt(lanes) == 0x11111;'],
  ])('%s: %s', (dialect, text) => run(text, dialect));
});

describe('the text of the library', () => {
  const definitions = Object.entries(libraryFiles).flatMap(([path, text]) =>
    splitDefinitions(sourceOf(path, text), 'asl0'),
  );

  it('gives every definition by name, though it splits its files lazily', () => {
    const isFound = (name, { source }) =>
      libraryLayer.find(name).some((found) => found.source.text === source.text);
    const lost = definitions.flatMap((definition) =>
      definition.names.filter((name) => !isFound(name, definition)),
    );
    expect(definitions.length).toBeGreaterThan(300);
    expect(lost).toEqual([]);
  });

  it('has no fault, with nothing else loaded', { timeout: 60_000 }, () => {
    const all = new Set([...libraryLayer.names()].flatMap((name) => libraryLayer.find(name)));
    expect([...all].flatMap((definition) => bare.environment.faultsIn(definition, libraryLayer))).toEqual([]);
  });
});
