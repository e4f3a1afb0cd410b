// What becomes of each page of a release in HTML when it is copied from Chromium, or printed to PDF.
//
//   npx tsx --import ./scripts/text-imports.mjs bench/pastes/main.ts RELEASE FOLDER [OPTION…]
//
// FOLDER keeps the copies and the PDFs for the next run. It holds Arm's text, so keep it out of the project.
//
//   --forms A,B      the forms to read (default: all)
//   --alone A,B      those to add and run with no release loaded (default: styled,pdf)
//   --only ID,ID     only these pages
//   --printed N      how many pages to print (default: 160)
//   --browser PATH   Chromium (default: /usr/bin/chromium)
import { parseArgs } from 'node:util';
import { loadSpec } from '../../src/files/load-spec.ts';
import { forms as allForms, makeCorpus, spread } from './corpus.ts';
import { type Outcome, sweep } from './sweep.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    forms: { type: 'string', default: allForms.join() },
    alone: { type: 'string', default: 'styled,pdf' },
    only: { type: 'string' },
    printed: { type: 'string', default: '160' },
    browser: { type: 'string', default: '/usr/bin/chromium' },
  },
});
const [path, folder] = positionals;
if (!path || !folder) {
  console.error('Give the path of a release in HTML, and a folder for the copies.');
  process.exit(2);
}

const formsIn = (list: string) => allForms.filter((form) => list.split(',').includes(form));
const forms = formsIn(values.forms);
const release = await loadSpec([path]);
const allIds = release.pages.map(({ id }) => id);
const ids = values.only?.split(',') ?? allIds;
const printed = spread(allIds, Number(values.printed));
await makeCorpus({ release: path, folder, browser: values.browser, copied: ids, printed });

const outcomes: Outcome[] = [];
for await (const outcome of sweep({ release, folder, forms, aloneForms: formsIn(values.alone), ids })) {
  const { id, form, verdict, detail, alone } = outcome;
  if (verdict !== 'same') console.log(`${verdict} ${form} ${id}: ${detail}`);
  if (alone && alone.verdict !== 'right')
    console.log(`${alone.verdict} alone ${form} ${id}: ${alone.detail}`);
  outcomes.push(outcome);
}

console.log('\n| Form | Pages | Same | Reported | Quietly wrong | Run at EL0 | Right with no release |');
console.log('|---|--:|--:|--:|--:|--:|--:|');
for (const form of forms) {
  const count = (test: (outcome: Outcome) => boolean) =>
    outcomes.filter((each) => each.form === form && test(each)).length;
  const atEl0 = count(({ alone }) => alone !== undefined);
  const right = count(({ alone }) => alone?.verdict === 'right');
  const cells = [
    form,
    count(() => true),
    count(({ verdict }) => verdict === 'same'),
    count(({ verdict }) => verdict === 'reported'),
    count(isWrong),
    ...(atEl0 > 0 ? [atEl0, `${right} (${((100 * right) / atEl0).toFixed(1)}%)`] : ['', '']),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
if (outcomes.some(isWrong)) process.exitCode = 1;

function isWrong({ verdict, alone }: Outcome): boolean {
  return verdict === 'wrong' || alone?.verdict === 'wrong';
}
