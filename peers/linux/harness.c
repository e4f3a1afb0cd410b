// Runs one case at a time on the processor that this program runs on, real or emulated.
//
// Its words stand alone in a page of UDF, followed by a branch back. A branch out of them therefore
// ends in a signal, and the signal's PC is the target. build.sh places the harness far from the
// addresses that cases use.
#include "../protocol.h"
#include "system.h"

// In switch.S.
void run_word(const void *before, void *after, uint64_t vector_bytes, uint64_t optional, uint64_t gate);
void word_done(void);
_Noreturn void word_abandoned(void);
extern const uint32_t gate_template[8];

enum { HAS_SVE = 1, HAS_SME = 2, HAS_STREAMING_FFR = 4, HAS_ZT0 = 8, HAS_FPMR = 16, HAS_DIT = 32 };
enum { GATE_BRANCH = 2, GATE_EXIT = 3 };

static struct greeting greeting = {.magic = GREETING_MAGIC};
static uint64_t optional;
static uint64_t word_address, end_address;
static uint32_t current_words[MAX_WORDS], current_vector_bytes;
static struct region code[2], data[MAX_REGIONS];
static uint32_t code_count, data_count;
static struct answer *volatile answer;
static volatile uint64_t next_pc, thread_pointer, was_signalled;

static _Alignas(16) uint8_t input[2 * MAX_MESSAGE_BYTES], output[2 * MAX_MESSAGE_BYTES];
static _Alignas(16) uint8_t signal_stack[256 << 10];

static void copy(void *to, const void *from, uint64_t size) {
  for (uint64_t i = 0; i < size / 16; i++) ((__uint128_t *)to)[i] = ((const __uint128_t *)from)[i];
}

static void send(const void *bytes, long size) {
  for (long done = 0, count; done < size; done += count) {
    count = call(SYS_WRITE, 1, (const uint8_t *)bytes + done, size - done);
    if (count <= 0) call(SYS_EXIT_GROUP, 1);
  }
}

static void on_signal(int number, struct signal_info *info, struct signal_context *context) {
  if (!answer) call(SYS_EXIT_GROUP, 128 + number);
  if (context->pc >= word_address && context->pc < end_address && context->pc % 4 == 0) {
    answer->status = number == SIGILL ? UNDEFINED : number == SIGSEGV || number == SIGBUS ? FAULT : TRAP;
    answer->fault_address = info->address;
    word_abandoned();
  }
  // A second signal is the harness's own fault.
  if (was_signalled) call(SYS_EXIT_GROUP, 128 + number);
  was_signalled = 1;
  __asm__ volatile("mrs %0, tpidr_el0" : "=r"(thread_pointer));
  next_pc = context->pc;
  context->pc = (uint64_t)word_done;
}

static void catch_signals(void) {
  static const struct signal_stack stack = {signal_stack, 0, sizeof signal_stack};
  static const struct signal_action action = {on_signal, SA_SIGINFO | SA_ONSTACK | SA_NODEFER, 0, 0};
  static const int signals[] = {SIGILL, SIGTRAP, SIGBUS, SIGFPE, SIGSEGV};
  static const uint64_t no_core_dump[2];
  call(SYS_SIGALTSTACK, &stack);
  for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) call(SYS_RT_SIGACTION, signals[i], &action, 0, 8);
  call(SYS_SETRLIMIT, RLIMIT_CORE, no_core_dump);
}

static int set_length(int option, uint32_t bytes) {
  long result = call(SYS_PRCTL, option, bytes);
  return result >= 0 && (result & PR_VL_MASK) == bytes;
}

static void describe_processor(const uint64_t *stack) {
  const uint64_t *entry = stack + stack[0] + 2;
  while (*entry++) continue;
  for (; entry[0]; entry += 2) {
    if (entry[0] == AT_PAGESZ) greeting.page_bytes = entry[1];
    if (entry[0] == AT_HWCAP) greeting.hwcap[0] = entry[1];
    if (entry[0] == AT_HWCAP2) greeting.hwcap[1] = entry[1];
    if (entry[0] == AT_HWCAP3) greeting.hwcap[2] = entry[1];
  }
  uint64_t first = greeting.hwcap[0], second = greeting.hwcap[1];
  optional = (first >> 22 & 1) * HAS_SVE | (first >> 24 & 1) * HAS_DIT | (second >> 23 & 1) * HAS_SME |
             (second >> 30 & 1) * HAS_STREAMING_FFR | (second >> 37 & 1) * HAS_ZT0 | (second >> 48 & 1) * HAS_FPMR;
  greeting.vector_lengths = optional & HAS_SVE ? 0 : 1;
  for (int n = 0; n < 16; n++) {
    if (optional & HAS_SVE) greeting.vector_lengths |= set_length(PR_SVE_SET_VL, 16 * (n + 1)) << n;
    if (optional & HAS_SME) greeting.streaming_lengths |= set_length(PR_SME_SET_VL, 16 * (n + 1)) << n;
  }
}

