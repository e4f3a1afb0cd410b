import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { AgreementCheck } from '../../bench/proofs/agreement.ts';
import { load } from '../../src/index.ts';
import { aslrun } from '../support/cli.ts';
import { describeWith, longRun, program, release } from '../support/needs.ts';
import { bundledSpec, releaseSpec } from '../support/specs.ts';

async function expectAgreement(spec, every, seed) {
  const check = new AgreementCheck(spec, [128, 256]);
  const entries = spec.pages.filter(({ aliasOf }) => !aliasOf).filter((_, at) => (at + seed) % every === 0);
  let completed = 0;
  for (const entry of entries) {
    const agreement = await check.check(entry.read(), seed, 4);
    expect(agreement.mismatches).toEqual([]);
    completed += Number(agreement.completed > 0);
  }
  expect(completed / entries.length).toBeGreaterThan(0.75);
}

describe('lift', () => {
  it('prints a line for each lane and flag', async () => {
    const bundled = await load({ spec: ['bundled'] });
    expect((await bundled.lift('index z0.d, x1, #-3')).text.split('\n').slice(1)).toEqual([
      "z0.d[0]' = x1",
      "z0.d[1]' = x1 - 3",
    ]);
  });

  it('says why there is no formula', () => {
    const { status, stdout, stderr } = aslrun(['lift', '0x8b020020']);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toContain('no loaded page covers');
  });

  it("gives the interpreter's results for the bundled pages", async () =>
    expectAgreement(await bundledSpec(), 1, 1));
});

describeWith([release('html-2025-09'), program('cvc5')], "lift on Arm's pages", () => {
  it('fits ADDS on a screen', async () => {
    const { text } = await (await load({ spec: [release('html-2025-09').path] })).lift('adds x0, x1, x2');
    expect(text.split('\n').slice(1, 4)).toEqual([
      "x0' = x1 + x2",
      "nzcv.N' = x0'<63>",
      "nzcv.Z' = x0' == 0",
    ]);
    expect(text.split('\n')).toHaveLength(6);
  });

  it('shows what a non-faulting load does to FFR', async () => {
    const { text } = await (await load({ spec: [release('html-2025-09').path] })).lift(
      'ldnf1b z0.d, p0/z, [x0]',
    );
    expect(text).toMatch(/mapped\[[\s\S]*^ffr/m);
  });

  it('writes SMT-LIB in which another solver finds the values worked out by hand', async () => {
    const arm = await load({ spec: [release('html-2025-09').path] });
    const { text } = await arm.lift('adds x0, x1, x2; b.cc 1f; strh w0, [x3, #1]; 1:', { format: 'smt2' });
    const question = `
      (assert (and completes (= x1 #xffffffffffffffff) (= x2 #x0000000000001235) (= x3 #x0000000000000100)))
      (check-sat)
      (get-value (x0_after nzcv_after (select memory_after #x00000000000101) (select memory_after #x00000000000102)))`;
    const { stdout } = spawnSync('cvc5', ['--produce-models'], { input: text + question, encoding: 'utf8' });
    expect(stdout.match(/#b[01]+(?=\)(?: \(|\)))/g).map((bits) => Number(bits.replace('#', '0')))).toEqual([
      0x1234, 0b0010, 0x34, 0x12,
    ]);
  });
});

for (const name of ['xml-2019-12', 'html-2022-09', 'html-2025-09']) {
  describeWith([release(name), longRun], `the formulas of ${name}`, () => {
    it("give the interpreter's results on one page in fifty", async () =>
      expectAgreement(await releaseSpec(name), 50, Number(process.env.ASLRUN_SEED ?? 1)));
  });
}
