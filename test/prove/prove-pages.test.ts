import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { load } from '../../src/index.ts';
import { aslrun, scratchFolder } from '../support/cli.ts';
import { describeWith, longRun, release } from '../support/needs.ts';
import { editedPage, pageWith } from './bundled.ts';

async function verdictOn(first, second, options = {}) {
  const { pages } = await (await load({ spec: [first].flat() })).prove({
    against: `spec:${second}`,
    vl: 128,
    ...options,
  });
  expect(pages).toHaveLength(1);
  return pages[0];
}

const ofOperations = (first, second) => verdictOn(pageWith(first), pageWith(second));
const copy = 'X[d, 64] = a;';

describe('a proof of pages', () => {
  it('sees through another way to write the same', async () => {
    expect(await ofOperations('X[d, 64] = a AND (a - 1);', 'X[d, 64] = a - (a AND (NOT(a) + 1));')).toEqual({
      page: 'toy',
      verdict: 'equivalent',
      vectorLengths: [128],
    });
  });

  it('finds a fault on a single 32-bit value, and gives a case that shows it', async () => {
    const faulty = editedPage(
      'mla_z_p_zzz',
      '+ term;',
      '+ (if UInt(Elem[left, lane, esize]) == 0x9e3779b9 then 0 else term);',
    );
    const { verdict, counterexample } = await verdictOn(faulty, 'bundled');
    expect(verdict).toBe('different');
    expect(Object.values(counterexample.state).join()).toContain('9e3779b9');
    const resultOn = async (path) => [...(await load({ spec: [path] })).batch([counterexample])][0];
    expect(await resultOn(faulty)).not.toEqual(await resultOn('bundled'));
  });

  it('finds a fault that needs one pair of register numbers', async () => {
    const { counterexample } = await ofOperations(copy, 'if n != 17 || d != 9 then X[d, 64] = a;');
    expect(counterexample.word).toBe('0x00000229');
  });

  it('holds only at the lengths that it names', async () => {
    const faulty = editedPage(
      'decd_z_zs',
      'CheckSVEEnabled();',
      'CheckSVEEnabled();\nif CurrentVL == 384 then UNDEFINED;',
    );
    expect(await verdictOn(faulty, 'bundled')).toMatchObject({ verdict: 'equivalent', vectorLengths: [128] });
    expect(await verdictOn(faulty, 'bundled', { vl: 384 })).toMatchObject({
      verdict: 'different',
      vectorLengths: [384],
    });
  });

  it('covers streaming mode', async () => {
    const { counterexample } = await ofOperations(copy, `if PSTATE.SM == '0' then ${copy}`);
    expect(counterexample.state.svcr).toBe('0x1');
  });

  it('compares the words that only one side has, whichever that is', async () => {
    const whole = pageWith(copy);
    const narrow = pageWith(copy);
    writeFileSync(narrow, readFileSync(whole, 'utf8').replace('Rn:5', 'Rn:5!=10101'));
    for (const [first, second] of [
      [whole, narrow],
      [narrow, whole],
    ]) {
      const { counterexample, message } = await verdictOn(first, second);
      expect((Number(counterexample.word) >> 5).toString(2)).toBe('10101');
      expect(message).toContain('agree wherever both complete');
    }
  });

  it('compares memory, and the target of a branch', async () => {
    const store = (size) => `Mem[a, ${size}, AccType_NORMAL] = Zeros(8 * ${size});`;
    expect((await ofOperations(`${store(2)}\n${store(1)}`, store(2))).verdict).toBe('equivalent');
    expect((await ofOperations(store(1), store(2))).counterexample.differences[0].name).toMatch(/^\[0x/);
    const jump = (target) => `BranchTo(${target}, BranchType_INDIR, FALSE);`;
    expect((await ofOperations(jump('a'), jump('a + 4'))).counterexample.differences[0].name).toBe('pc');
  });

  it('takes UNKNOWN as any value', async () => {
    const unknown = 'X[d, 64] = bits(64) UNKNOWN;';
    expect(await ofOperations(unknown, unknown)).toMatchObject({
      verdict: 'equivalent',
      notes: [expect.stringContaining('UNKNOWN')],
    });
    expect(
      (await ofOperations(unknown, 'X[d, 64] = Zeros(64);')).counterexample.differences[0].unknownOn,
    ).toBe(0);
    const twice = 'constant bits(32) half = bits(32) UNKNOWN;\nX[d, 64] = half : half;';
    expect((await ofOperations('X[d, 64] = bits(32) UNKNOWN : bits(32) UNKNOWN;', twice)).verdict).toBe(
      'unknown',
    );
  });

  it.each([
    [
      'an endless loop',
      'bits(64) b = a;\nwhile b != Zeros(64) do\n    b = b - 1;\nX[d, 64] = b;',
      /no small bound/,
    ],
    [
      'an UNKNOWN integer',
      'constant integer any = integer UNKNOWN;\nif any > 100000 then X[d, 64] = a;',
      /integer .*UNKNOWN/,
    ],
    ['a missing helper', 'X[d, 64] = Nowhere(a);', /Nowhere/],
  ])('is unknown for %s', async (_, operation, reason) => {
    const page = pageWith(operation);
    const verdict = await verdictOn(page, page);
    expect(verdict.verdict).toBe('unknown');
    expect(verdict.message).toMatch(reason);
  });

  it('is unknown if no state meets the assumption', async () => {
    const { verdict } = await verdictOn(pageWith(copy), pageWith('X[d, 64] = NOT(a);'), {
      assume: 'UInt(x1) > 5 && UInt(x1) < 3',
    });
    expect(verdict).toBe('unknown');
  });

  it('calls no page different for lacking a helper', async () => {
    expect((await ofOperations('X[d, 64] = Nowhere(a);', copy)).verdict).toBe('unknown');
  });

  it('keeps what is settled when it is aborted', async () => {
    const controller = new AbortController();
    const options = { against: 'spec:bundled', only: ['index*'], jobs: 1, signal: controller.signal };
    const report = await (await load({ spec: ['bundled'] })).prove({
      ...options,
      onProgress: () => controller.abort(),
    });
    expect(report.interrupted).toBe(true);
    expect(report.pages.map(({ verdict }) => verdict)).toEqual([
      'equivalent',
      'unknown',
      'unknown',
      'unknown',
    ]);
  });

  it('does not succeed when no page has a counterpart', () => {
    const { status, stdout } = aslrun(['prove', '--spec', pageWith(copy), '--against', 'spec:bundled']);
    expect(stdout).toContain('1 more left out');
    expect(status).toBe(1);
  });
});

describeWith([longRun], 'a proof of pages, at length', () => {
  it('lets a loop carry an integer that is set only before it is used', async () => {
    const loop =
      "integer last;\nbits(64) b = a;\nfor i = 0 to 599\n    if a<i MOD 64> == '1' then\n        last = i;\n        b = b EOR last<63:0>;\nX[d, 64] = b;";
    expect((await ofOperations(loop, loop)).verdict).toBe('equivalent');
  });

  it('shares the pages out among threads and shards', () => {
    const args = ['prove', '--against', 'spec:bundled', '--vl', '128', '--json', '--jobs', '2'];
    const { status, stdout } = aslrun(args);
    const ids = JSON.parse(stdout).pages.map(({ page }) => page);
    expect(status).toBe(0);
    expect(ids).toHaveLength(24);
    expect(JSON.parse(aslrun([...args, '--shard', '2/12']).stdout).pages.map(({ page }) => page)).toEqual([
      ids[1],
      ids[13],
    ]);
  });
});

describeWith([release('html-2025-09'), release('html-2022-09')], "a proof of Arm's pages", () => {
  const newer = release('html-2025-09').path;
  const older = release('html-2022-09').path;

  it('finds two releases, in two dialects, equivalent', async () => {
    const only = [
      'sqincp*',
      'subs_addsub_shift',
      'and_log_imm',
      'sabd_advsimd',
      'hint',
      'tbz',
      'ldr_imm_gen',
      'addva_za_pp_z',
    ];
    const { pages } = await (await load({ spec: [newer] })).prove({
      against: `spec:${older}`,
      only,
      timeout: 120,
    });
    expect(pages.filter(({ verdict }) => verdict !== 'equivalent')).toEqual([]);
    expect(pages).toHaveLength(9);
  });

  it('leaves floating point uninterpreted only where its text is the same', async () => {
    const only = ['fmul_float'];
    expect(await verdictOn(older, older, { only })).toMatchObject({
      verdict: 'equivalent',
      uninterpreted: ['FPMul'],
    });
    // FPMul calls this, and the page does not.
    const folder = scratchFolder({
      'zero.asl': "bits(N) FPZero(bit sign, integer N)\n    return Zeros(N - 1) : '1';\n",
    });
    expect((await verdictOn([older, join(folder, 'zero.asl')], older, { only })).verdict).toBe('different');
  });

  it('finds the sizes that SVE2.2 has added to COMPACT', async () => {
    const { counterexample } = await verdictOn(newer, older, { only: ['compact_z_p_z'] });
    expect(counterexample.assembly[0]).toMatch(/^compact z\d+\.[bh],/);
  });

  it("finds the bundled pages equivalent to Arm's", async () => {
    const { pages } = await (await load({ spec: ['bundled'] })).prove({
      against: `spec:${older}`,
      timeout: 120,
    });
    expect(pages.filter(({ verdict }) => verdict !== 'equivalent')).toEqual([]);
    expect(pages).toHaveLength(24);
  });
});
