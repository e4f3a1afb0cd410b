// Memory tagging beside QEMU. Each scenario starts on a fresh page with tag 0, at the address in x0.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { Assembler } from '../../../src/instructions/assembly/assembler.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { describeWith, program, release } from '../../support/needs.ts';
import { releaseSpec } from '../../support/specs.ts';

const page = 0x10000000n;
const tagged = 'addg x1, x0, #0, #5; st2g x1, [x1]';
const stages = (name, operands) => ['p', 'm', 'e'].map((stage) => `${name}${stage} ${operands}`).join('; ');
const setTags = (size) =>
  `addg x1, x0, #0, #5; mov x4, x1; mov x5, #${size}; ${stages('setg', '[x4]!, x5!, x0')}`;
const copy = (size) =>
  `mov x4, x1; add x6, x1, #1024; mov x5, #${size}; ${stages('cpy', '[x6]!, [x4]!, x5!')}`;

/** What x1, x2 and x3 hold afterwards is compared, or that there is a fault. */
const scenarios = [
  'addg x1, x0, #48, #5; subg x2, x1, #16, #12',
  `${tagged}; mov x2, x0; ldg x2, [x0, #16]; mov x3, x0; ldg x3, [x0, #32]`,
  `${tagged}; str x0, [x1, #24]; ldr x2, [x1, #24]`,
  `${tagged}; ldr x2, [x0]`,
  `${tagged}; strb w0, [x1, #32]`,
  `${tagged}; ldur x2, [x1, #25]`,
  `${tagged}; ldp x2, x3, [x1, #24]`,
  `${tagged}; msr tco, #1; ldr x2, [x0]; msr tco, #0`,
  `${tagged}; mov x4, sp; mov sp, x0; ldr x2, [sp, #8]; mov sp, x4`,
  `${tagged}; ldadd x0, x2, [x1]; ldar x3, [x1]`,
  `${tagged}; ldadd x0, x2, [x0]`,
  `${tagged}; ldxr x2, [x0]`,
  'str x0, [x0]; addg x1, x0, #0, #9; stzg x1, [x1]; ldr x2, [x1]',
  'addg x1, x0, #16, #3; stgp x0, x1, [x1]; ldp x2, x3, [x1]',
  'add x1, x0, #8; stg x1, [x1]',
  'addg x1, x0, #16, #7; dc gva, x1; mov x2, x0; ldg x2, [x0, #496]; mov x3, x0; ldg x3, [x0, #512]',
  'str x0, [x0]; addg x1, x0, #0, #7; dc gzva, x1; ldr x2, [x1]',
  `${tagged}; ldr z0, [x1, #2, mul vl]`,
];

/**
 * Worked out by hand. In user mode QEMU checks no tag in a predicated SVE load, and takes a tagged address of
 * DC ZVA for an unmapped one.
 */
const byHand = {
  [`${tagged}; ptrue p0.b; add x4, x1, #24; ld1b {z0.b}, p0/z, [x4]`]: 'fault',
  [`${tagged}; ptrue p0.b; setffr; add x4, x1, #27; ldff1b {z0.b}, p0/z, [x4, xzr]; rdffr p1.b; cntp x2, p0, p1.b`]:
    '500000010000000 5 0',
  [`${tagged}; dc zva, x1`]: 'fault',
  [`${tagged}; dc gva, x1; str x0, [x1]; dc zva, x1; ldr x2, [x1]`]: '500000010000000 0 0',
  'irg x1, x0; gmi x2, x1, xzr; irg x3, x0, x2': '100000010000000 2 200000010000000',
};

const withCopies = [
  `${setTags(2048)}; mov x2, x0; ldg x2, [x0, #2032]; mov x3, x0; ldg x3, [x0, #2048]`,
  `${setTags(2048)}; str x0, [x1, #1000]; ${copy(1024)}; ldr x2, [x1, #2024]`,
  `${setTags(2032)}; ${copy(1024)}`,
  `${setTags(1040)}; ${copy(32)}`,
  `${tagged}; mov x4, x1; mov x5, #33; ${stages('set', '[x4]!, x5!, x0')}`,
];

