// Hot loops, each of which times itself. The arguments are a number of rounds and then names of kernels.
// For each kernel, standard output gets a checksum, and standard error the CPU nanoseconds that a round took once warm.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { count = 1000, side = 32, taps = 8, samples = 1024 };

#define KERNEL __attribute__((noinline)) static void

static struct {
  uint8_t bytes[3][count];
  int16_t halves[3][count];
  uint32_t words[3][count], total;
  uint64_t doubles[2][count];
  float matrices[3][side][side], signal[samples + 64], weights[taps], filtered[samples];
} data;

KERNEL multiply(int n) {
  for (int i = 0; i < n; i++) data.words[0][i] += data.words[1][i] * data.words[2][i];
}

KERNEL add(int n) {
  for (int i = 0; i < n; i++) data.bytes[0][i] = data.bytes[1][i] + data.bytes[2][i];
}

KERNEL sum(int n) {
  uint32_t total = data.total;
  for (int i = 0; i < n; i++) total += data.words[1][i];
  data.total = total;
}

KERNEL maximum(int n) {
  for (int i = 0; i < n; i++)
    data.halves[0][i] = data.halves[1][i] > data.halves[2][i] ? data.halves[1][i] : data.halves[2][i];
}

KERNEL dot(int n) {
  uint32_t total = data.total;
  for (int i = 0; i < n; i++) total += data.bytes[1][i] * data.bytes[2][i];
  data.total = total;
}

KERNEL hash(int n) {
  for (int i = 0; i < n; i++) data.doubles[0][i] = (data.doubles[0][i] << 7) ^ (data.doubles[1][i] >> 3);
}

KERNEL threshold(int n) {
  for (int i = 0; i < n; i++)
    if (data.words[1][i] > data.words[2][i]) data.words[0][i] = data.words[1][i] - data.words[2][i];
}

KERNEL widen(int n) {
  for (int i = 0; i < n; i++) data.words[0][i] += data.halves[1][i] * 3;
}

KERNEL matrix(int n) {
  memset(data.matrices[0], 0, sizeof data.matrices[0]);
  for (int i = 0; i < 4; i++)
    for (int k = 0; k < side; k++)
      for (int j = 0; j < side * n / count; j++) data.matrices[0][i][j] += data.matrices[1][i][k] * data.matrices[2][k][j];
}

// Four vectors of samples at a time, summed in ZA. The SME2 instructions are given as words, for older assemblers.
KERNEL convolution(int n) {
  __asm__ volatile(
      ".inst 0xd503477f\n"  // smstart
      ".inst 0x25a07810\n"  // ptrue pn8.s
      "ptrue p0.s\n mov w8, #0\n mov x9, #0\n"
      "1: .inst 0xc00800ff\n"  // zero {za}
      "mov x10, #0\n"
      "2: add x11, x9, x10\n add x11, %[signal], x11, lsl #2\n add x12, %[weights], x10, lsl #2\n"
      ".inst 0xa040c160\n"  // ld1w {z0.s-z3.s}, pn8/z, [x11]
      "ld1rw z4.s, p0/z, [x12]\n"
      ".inst 0xc1341800\n"  // fmla za.s[w8, 0, vgx4], {z0.s-z3.s}, z4.s
      "add x10, x10, #1\n cmp x10, %[taps]\n b.lt 2b\n"
      ".inst 0xc0060c00\n"  // mov {z0.d-z3.d}, za.d[w8, 0, vgx4]
      "add x11, %[filtered], x9, lsl #2\n"
      ".inst 0xa060c160\n"  // st1w {z0.s-z3.s}, pn8, [x11]
      "incw x9, all, mul #4\n cmp x9, %[length]\n b.lt 1b\n"
      ".inst 0xd503467f"  // smstop
      :
      : [signal] "r"(data.signal), [weights] "r"(data.weights), [filtered] "r"(data.filtered), [taps] "i"(taps),
        [length] "r"((long)n / 2)
      : "x8", "x9", "x10", "x11", "x12", "cc", "memory", "p0", "p8", "v0", "v1", "v2", "v3", "v4", "v8", "v9", "v10",
        "v11", "v12", "v13", "v14", "v15");
}

static const struct {
  const char *name;
  void (*run)(int);
} kernels[] = {{"multiply", multiply}, {"add", add},       {"sum", sum},       {"maximum", maximum},
               {"dot", dot},           {"hash", hash},     {"threshold", threshold}, {"widen", widen},
               {"matrix", matrix},     {"convolution", convolution}};

static uint32_t next_random(void) {
  static uint64_t state = 1;
  state = state * 6364136223846793005u + 1442695040888963407u;
  return state >> 32;
}

static void fill_floats(float *values, int length) {
  for (int i = 0; i < length; i++) values[i] = (int32_t)next_random() / 1e9f;
}

static double cpu_nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec * 1e9 + now.tv_nsec;
}

/** The best of several stretches, which leaves out compiling. */
static double time_rounds(void (*run)(int), int rounds, int length) {
  double best = 1e18;
  for (int stretch = 0; stretch < 10; stretch++) {
    double start = cpu_nanoseconds();
    for (int round = 0; round < rounds / 10; round++) run(length);
    double each = (cpu_nanoseconds() - start) / (rounds / 10);
    if (each < best) best = each;
  }
  return best;
}

int main(int argc, char **argv) {
  uint32_t *all = (uint32_t *)&data;
  for (unsigned i = 0; i < sizeof data / 4; i++) all[i] = next_random();
  fill_floats(&data.matrices[0][0][0], 3 * side * side);
  fill_floats(data.signal, samples + 64);
  fill_floats(data.weights, taps);
  for (int at = 2; at < argc; at++)
    for (unsigned k = 0; k < sizeof kernels / sizeof *kernels; k++) {
      if (strcmp(argv[at], kernels[k].name) != 0) continue;
      double nanoseconds = time_rounds(kernels[k].run, atoi(argv[1]), count + (argc < 0));
      uint32_t checksum = 0;
      for (unsigned i = 0; i < sizeof data / 4; i++) checksum = checksum * 31 + all[i];
      printf("%s %x\n", argv[at], checksum);
      fprintf(stderr, "%s %ld\n", argv[at], (long)nanoseconds);
    }
  return 0;
}
