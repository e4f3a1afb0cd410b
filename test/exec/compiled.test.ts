// Runs what compilers write for small C functions, and compares with the same functions under QEMU.
// ASLRUN_SWEEP=1 gives each function a second input.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { Library } from '../../src/api/library.ts';
import { scratchFolder } from '../support/cli.ts';
import { describeWith, longRun, program, release } from '../support/needs.ts';
import { releaseSpec } from '../support/specs.ts';

const gcc = program('aarch64-linux-gnu-gcc');
const clang = program('clang-19');
const qemu = program('qemu-aarch64');

const [prologue, ...parts] = readFileSync(new URL('fixtures/functions.c', import.meta.url), 'utf8').split(
  '// --- ',
);
const functions = parts.map((part) => {
  const name = part.slice(0, part.indexOf('\n'));
  return {
    name,
    source: `${prologue}// ${part}`,
    isReal: part.includes(`double ${name}(`),
    isSve: name.startsWith('sve_'),
  };
});

const inputs = [
  ['0xfedcba9876543212', '0x8000000000000005', '-1234.5678'],
  ...(process.env.ASLRUN_SWEEP ? [['27', '18', '1.75']] : []),
];
const memory = Buffer.from(
  Array.from({ length: 256 }, (_, index) => (index * index * 7 + index * 29 + 3) % 256),
);
const address = 0x80000;

/** What Compiler Explorer leaves of a file: no directives but those for data, and no comments. */
const explored = (text) =>
  text.replace(/^\s*\.(?!(?:[xh]?word|byte|2byte|string|ascii|zero|set)\b)\w+(?:[ \t].*)?$/gm, '');

const same = (text) => text;
const variants = [
  ['gcc -O0', gcc, ['-O0'], same],
  ['gcc -O2', gcc, ['-O2'], same],
  ['gcc -O3', gcc, ['-O3'], same],
  [
    'gcc -Os with debug information, a GOT and guards',
    gcc,
    '-Os -g -fPIC -fstack-protector-all -mbranch-protection=standard'.split(' '),
    same,
  ],
  ['gcc -O2 in Compiler Explorer', gcc, ['-O2'], explored],
  ['clang -O2', clang, ['-O2', '-g', '--target=aarch64-linux-gnu'], same],
  ['clang -O2 for Apple', clang, ['-O2', '-g', '--target=arm64-apple-macos'], same],
];

const commonFlags = ['-ffreestanding', '-ffp-contract=off'];

function compile(folder, compiler, flags, some) {
  for (const isSve of [false, true]) {
    const files = some.filter((one) => one.isSve === isSve).map(({ name }) => `${name}.c`);
    const architecture = isSve ? ['-march=armv8.2-a+sve'] : [];
    if (files.length > 0)
      execFileSync(compiler.path, [...commonFlags, ...flags, ...architecture, '-S', ...files], {
        cwd: folder,
      });
  }
}

/** A line for each function and input: the bits of the result, and the memory afterwards. */
function underQemu(folder) {
  const calls = functions.flatMap(({ name, isReal }) =>
    inputs.map(([a, b, x]) => `CALL(${isReal ? 'double' : 'uint64_t'}, ${name}, ${a}u, ${b}u, ${x})`),
  );
  // Each call is made in a process of its own, so that it finds the function's variables as they start.
  const main = String.raw`#include <stdint.h>
    #include <stdio.h>
    #include <string.h>
    #include <sys/wait.h>
    #include <unistd.h>
    static _Alignas(16) uint8_t memory[] = {${[...memory]}};
    static int show(const char *name, void *result) {
      uint64_t bits;
      memcpy(&bits, result, 8);
      printf("%s %016lx ", name, bits);
      for (int i = 0; i < 256; i++) printf("%02x", memory[i]);
      return puts("") < 0;
    }
    #define CALL(type, name, a, b, x) if (fork()) wait(0); else { \
      type name(uint64_t, uint64_t, void *, double), result = name(a, b, memory, x); return show(#name, &result); }
    int main(void) { ${calls.join('\n')} }`;
  writeFileSync(join(folder, 'main.c'), main);
  compile(folder, gcc, ['-O2'], functions);
  execFileSync(gcc.path, ['-static', 'main.c', ...functions.map(({ name }) => `${name}.s`)], { cwd: folder });
  return execFileSync(qemu.path, ['-cpu', 'max,sve256=on', 'a.out'], { cwd: folder, encoding: 'utf8' })
    .trimEnd()
    .split('\n');
}

function underExec(library, { name, isReal }, text, [x0, x1, d0]) {
  const set = { x0, x1, x2: `${address}`, d0, [`[${address}]`]: memory.toString('hex') };
  // Without its directives, a file does not say which of two functions is the helper.
  const entry = text.includes('nth:') && !text.includes('.glob') ? name : undefined;
  const { status, message, changed } = library.exec(text, { set, file: `${name}.s`, entry });
  if (status !== 'ok') return `${name} ${message}`;
  const after = Buffer.from(memory);
  for (const [start, bytes] of Object.entries(changed.memory ?? {}))
    if (start >= address && start < address + 256) after.write(bytes, start - address, 'hex');
  const bits = BigInt.asUintN(64, BigInt(isReal ? changed.z0 : (changed.x0 ?? x0)));
  return `${name} ${bits.toString(16).padStart(16, '0')} ${after.toString('hex')}`;
}

describeWith([gcc, clang, qemu, release('html-2025-09'), longRun], 'what compilers write', () => {
  let folder;
  let expected;
  let library;

  beforeAll(async () => {
    folder = scratchFolder(Object.fromEntries(functions.map(({ name, source }) => [`${name}.c`, source])));
    expected = underQemu(folder);
    library = new Library(await releaseSpec('html-2025-09'), { vl: 256 });
  });

  it.each(variants)('%s gives the results of QEMU', (title, compiler, flags, filter) => {
    const some = functions.filter(({ isSve }) => !isSve || !title.includes('Apple'));
    compile(folder, compiler, flags, some);
    const results = some.flatMap((one) => {
      const text = filter(readFileSync(join(folder, `${one.name}.s`), 'utf8'));
      return inputs.map((input) => {
        try {
          return underExec(library, one, text, input);
        } catch (error) {
          return `${one.name} ${error.message}`;
        }
      });
    });
    expect(results).toEqual(expected.slice(0, inputs.length * some.length));
  });
});
