import { expect, it } from 'vitest';
import { Checker } from '../../../src/check/checker.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { readTextPage } from '../../../src/pages/read/text/text-page.ts';
import { errorsIn, pageText } from '../support.ts';

function check(parts, strict = true) {
  const checker = new Checker(new Spec([]), { machine: {}, listings: false, strict });
  return errorsIn(checker.checkOne(readTextPage('try.md', pageText(parts)), 1).report.diagnostics);
}

const operation = 'let narrow: integer{8, 16} = esize;\nlet imm = 1;\nlet sum = 1 + 2 - 3;';

it("holds a page's operation to the types of its decode block and its fields", () => {
  expect(check({ dialect: 'asl1', operation })).toEqual([
    'constraint 24',
    'shadowing 25',
    'ambiguous-operators 26',
  ]);
});

it('applies those rules only when asked to', () => {
  expect(check({ dialect: 'asl1', operation }, false)).toEqual([]);
});

it('leaves ASL0 alone', () => {
  expect(check({ operation: 'integer sum = 1 + 2 - 3;' })).toEqual([]);
});
