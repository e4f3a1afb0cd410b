import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { rewrites } from '../../bench/proofs/rewrites.ts';
import { InputError, load } from '../../src/index.ts';
import { aslrun, aslrunPath, scratchFolder } from '../support/cli.ts';
import { describeWith, program, release } from '../support/needs.ts';

/** What a printed `exec` command gives. */
function resultOf(command) {
  const script = `aslrun() { "$NODE" "$ASLRUN" "$@" --json; }\n${command}`;
  const env = { ...process.env, NODE: process.execPath, ASLRUN: aslrunPath };
  const { status, changed } = JSON.parse(
    spawnSync('sh', ['-c', script], { env, cwd: scratchFolder(), encoding: 'utf8' }).stdout,
  );
  return { status, changed };
}

/** Equal only because a lane that saturates upwards is at the top already, which takes a solver to see. */
const needsSolver = [
  'ptrue p0.h, vl1; sqincp z0.h, p0.h; sqincp z0.h, p0.h; ptrue p0.h',
  'ptrue p0.h, vl2; sqincp z0.h, p0.h; ptrue p0.h',
];

const twoCalls = (addend) =>
  `mov x9, x30; cbz x1, 1f; bl 2f; add x0, x0, #${addend}; br x9; 1: bl 2f; br x9; 2: lsl x0, x0, #1; ret`;

/** `adr x2, 0x10; adr x3, 0x14; csel x2, x2, x3, eq; br x2; mov x0, #value; ret` */
const jumpListing = (value) =>
  ['10000082', '10000083', '9a830042', 'd61f0040', (0xd2800000 + (value << 5)).toString(16), 'd65f03c0']
    .map((word, at) => `  ${(4 * at).toString(16)}:\t${word}`)
    .join('\n');

