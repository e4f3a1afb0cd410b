import { describe, expect, it } from 'vitest';
import { diffPages, page } from '../support.ts';

const lanewise = (value) => `bits(VL) source = Z[UInt(Zm), VL];
bits(VL) total;
for lane = 0 to VL DIV esize - 1
    bits(esize) item = Elem[source, lane, esize];
    Elem[total, lane, esize] = ${value};
Z[UInt(Zd), VL] = total;`;

const setX = (value) => page(`X[1, 64] = ${value};`);

describe('a mismatch', () => {
  it('is shrunk to one lane, and names the line that computed it', async () => {
    const ours = page(lanewise('item + 1'));
    const theirs = page(lanewise("if item == '1000 0000 0000 0000' then item else item + 1"));
    const { mismatches, mismatched, agreed, cases } = await diffPages(ours, theirs);
    const [{ vl, state, lanes, pseudocode, kind }] = mismatches;
    expect([mismatches.length, kind, vl, agreed + mismatched]).toEqual([1, 'value', 128, cases]);
    expect(Object.values(state)).toEqual([expect.stringMatching(/^0x8000(0000)*$/)]);
    expect(lanes).toEqual([expect.objectContaining({ bits: 16, spec: '0x8001', peer: '0x8000' })]);
    expect(pseudocode.text).toBe('Elem[total, lane, esize] = item + 1;');
    expect(ours.split('\n')[pseudocode.line - 1].trim()).toBe(pseudocode.text);
  });

  it('names the line that computed a zero, or that branched', async () => {
    const lineFor = async (text, ours, theirs) =>
      (await diffPages(page(text(ours)), page(text(theirs)), { cases: 2 })).mismatches[0].pseudocode.text;
    expect(await lineFor(lanewise, 'Zeros(esize)', 'Ones(esize)')).toContain('Elem[total, lane, esize] =');
    const branch = (offset) => `BranchTo(PC[] + ${offset}, BranchType_DIR, FALSE);`;
    expect(await lineFor(branch, 8, 12)).toBe(branch(8));
  });

  it('is a peer that executes an UNDEFINED word', async () => {
    const ours = page('X[1, 64] = Ones(64);', { decode: "if Zd == '11111' then UNDEFINED;" });
    const [mismatch] = (await diffPages(ours, setX('Ones(64)'))).mismatches;
    expect(mismatch).toMatchObject({ kind: 'status', spec: { status: 'undefined' }, peer: { status: 'ok' } });
    expect(Number(mismatch.word) & 31).toBe(31);
  });

  it('keeps only the memory that the word touches', async () => {
    const store = (value) =>
      page(`AccessDescriptor access = CreateAccDescGPR(MemOp_STORE, FALSE, FALSE, FALSE);
Mem[X[UInt(Rn), 64], 2, access] = ${value};`);
    const [{ state, lanes }] = (await diffPages(store('0x1234<15:0>'), store('0x1334<15:0>'))).mismatches;
    const [[start, bytes]] = Object.entries(state.memory);
    expect(bytes).toHaveLength(4);
    expect(lanes).toEqual([
      { address: `0x${(BigInt(start) + 1n).toString(16)}`, bits: 8, spec: '0x12', peer: '0x13' },
    ]);
  });
});

describe('a cause', () => {
  it('is the same for FPSR.IDC whatever the page computes, and tells which way the flag is wrong', async () => {
    const setting = (value, rest) => page(`FPSR.IDC = '${value}';\n${rest}`);
    const faultOf = async (ours, theirs, rest) =>
      (await diffPages(setting(ours, rest), setting(theirs, rest), { cases: 1 })).mismatches[0].cause;
    const missing = await faultOf(1, 0, '');
    expect(missing.fault).toBe('does not set FPSR.IDC');
    expect(await faultOf(1, 0, 'X[1, 64] = Ones(64);')).toEqual(missing);
    expect((await faultOf(0, 1, '')).fault).toBe('wrongly sets FPSR.IDC');
  });
});

