import { expect, it } from 'vitest';
import { readInstructions } from '../../src/exec/requests.ts';
import { bundledSpec } from '../support/specs.ts';

async function wordsOf(texts, settings) {
  return readInstructions(await bundledSpec(), texts, settings).map((item) => item.word ?? item);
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
