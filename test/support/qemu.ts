// The two versions of QEMU that suites need: today's, which is the oracle, and 7.2, whose bugs are known.
import { spawnSync } from 'node:child_process';
import { shellQuote } from '../../src/files/shell.ts';
import { program } from './needs.ts';

/** The first of `paths` whose `--version` says `version`, with the settings that make it the peer. */
function qemuOf(version, paths, where) {
  const versionOf = (path) => /version (\d+\.\d+)/.exec(spawnSync(path, ['--version']).stdout ?? '')?.[1];
  const path = paths.find((each) => each && versionOf(each) === version);
  return {
    path,
    peer: { against: 'qemu', runner: `${shellQuote(path ?? '')} -cpu max` },
    missing: path ? undefined : `QEMU ${version} ${where}`,
  };
}

const onPath = program('qemu-aarch64').path;

export const currentQemu = qemuOf('11.1', [onPath], 'as qemu-aarch64 on PATH');
export const oldQemu = qemuOf('7.2', [process.env.ASLRUN_OLD_QEMU, onPath], 'at ASLRUN_OLD_QEMU');
