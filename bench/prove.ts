// Twenty rewrites, each as a whole process at every vector length.
import { spawnSync } from 'node:child_process';
import { packagePath } from '../src/files/package-paths.ts';
import { release } from '../test/support/needs.ts';
import { rewrites } from './proofs/rewrites.ts';

export default function run(): void {
  const { path, missing } = release('html-2025-09');
  if (missing) {
    console.log(`Needs ${missing}.`);
    return;
  }
  console.log('| Rewrite | Verdict | Right | Seconds |\n|---|---|---|--:|');
  for (const { first, second, outputs, assume, isSound, why } of rewrites) {
    const options = [
      ...(outputs ? ['--outputs', `${outputs}`] : []),
      ...(assume ? ['--assume', assume] : []),
    ];
    const args = ['prove', '--json', '--spec', path, first, '--equals', second, ...options];
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, [packagePath('dist', 'aslrun.cjs'), ...args], {
      encoding: 'utf8',
    });
    const seconds = (performance.now() - start) / 1000;
    const { verdict } = JSON.parse(stdout);
    const isRight = verdict === (isSound ? 'equivalent' : 'different');
    console.log(`| ${why} | ${verdict} | ${isRight ? 'yes' : 'NO'} | ${seconds.toFixed(1)} |`);
  }
}
