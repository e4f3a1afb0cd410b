// The two versions of QEMU that suites need: today's, which is the oracle, and 7.2, whose bugs are known.
import { spawnSync } from 'node:child_process';
import { shellQuote } from '../../src/files/shell.ts';
import { program } from './needs.ts';

const compareVersions = (a, b) => a.localeCompare(b, 'en', { numeric: true });

function versionOf(path) {
  return /version (\d+\.\d+\.\d+)/.exec(spawnSync(path, ['--version']).stdout ?? '')?.[1];
}

/**
 * The first of `paths` whose version `fits`, with the settings that make it the peer. `documented` is the version
 * that the manual's findings are for. One that `isLater` may have mended some of them.
 */
function qemuOf(documented, fits, paths, wanted) {
  const found = paths.filter(Boolean).map((path) => ({ path, version: versionOf(path) }));
  const { path, version } = found.find((each) => each.version && fits(each.version)) ?? {};
  return {
    path,
    peer: { against: 'qemu', runner: `${shellQuote(path ?? '')} -cpu max` },
    isLater: version !== undefined && compareVersions(version, documented) > 0,
    missing: path ? undefined : wanted,
  };
}

const onPath = program('qemu-aarch64').path;

export const currentQemu = qemuOf(
  '11.1.4',
  (version) => compareVersions(version, '11.1') >= 0,
  [onPath],
  'QEMU 11.1 or later as qemu-aarch64 on PATH',
);

export const oldQemu = qemuOf(
  '7.2.22',
  (version) => version.startsWith('7.2.'),
  [process.env.ASLRUN_OLD_QEMU, onPath],
  'QEMU 7.2 at ASLRUN_OLD_QEMU',
);
