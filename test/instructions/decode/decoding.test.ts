import { describe, expect, it } from 'vitest';
import { encodingApplies } from '../../../src/instructions/decode/conditions.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { entryOf } from '../../../src/pages/page.ts';
import { readTextPage } from '../../../src/pages/read/text/text-page.ts';

/** A page that puts `mark` in x0. `low` draws the last four bits of its diagram. */
function pageOf(id, low, mark, decode = 'integer unused = 0;') {
  const fence = (language, body) => `\`\`\`${language}\n${body}\n\`\`\``;
  const text = [
    `---\naslrun: 1\ngroup: base\ndialect: asl0\n---\n\n# ${id.toUpperCase()}\n\nMarks x0\n\n## Encoding`,
    fence('diagram', `${'0'.repeat(28)} ${low}`),
    `- Syntax: \`${id.toUpperCase()}\``,
    fence('asl', decode),
    '## Operation',
    fence('asl', `X[0, 64] = ${mark}<63:0>;`),
  ].join('\n\n');
  return entryOf(readTextPage(`${id}.md`, text));
}

/** The mark of the page that runs the word, or else the outcome. Each argument is one layer of pages. */
function run(word, ...layers) {
  const processor = new Processor(new Spec(layers.map((pages) => ({ pages, diagnostics: [] }))));
  const outcome = processor.execute(word);
  return outcome.status === 'ok' ? Number(processor.machine.read('x0')) : outcome;
}

describe('a word that several diagrams cover', () => {
  const [high, low] = [pageOf('high', '11 op:2', 1), pageOf('low', 'op:2 11', 2)];

  it('goes to the special case', () => {
    const pages = [pageOf('any', 'op:4', 3), high];
    expect([run(0b1100, pages), run(0b0100, pages)]).toEqual([1, 3]);
  });

  it('goes to the later layer', () => expect(run(0b1111, [high], [low])).toBe(2));

  it('goes to the page whose decode accepts it', () => {
    expect(run(0b1111, [pageOf('high', '11 op:2', 1, "if op == '11' then UNDEFINED;"), low])).toBe(2);
  });

  it('is an error that names both, if both accept it', () => {
    expect(run(0b1111, [high, low])).toMatchObject({
      status: 'error',
      message: expect.stringMatching(/high.*low/),
    });
  });

  it('follows SEE, and is unknown if the page named is not loaded', () => {
    const sender = pageOf('sender', '1111', 1, 'SEE "ANY";');
    expect(run(0b1111, [sender, pageOf('any', 'op:4', 3)])).toBe(3);
    expect(run(0b1111, [sender])).toMatchObject({
      status: 'unknown',
      message: expect.stringContaining('ANY'),
    });
  });
});

it('calls a word unpredictable if a should-be bit is wrong', () => {
  const pages = [pageOf('strict', '1 (0) op:2', 1)];
  expect([run(0b1001, pages), run(0b1101, pages).status]).toEqual([1, 'unpredictable']);
});

it.each([
  ['sf == 1 && opc != 0x', true],
  ["!(sf == '1' && opc IN {'00', '1x'})", false],
  ['opc<1> == 0', false],
  ['!(sf == 1 && absent == 1)', true],
  ['sf == 0 && absent == 1', false],
])('the condition %s is %s of sf=1 and opc=10', (condition, applies) => {
  expect(encodingApplies({ condition }, { sf: 1, opc: 2 })).toBe(applies);
});
