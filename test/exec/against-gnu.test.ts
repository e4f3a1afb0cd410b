// Assembles the lines that gcc, objdump and llvm-objdump write, and compares with the words of GNU as.
// ASLRUN_SWEEP=1 takes every line of the listings, and not every twentieth.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { assembleText } from '../../src/exec/translate.ts';
import { packagePath } from '../../src/files/package-paths.ts';
import { Assembler } from '../../src/instructions/assembly/assembler.ts';
import { formatWord } from '../../src/pages/words.ts';
import { scratchFolder } from '../support/cli.ts';
import { describeWith, longRun, program, release } from '../support/needs.ts';
import { releaseSpec } from '../support/specs.ts';

const gcc = program('aarch64-linux-gnu-gcc');
const gnuAs = program('aarch64-linux-gnu-as');
const objdump = program('aarch64-linux-gnu-objdump');
const llvmObjdump = program('llvm-objdump-19');

const isSweep = Boolean(process.env.ASLRUN_SWEEP);
const fixtures = packagePath('test', 'run', 'fixtures');

/** The bits that GNU as leaves for the linker, by the look of the line. */
const linkersBits = [
  [/^\s*adrp\s/, 0x60ffffe0],
  [/:\w*lo1[25]\w*:/, 0x003ffc00],
  [/^\s*bl?\s+[^.]/, 0x03ffffff],
];

describeWith(
  [gcc, gnuAs, objdump, llvmObjdump, release('html-2025-09'), longRun],
  'the words of GNU as',
  () => {
    const folder = scratchFolder();
    const run = (tool, ...args) =>
      execFileSync(tool.path, args, { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 });
    let assembler;

    beforeAll(async () => {
      assembler = new Assembler(await releaseSpec('html-2025-09'));
      run(gcc, '-O2', '-static', join(fixtures, 'library.c'), '-lm');
    });

    it.each(isSweep ? ['-O0', '-O2', '-O3'] : ['-O3'])('come of gcc %s -S for the test programs', (level) => {
      const wrong = [];
      let count = 0;
      for (const name of readdirSync(fixtures).filter((file) => file.endsWith('.c'))) {
        run(gcc, level, '-march=armv8.5-a+sve2+mops', '-S', '-o', 'out.s', join(fixtures, name));
        // The listing of GNU as has one word for a line.
        const text = readFileSync(join(folder, 'out.s'), 'utf8').replace(/(?<=^\t[a-z].*); /gm, '\n\t');
        writeFileSync(join(folder, 'out.s'), text);
        const listed = [
          ...run(gnuAs, '-aln', '-o', 'out.o', 'out.s').matchAll(
            /^ *(\d+) [\da-f]{4,} ([\dA-F]{8})\s+[a-z]/gm,
          ),
        ];
        const ours = new Map(assembleText(assembler, text).entries.map((entry) => [entry.line, entry]));
        const lines = text.split('\n');
        expect(listed.length).toBe(lines.filter((line) => /^\s+[a-z]/.test(line)).length);
        count += listed.length;
        for (const [, number, bytes] of listed) {
          const line = lines[number - 1];
          const { word, error } = ours.get(Number(number)) ?? {};
          const open = linkersBits.find(([pattern]) => pattern.test(line))?.[1] ?? 0;
          if (word === undefined || (word ^ Buffer.from(bytes, 'hex').readUInt32LE()) & ~open)
            wrong.push(`${name}: ${line}: ${error ?? word?.toString(16)}`);
        }
      }
      if (isSweep) console.log(`gcc ${level}: ${count - wrong.length} of ${count}`);
      expect(wrong.slice(0, 40)).toEqual([]);
    });

    it.each([
      ['objdump', objdump, []],
      ['llvm-objdump', llvmObjdump, ['--mattr=+all']],
    ])('come of the text alone that %s prints for a static glibc program', (title, tool, flags) => {
      const listed = [
        ...run(tool, '-d', ...flags, 'a.out').matchAll(/^ +([\da-f]+):\s+([\da-f]{8})\s+([a-z].*)/gm),
      ];
      const some = listed.filter((_, index) => isSweep || index % 20 === 0);
      const { entries } = assembleText(
        assembler,
        some.map(([, address, , text]) => `${address}:\t${text}`).join('\n'),
      );
      const wrong = some.flatMap(([line, , word], index) => {
        const ours = entries[index]?.error ?? formatWord(entries[index]?.word);
        return ours === `0x${word}` ? [] : `${line}: ${ours}`;
      });
      if (isSweep) console.log(`${title}: ${some.length - wrong.length} of ${some.length}`);
      expect(some.length).toBeGreaterThan(4000);
      expect(wrong.slice(0, 40)).toEqual([]);
    });
  },
);
