// The expected values are worked out by hand.
import { expect, it } from 'vitest';
import { describeWithRelease, exec } from './support.ts';

const note = (text) => expect.stringContaining(text);

describeWithRelease('control flow', () => {
  it.each([
    ['a loop', 'mov x1, #3; add x0, x0, x1; subs x1, x1, #1; b.ne .-8', { x0: 6n, nzcv: 6n, pc: 16n }],
    ['a skip', 'b 1f; mov x0, #1; 1: mov x1, #2', { x1: 2n, pc: 12n }],
    ['a way out', 'b .+64; mov x0, #1', { pc: 64n }],
    ['a lone branch to itself', 'b .', { pc: 0n }],
    ['a return to 0', 'add x0, x0, #1; ret', { x0: 1n, pc: 0n }],
    ['a call', 'mov x9, lr; bl f; add x0, x0, #1; ret x9; f: mov x0, #4; ret', { x0: 5n, x30: 8n, pc: 0n }],
    [
      'a jump to its own start',
      '1: add x0, x0, #1; adr x1, 1b; tbnz x0, #1, 2f; br x1; 2: ret',
      { x0: 2n, pc: 0n },
    ],
    ['padding', 'mov x0, #1; .p2align 4; adr x1, .', { x0: 1n, x1: 16n }],
    ['data after the code', 'ldr w0, value; value: .word 5', { x0: 5n }],
    ['a literal among bytes', '40000018 02000014 78563412'.replaceAll(' ', ''), { x0: 0x12345678n, pc: 12n }],
    ["a listing's address", '4000a8: 90000020 adrp x0, 404000 <table>', { x0: 0x404000n }],
    [
      'parts of an address',
      '.set far, 0x123456789; movz x0, #:abs_g2:far; movk x0, #:abs_g0_nc:far',
      { x0: 0x100006789n },
    ],
  ])('runs %s', async (_, text, values) => {
    expect((await exec(text)).values).toEqual(values);
  });

  it("runs each of QEMU's blocks once", async () => {
    const body =
      '0x00400004:  8b010000  add x0, x0, x1\n0x00400008:  f1000421  subs x1, x1, #1\n0x0040000c:  54ffffc1  b.ne #0x400004';
    const text = `IN: f\n0x00400000:  d2800061  mov x1, #3\n${body}\n\nIN: f\n${body}\n\nIN: f\n0x00400010:  91000400  add x0, x0, #1`;
    const { values, notes } = await exec(text);
    expect([values.x0, notes]).toEqual([7n, undefined]);
  });

  it('steps over a gap in a listing, and says so', async () => {
    const { values, notes } = await exec(
      '400000: d2800061 mov x1, #3\n400010: 10000000 adr x0, 400010 <f+0x10>',
    );
    expect([values, notes]).toEqual([{ x0: 0x400010n, x1: 3n }, [note('no instruction at 0x400004')]]);
  });

  it('runs bytes among the code, and says so when it runs into other data', async () => {
    const { values, notes } = await exec('.byte 0x41, 0x00, 0x80, 0xd2; nop; .quad 0; mov x2, #3');
    expect([values, notes]).toEqual([{ x1: 2n }, [note('instruction 2: data follows')]]);
  });

  it('gives up an endless loop, and changes nothing', async () => {
    const stuck = {
      status: 'error',
      changed: {},
      message: expect.stringMatching(/after 50 steps.*--max-steps/),
    };
    expect(await exec('1: add x0, x0, #1; b 1b', {}, { maxSteps: 50 })).toMatchObject(stuck);
    expect(await exec('b .', {}, { maxSteps: 50 })).toMatchObject(stuck);
    expect(await exec('nop; nop', {}, { maxSteps: 2 })).toMatchObject({ status: 'ok' });
  });

  it('runs a long loop to its end, and says how much of it was watched', async () => {
    const { values, notes } = await exec('1: add x0, x0, x1; subs x1, x1, #1; b.ne 1b', { x1: '20000' });
    expect([values.x0, notes]).toEqual([200010000n, [note('of 60000 steps')]]);
  });

  const file = 'helper: mov x0, #1\nret\n.globl first, second\nfirst: mov x0, #2\nret\nsecond: bl puts';

  it('starts at the first global function, or where it is told', async () => {
    const { values, notes } = await exec(file);
    expect([values.x0, notes]).toEqual([2n, [note('--entry second'), note('puts')]]);
    expect((await exec(file, {}, { entry: 'helper' })).values.x0).toBe(1n);
  });

  it('refuses to run what it does not have', async () => {
    await expect(exec(file, {}, { entry: 'second' })).rejects.toThrow('line 6: "puts" is not defined');
    await expect(exec('nop; b.eq lopo')).rejects.toThrow('"lopo" is not defined');
    await expect(exec('0: d503201f nop\n4: 94000000 bl 0 <puts>')).rejects.toThrow('"puts" is not defined');
  });
});

