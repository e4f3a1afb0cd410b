// Rewrites such as a compiler makes. Each verdict follows from the reason beside it, and not from aslrun.

export interface Rewrite {
  readonly first: string;
  readonly second: string;
  readonly outputs?: readonly string[];
  readonly assume?: string;
  readonly isSound: boolean;
  readonly why: string;
}

const sound = (why: string, first: string, second: string, outputs?: string, assume?: string): Rewrite => ({
  why,
  first,
  second,
  outputs: outputs?.split(','),
  assume,
  isSound: true,
});

const unsound: typeof sound = (...args) => ({ ...sound(...args), isSound: false });

export const rewrites: readonly Rewrite[] = [
  sound(
    'a negative dividend is raised by 7 first',
    'mov x2, #8; sdiv x0, x1, x2',
    'add x2, x1, #7; cmp x1, #0; csel x2, x2, x1, lt; asr x0, x2, #3',
    'x0',
  ),
  sound(
    'the same choice, by a branch',
    'cmp x1, x2; csel x0, x1, x2, lt',
    'cmp x1, x2; mov x0, x1; b.lt 1f; mov x0, x2; 1:',
  ),
  sound(
    'the shared bits, and half of the others',
    'mov w3, w1; add x0, x3, w2, uxtw; lsr x0, x0, #1',
    'and w3, w1, w2; eor w0, w1, w2; add w0, w3, w0, lsr #1',
    'x0',
  ),
  sound(
    'a load gets what was just stored',
    'stp x1, x2, [x3]; ldr w0, [x3, #12]',
    'str x2, [x3, #8]; str x1, [x3]; lsr x0, x2, #32',
  ),
  sound(
    'a shift below 64 is not reduced',
    'lsl x0, x1, x2; lsr x0, x0, x2',
    'mov x3, #-1; lsr x3, x3, x2; and x0, x1, x3',
    'x0',
    'UInt(x2) < 64',
  ),
  sound(
    'the larger less the smaller',
    'uabd v0.16b, v1.16b, v2.16b',
    'uqsub v3.16b, v1.16b, v2.16b; uqsub v0.16b, v2.16b, v1.16b; orr v0.16b, v0.16b, v3.16b',
    'z0',
  ),
  sound(
    'a bitwise choice',
    'bsl v0.16b, v1.16b, v2.16b',
    'eor v3.16b, v1.16b, v2.16b; and v0.16b, v0.16b, v3.16b; eor v0.16b, v0.16b, v2.16b',
    'z0',
  ),
  sound(
    'a product and a sum, fused',
    'mul z3.s, z1.s, z2.s; add z0.s, p0/m, z0.s, z3.s',
    'mla z0.s, p0/m, z2.s, z1.s',
    'z0',
  ),
  sound(
    'a comparison and a choice make a maximum',
    'ptrue p0.h; smax z0.h, p0/m, z0.h, z1.h',
    'ptrue p0.h; cmpgt p1.h, p0/z, z0.h, z1.h; sel z0.h, p1, z0.h, z1.h',
    'z0',
  ),
  sound(
    'two lanes, one at a time',
    'fadd v0.2d, v1.2d, v2.2d',
    'mov d3, v1.d[1]; mov d4, v2.d[1]; fadd d3, d3, d4; fadd d0, d1, d2; mov v0.d[1], v3.d[0]',
    'z0,fpsr',
  ),

  unsound('a shift rounds a negative number down', 'mov x2, #2; sdiv x0, x1, x2', 'asr x0, x1, #1', 'x0'),
  unsound('the carry differs for zero', 'cmp x1, #0', 'cmn x1, #0'),
  unsound('the difference can overflow', 'cmp x1, x2; cset w0, lt', 'sub x0, x1, x2; lsr x0, x0, #63', 'x0'),
  unsound('the addresses can overlap', 'str x1, [x2]; ldr x0, [x3]', 'ldr x0, [x3]; str x1, [x2]'),
  unsound(
    'wrong for 0x9e3779b9 alone',
    'mov w2, #0x79b9; movk w2, #0x9e37, lsl #16; cmp w1, w2; cset w0, hi',
    'mov w2, #0x79b8; movk w2, #0x9e37, lsl #16; cmp w1, w2; cset w0, hi',
    'x0',
  ),
  unsound('the least number has no magnitude', 'sqabs v0.4s, v1.4s', 'abs v0.4s, v1.4s', 'z0'),
  unsound(
    'the sum can pass the top of a lane',
    'uhadd v0.8h, v1.8h, v2.8h',
    'add v0.8h, v1.8h, v2.8h; ushr v0.8h, v0.8h, #1',
  ),
  unsound(
    'a write to a SIMD register clears the rest of a longer vector',
    'orr v0.16b, v1.16b, v2.16b',
    'orr z0.d, z1.d, z2.d',
  ),
  unsound(
    'the index wraps in a vector of 2048 bits',
    'ptrue p0.b; index z0.b, #0, #1; cmpge p1.b, p0/z, z0.b, #0',
    'ptrue p1.b',
    'p1',
  ),
  unsound('of two NaNs the first is the result', 'fadd s0, s1, s2', 'fadd s0, s2, s1'),
];
