// Generated from src/diff/peers/generated-header.ts by `npm run peers`. Do not edit.
#pragma once

#define MAX_WORDS 16
// From the words to the code with which the harness enters and leaves them.
#define GATE_DISTANCE 0x5a50a58

// Byte offsets into a block of registers. Each scalar takes 8 bytes.
#define AT_X0 0
#define AT_SP 248
#define AT_PC 256
#define AT_NZCV 264
#define AT_FPCR 272
#define AT_FPSR 280
#define AT_SVCR 288
#define AT_FPMR 296
#define AT_TPIDR_EL0 304
#define AT_TPIDR2_EL0 312

// The vectors and then the predicates, padded to 16 bytes.
#define AT_VECTORS 320
#define VECTOR_COUNT 32
#define PREDICATE_COUNT 17

// These and then ZA follow if SVCR.ZA is set.
#define ZT0_BYTES 64
