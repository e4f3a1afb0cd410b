// Finds what some suites need from outside. A suite that lacks it says so and skips; in CI it fails.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe, it } from 'vitest';

/** The path of the first of `names` that is on PATH. */
export function program(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  return { path, missing: path ? undefined : `${names[0]} on PATH` };
}

/** A library that g++ can link with. */
export function library(name) {
  const { stdout } = spawnSync('g++', [`-print-file-name=lib${name}.so`], { encoding: 'utf8' });
  return { missing: stdout?.startsWith('/') ? undefined : `g++ and lib${name}-dev` };
}

/** A path under the folder that ASLRUN_SHARED names, which holds `arm/` and `pasted/`. */
export function shared(relative) {
  const path = resolve(process.env.ASLRUN_SHARED ?? '', relative);
  const found = process.env.ASLRUN_SHARED !== undefined && existsSync(path);
  return { path, missing: found ? undefined : `${relative} under ASLRUN_SHARED` };
}

export const release = (name) => shared(`arm/${name}.tar.gz`);

export const releaseNames = ['xml-2019-12', 'html-2022-09', 'html-2023-06', 'xml-2025-03', 'html-2025-09'];

/** Long suites run only where asked for, so that `npm test` stays at about a minute. */
export const longRun = { missing: process.env.ASLRUN_LONG ? undefined : 'ASLRUN_LONG=1' };

export function describeWith(needs, title, body) {
  const missing = needs.flatMap((need) => need.missing ?? []).join(', ');
  if (!missing) return describe(title, body);
  return describe(title, () => {
    it(`needs ${missing}`, (context) => {
      if (process.env.ASLRUN_NO_SKIP) throw new Error(`may not be skipped, but needs ${missing}`);
      process.stderr.write(`Skipped "${title}": needs ${missing}\n`);
      context.skip();
    });
  });
}