describe('a proof of snippets', () => {
  let bundled;
  beforeAll(async () => {
    bundled = await load({ spec: ['bundled'] });
  });

  it('covers every length, and gives commands that repeat a difference', () => {
    const { status, stdout } = aslrun(['prove', 'cntd x0', '--equals', 'cntd x0, pow2', '--json']);
    const { verdict, counterexample } = JSON.parse(stdout);
    expect([status, verdict, counterexample.vl]).toEqual([1, 'different', 384]);
    expect(counterexample.commands.map((command) => BigInt(resultOf(command).changed.x0))).toEqual([6n, 4n]);
  });

  it('compares all state, or just the outputs', async () => {
    const verdictFor = async (outputs) =>
      (await bundled.prove('dup z1.s, w1; dup z0.s, w1', { equals: 'dup z0.s, w1', vl: 128, outputs }))
        .verdict;
    expect(await verdictFor(undefined)).toBe('different');
    expect(await verdictFor(['z0', 'memory'])).toBe('equivalent');
    expect(
      (await bundled.prove('dup z0.d, x1', { equals: 'dup z0.s, w1', vl: 128, outputs: ['s0'] })).verdict,
    ).toBe('equivalent');
  });

  it.each(['UInt(x2) == 0', 'X[2, 64] == Zeros(64)', 'X{64}(2) == Zeros{64}'])(
    'assumes %s',
    async (assume) => {
      const options = { equals: 'dup z0.d, x1', vl: 128, timeout: 120 };
      expect((await bundled.prove('index z0.d, x1, x2', { ...options, assume })).verdict).toBe('equivalent');
      expect((await bundled.prove('index z0.d, x1, x2', options)).verdict).toBe('different');
    },
  );

  it.each([
    ['nothing meets the assumption', 'cntd x0', 'cntb x0', { assume: 'x1 != x1' }, /no state meets/],
    ['no page covers a word', '0x8b020020', '0x8b020020', {}, /no loaded page covers 0x8b020020/],
    ['both sides are UNDEFINED', '0x2538e000', '0x2538e000', {}, /neither side ever completes/],
    [
      'both sides are UNPREDICTABLE',
      'movprfx z0, z1; cntd x0',
      'movprfx z0, z2; cntb x0',
      {},
      /UNPREDICTABLE/,
    ],
  ])('is unknown if %s', async (_, first, equals, options, reason) => {
    const { verdict, message } = await bundled.prove(first, { equals, vl: 128, ...options });
    expect(verdict).toBe('unknown');
    expect(message).toMatch(reason);
  });

  it.each([
    [['cntd x0'], /either two snippets/],
    [['cntd x0', '--equals', 'cntq x0'], /--equals: .*cntq/],
    [['cntd x0', '--equals', 'cntb x0', '--outputs', 'x31'], /"x31" is neither a register/],
    [['cntd x0', '--equals', 'cntb x0', '--assume', 'UInt(x1'], /--assume UInt\(x1: column/],
    [['cntd x0', '--equals', 'cntb x0', '--assume', 'x1'], /not a condition/],
    [['--against', 'qemu'], /spec:PATH/],
    [
      [needsSolver[0], '--equals', needsSolver[1], '--solver', 'echo unsat'],
      /satisfiable.*it printed: unsat/,
    ],
  ])('refuses %j', (args, message) => {
    const { status, stderr } = aslrun(['prove', ...args]);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });

  it('refuses a wrong call of the library', async () => {
    await expect(bundled.prove('cntd x0', {})).rejects.toThrow(InputError);
    await expect(bundled.prove('cntd x0', { equals: 'cntd x0', vl: 100 })).rejects.toThrow(InputError);
  });

  it('is unknown when the solver reaches its limit or fails', async () => {
    const withSolver = (solver) =>
      bundled.prove(needsSolver[0], { equals: needsSolver[1], vl: 128, solver, timeout: 0.1 });
    expect(await withSolver('sleep 600')).toMatchObject({
      verdict: 'unknown',
      message: expect.stringContaining('limit of 0.1 s'),
    });
    const failing = 'grep -q "(bvadd v v)" && echo sat || printf \'(error "no")\\nunsat\\n\'';
    const failed = await bundled.prove(needsSolver[0], { equals: needsSolver[1], vl: 128, solver: failing });
    expect(failed).toMatchObject({
      verdict: 'unknown',
      message: expect.stringContaining('the solver failed'),
    });
  });

  it('answers Ctrl-C with what it has', async () => {
    const marker = join(scratchFolder(), 'started');
    const args = [
      'prove',
      needsSolver[0],
      '--equals',
      needsSolver[1],
      '--json',
      '--timeout',
      '600',
      '--solver',
      `touch '${marker}'; sleep 600`,
    ];
    const child = spawn(process.execPath, [aslrunPath, ...args], { cwd: scratchFolder() });
    await vi.waitUntil(() => existsSync(marker), { timeout: 200_000 });
    child.kill('SIGINT');
    const [[output], [status]] = await Promise.all([once(child.stdout, 'data'), once(child, 'close')]);
    expect(JSON.parse(output)).toMatchObject({ verdict: 'unknown', message: 'the run was interrupted' });
    expect(status).toBe(1);
  });
});

describeWith([program('cvc5')], 'a proof with cvc5', () => {
  it('gives the same verdicts', async () => {
    const bundled = await load({ spec: ['bundled'] });
    const options = { vl: 128, solver: 'cvc5', timeout: 120 };
    expect((await bundled.prove(needsSolver[0], { ...options, equals: needsSolver[1] })).verdict).toBe(
      'equivalent',
    );
    const { counterexample } = await bundled.prove('dup z0.d, x1', {
      ...options,
      equals: 'dup z0.d, x2',
      assume: 'UInt(x1) == 3 * UInt(x2) + 0x12345',
    });
    expect(BigInt(counterexample.state.x1)).toBe(3n * BigInt(counterexample.state.x2 ?? 0) + 0x12345n);
  });
});

describeWith([release('html-2025-09')], "a proof of snippets on Arm's pages", () => {
  let arm;
  beforeAll(async () => {
    arm = await load({ spec: [release('html-2025-09').path] });
  });
  const prove = (first, equals, options) => arm.prove(first, { equals, timeout: 120, ...options });

  it.each(rewrites)('$why', async ({ first, second, outputs, assume, isSound }) => {
    const { verdict, counterexample } = await prove(first, second, { outputs, assume });
    expect(verdict).toBe(isSound ? 'equivalent' : 'different');
    if (!isSound)
      expect(resultOf(counterexample.commands[0])).not.toEqual(resultOf(counterexample.commands[1]));
  });

  it.each([
    ['the address of the code is no constant', 'adr x0, .', 'mov x0, #0', 'different'],
    ['a load can fault', 'ldr x0, [x1]; mov x0, #0', 'mov x0, #0', 'different'],
    ['a stack pointer must be aligned', 'ldr x0, [sp]; mov x1, sp', 'mov x1, sp; ldr x0, [x1]', 'different'],
    [
      'a literal is a constant',
      'ldr x0, =0x123456789',
      'mov x0, #0x6789; movk x0, #0x2345, lsl #16; movk x0, #1, lsl #32',
      'equivalent',
    ],
    [
      'a branch back need not be a loop',
      'b 2f; 1: add x0, x0, #1; b 3f; 2: lsl x0, x0, #1; b 1b; 3:',
      'lsl x0, x0, #1; orr x0, x0, #1',
      'equivalent',
    ],
    [
      'a division by ten',
      'mov w2, #10; udiv w0, w1, w2; mov x2, #0',
      'ldr w2, =0xcccccccd; umull x0, w1, w2; lsr x0, x0, #35; mov x2, #0',
      'equivalent',
    ],
    ['a function is called from two places', twoCalls(1), twoCalls(2), 'different'],
    [
      'a function is called twice',
      'mov x9, x30; bl 1f; bl 1f; mov x30, x9; ret; 1: add x0, x0, #1; ret',
      'mov x9, x30; add x0, x0, #2; ret',
      'equivalent',
    ],
    [
      'reserved bits are zero',
      'mrs x0, fpcr; msr fpcr, x0; mrs x0, fpsr; msr fpsr, x0',
      'mrs x0, fpsr',
      'equivalent',
    ],
    [
      'a change of mode',
      'smstop; smstart; mov z0.s, #7; fmov w0, s0; smstop',
      'smstop; smstart; mov w0, #7; smstop',
      'equivalent',
    ],
    ['a result points at data', 'adr x0, t; ret; t: .word 1', 'adr x0, t; ret; t: .word 2', 'unknown'],
    [
      'a literal points at data',
      'ldr x0, =t; ldr w0, [x0, x1]; ret; t: .word 1',
      'ldr x0, =t; ldr w0, [x0, x1]; ret; t: .word 2',
      'unknown',
    ],
    ['a loop', '1: subs x0, x0, #1; b.ne 1b', '1: subs x0, x0, #1; b.ne 1b', 'unknown'],
    ['a call', 'bl #0x100; mov x0, #1', 'bl #0x100; mov x0, #2', 'unknown'],
    ['a supervisor call', 'svc #0', 'svc #0', 'unknown'],
    ['the exclusive monitor', 'clrex', 'nop', 'unknown'],
  ])('%s', async (_, first, second, verdict) => {
    expect((await prove(first, second, { vl: 128 })).verdict).toBe(verdict);
  });

  it('does not take a jump within a listing to leave it', async () => {
    expect((await prove(jumpListing(1), jumpListing(2))).verdict).not.toBe('equivalent');
  });

  it('can leave out the states in which the stack faults', async () => {
    const sides = ['str x1, [sp, #-16]!; ldr x0, [sp], #16', 'mov x0, x1'];
    const { verdict, notes } = await prove(...sides, { outputs: ['x0', 'sp'] });
    expect(verdict).toBe('different');
    const [, assume] = /--assume "(.*)"/.exec(notes.join('\n'));
    expect((await prove(...sides, { outputs: ['x0', 'sp'], assume })).verdict).toBe('equivalent');
  });

  it('compares where a branch goes only if asked, and says so', async () => {
    const sides = ['cbz x0, #0x40', 'cbnz x0, #0x40'];
    expect(await prove(...sides)).toMatchObject({
      verdict: 'equivalent',
      notes: [expect.stringContaining('all,pc')],
    });
    expect((await prove(...sides, { outputs: ['pc'] })).verdict).toBe('different');
  });
});
