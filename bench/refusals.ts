// The CPU time in which runaway input is refused, with the process's data capped at 1 GB.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { packagePath } from '../src/files/package-paths.ts';
import { ownEntry, runNode } from './measure.ts';

const page = readFileSync(packagePath('spec', 'cntb_r_s.md'), 'utf8');
const endless = 'integer n = 0;\nwhile TRUE do\n    n = n + 1;';
const recursion = 'integer Again(integer n)\n    return Again(n + 1);\n';

const statements: Readonly<Record<string, string>> = {
  '100,000 nested brackets': `integer n = ${'('.repeat(100_000)}1${')'.repeat(100_000)};`,
  '`bits(1 << 40)`': 'bits(1 << 40) wide;',
  '`2 ^ (2 ^ 40)`': 'integer n = 2 ^ (2 ^ 40);',
  'An endless loop': endless,
  'Endless recursion': 'integer n = Again(0);',
};

const files: Readonly<Record<string, () => string | Buffer>> = {
  'A 200 MB page': () => page.padEnd(200e6, 'filler '),
  'An archive of 10 GB': () => Buffer.concat(new Array(1000).fill(gzipSync(Buffer.alloc(10e6)))),
  'A binary file': () => readFileSync(process.execPath).subarray(0, 1e6),
};

/** The slowest of the commands, each of which must end with a message and no crash. */
function slowestRefusal(folder: string, commands: readonly (readonly string[])[]): string {
  const surroundings = { cache: join(folder, 'cache'), cwd: folder, prelude: 'ulimit -d 1048576' };
  const runs = commands.map((args) => {
    const { status, stdout, stderr, cpuSeconds } = runNode([ownEntry, ...args], surroundings);
    if ((status !== 1 && status !== 2) || /internal error|\n\s+at /.test(stderr)) {
      throw new Error(`aslrun ${args.join(' ')} ended with ${status}: ${stdout}${stderr}`);
    }
    return { command: args[0], seconds: cpuSeconds };
  });
  const slowest = runs.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  return `${slowest.seconds.toFixed(1)} s | \`${slowest.command}\``;
}

export default async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'aslrun-refusals-'));
  const write = (name: string, contents: string | Buffer) => writeFileSync(join(folder, name), contents);
  const exec = ['exec', '0x0420e3e0', '--spec', 'input'];
  console.log('| Input | Refused in | Slowest command |\n|---|---|---|');
  try {
    write('again.asl', recursion);
    for (const [title, text] of Object.entries(statements)) {
      write('plain', text);
      write('input', page.replace(/(## Operation\s+```asl\n)[^`]*/, `$1${text}\n`));
      const commands = [['eval', 'plain'], ['check', 'input'], exec, [...exec, '--engine', 'compile']];
      console.log(
        `| ${title} | ${slowestRefusal(
          folder,
          commands.map((args) => [...args, '--spec', 'again.asl']),
        )} |`,
      );
    }
    for (const [title, contents] of Object.entries(files)) {
      write('input', contents());
      console.log(
        `| ${title} | ${slowestRefusal(folder, [['eval', 'input'], ['check', 'input'], ['add', 'input'], exec])} |`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