static int use_length(uint32_t bytes, uint64_t svcr) {
  uint32_t streaming = streaming_bytes(bytes);
  if (svcr && !(greeting.streaming_lengths >> (streaming / 16 - 1) & 1)) return 0;
  if (!(svcr & SVCR_SM) && !(greeting.vector_lengths >> (bytes / 16 - 1) & 1)) return 0;
  if (bytes == current_vector_bytes) return 1;
  if (optional & HAS_SVE) set_length(PR_SVE_SET_VL, bytes);
  if (optional & HAS_SME) set_length(PR_SME_SET_VL, streaming);
  current_vector_bytes = bytes;
  return 1;
}

static void unmap_all(const struct region *regions, uint32_t *count) {
  for (; *count; --*count) call(SYS_MUNMAP, regions[*count - 1].address, regions[*count - 1].size);
}

// Never replaces a mapping, so that a case cannot take the harness's place.
static int map(struct region wanted, struct region *regions, uint32_t *count) {
  long got = call(SYS_MMAP, wanted.address, wanted.size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1);
  if (got >= 0 && (uint64_t)got != wanted.address) call(SYS_MUNMAP, got, wanted.size);
  if ((uint64_t)got != wanted.address) return 0;
  regions[(*count)++] = wanted;
  return 1;
}

static struct region pages_around(uint64_t address, uint64_t size) {
  uint64_t mask = greeting.page_bytes - 1, start = address & ~mask;
  return (struct region){start, ((address + size + mask) & ~mask) - start};
}

static uint64_t gate_address(void) {
  return (word_address & ~0xffffull) + GATE_DISTANCE;
}

static uint32_t branch(const uint32_t *from, uint64_t to) {
  return 0x14000000 | ((to - (uint64_t)from) >> 2 & 0x3ffffff);
}

// Makes freshly written code executable, and read-only so that the word cannot change it.
static void seal(struct region pages, const uint32_t *words, int count) {
  for (int i = 0; i < count; i++) __asm__ volatile("dc cvau, %0; dsb ish; ic ivau, %0" ::"r"(words + i) : "memory");
  __asm__ volatile("dsb ish; isb");
  call(SYS_MPROTECT, pages.address, pages.size, PROT_READ | PROT_EXEC);
}

static int are_in_place(const struct request *request) {
  if (end_address != word_address + 4 * request->word_count) return 0;
  for (uint32_t i = 0; i < request->word_count; i++) {
    if (request->words[i] != current_words[i]) return 0;
  }
  return 1;
}

static int writes_thread_pointer(uint32_t word) {
  return (word & ~31u) == 0xd51bd040;
}

// An emulator translates the words again only when they have changed.
static int place_words(const struct request *request, uint64_t address) {
  if (code_count == 2 && address == word_address) {
    if (are_in_place(request)) return 1;
    call(SYS_MPROTECT, code[0].address, code[0].size, PROT_READ | PROT_WRITE);
  } else {
    unmap_all(code, &code_count);
    unmap_all(data, &data_count);
    word_address = address;
    if (address % 4 || !map(pages_around(address, 4 * (MAX_WORDS + 1)), code, &code_count)) return 0;
    if (!map(pages_around(gate_address(), sizeof gate_template), code, &code_count)) return 0;
    uint32_t *gate = (uint32_t *)gate_address();
    for (int i = 0; i < 8; i++) gate[i] = gate_template[i];
    gate[GATE_BRANCH] = branch(gate + GATE_BRANCH, address);
    seal(code[1], gate, 8);
  }
  uint32_t *words = (uint32_t *)address;
  uint32_t count = request->word_count;
  int leaves_by_signal = 0;
  for (uint32_t i = 0; i <= MAX_WORDS; i++) words[i] = 0;
  for (uint32_t i = 0; i < count; i++) {
    words[i] = current_words[i] = request->words[i];
    leaves_by_signal |= writes_thread_pointer(words[i]);
  }
  end_address = address + 4 * count;
  // The gate needs TPIDR_EL0 to save the first register. The signal handler reads it before that.
  if (!leaves_by_signal) words[count] = branch(words + count, gate_address() + 4 * GATE_EXIT);
  seal(code[0], words, MAX_WORDS + 1);
  return 1;
}

