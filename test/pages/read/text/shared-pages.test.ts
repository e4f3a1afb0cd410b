// The real pastes of ASLRUN_SHARED/pasted, against the release that they come from.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { isError } from '../../../../src/asl/diagnostic.ts';
import { checkPage } from '../../../../src/check/check-page.ts';
import { Assembler } from '../../../../src/instructions/assembly/assembler.ts';
import { resultOf, startFrom } from '../../../../src/instructions/execute/cases.ts';
import { Processor } from '../../../../src/instructions/processor.ts';
import { Spec } from '../../../../src/instructions/spec.ts';
import { entryOf } from '../../../../src/pages/page.ts';
import { readTextPage } from '../../../../src/pages/read/text/text-page.ts';
import { Snapshot } from '../../../../src/runtime/state/json-state.ts';
import { randomInstruction } from '../../../../src/testgen/fields.ts';
import { Random } from '../../../../src/testgen/random.ts';
import { describeWith, release, shared } from '../../../support/needs.ts';
import { releaseSpec } from '../../../support/specs.ts';

const folder = shared('pasted');

/** For each paste: the release's page, and its errors as `line code`. */
const pastes = {
  pfirst: ['pfirst_p_p_p'],
  'zip-predicates': ['zip1_p_pp'],
  'decp-flat': ['decp_z_p_z'],
  movprfx: ['movprfx_z_z', '12 diagram-missing'],
  sqincp: ['sqincp_z_p_z', '12 diagram-width'],
  'decp-table': ['decp_z_p_z', '14 diagram-width'],
  cntb: ['cntb_r_s', '59 diagram-width', '75 diagram-width'],
  decd: ['decd_z_zs', '23 diagram-width', '39 diagram-width'],
  punpk: ['punpkhi_p_p', '30 diagram-width', '64 line-cut'],
  nands: ['nands_p_p_pp', '52 indentation', '55 line-cut'],
  uunpk: ['uunpkhi_z_z', '87 line-cut'],
  tblq: ['tblq_z_zz', '63 indentation', '65 line-cut'],
  'movprfx-predicated': [
    'movprfx_z_p_z',
    '14 diagram-width',
    '19 syntax-line-symbol',
    '25 undefined-name',
    '70 undefined-name',
    '71 line-cut',
  ],
  'mla-fragment': [
    'mla_z_p_zzz',
    '3 page-fragment',
    '12 line-cut',
    '13 line-cut',
    '23 line-cut',
    '25 line-cut',
  ],
  'mov-sel': ['mov_sel_z_p_zz', '22 syntax-line-equivalent'],
  'mov-dup-element': ['mov_dup_advsimd_elt'],
  'mov-cpy-simd': ['mov_cpy_z_p_v', '17 diagram-missing'],
  'mov-dup-scalar': ['mov_dup_z_r', '18 diagram-missing', '18 syntax-line-equivalent', '18 syntax-line-lost'],
  'mov-dup-immediate': [
    'mov_dup_z_i',
    '16 diagram-missing',
    '16 syntax-line-equivalent',
    '16 syntax-line-lost',
  ],
};
const names = Object.keys(pastes);
const textOf = (name) => readFileSync(join(folder.path ?? '', `${name}.txt`), 'utf8');
const specOf = (...pages) => new Spec([{ pages: pages.map(entryOf), diagnostics: [] }]);
const errorsOf = (page) => checkPage(specOf(page), page).filter(isError);

async function originalOf(name) {
  const [entry] = (await releaseSpec('html-2023-06')).findPages(pastes[name][0]);
  if (!entry) throw new Error(`the release lacks ${pastes[name][0]}`);
  return entry.read();
}

/** The row of a diagram as someone would type it: bits, and the names of the fields that vary. */
function rowOf({ mask, value, fields }) {
  const cells = Array.from({ length: 32 }, (_, index) => 31 - index).map((bit) =>
    (mask >>> bit) & 1 ? (value >>> bit) & 1 : fields.find(({ runs }) => runs[0].low === bit)?.name,
  );
  return cells.filter((cell) => cell !== undefined).join(' ');
}

/** The paste with what its errors point at typed back from the original, and nothing else touched. */
function repaired(name, original) {
  const lines = textOf(name).split('\n');
  const page = readTextPage(name, lines.join('\n'));
  const code = original.operation?.text.split('\n').filter((line) => line.trim()) ?? [];
  const wholeLine = (start) => code.find((line) => line.trim().startsWith(start.trim()));
  const classAt = (line) => original.classes[page?.classes.findLastIndex((each) => each.line <= line) ?? 0];
  const [{ diagram, encodings, decode }] = original.classes;
  for (const { code: kind, line, message } of errorsOf(page)) {
    const text = lines[line - 1] ?? '';
    const typeBack = (typed) => lines.splice(line - 1, 1, typed);
    if (kind === 'diagram-width') typeBack(rowOf(classAt(line).diagram));
    if (kind === 'diagram-missing') typeBack(`${rowOf(diagram)}\n\n${text}`);
    if (kind === 'syntax-line-lost')
      typeBack(text.replace('is equivalent', `${encodings[0].syntax}\n\nis equivalent`));
    if (kind === 'syntax-line-equivalent') typeBack(`${text}\n\n${encodings[0].equivalent}`);
    if (kind === 'syntax-line-symbol' || kind === 'undefined-name')
      typeBack(text.replace(/(?<=\bP?)q\b/g, 'g'));
    if (kind === 'page-fragment')
      typeBack(
        [
          original.title,
          rowOf(diagram),
          encodings[0].syntax,
          decode.text,
          original.symbols.map(symbolText).join('\n'),
          text,
        ].join('\n\n'),
      );
    if (kind === 'line-cut') {
      const whole = wholeLine(message.includes('joined') ? text.replace(/ else$/, '') : text);
      typeBack(message.includes('joined') ? `${whole}\n${code[code.indexOf(whole) + 1]}` : whole);
    }
  }
  // Indentation is typed back from the line that lost it, or was pushed in, to the end of its block.
  const first =
    errorsOf(page).find(({ code }) => code === 'indentation' || code === 'line-cut')?.line ?? lines.length;
  const all = lines.join('\n').split('\n');
  const from = all.indexOf((lines[first - 1] ?? '').split('\n')[0]);
  let next = code.findIndex((line) => line.trim() === all[from]?.trim());
  const indented = (line) => (line.replace('</pre>', '').trim() === code[next]?.trim() ? code[next++] : line);
  return all.map((line, index) => (index >= from ? indented(line) : line)).join('\n');
}

