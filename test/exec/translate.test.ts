// Every word here is the one that GNU as gives, or llvm-mc for Apple's spellings.
import { expect, it } from 'vitest';
import { allWords, assembleText, wordsInText } from '../../src/exec/translate.ts';
import { conventions } from './conventions.ts';
import { describeWithRelease, releaseAssembler } from './support.ts';

const assemble = async (text, placement) => assembleText(await releaseAssembler(), text, placement);

const push = 0xa9bf7bfd; // stp x29, x30, [sp, #-16]!
const frame = 0x910003fd; // mov x29, sp
const back = 0x54ffffc1; // b.ne .-8

const listings = {
  objdump: `
a.out:     file format elf64-littleaarch64

Disassembly of section .text:

0000000000400600 <main>:
int main(void) {
  400600:\ta9bf7bfd \tstp\tx29, x30, [sp, #-16]!
  b = 3;
  400604:\t910003fd \tmov\tx29, sp
  400608:\t54ffffc1 \tb.ne\t400600 <main>  // b.any
\t...`,
  'objdump without words': '   0:\tstp\tx29, x30, [sp, #-16]!\n   4:\tmov\tx29, sp\n   8:\tb.ne\t0 <f>',
  'llvm-objdump': `  400600: fd 7b bf a9  \tstp\tx29, x30, [sp, #-0x10]!
  400604: fd 03 00 91  \tmov\tx29, sp
  400608: c1 ff ff 54  \tb.ne\t0x400600 <f<int>(char)>`,
  gdb: `(gdb) disassemble
Dump of assembler code for function main:
   0x0000000000400600 <+0>:\tstp\tx29, x30, [sp, #-16]!
=> 0x0000000000400604 <+4>:\tmov\tx29, sp
   0x0000000000400608 <+8>:\tb.ne\t0x400600 <main>  // b.any
End of assembler dump.`,
  'gdb, examining memory':
    '0x400600 <main>:\t0xa9bf7bfd\t0x910003fd\n0x400608 <main+8>:\t0xc1\t0xff\t0xff\t0x54',
  lldb: `a.out\`main:
    0x100003f90 <+0>:  stp    x29, x30, [sp, #-0x10]!
->  0x100003f94 <+4>:  mov    x29, sp
a.out[0x100003f98] <+8>:  b.ne   0x100003f90               ; <+0> at a.c:3:5`,
  otool: `(__TEXT,__text) section
_main:
0000000100003f90\tstp\tx29, x30, [sp, #-0x10]!
0000000100003f94\tmov\tx29, sp
0000000100003f98\tb.ne\t0x100003f90`,
  QEMU: `----------------
IN: main
0x00400600:  a9bf7bfd  stp      x29, x30, [sp, #-0x10]!
0x00400604:  910003fd  .byte    0xfd, 0x03, 0x00, 0x91
0x00400608:  54ffffc1  b.ne     #0x400600`,
  'QEMU without Capstone': 'IN: \n0x00400600:  \nOBJD-T: fd7bbfa9fd030091c1ffff54',
  Ghidra: `                             undefined main()
                             LAB_00100754                XREF[1]:     0010075c(j)
        00100754 fd 7b bf a9     stp        x29,x30,[sp, #local_10]!
        00100758 fd030091        mov        x29,sp
        0010075c                 b.ne       LAB_00100754`,
  IDA: `.text:0000000000400600 ; int main()
.text:0000000000400600                 EXPORT main
.text:0000000000400600 main                    ; CODE XREF: main+8↓j
.text:0000000000400600 var_10          = -0x10
.text:0000000000400600                 STP             X29, X30, [SP,#var_10]!
.text:0000000000400604 FD 03 00 91     MOV             X29, SP
.text:0000000000400608                 B.NE            main`,
  cstool:
    ' 0  fd 7b bf a9  stp\tx29, x30, [sp, #-0x10]!\n 4  fd 03 00 91  mov\tx29, sp\n 8  c1 ff ff 54  b.ne\t#0',
  Capstone: '0x1000:\tstp\tx29, x30, [sp, #-0x10]!\n0x1004:\tmov\tx29, sp\n0x1008:\tb.ne\t#0x1000',
  radare2: `┌ 12: int main (int argc);
│           ; var int64_t var_10h @ sp+0x0
│       ┌─> 0x00000754      fd7bbfa9       stp x29, x30, [sp, -0x10]!
│       ╎   0x00000758      fd030091       mov x29, sp
└       └─< 0x0000075c      c1ffff54       b.ne main                   ; likely`,
  'a kernel oops': `[   12.345600] x29: ffff800008003b50 x28: 0000000000000000
[   12.345678] Code: a9bf7bfd 910003fd (54ffffc1) 
[   12.345700] ---[ end trace 0000000000000000 ]---`,
  'exec itself':
    '0xa9bf7bfd  stp x29, x30, [sp, #-16]!\n0x910003fd  mov x29, sp  // 3 times\n0x54ffffc1  b.ne 0x0',
  'an array of C': String.raw`unsigned char code[] =
    "\xfd\x7b\xbf\xa9\xfd\x03"
    "\x00\x91\xc1\xff\xff\x54";`,
  Python: String.raw`CODE = b'\xfd{\xbf\xa9\xfd\x03\x00\x91\xc1\xff\xffT'`,
  escapes: String.raw`\xfd\x7b\xbf\xa9\xfd\x03\x00\x91\xc1\xff\xff\x54`,
  bytes: '{ 0xfd, 0x7b, 0xbf, 0xa9, 0xfd, 0x3, 0x0, 0x91, 0xc1, 0xff, 0xff, 0x54 };',
  'a run of digits': 'fd7bbfa9fd030091c1ffff54',
  words: 'a9bf7bfd 910003fd, 0x54ffffc1',
  'quoted mail': '> stp x29, x30, [sp, #-16]!\n> > mov x29, sp\n> b.ne .-8',
  'named labels': 'dec: stp x29, x30, [sp, #-16]!\nmov fp, sp\nbne dec',
  'numeric labels': '4: stp x29, x30, [sp, #-16]!; 1: mov x29, sp; b.ne 4b; 4:',
  'constants and aliases':
    '.equ ROOM, 8 * 2\nbase .req x29\nb: stp base, lr, [sp, #-ROOM]!\nmov base, sp\nb.ne b',
  'C++ in Compiler Explorer':
    'f(int, char const*): // @f\n stp x29, x30, [sp, -16]!\n mov x29, sp\n b.ne f(int, char const*)',
};

