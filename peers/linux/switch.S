// Moves the whole register state into the processor, and out again once the test word has run.
#include "../protocol.h"
  .arch armv9-a+sme

// Bits of `optional`, which harness.c sets to the state that this processor has.
#define HAS_SVE 0
#define HAS_SME 1
#define HAS_STREAMING_FFR 2
#define HAS_ZT0 3
#define HAS_FPMR 4
#define HAS_DIT 5

// Older assemblers lack these names.
#define SVCR s3_3_c4_c2_2
#define FPMR s3_3_c4_c4_2
#define DIT s3_3_c4_c2_5
#define TPIDR2_EL0 s3_3_c13_c0_5
.macro ldr_zt0_x1
  .inst 0xe11f8020
.endm
.macro str_zt0_x1
  .inst 0xe13f8020
.endm

// Loads or stores the vector state. x0: the registers, x5: bytes in a vector, x6: optional, x7: SVCR.
.macro move_vectors op
  add x1, x0, #AT_VECTORS
  tbnz x7, #0, 1f
  tbnz x6, #HAS_SVE, 1f
  .irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31
    \op q\n, [x1], #16
  .endr
  b 5f
1:
  .irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31
    \op z\n, [x1]
    add x1, x1, x5
  .endr
  add x2, x1, x5, lsl #1
  // FFR travels through P0, so it is loaded before the predicates and stored after them.
  .ifc \op, ldr
    move_ffr ldr
  .endif
  .irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15
    \op p\n, [x1]
    add x1, x1, x5, lsr #3
  .endr
  .ifc \op, str
    move_ffr str
  .endif
5:
  tbz x7, #1, 8f
  mov x1, #AT_VECTORS + 15
  mov x2, #34
  madd x1, x2, x5, x1
  add x1, x1, x5, lsr #3
  and x1, x1, #~15
  add x1, x0, x1
  tbz x6, #HAS_ZT0, 6f
  \op\()_zt0_x1
6:
  add x1, x1, #ZT0_BYTES
  rdsvl x2, #1
  mov w12, #0
7:
  \op za[w12, 0], [x1]
  add x1, x1, x2
  add w12, w12, #1
  cmp w12, w2
  b.ne 7b
8:
.endm

.macro move_ffr op
  tbnz x6, #HAS_STREAMING_FFR, 2f
  tbnz x7, #0, 3f
2:
  .ifc \op, ldr
    ldr p0, [x2]
    wrffr p0.b
  .else
    rdffr p0.b
    str p0, [x2]
  .endif
3:
.endm

// Loads or stores X2 to X29 at the block that `base` points to, all but X16 and X17.
.macro move_general op, base
  \op x2, x3, [\base, #16]
  \op x4, x5, [\base, #32]
  \op x6, x7, [\base, #48]
  \op x8, x9, [\base, #64]
  \op x10, x11, [\base, #80]
  \op x12, x13, [\base, #96]
  \op x14, x15, [\base, #112]
  \op x18, x19, [\base, #144]
  \op x20, x21, [\base, #160]
  \op x22, x23, [\base, #176]
  \op x24, x25, [\base, #192]
  \op x26, x27, [\base, #208]
  \op x28, x29, [\base, #224]
.endm

.macro address_of register, symbol
  adrp \register, \symbol
  add \register, \register, :lo12:\symbol
.endm

  .bss
  .balign 16
caller: .skip 256     // the C code's registers, as a block
transfer: .skip 24    // where the result goes, bytes in a vector, optional
  .balign 16
stack: .skip 16384
stack_end:

  .text
  .globl _start, system_call, run_word, word_done, word_abandoned, gate_template
_start:
  mov x0, sp
  address_of x1, stack_end
  mov sp, x1
  b serve

system_call:
  mov x8, x0
  mov x0, x1
  mov x1, x2
  mov x2, x3
  mov x3, x4
  mov x4, x5
  mov x5, x6
  svc #0
  ret

// run_word(before, after, vector_bytes, optional, gate)
run_word:
  address_of x9, caller
  move_general stp, x9
  mov x10, sp
  stp x30, x10, [x9, #240]
  address_of x9, transfer
  stp x1, x2, [x9]
  str x3, [x9, #16]
  mov x5, x2
  mov x6, x3
  mov x16, x4

  // State that no case names starts the same for every case.
  clrex
  tbz x6, #HAS_DIT, 1f
  msr DIT, xzr
1:
  ldr x1, [x0, #AT_TPIDR_EL0]
  msr tpidr_el0, x1
  ldr x7, [x0, #AT_SVCR]
  tbz x6, #HAS_SME, 1f
  ldr x1, [x0, #AT_TPIDR2_EL0]
  msr TPIDR2_EL0, x1
  msr SVCR, x7
1:
  move_vectors ldr
  tbz x6, #HAS_FPMR, 1f
  ldr x1, [x0, #AT_FPMR]
  msr FPMR, x1
1:
  ldr x1, [x0, #AT_FPCR]
  ldr x2, [x0, #AT_FPSR]
  msr fpcr, x1
  msr fpsr, x2
  ldr x1, [x0, #AT_NZCV]
  lsl x1, x1, #28
  msr nzcv, x1
  ldr x1, [x0, #AT_SP]
  mov sp, x1
  mov x30, x0
  ldp x0, x1, [x30]
  ldr x17, [x30, #136]
  move_general ldp, x30
  br x16

// Copied to a page within a direct branch of the test word. harness.c fills in the branch.
  .balign 8
gate_template:
  ldr x16, [x30, #128]
  ldr x30, [x30, #240]
  udf #0                // a branch to the word
  msr tpidr_el0, x30    // the word's successor branches here
  ldr x30, 1f
  br x30
1:
  .quad save_state

// A signal handler resumes here after a taken branch.
word_done:
  msr tpidr_el0, x30
save_state:
  adrp x30, transfer
  ldr x30, [x30, :lo12:transfer]
  stp x0, x1, [x30]
  stp x16, x17, [x30, #128]
  move_general stp, x30
  mov x0, x30
  mrs x1, tpidr_el0
  mov x2, sp
  stp x1, x2, [x0, #240]
  mrs x1, nzcv
  lsr x1, x1, #28
  str x1, [x0, #AT_NZCV]
  mrs x1, fpcr
  mrs x2, fpsr
  str x1, [x0, #AT_FPCR]
  str x2, [x0, #AT_FPSR]
  address_of x9, transfer
  ldp x5, x6, [x9, #8]
  tbz x6, #HAS_FPMR, 1f
  mrs x1, FPMR
  str x1, [x0, #AT_FPMR]
1:
  mov x7, #0
  tbz x6, #HAS_SME, 1f
  mrs x7, SVCR
  mrs x1, TPIDR2_EL0
  str x1, [x0, #AT_TPIDR2_EL0]
1:
  str x7, [x0, #AT_SVCR]
  move_vectors str

// Returns from run_word. A signal handler calls this when the word did not complete.
word_abandoned:
  address_of x9, transfer
  ldr x6, [x9, #16]
  tbz x6, #HAS_SME, 1f
  smstop
1:
  address_of x16, caller
  move_general ldp, x16
  ldp x30, x17, [x16, #240]
  mov sp, x17
  ret