static int place_memory(const uint8_t *at, uint32_t count) {
  if (count > MAX_REGIONS) return 0;
  for (uint32_t i = 0; i < count; i++) {
    struct region wanted = *(const struct region *)at;
    if (i >= data_count || data[i].address != wanted.address || data[i].size != wanted.size) {
      uint32_t stale = data_count - i;
      unmap_all(data + i, &stale);
      data_count = i;
      if (!map(wanted, data, &data_count)) return 0;
    }
    copy((void *)wanted.address, at + sizeof wanted, wanted.size);
    at += sizeof wanted + wanted.size;
  }
  uint32_t extra = data_count - count;
  unmap_all(data + count, &extra);
  data_count = count;
  return 1;
}

static enum status prepare(const struct request *request) {
  const uint8_t *registers = (const uint8_t *)(request + 1);
  uint64_t svcr = *(const uint64_t *)(registers + AT_SVCR);
  if (has_system_call(request)) return SYSTEM_CALL;
  if (!use_length(request->vector_bytes, svcr)) return NO_SUCH_LENGTH;
  if (!place_words(request, *(const uint64_t *)(registers + AT_PC))) return CANNOT_MAP;
  const uint8_t *regions = registers + size_of_registers(request->vector_bytes, svcr);
  return place_memory(regions, request->region_count) ? COMPLETED : CANNOT_MAP;
}

static uint32_t run(const struct request *request, struct answer *result) {
  *result = (struct answer){sizeof *result, prepare(request), 0};
  if (result->status != COMPLETED) return result->size;

  // Registers that this processor lacks pass through unchanged.
  uint8_t *after = (uint8_t *)(result + 1);
  uint32_t zt0 = offset_of_zt0(request->vector_bytes);
  copy(after, request + 1, zt0);
  for (int i = 0; i < ZT0_BYTES / 8; i++) ((uint64_t *)(after + zt0))[i] = 0;
  next_pc = end_address;
  was_signalled = 0;
  answer = result;
  run_word(request + 1, after, request->vector_bytes, optional, gate_address());
  answer = 0;
  if (result->status != COMPLETED) return result->size;

  *(uint64_t *)(after + AT_PC) = next_pc;
  if (was_signalled) *(uint64_t *)(after + AT_TPIDR_EL0) = thread_pointer;
  result->size += size_of_registers(request->vector_bytes, *(uint64_t *)(after + AT_SVCR));
  for (uint32_t i = 0; i < data_count; i++) {
    copy((uint8_t *)result + result->size, (const void *)data[i].address, data[i].size);
    result->size += data[i].size;
  }
  return result->size;
}

// Answers are sent when no whole request is left, which saves two system calls a case.
_Noreturn void serve(const uint64_t *stack) {
  catch_signals();
  describe_processor(stack);
  send(&greeting, sizeof greeting);
  for (uint64_t filled = 0;;) {
    long count = call(SYS_READ, 0, input + filled, sizeof input - filled);
    if (count <= 0) call(SYS_EXIT_GROUP, 0);
    filled += count;
    uint64_t used = 0, answered = 0;
    while (filled - used >= sizeof(struct request)) {
      const struct request *request = (const struct request *)(input + used);
      if (request->size < sizeof *request || request->size > MAX_MESSAGE_BYTES) call(SYS_EXIT_GROUP, 2);
      if (filled - used < request->size) break;
      answered += run(request, (struct answer *)(output + answered));
      used += request->size;
      if (answered < MAX_MESSAGE_BYTES / 2) continue;
      send(output, answered);
      answered = 0;
    }
    send(output, answered);
    filled -= used;
    if (used) copy(input, input + used, filled + 15);
  }
}
