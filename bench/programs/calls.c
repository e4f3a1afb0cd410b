// FEAT_MOPS copies and sets of two sizes, and system calls. Standard error gets the CPU nanoseconds of one of each.
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum { largest = 32 << 20, bytesInStretch = 64 << 20, mostInStretch = 20000 };
static char *source, *target;

static void copy(long size) {
  char *to = target, *from = source;
  __asm__ volatile(".arch_extension mops\n cpyfp [%0]!, [%1]!, %2!\n cpyfm [%0]!, [%1]!, %2!\n cpyfe [%0]!, [%1]!, %2!"
                   : "+r"(to), "+r"(from), "+r"(size)::"memory", "cc");
}

static void set(long size) {
  char *to = source;
  long byte = size % 251;
  __asm__ volatile(".arch_extension mops\n setp [%0]!, %1!, %2\n setm [%0]!, %1!, %2\n sete [%0]!, %1!, %2"
                   : "+&r"(to), "+&r"(size)
                   : "r"(byte)
                   : "memory", "cc");
}

static void call(long size) {
  syscall(SYS_getpid);
}

static double cpu_nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec * 1e9 + now.tv_nsec;
}

/** The best of several stretches, which leaves out compiling and the first touch of each page. */
__attribute__((noipa)) static void report(const char *name, void (*run)(long), long size) {
  long count = bytesInStretch / size < mostInStretch ? bytesInStretch / size : mostInStretch;
  double best = 1e18;
  for (int stretch = 0; stretch < 4; stretch++) {
    double start = cpu_nanoseconds();
    for (long round = 0; round < count; round++) run(size);
    double each = (cpu_nanoseconds() - start) / count;
    if (each < best) best = each;
  }
  printf("%s %d\n", name, target[size - 1]);
  fprintf(stderr, "%s %ld\n", name, (long)best);
}

int main(void) {
  source = calloc(largest, 1);
  target = calloc(largest, 1);
  report("set-64-kB", set, 1 << 16);
  report("copy-64-kB", copy, 1 << 16);
  report("set-32-MB", set, largest);
  report("copy-32-MB", copy, largest);
  report("system-call", call, 1);
  return 0;
}