describeWithRelease('memory', () => {
  it('gives a stack only where none was set and one is needed', async () => {
    const pushes = 'str x1, [sp, #-16]!; ldr x0, [sp], #16';
    expect(await exec(pushes, { x1: '7' })).toMatchObject({
      values: { x0: 7n },
      notes: [note('sp was not set')],
    });
    expect(await exec(pushes, { sp: '0' })).toMatchObject({
      status: 'fault',
      notes: [note('leave it unset')],
    });
    expect((await exec('add x0, sp, #16')).values).toEqual({ x0: 16n });
  });

  it('does not let a pointer that nobody set read the code', async () => {
    expect((await exec('1: ldr w1, [x0]; cbnz w1, 1b')).status).toBe('fault');
  });

  it('keeps constants from being written', async () => {
    expect((await exec('adr x0, c; str wzr, [x0]; .section .rodata; c: .word 1')).status).toBe('fault');
  });

  it("lets a setting replace the snippet's data, and says so", async () => {
    const { values, notes } = await exec('ldr x0, c; ret; c: .quad 0x1111', { '[9]': '22' });
    expect([values.x0, notes]).toEqual([0x2211n, [note('hides')]]);
  });
});

describeWithRelease('notes', () => {
  it('name a choice that changed the result, and the way to change it', async () => {
    const { values, notes } = await exec('addg x0, x1, #48, #5');
    expect(values).toEqual({ x0: 48n });
    expect(notes).toContainEqual(note('--choose memory-tagging=true'));
    for (const [, name, value] of notes.join().matchAll(/--choose (\S+)=(\S+)/g)) {
      const other = await exec('addg x0, x1, #48, #5', {}, { machine: { choices: { [name]: value } } });
      expect(other.values.x0).toBe(0x05000000_00000030n);
    }
  });

  it('name no choice that was consulted to no effect', async () => {
    const memory = { '[0x1000,32]': '01...' };
    expect((await exec('ldr x0, [sp]', { ...memory, sp: '0x1000' })).notes).toBeUndefined();
    expect((await exec('ldr x0, [sp]', { ...memory, sp: '0x1008' })).notes).toEqual([
      note('sp-alignment-check=false'),
    ]);
  });

  it('point out an integer that was used as a floating-point number', async () => {
    expect((await exec('fadd s0, s1, s2', { s1: '1.5', s2: '2' })).notes).toEqual([note('write 2.0')]);
    expect((await exec('fneg v0.2d, v1.2d', { 'v1.d': '0,-7' })).notes).toEqual([note('write -7.0')]);
    for (const text of ['scvtf d0, d1', 'add d0, d1, d1', 'fadd d0, d2, d2'])
      expect((await exec(text, { d1: '2' })).notes).toBeUndefined();
  });

  it('are not needed for a word that is unallocated', async () => {
    expect(await exec('0x00ffffff')).toMatchObject({
      status: 'unknown',
      message: expect.stringMatching(/unallocated(?!.*--spec)/),
    });
  });
});
