// The pages here are clean ones, so no reader of pastes can have noticed their faults.
import { describe, expect, it } from 'vitest';
import { examine, specWith } from '../../src/add/examine.ts';
import { findAssemblers } from '../../src/add/recover/assemblers.ts';
import { Processor } from '../../src/instructions/processor.ts';
import { Spec } from '../../src/instructions/spec.ts';
import { writePage } from '../../src/pages/write/write-page.ts';
import { boxes, paste, read } from '../pages/read/text/paste.ts';
import { describeWith, program } from '../support/needs.ts';
import { bundledSpec } from '../support/specs.ts';

const bare = new Spec([]);
const whole = writePage(read(paste()));
const codes = (faults) => faults.map(({ code }) => code);

function changed(text, from, to) {
  expect(text).toContain(from);
  return read(text.replace(from, to));
}

it('runs a page that is whole', () => {
  expect(examine(bare, read(whole))).toMatchObject({ ran: true, faults: [], gaps: [] });
});

describe('a page whose parts contradict one another', () => {
  const faults = [
    ['field-fixed', boxes, '0 0 0001 size=00 xx 111111101 Pg:3 Zn:5 Zd:5'],
    ['field-missing', 'encoded in the "Pg" field', 'encoded in the "Pv" field'],
    ['table-value', 'size:2', 'size:2!=11'],
    ['field-unspelled', ', <Zn>.<T>`', '`'],
    ['no-effect', 'Z[UInt(Zd), VL] = lanes;', ''],
    ['code-in-comment', 'Z[UInt(Zd), VL] = lanes;', '// write it Z[UInt(Zd), VL] = lanes;'],
  ];

  it.each(faults)('has the gap %s, and neither it nor its draft runs', (code, from, to) => {
    const { page, gaps, ran } = examine(bare, changed(whole, from, to));
    expect([codes(gaps)[0], ran]).toEqual([code, false]);
    for (const stored of [page, read(writePage(page, gaps))])
      expect(new Processor(specWith(bare, stored)).execute(0x043fa020).status).toBe('error');
  });
});

it('finds a lost result where the flags are still written', () => {
  const withDestination = whole.replace('integer governor', 'integer d = UInt(Zd);\ninteger governor');
  const page = changed(withDestination, 'Z[UInt(Zd), VL] = lanes;', 'PSTATE.N = lanes<0>;');
  expect(codes(examine(bare, page).gaps)).toEqual(['no-effect']);
});

it('lets one statement be switched off by hand', () => {
  const page = changed(whole, 'for lane', '// lanes = Zeros(VL);\nfor lane');
  expect(examine(bare, page)).toMatchObject({ ran: true, faults: [] });
});

it.each([
  ['function', 'LSL(Elem[lanes, lane, esize], 1)', 'Quadruple(Elem[lanes, lane, esize])'],
  ['register', 'Z[UInt(Zn), VL]', 'QQ'],
  ['form of a function', 'esize], 1)', 'esize], 1, TRUE)'],
])('does not take a missing %s for a gap', (_, from, to) => {
  const { faults, gaps, ran } = examine(bare, changed(whole, from, to));
  expect([faults.length > 0, gaps, ran]).toEqual([true, [], false]);
});

it.each([
  ['fails', 'assert lane < 0;', 'error'],
  ['is UNDEFINED at EL0', 'if PSTATE.EL == EL0 then UNDEFINED;', 'note'],
])('does not count a page as run if it %s', (_, statement, severity) => {
  const page = changed(whole, '    if Active', `    ${statement}\n    if Active`);
  expect(examine(bare, page)).toMatchObject({ ran: false, gaps: [], faults: [{ severity }] });
});

it('runs an alias only together with its instruction', async () => {
  const spec = await bundledSpec();
  const alias = spec.findPages('mov_sel_z_p_zz')[0].read();
  expect(examine(spec, alias)).toMatchObject({ ran: true, faults: [] });
  expect(examine(bare, alias)).toMatchObject({ ran: false, gaps: [], faults: [{ code: 'alias-target' }] });
});

describeWith([program('llvm-mc-19', 'aarch64-linux-gnu-as')], 'with an assembler', () => {
  const text = async () => writePage((await bundledSpec()).findPages('mla_z_p_zzz')[0].read());

  it('says how many words agree', async () => {
    expect(examine(bare, read(await text()), findAssemblers())).toMatchObject({
      gaps: [],
      compared: { words: 8 },
    });
  });

  it.each([
    ['a misread bit', '00000100 size', '00000101 size'],
    ['two fields that have changed places', 'Zn:5 Zda:5', 'Zda:5 Zn:5'],
  ])('finds %s, which nothing on the page shows', async (_, from, to) => {
    const page = changed(await text(), from, to);
    expect(examine(bare, page).gaps).toEqual([]);
    expect(codes(examine(bare, page, findAssemblers()).gaps)).toEqual(['assembler-disagrees']);
  });

  it('compares nothing for an instruction that it does not know', () => {
    expect(examine(bare, read(whole), findAssemblers())).toMatchObject({ ran: true, compared: undefined });
  });
});
