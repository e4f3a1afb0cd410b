// The words in these tables are llvm-mc's.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/asl/diagnostic.ts';
import { Assembler } from '../../../src/instructions/assembly/assembler.ts';
import { page, samplePages, specOf } from './sample-pages.ts';

const assembler = new Assembler(specOf(samplePages()));

const preferred = [
  ['add sp, x1, #4095', 0x913ffc3f],
  ['add x0, sp, #1, lsl #12', 0x914007e0],
  ['add x0, sp, x2', 0x8b2263e0],
  ['add x0, sp, xzr, lsl #2', 0x8b3f6be0],
  ['add x0, x1, x2, uxtx', 0x8b226020],
  ['add x0, x1, w2, sxtw #3', 0x8b22cc20],
  ['b.hs #-8', 0x54ffffc2],
  ['adrp x3, #-8192', 0xd0ffffe3],
  ['ldp w0, wzr, [sp, #-256]', 0x29607fe0],
  ['ldp x0, x1, [x2]', 0xa9400440],
  ['ldp x0, x1, [x2, #504]', 0xa95f8440],
  ['orr x0, x1, #0xff00ff00ff00ff00', 0xb2089c20],
  ['mov x0, #6148914691236517205', 0xb200f3e0],
  ['orr x0, xzr, #0xff', 0xb2401fe0],
  ['mov x0, #305397760', 0xd2a24680],
  ['movz x0, #0, lsl #16', 0xd2a00000],
  ['ubfiz x0, x1, #3, #5', 0xd37d1020],
  ['dmb ish', 0xd5033bbf],
  ['dmb #8', 0xd50338bf],
  ['mrs x0, tpidr_el0', 0xd53bd040],
  ['mrs x0, s3_7_c11_c2_1', 0xd53fb220],
  ['sshll v0.8h, v1.8b, #7', 0x0f0fa420],
  ['sshll2 v0.4s, v1.8h, #9', 0x4f19a420],
  ['movi v1.2d, #0xff00ff0000ffff00', 0x6f05e4c1],
  ['asr z0.b, z1.b, #8', 0x04289020],
  ['asr z0.d, z1.d, #1', 0x04ff9020],
  ['and z2.h, z2.h, #0xff0', 0x058064e2],
  ['ld3w { z1.s - z3.s }, p2/z, [x0, #-24, mul vl]', 0xa548e801],
  ['ld3w { z31.s, z0.s, z1.s }, p2/z, [sp]', 0xa540ebff],
  ['sqrshr z0.h, { z30.s, z31.s }, #3', 0xc1edd7c0],
  ['zero {za}', 0xc00800ff],
  ['zero {za0.s, za1.s}', 0xc0080033],
  ['zero {}', 0xc0080000],
  ['udf #7', 0x00000007],
];

const otherSpellings = [
  ['ADD X0,SP,#0x1000', 0x914007e0],
  ['add x0, x1, 010', 0x91002020],
  ['add fp, lr, #(1 << 4) + 1', 0x910047dd],
  ['add x0, x1, #0b11, LSL 12 // a comment', 0x91400c20],
  ['b.cs 16', 0x54000082],
  ['b.al #4', 0x5400002e],
  ['ldp x0, x1, [x2, #0]', 0xa9400440],
  ['orr x0, x1, #-2', 0xb27ff820],
  ['mov x0, #0xff', 0xd2801fe0],
  ['fdup z0.s, #-1.5', 0x25b9df00],
  ['fdup z0.d, #3.100000000000000000e+01', 0x25f9c7e0],
  ['and z0.d, z0.d, #0x0101010101010101', 0x05800600],
  ['bic z0.s, z0.s, #0xff', 0x0580c2e0],
  ['ld3w {z1.s, z2.s, z3.s}, p0/z, [x0]', 0xa540e001],
  ['ld3w {z31.s-z1.s}, p0/z, [x0]', 0xa540e01f],
  ['sqrshr z0.h, {z2.s-z3.s}, #16', 0xc1e0d440],
  ['zero {za0.s, za3.s}', 0xc0080099],
  ['dmb #15', 0xd5033fbf],
];

describe('each kind of operand', () => {
  it.each(preferred)('%s', (text, word) => {
    expect(assembler.disassemble(word)).toBe(text);
    expect(assembler.assemble(text).word).toBe(word);
  });

  it.each(otherSpellings)('%s', (text, word) => {
    expect(assembler.assemble(text).word).toBe(word);
  });

  it('prints a floating-point constant in full', () => {
    expect(assembler.disassemble(0x25b9c820)).toBe('fdup z0.s, #0.13281250');
  });
});

