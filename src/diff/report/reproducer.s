// The case itself is at the end of this file, from `set_up` on.
    .arch armv9-a+sme
    .equ COMPLETED, 0
    .equ UNDEFINED, 1
    .equ FAULTED, 2

.macro system_call number, a=0, b=0, c=0, d=0, e=0
    ldr x0, =\a
    ldr x1, =\b
    ldr x2, =\c
    ldr x3, =\d
    ldr x4, =\e
    mov x5, #0
    mov x8, #\number
    svc #0
.endm

.macro set_lengths bytes, streaming_bytes
    system_call 167, 63, \streaming_bytes   // prctl(PR_SME_SET_VL), which may be missing
    system_call 167, 50, \bytes             // prctl(PR_SVE_SET_VL)
    and x0, x0, #0xffff
    cmp x0, #\bytes
    b.ne cannot_set_up
.endm

.macro map address, size
    system_call 222, (\address&~0xfff), (\size+(\address&0xfff)), 3, 0x32, -1   // mmap
    tbnz x0, #63, cannot_set_up
.endm

.macro copy_to address, contents, size
    ldr x0, =\address
    ldr x1, =\contents
    ldr x2, =\size
1:  ldrb w3, [x1], #1
    strb w3, [x0], #1
    subs x2, x2, #1
    b.ne 1b
.endm

.macro clear_general_registers
    .irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30
    mov x\n, #0
    .endr
.endm

.macro move_za operation
    rdsvl x1, #1
    mov x2, x0
    mov w12, #0
1:  \operation za[w12, 0], [x2]
    add x2, x2, x1
    add w12, w12, #1
    cmp w12, w1
    b.ne 1b
.endm

// Compares `width` bits, from bit `first` of the bytes at x0.
.macro expect_bits first, width, value
    ldr x1, =\first / 8
    .if \width > 8
    ldr x1, [x0, x1]
    .else
    ldrb w1, [x0, x1]
    .endif
    ubfx x1, x1, #\first % 8, #\width
    ldr x2, =\value
    cmp x1, x2
    b.ne not_as_specified
.endm

.macro finish status, text
    mov x0, #1
    adr x1, 8f
    mov x2, #9f - 8f
    mov x8, #64                             // write
    svc #0
    system_call 94, \status                 // exit_group
8:  .ascii "\text\n"
9:  .balign 4
.endm

    .text
    .globl _start
_start:
    system_call 132, signal_stack           // sigaltstack
    .irp signal, 4, 5, 7, 11
    system_call 134, \signal, action, 0, 8  // rt_sigaction
    .endr
    b set_up

// A signal at one of the words ends them. A signal anywhere else is at the target of a branch.
on_signal:
    ldr x3, [x2, #440]
    ldr x4, =the_word
    cmp x3, x4
    b.lo 1f
    ldr x4, =after_the_words
    cmp x3, x4
    b.hs 1f
    cmp w0, #4
    mov x0, #UNDEFINED
    cinc x0, x0, ne
    cmp x0, #EXPECTED_ENDING
    b.eq as_specified
    b not_as_specified
1:  ldr x4, =next_pc
    str x3, [x4]
    mrs x3, tpidr_el0
    str x3, [x4, #thread_pointer - next_pc]
    ldr x3, =completed
    str x3, [x2, #440]
    ret

completed:
    msr tpidr_el0, x30
    ldr x30, =general
    .irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29
    str x\n, [x30, #8 * \n]
    .endr
    mrs x0, tpidr_el0
    mov x1, sp
    stp x0, x1, [x30, #240]
    mrs x0, nzcv
    lsr x0, x0, #28
    str x0, [x30, #flags - general]
    mov x0, #EXPECTED_ENDING
    cbz x0, check_results
not_as_specified:
    finish 1, "not as specified"
as_specified:
    finish 0, "as specified"
cannot_set_up:
    finish 2, "cannot set the vector length or map the memory"
    .ltorg

    .data
    .balign 16
action:       .quad on_signal, 0x08000004, 0, 0   // SA_ONSTACK | SA_SIGINFO
signal_stack: .quad stack, 0, 0x40000
next_pc:      .quad after_the_words
thread_pointer: .quad 0

    .bss
    .balign 16
general: .skip 256
flags:   .skip 16
scratch: .skip 0x10010
stack:   .skip 0x40000