function symbolText({ name, description, table }) {
  const rows = table ? [[...table.fields, name], ...table.rows.map(({ bits, text }) => [...bits, text])] : [];
  return [`${name} ${description}`, ...rows.map((cells) => cells.join('\t'))].join('\n');
}

function run(spec, instruction, seed) {
  const random = new Random(seed);
  const digits = (count) =>
    `0x${Array.from({ length: count }, () => random.below(16).toString(16)).join('')}`;
  const bank = (letter, count, length) =>
    Array.from({ length: count }, (_, index) => [`${letter}${index}`, digits(length)]);
  const processor = new Processor(spec, { engine: 'interpret' });
  startFrom(processor.machine, 256, Object.fromEntries([...bank('z', 32, 64), ...bank('p', 16, 8)]));
  const before = new Snapshot(processor.machine);
  const { status, changed } = resultOf(processor.machine, before, processor.execute(instruction), false);
  return { status, changed };
}

/** Runs words of each class on both pages: by word where the paste has a diagram, else by assembly text. */
function expectToRunLike(page, original) {
  const [spec, reference] = [specOf(page), specOf(original)];
  const statuses = page.classes.flatMap(({ diagram }, classIndex) =>
    Array.from({ length: 8 }, (_, seed) => {
      const word = randomInstruction(new Random(seed), original, classIndex)?.word ?? 0;
      const expected = run(reference, word, seed);
      if (!diagram && expected.status !== 'ok') return expected.status;
      const subject = diagram
        ? word
        : new Assembler(spec).assemble(new Assembler(reference).disassemble(word));
      expect(run(spec, subject, seed)).toEqual(expected);
      if (!diagram) expect(spec.decode(word)).toBeUndefined();
      return expected.status;
    }),
  );
  expect(statuses).toContain('ok');
}

describeWith([folder, release('html-2023-06')], 'a real paste', () => {
  it.each(names)('%s has exactly its losses reported', (name) => {
    const errors = errorsOf(readTextPage(name, textOf(name))).map(({ line, code }) => `${line} ${code}`);
    expect(errors.sort()).toEqual(pastes[name].slice(1).sort());
  });

  it('suggests the names that were misread', () => {
    const hints = errorsOf(readTextPage('page', textOf('movprfx-predicated'))).map(({ hint }) => hint);
    expect(hints).toEqual(
      expect.arrayContaining(['did you mean `<Pg>`?', 'did you mean `Pg`?', 'did you mean `q`?']),
    );
  });

  const runnable = names.filter(
    (name) => !name.startsWith('mov-') && pastes[name].slice(1).every((error) => /diagram/.test(error)),
  );
  it.each(runnable)('%s runs as it is', async (name) => {
    expectToRunLike(readTextPage(name, textOf(name)), await originalOf(name));
  });

  it.each(names)('%s is whole once its losses are typed back', async (name) => {
    const original = await originalOf(name);
    const page = readTextPage(name, repaired(name, original));
    expect(errorsOf(page)).toEqual([]);
    const outline = ({ diagram, encodings }) => [
      diagram?.mask,
      diagram?.value,
      encodings.map(({ syntax, equivalent }) => [syntax, equivalent]),
    ];
    expect(page?.classes.map(outline)).toEqual(original.classes.map(outline));
    if (!original.aliasOf) expectToRunLike(page, original);
  });

  it.each([
    ['mov-dup-element', 'dup_advsimd_elt', 'mov h1, v2.h[3]', 0x5e0e_0441],
    ['mov-sel', 'sel_z_p_zz', 'mov z1.h, p2/m, z3.h', 0x0561_c861],
    ['mov-cpy-simd', 'cpy_z_p_v', 'mov z1.s, p2/m, s3', 0x05a0_8861],
  ])('%s stands for %s once that is loaded', async (name, target, text, word) => {
    const [entry] = (await releaseSpec('html-2023-06')).findPages(target);
    expect(new Assembler(specOf(readTextPage(name, textOf(name)), entry?.read())).assemble(text).word).toBe(
      word,
    );
  });

  it.each(names.filter((name) => name.startsWith('mov-')))('%s names its instruction', async (name) => {
    const { aliasOf, group } = await originalOf(name);
    expect(readTextPage(name, textOf(name))).toMatchObject({ aliasOf: { title: aliasOf?.title }, group });
  });
});
