// What a run of the command costs, as a whole process.
import { spawnSync } from 'node:child_process';
import { packagePath } from '../src/files/package-paths.ts';

export interface Cost {
  /** Of all its threads, and of the processes that it started. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

interface Surroundings {
  readonly cache: string;
  readonly cwd?: string;
  /** A command for the shell to run first. */
  readonly prelude?: string;
}

const reportPeak = `data:text/javascript,${encodeURIComponent(`
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`)}`;

export const ownEntry = packagePath('dist', 'aslrun.cjs');

export function runNode(args: readonly string[], { cache, cwd, prelude = 'true' }: Surroundings) {
  // The last line that `times` prints is the user and system time of the shell's children.
  const script = `${prelude}; "$@"; status=$?; times >&2; exit $status`;
  const { status, stdout, stderr } = spawnSync(
    'sh',
    ['-c', script, 'sh', process.execPath, '--import', reportPeak, ...args],
    {
      cwd,
      env: { ...process.env, ASLRUN_CACHE: cache },
      encoding: 'utf8',
      maxBuffer: 1 << 30,
    },
  );
  const times = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return {
    status,
    stdout,
    stderr,
    cpuSeconds: times.reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0),
    megabytes: (Number(/^peak (\d+)/m.exec(stderr)?.[1]) * 1024) / 1e6,
  };
}

/** `args` must ask for JSON. `entry` may be the dist/aslrun.cjs of another version. */
export function measure<Report>(
  args: readonly string[],
  cache: string,
  entry = ownEntry,
): Cost & { report: Report } {
  const { stdout, stderr, cpuSeconds, megabytes } = runNode([entry, ...args], { cache });
  if (stdout === '') throw new Error(`${args[0]} failed: ${stderr}`);
  return { report: JSON.parse(stdout), cpuSeconds, megabytes };
}
