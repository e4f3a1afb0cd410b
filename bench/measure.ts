// What a run of the command costs, as a whole process.
import { spawnSync } from 'node:child_process';
import { packagePath } from '../src/files/package-paths.ts';

export interface Measured<Report> {
  readonly report: Report;
  readonly seconds: number;
  /** Of all its threads, and of the processes that it started. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

const reportPeak = `data:text/javascript,${encodeURIComponent(`
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`)}`;

/** `args` must ask for JSON. `entry` may be the dist/aslrun.cjs of another version. */
export function measure<Report>(
  args: readonly string[],
  cache: string,
  entry: string = packagePath('dist', 'aslrun.cjs'),
): Measured<Report> {
  const command = [process.execPath, '--import', reportPeak, entry, ...args];
  const start = performance.now();
  // The last line that `times` prints is the user and system time of the shell's children.
  const { stdout, stderr } = spawnSync('sh', ['-c', '"$@"; times >&2', 'sh', ...command], {
    env: { ...process.env, ASLRUN_CACHE: cache },
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (stdout === '') throw new Error(`${args[0]} failed: ${stderr}`);
  const times = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return {
    report: JSON.parse(stdout),
    seconds,
    cpuSeconds: times.reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0),
    megabytes: (Number(/^peak (\d+)/m.exec(stderr)?.[1]) * 1024) / 1e6,
  };
}