describeWithRelease('text to words', () => {
  it.each(conventions)('%s', async (text, word) => {
    expect(allWords(await assemble(text))).toEqual([word]);
  });

  it.each(Object.entries(listings))('reads %s', async (_, text) => {
    expect(allWords(await assemble(text))).toEqual([push, frame, back]);
  });

  it('counts the pages of adrp as lldb does', async () => {
    expect(allWords(await assemble('0x100003f94 <+4>: adrp x8, 5'))).toEqual([0xb0000028]);
  });

  it('puts literals where GNU as does', async () => {
    const text = 'ldr x0, =0x1122334455667788; ldr w1, =7; ldr x2, =0x1122334455667788; ldr w3, =9';
    expect(allWords(await assemble(text))).toEqual([0x580000c0, 0x18000061, 0x58000082, 0x18000043]);
  });

  it('leaves a call to the linker, and says so', async () => {
    const { entries, notes } = await assemble('bl puts\nb.ne lopo');
    expect(entries).toMatchObject([{ word: 0x94000000 }, { line: 2, error: '"lopo" is not defined' }]);
    expect(notes).toEqual([expect.stringMatching(/linker.*puts$/)]);
  });

  it.each([
    ['mrs x0, sctlr_el1', 's3_3_c13_c0_2'],
    ['b.eq 400600 <main>', 'copy the address column too'],
    ['ldr x0, [x1, #-257]', 'must be'],
    ['bic w0, w0, #5', 'cannot assemble'],
    ['b x0', 'cannot assemble'],
  ])('refuses %s', async (text, message) => {
    expect((await assemble(text)).entries[0].error).toContain(message);
  });

  it('keeps an offset an offset, and points out the address', async () => {
    const placement = { origin: 0x1200n, isOriginKnown: true };
    const doubtful = await assemble('b #0x123c', placement);
    expect([allWords(doubtful), doubtful.notes]).toEqual([
      [0x1400048f],
      [expect.stringContaining('leave out the #')],
    ]);
    expect((await assemble('b #8', placement)).notes).toEqual([]);
  });

  it('says so when a listing has other text than its word', async () => {
    const { entries, notes } = await assemble('400604: 910003fd mov x28, sp');
    expect([entries[0].word, notes]).toEqual([0x910003fc, [expect.stringContaining('the text was taken')]]);
  });

  it.each([
    ['fd030091', 'mov x29, sp'],
    ['1f2003d5', 'nop'],
    ['fd7bbfa9 fd030091', '--bytes'],
    ['910003fd'],
    ['0xfd030091'],
  ])('points out the other byte order of %s only if it is likely', async (text, ...hints) => {
    const { entries, notes } = wordsInText(await releaseAssembler(), text);
    expect(entries[0].word).toBe(Number.parseInt(text, 16));
    expect(notes).toEqual(hints.map((hint) => expect.stringContaining(hint)));
  });
});
