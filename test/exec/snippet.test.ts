import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../src/asl/diagnostic.ts';
import { readSnippet } from '../../src/exec/snippet.ts';
import { Assembler } from '../../src/instructions/assembly/assembler.ts';
import { bundledSpec } from '../support/specs.ts';

async function read(texts, options) {
  return readSnippet(new Assembler(await bundledSpec()), texts, options);
}

async function wordsOf(texts, fields) {
  return (await read(texts, { fields })).instructions.map(({ code }) => code.word ?? code);
}

it('splits at lines and semicolons, and drops comments', async () => {
  const text = 'ptrue p0.s; cntb x0 ; the length in bytes\n// one; two\n\n0x2558c020;';
  expect(await wordsOf([text])).toEqual([0x2598e3e0, 0x0420e3e0, 0x2558c020]);
});

it('does not take a misspelt instruction for a comment', async () => {
  await expect(wordsOf(['ptrue p0.s; cntq x0'])).rejects.toThrow('"cntq"');
});

it('passes on words that no page covers', async () => {
  const texts = ['.inst 0x12345678 ; undefined', '  400584:\td503201f \tnop', 7];
  expect(await wordsOf(texts)).toEqual([0x12345678, 0xd503201f, 7]);
});

it.each([
  [['sqincp z0.s, p1.s'], { size: '01' }],
  [['0x25a88020'], { size: '1' }],
  [['sqincp'], { size: '01', Pm: '0x1' }],
])('sets fields on %j', async (texts, settings) => {
  expect(await wordsOf(texts, settings)).toEqual([0x25688020]);
});

it.each([
  [['sqincp'], { sise: '01' }, 'did you mean size'],
  [['sqincp'], { size: '4' }, 'give 2 bits, or a number from 0 to 3'],
  [['cntb_r_s'], { Rd: '1' }, 'names 4 encodings'],
  [['cntb x0'], { size: '11' }, 'rules out'],
  [['0x123456789'], {}, 'no word of 32 bits'],
  [['// nothing'], {}, 'there is no instruction'],
])('refuses %j with %j', async (texts, settings, message) => {
  await expect(wordsOf(texts, settings)).rejects.toThrow(message);
});

it('lays data out as GNU as does, away from memory that is taken', async () => {
  const text = String.raw`cntb x0
    .data
    a: .byte 1, -1, 'a'
    .p2align 2
    b: .hword b - a
    .asciz "x;//\n"
    .float 1.5
    .fill 2, 2, 0x1234
    .rept 2
    .byte 7 % 4
    .endr`;
  const { memory } = await read([text], { occupied: [{ start: 0x80000n, end: 0x80010n }] });
  expect(memory.map(({ start, bytes }) => [start, Buffer.from(bytes).toString('hex')])).toEqual([
    [0x82000n, '01ff61000400783b2f2f0a000000c03f341234120303'],
  ]);
});

it.each([
  ['cntb x0\n.macro twice', 'a.s:2: the directive .macro is not supported'],
  ['.byte 256', 'a.s:1: "256" does not fit in 8 bits'],
  ['.inst 0x100000000', '0 to 0xffffffff'],
  ['.set a, b\n.set b, a\n.word a', 'is defined in terms of itself'],
  ['a:\na:\n.word a', 'defined twice, at lines 1 and 2'],
  ['cntb x0\n.word 1f', 'a.s:2: there is no label "1:" after this'],
  ['.zero 1 << 40', '64 MB'],
  ['.rept 2000000\ncntb x0\n.endr', 'a.s:1: .rept: expected a number from 0 to 1000000'],
  ['.rept 2\ncntb x0', 'has no .endr'],
  ['cntb x0 /* and\ncntb x1', 'a.s:1: the comment that starts here has no end'],
  [String.raw`\x1f\x20\x03`, 'there are 3 bytes'],
  ['Code: bad PC value', 'the kernel could not read the code'],
  ['.data\n.word 1', 'a.s has no instruction'],
])('names the place and the cause for %j', async (text, message) => {
  await expect(read([text], { name: 'a.s' })).rejects.toThrow(message);
});

it('refuses with a message whatever it cannot read', async () => {
  const assembler = new Assembler(await bundledSpec());
  const piece = fc.constantFrom(
    ...'\n\n\n  ::;,"\'\\#=.+-*/()<>[]{}@$'.split(''),
    ...'cntb x0|.word|.byte|.zero|.align|.fill|.set|.string|.section|.rept|.endr|.comm|1|1b|a|0x|0x400|d503201f|1f 20|\\x1f|:lo12:|Code: '.split(
      '|',
    ),
  );
  const isHandled = (pieces) => {
    try {
      return readSnippet(assembler, [pieces.join('')]).instructions.length > 0;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return true;
    }
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 12 }), isHandled), { seed: 1, numRuns: 2000 });
});
