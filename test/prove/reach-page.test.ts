import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { load } from '../../src/index.ts';
import { aslrun, scratchFolder } from '../support/cli.ts';
import { describeWith, longRun, release } from '../support/needs.ts';
import { pageWith } from './bundled.ts';

async function checked(operation) {
  const { pages } = await (await load({ spec: [pageWith(operation)] })).checkWithProofs({ timeout: 120 });
  return { ...pages[0], codes: pages[0].diagnostics.map(({ code }) => code) };
}

const rare = 'if UInt(a) * 3 == 0x123456789 then\n    X[d, 64] = Ones(64);';

describe('check --prove', () => {
  it('finds the one state that takes a branch, and proves that none takes another', async () => {
    const { branches, cases, codes } = await checked(`${rare}\nif (a + a)<0> == '1' then\n    X[d, 64] = a;`);
    expect(branches).toEqual({ taken: 3, unreachable: 1, total: 4 });
    expect(codes).toEqual(['unreachable-branch']);
    expect(Object.values(cases[0].state).map(BigInt)).toEqual([0x123456789n / 3n]);
  });

  it('looks at every vector length', async () => {
    const { branches, cases } = await checked(
      "if CurrentVL == 1920 && a<31:0> == '1010' : Zeros(27) : '1' then\n    X[d, 64] = a;",
    );
    expect(branches).toMatchObject({ taken: 2, unreachable: 0 });
    expect(cases[0].vl).toBe(1920);
  });

  it('proves one assertion and breaks another', async () => {
    const { assertions, diagnostics } = await checked(
      'assert UInt(a AND (a - 1)) <= UInt(a);\nassert UInt(a) != 0x123456789;',
    );
    expect(assertions).toEqual({ proved: 1, total: 2 });
    expect(diagnostics).toMatchObject([
      { severity: 'error', code: 'assertion', hint: expect.stringContaining('=0x123456789') },
    ]);
  });

  it('finds a rare slice out of range', async () => {
    expect(
      (await checked('X[d, 64] = ZeroExtend(a<if UInt(a) == 0x123456789 then 64 else 0>, 64);')).codes,
    ).toContain('slice-out-of-range');
  });

  it('calls nothing unreachable that lies beyond what it can follow', async () => {
    const loop =
      'integer count = 0;\nwhile count < UInt(a<15:0>) && UInt(a<63:32>) == 0x12345 do\n    count = count + 1;';
    const { branches, codes } = await checked(`${loop}\nif count == 50000 then\n    X[d, 64] = a;`);
    expect(branches.unreachable).toBe(0);
    expect(codes).toContain('unreached-branch');
  });

  it('proves nothing of an UNKNOWN integer', async () => {
    const { branches, assertions } = await checked(
      'constant integer any = integer UNKNOWN;\nassert any < 70000;\nif any == 69999 then\n    X[d, 64] = a;',
    );
    expect([branches.unreachable, assertions.proved]).toEqual([0, 0]);
  });
});

describeWith([longRun], 'check --prove --export', () => {
  it('gives diff the states, with which it finds a fault that sampling misses', () => {
    const page = pageWith(rare);
    const against = ['--spec', page, '--against', `spec:${pageWith(rare.replace('Ones', 'Zeros'))}`];
    const file = join(scratchFolder(), 'found.jsonl');
    expect(aslrun(['check', page, '--prove', '--export', file]).stdout).toMatch(
      /proved unreachable\n.* 2\/2 +0\n/,
    );
    expect(aslrun(['diff', ...against, '--cases', '64']).status).toBe(0);
    expect(aslrun(['diff', ...against, '--replay', file]).status).toBe(1);
  });
});

describeWith([release('html-2025-09')], "check --prove on Arm's pages", () => {
  it('settles every branch of some', async () => {
    const only = ['and_p_p_pp', 'bra', 'hint', 'sbfm', 'umin_mz_zzw', 'whilelo_p_p_rr', 'ldp_gen'];
    const { pages } = await (await load({ spec: [release('html-2025-09').path] })).checkWithProofs({
      only,
      timeout: 120,
    });
    expect(pages.filter(({ branches }) => branches.taken + branches.unreachable < branches.total)).toEqual(
      [],
    );
    // AND shares its operation with ANDS, and never sets the flags.
    expect(pages[0].branches.unreachable).toBe(1);
  });
});