describe('what the architecture leaves open', () => {
  const lowUnknown = setX('Zeros(56) : bits(8) UNKNOWN');

  it('excuses UNKNOWN bits, and no others', async () => {
    expect(await diffPages(lowUnknown, setX('0xa5<63:0>'))).toMatchObject({ agreed: 40, mismatched: 0 });
    expect(await diffPages(lowUnknown, setX('0x1a5<63:0>'))).toMatchObject({ agreed: 0, mismatched: 40 });
  });

  it('does not excuse a variable that was never assigned', async () => {
    const ours = page('bits(64) forgotten;\nX[1, 64] = forgotten;');
    expect((await diffPages(ours, setX('Ones(64)'))).mismatched).toBe(40);
  });

  const choosing = page(
    lanewise('if ConstrainUnpredictableBool(Unpredictable_NONFAULT) then Ones(esize) else item'),
  );

  it.each([
    ['throughout', 'TRUE'],
    ['from some lane on', 'lane >= 11'],
    ['in odd lanes', 'lane MOD 2 == 1'],
  ])('allows the other side of a choice %s', async (_, condition) => {
    const theirs = page(lanewise(`if ${condition} then Ones(esize) else item`));
    expect(await diffPages(choosing, theirs, { cases: 4 })).toMatchObject({ agreed: 4, mismatched: 0 });
  });

  it('allows nothing that neither side of the choice gives', async () => {
    const theirs = page(lanewise('if lane == 0 then item EOR 1<15:0> else item'));
    expect(
      (await diffPages(choosing, theirs, { cases: 4, machine: { vl: 128 } })).mismatched,
    ).toBeGreaterThan(0);
  });

  it('holds the peer to a choice that the user has set', async () => {
    const machine = { choices: { NONFAULT: 'false' } };
    expect(
      (await diffPages(choosing, page(lanewise('Ones(esize)')), { machine, cases: 4 })).mismatched,
    ).toBeGreaterThan(0);
  });
});

describe('what is not agreement', () => {
  it('skips a word that needs a feature which is off', async () => {
    const both = page('X[1, 64] = Ones(64);', { decode: 'if !HaveSVE2p1() then UNDEFINED;' });
    const report = await diffPages(both, both, { machine: { features: ['-sve2p1'] } });
    expect(report).toMatchObject({ cases: 0, agreed: 0 });
    expect(report.pages[0].skips).toEqual([
      { code: 'feature', message: 'the peer lacks FEAT_SVE2p1', count: report.skipped },
    ]);
  });

  it('skips a word that the peer does not know', async () => {
    const elsewhere = page('X[1, 64] = Ones(64);', { diagram: '00000101 00 1 Zm:5 111 Pg:3 Rn:5 Zd:5' });
    expect(await diffPages(setX('Ones(64)'), elsewhere)).toMatchObject({ cases: 0, skipped: 40 });
  });

  it('reports pseudocode that fails, even if it fails on both sides', async () => {
    const report = await diffPages(setX('Missing(64)'), setX('Missing(64)'));
    expect(report).toMatchObject({ cases: 0, agreed: 0 });
    expect(report.pages[0].errorMessages[0]).toContain('Missing');
  });
});

describe('steering', () => {
  it('goes on until a rare branch is taken, and lists the one that cannot be', async () => {
    const text = (value) =>
      `if Zd == '11111' && Zm == '11111' then X[1, 64] = ${value};\nif VL == 64 then X[2, 64] = Ones(64);`;
    const report = await diffPages(page(text('Ones(64)')), page(text('1<63:0>')), { cases: 1 });
    expect(report.mismatches).toHaveLength(1);
    expect(report.pages[0].untaken).toEqual([
      expect.objectContaining({ arm: 'true', text: 'if VL == 64 then X[2, 64] = Ones(64);' }),
    ]);
  });
});