describe('labels', () => {
  it('are addresses when the instruction has one', () => {
    expect(assembler.assemble('b.eq 0x3ff8', { address: 0x4000n }).word).toBe(0x54ffffc0);
    expect(assembler.disassemble(0x54ffffc0, { address: 0x4000n })).toBe('b.eq 0x3ff8');
    expect(assembler.disassemble(0xb0000000, { address: 0x4abcn })).toBe('adrp x0, 0x5000');
  });

  it.each(['b.eq #-8', 'b.eq .-8', 'b.none .-8'])('%s is an offset wherever it stands', (text) => {
    expect(assembler.assemble(text, { address: 0x4000n }).word).toBe(0x54ffffc0);
  });
});

describe('text that is refused', () => {
  it.each([
    ['add x0, x1, #4097', '<imm> must be 0 to 4095 (or that times 4096), not #4097'],
    ['add xzr, x1, #1', '<Xd|SP> must be x0 to x30 or sp, not xzr'],
    ['add x0, x1, x2', '<extend> cannot be left out here'],
    ['ldp x0, x1, [x2, #4]', '<imm> must be -512 to 504 in steps of 8, not #4'],
    ['asr z0.h, z1.h, #17', '<const> must be 1 to 16, not #17'],
    ['asr z0.h, z1.s, #1', '<T> must be h here, not s'],
    ['and z0.s, z1.s, #1', '<Zdn> must be z0 here, not z1'],
    ['and z0.b, z0.b, #0x101', 'must be a bitmask'],
    ['bic z0.s, z0.s, #5', 'must be a bitmask'],
    ['fdup z0.s, #0.1', '0.125 to 31.0'],
    ['fdup z0.b, #1.0', 'fdup makes these operands UNDEFINED'],
    ['ubfiz x0, x1, #60, #5', '<width> must be 1 to 64-<lsb>, not #5'],
    ['sqrshr z0.h, {z1.s-z2.s}, #1', '<Zn1> must be z0 to z30 in steps of 2, not z1'],
    ['ld3w {z0.s, z2.s, z3.s}, p0/z, [x0]', '<Zt2> must be z1 here, not z2'],
    ['ld3w {z0.s-z2.s}, p8/z, [x0]', '<Pg> must be p0 to p7, not p8'],
    ['b.eq loop', 'an offset (#8 or .+8) of -1048576 to 1048572'],
    ['asr z0.b', 'do not fit "ASR <Zd>.<T>, <Zn>.<T>, #<const>"'],
    ['ubfix x0, x1, #1, #1', 'did you mean ubfiz?'],
    ['whilelo p0.b, x0, x1', '--spec'],
    ['udf #1; udf #2', 'one instruction at a time'],
  ])('%s', (text, message) => {
    expect(() => assembler.assemble(text)).toThrow(message);
  });

  it('may be long and deeply bracketed, up to a limit', () => {
    expect(assembler.assemble(`udf #${'('.repeat(990)}7${')'.repeat(990)}`).word).toBe(7);
    expect(() => assembler.assemble(`udf #${'('.repeat(100_000)}`)).toThrow('at most 2000 characters');
  });

  it('is always refused with a message, however it was mangled', () => {
    const piece = fc.constantFrom(...'#{}[](),.-+<>/:; 09x'.split(''), '0x', '0b', '<<', 'ANY', 'z31', '');
    const mangled = fc
      .tuple(fc.constantFrom(...preferred), fc.nat(40), fc.nat(3), fc.array(piece, { maxLength: 3 }))
      .map(([[text], at, cut, pieces]) => text.slice(0, at) + pieces.join('') + text.slice(at + cut));
    const staysSane = (text) => {
      try {
        return !assembler.disassemble(assembler.assemble(text)).startsWith('.inst');
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(mangled, staysSane), { seed: 1, numRuns: 500 });
  });
});

describe('words without text', () => {
  it.each([
    [0x2539c000, '.inst 0x2539c000 // UNDEFINED in fdup size=00 imm8=00000000 Zd=00000'],
    [0x0f40a400, '.inst 0x0f40a400 // sshll Q=0 immh=1000 immb=000 Rn=00000 Rd=00000'],
    [0xffffffff, '.inst 0xffffffff // no loaded page covers this word'],
  ])('%i', (word, text) => {
    expect(assembler.disassemble(word)).toBe(text);
  });

  it.each([
    'A count, encoded as twice "imm4".',
    'A count, encoded in "imm4" with its bits reversed.',
    'A count from 1 to 16, encoded in "imm4".',
    'A count from 0 to 99, encoded in "imm4".',
    'A signed count, encoded in "imm4".',
    'A count, encoded in "imm9".',
  ])('never guesses at: %s', (description) => {
    const symbols = { '<imm>': description };
    const own = new Assembler(
      specOf([page('ODD', { diagram: `${'1'.repeat(28)} imm4:4`, syntax: 'ODD #<imm>', symbols })]),
    );
    expect(own.disassemble(0xfffffff3)).toBe('.inst 0xfffffff3 // odd imm4=0011');
    expect(() => own.assemble('odd #3')).toThrow('the description of <imm> in odd is not understood');
  });
});
