import { expect, it } from 'vitest';
import { examine } from '../../src/add/examine.ts';
import { fillGaps } from '../../src/add/fill-gaps.ts';
import { Spec } from '../../src/instructions/spec.ts';
import { writePage } from '../../src/pages/write/write-page.ts';
import { parts, paste, read } from '../pages/read/text/paste.ts';

const spec = new Spec([]);
const gapsOf = (text) => examine(spec, read(text)).gaps;

/** Each answer gets the line that is offered. When they run out, the user has stopped. */
function answer(text, ...answers) {
  const dialogue = { show() {}, say() {}, ask: async (_, offered) => answers.shift()?.(offered) };
  return fillGaps(writePage(read(text), gapsOf(text)), gapsOf, dialogue);
}

const whole = writePage(read(paste()));
const cut = paste().replace('Z[UInt(Zn), VL];', 'Z[UInt(').replace('VL] = lanes;', 'VL] =');

it('asks for the rest of each cut line', async () => {
  expect(
    await answer(
      cut,
      (line) => `${line}Zn), VL];`,
      (line) => `${line} lanes;`,
    ),
  ).toBe(whole);
});

it('asks again after an answer that does not parse', async () => {
  const filled = await answer(
    cut,
    (line) => `${line}Zn`,
    (line) => `${line}), VL];`,
    (line) => `${line} lanes;`,
  );
  expect(filled).toBe(whole);
});

it.each([
  ['passes a question', [(line) => `${line}Zn), VL];`, (line) => line]],
  ['stops', [(line) => `${line}Zn), VL];`]],
])('keeps the answers and marks the rest when the user %s', async (_, answers) => {
  const draft = await answer(cut, ...answers);
  expect(draft).toContain('Z[UInt(Zn), VL];\n');
  expect(draft.match(/.*\[\[LOST/g)).toEqual(['Z[UInt(Zd), VL] = [[LOST']);
});

it('offers a miscounted diagram for correction', async () => {
  const filled = await answer(paste().replace('0 1 Pg', '0 0 1 Pg'), (row) =>
    row.replace('0 0 1 Pg', '0 1 Pg'),
  );
  expect(writePage(read(filled))).toBe(whole);
});

it('asks how far lost indentation reaches', async () => {
  const last = whole.split('\n').findIndex((line) => line.includes('LSL(')) + 1;
  const flat = paste({ operation: parts.operation.replace(/^ {4}/gm, '') });
  expect(
    await answer(
      flat,
      () => 'none',
      () => `${last}`,
    ),
  ).toBe(whole);
});

it('takes a lost block line by line', async () => {
  const lines = [...parts.decode.split('\n'), '.'].map((line) => () => line);
  expect(await answer(paste({ decode: '' }), ...lines)).toBe(whole);
});
