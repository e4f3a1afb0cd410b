// The CPU time of `exec` as a whole process, with an empty cache and a warm one, beside Node doing nothing.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { release, releaseNames } from '../test/support/needs.ts';
import { type Cost, ownEntry, runNode } from './measure.ts';

function measure(args: readonly string[], cache = ''): Cost {
  const { status, stderr, ...cost } = runNode(args, { cache });
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`);
  return cost;
}

/** The median time and the highest memory. */
function repeat(times: number, once: () => Cost): Cost {
  const costs = Array.from({ length: times }, once);
  const cpuSeconds = costs.map((cost) => cost.cpuSeconds).sort((a, b) => a - b)[times >> 1] ?? 0;
  return { cpuSeconds, megabytes: Math.max(...costs.map((cost) => cost.megabytes)) };
}

export default async function run(): Promise<void> {
  const cache = mkdtempSync(join(tmpdir(), 'aslrun-startup-'));
  const empty = () => rmSync(cache, { recursive: true, force: true });
  const bare = repeat(7, () => measure(['--eval', '']));
  const specs = [
    { name: 'bundled', path: 'bundled', missing: undefined },
    ...releaseNames.map((name) => ({ name, ...release(name) })),
  ];
  const show = ({ cpuSeconds, megabytes }: Cost) =>
    `${cpuSeconds.toFixed(2)} s (${(cpuSeconds / bare.cpuSeconds).toFixed(1)}× Node) | ${megabytes.toFixed(0)} MB`;
  console.log(`Node alone starts in ${bare.cpuSeconds.toFixed(3)} s.\n`);
  console.log('| Pages | First time | Memory | Afterwards | Memory |\n| --- | ---: | ---: | ---: | ---: |');
  try {
    for (const { name, path, missing } of specs) {
      if (missing) {
        console.log(`| ${name} | needs ${missing} | | | |`);
        continue;
      }
      const exec = () => measure([ownEntry, 'exec', '--spec', path, 'sqincp z0.h, p1.h'], cache);
      const cold = repeat(1, () => {
        empty();
        return exec();
      });
      console.log(`| ${name} | ${show(cold)} | ${show(repeat(5, exec))} |`);
    }
  } finally {
    empty();
  }
}