const all = [...scenarios, ...withCopies];

const source = `
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/prctl.h>
static sigjmp_buf start;
static void caught(int signal) { siglongjmp(start, signal); }
#define RUN(text) { \\
  mmap((void *)${page}, 4096, PROT_READ | PROT_WRITE | PROT_MTE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0); \\
  int signal = sigsetjmp(start, 1); \\
  if (signal) puts(signal == SIGILL ? "absent" : "fault"); \\
  else { \\
    register long x0 asm("x0") = ${page}, x1 asm("x1") = 0, x2 asm("x2") = 0, x3 asm("x3") = 0; \\
    asm volatile("msr tco, #0; " text : "+r"(x0), "+r"(x1), "+r"(x2), "+r"(x3) : : "x4", "x5", "x6", "memory", "cc"); \\
    printf("%lx %lx %lx\\n", x1, x2, x3); \\
  } }
int main(void) {
  prctl(PR_SET_TAGGED_ADDR_CTRL, PR_TAGGED_ADDR_ENABLE | PR_MTE_TCF_SYNC | 0xffff << PR_MTE_TAG_SHIFT, 0, 0, 0);
  signal(SIGSEGV, caught);
  signal(SIGBUS, caught);
  signal(SIGILL, caught);
  ${all.map((text) => `RUN("${text}")`).join('\n  ')}
}`;

function answersOfQemu() {
  const folder = mkdtempSync(join(tmpdir(), 'aslrun-tags-'));
  try {
    const executable = join(folder, 'tags');
    writeFileSync(`${executable}.c`, source);
    const options = ['-static', '-O1', '-march=armv8.8-a+memtag+sve+mops'];
    execFileSync('aarch64-linux-gnu-gcc', [...options, `${executable}.c`, '-o', executable]);
    const output = execFileSync('qemu-aarch64', ['-cpu', 'max,sve128=on', executable], { encoding: 'utf8' });
    return output.trim().split('\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function answerOf(processor, assembler, scenario) {
  const { machine } = processor;
  machine.reset();
  machine.memory.map(page, 4096);
  machine.write('x0', page);
  for (const line of scenario.split('; ')) {
    const { status, message } = processor.execute(assembler.assemble(line));
    if (status !== 'ok') return status === 'fault' ? status : `${line}: ${message}`;
  }
  return ['x1', 'x2', 'x3'].map((name) => machine.read(name).toString(16)).join(' ');
}

const releases = [
  ['xml-2019-12', scenarios],
  ['html-2022-09', all],
  ['html-2025-09', all],
];

const needs = [
  program('aarch64-linux-gnu-gcc'),
  program('qemu-aarch64'),
  ...releases.map(([name]) => release(name)),
];

describeWith(needs, 'memory tagging', () => {
  let expected;
  beforeAll(() => {
    expected = answersOfQemu();
  });

  describe.each(releases)('on %s', (name, covered) => {
    it.each(['interpret', 'compile'])("gives QEMU's results with the engine %s", async (engine) => {
      const spec = await releaseSpec(name);
      const assembler = new Assembler(spec);
      const processor = new Processor(spec, { engine, choices: { 'memory-tagging': 'true' } });
      // An older QEMU has no copies and sets.
      const compared = covered.filter(
        (text, index) => expected[index] !== 'absent' || !withCopies.includes(text),
      );
      const table = (answer) => Object.fromEntries(compared.map((text) => [text, answer(text)]));
      expect(table((text) => answerOf(processor, assembler, text))).toEqual(
        table((text) => expected[all.indexOf(text)]),
      );
      for (const [text, answer] of Object.entries(byHand)) {
        expect(answerOf(processor, assembler, text), text).toBe(answer);
      }
    });
  });
});
