// What the adapters of emulator libraries share: the binary protocol's loop over standard input and output.
// An adapter supplies its greeting and a function that runs one case.
#pragma once
#include <sys/resource.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <vector>

#include "protocol.h"

struct Region {
  uint64_t address;
  std::vector<uint8_t> bytes;
};

// An adapter changes `registers` and `memory` in place.
struct Case {
  request header;
  std::vector<uint8_t> registers;
  std::vector<Region> memory;
  uint64_t start;
  uint64_t fault_address;

  uint64_t &Scalar(unsigned offset) { return *reinterpret_cast<uint64_t *>(&registers[offset]); }
  uint64_t &X(unsigned n) { return Scalar(AT_X0 + 8 * n); }
  uint8_t *Vector(unsigned n) { return &registers[AT_VECTORS + n * header.vector_bytes]; }
  uint64_t CodeBytes() const { return 4 * header.word_count; }
  bool HasWordAt(uint64_t address) const { return address - start < CodeBytes() && address % 4 == 0; }
  uint32_t WordAt(uint64_t address) const { return header.words[(address - start) / 4]; }
};

// `hwcap` and `hwcap2` say what the emulator implements, in the bits of Linux's AT_HWCAP and AT_HWCAP2.
inline greeting Greeting(uint64_t hwcap, uint64_t hwcap2, uint32_t page_bytes, uint16_t vector_lengths) {
  return {GREETING_MAGIC, {hwcap, hwcap2, 0}, page_bytes, vector_lengths, 0, 0};
}

inline bool ReadBytes(void *to, size_t size) {
  return size <= MAX_MESSAGE_BYTES && fread(to, 1, size, stdin) == size;
}

inline bool ReadCase(Case &next) {
  request &header = next.header;
  if (!ReadBytes(&header, sizeof header) || header.word_count > MAX_WORDS) return false;
  next.registers.resize(AT_VECTORS);
  if (!ReadBytes(next.registers.data(), AT_VECTORS)) return false;
  next.registers.resize(size_of_registers(header.vector_bytes, next.Scalar(AT_SVCR)));
  if (!ReadBytes(&next.registers[AT_VECTORS], next.registers.size() - AT_VECTORS)) return false;
  next.memory.resize(header.region_count);
  for (Region &each : next.memory) {
    region extent;
    if (!ReadBytes(&extent, sizeof extent)) return false;
    each.address = extent.address;
    each.bytes.resize(extent.size);
    if (!ReadBytes(each.bytes.data(), extent.size)) return false;
  }
  next.start = next.Scalar(AT_PC);
  next.fault_address = 0;
  return true;
}

inline void WriteAnswer(FILE *out, const Case &done, status outcome) {
  std::vector<uint8_t> state;
  if (outcome == COMPLETED) {
    state = done.registers;
    for (const Region &each : done.memory) state.insert(state.end(), each.bytes.begin(), each.bytes.end());
  }
  answer header = {static_cast<uint32_t>(sizeof header + state.size()), outcome, done.fault_address};
  fwrite(&header, sizeof header, 1, out);
  fwrite(state.data(), 1, state.size(), out);
}

// None of these emulators has streaming mode.
inline status Refusal(const greeting &hello, Case &next) {
  if (has_system_call(&next.header)) return SYSTEM_CALL;
  bool has_length = hello.vector_lengths >> (next.header.vector_bytes / 16 - 1) & 1;
  if (!has_length || next.Scalar(AT_SVCR)) return NO_SUCH_LENGTH;
  return next.start % 4 ? CANNOT_MAP : COMPLETED;
}

template <typename Run>
int Serve(const greeting &hello, Run run) {
  // Emulators print their complaints on standard output, where they would be taken for answers.
  FILE *out = fdopen(dup(1), "w");
  dup2(2, 1);
  setvbuf(stdout, nullptr, _IONBF, 0);
  rlimit no_core_dump = {0, 0};
  setrlimit(RLIMIT_CORE, &no_core_dump);

  fwrite(&hello, sizeof hello, 1, out);
  for (Case next; fflush(out) == 0 && ReadCase(next);) {
    status refusal = Refusal(hello, next);
    WriteAnswer(out, next, refusal == COMPLETED ? run(next) : refusal);
  }
  return 0;
}
