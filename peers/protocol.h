// The binary protocol between aslrun and its native peers; docs/protocol.md describes it.
// All numbers are little-endian. src/diff/peers/binary-codec.ts is the other end.
#pragma once

#include "generated.h"

#define SVCR_SM 1
#define SVCR_ZA 2

#ifndef __ASSEMBLER__
#include <stdint.h>

#define GREETING_MAGIC 0x02006e75726c7361  // "aslrun", 0, the protocol's version
#define MAX_MESSAGE_BYTES (1 << 20)
#define MAX_REGIONS 32

// Sent once, before any request is read.
struct greeting {
  uint64_t magic;
  uint64_t hwcap[3];  // as Linux gives them in AT_HWCAP, AT_HWCAP2 and AT_HWCAP3
  uint32_t page_bytes;
  uint16_t vector_lengths;  // bit n stands for 128 * (n + 1) bits
  uint16_t streaming_lengths;
  uint64_t reserved;
};

// Followed by a block of registers, then by each region and its bytes.
struct request {
  uint32_t size;  // of the whole message
  uint32_t word_count;
  uint32_t vector_bytes;
  uint32_t region_count;
  uint32_t words[MAX_WORDS];  // laid out from the PC, and run until control leaves them
};

// Whole pages.
struct region {
  uint64_t address;
  uint64_t size;
};

// If the words completed: followed by the registers, then by the bytes of each region.
struct answer {
  uint32_t size;
  uint32_t status;
  uint64_t fault_address;
};

enum status { COMPLETED, UNDEFINED, FAULT, TRAP, SYSTEM_CALL, CANNOT_MAP, NO_SUCH_LENGTH, UNKNOWN_WORD };

// The streaming vector length is the largest power of two that is not above the vector length.
static inline uint32_t streaming_bytes(uint32_t vector_bytes) {
  return 1u << (31 - __builtin_clz(vector_bytes));
}

static inline uint32_t offset_of_zt0(uint32_t vector_bytes) {
  return (AT_VECTORS + VECTOR_COUNT * vector_bytes + PREDICATE_COUNT * (vector_bytes / 8) + 15) & ~15u;
}

static inline uint32_t size_of_registers(uint32_t vector_bytes, uint64_t svcr) {
  uint32_t row = streaming_bytes(vector_bytes);
  return offset_of_zt0(vector_bytes) + (svcr & SVCR_ZA ? ZT0_BYTES + row * row : 0);
}

// SVC calls the kernel, and emulators take HLT #0xf000 as a semihosting call.
static inline int has_system_call(const struct request *request) {
  for (uint32_t i = 0; i < request->word_count; i++) {
    uint32_t word = request->words[i];
    if ((word & 0xffe0001f) == 0xd4000001 || word == 0xd45e0000) return 1;
  }
  return 0;
}
#endif
