// Bundles the command, the library, the workers and the playground into dist/.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { grammarRecipes } from './grammar-plugin.mjs';
import { definedIds, sources } from './source-ids.mjs';
import { textImports } from './text-plugin.mjs';

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  define: definedIds,
  plugins: [grammarRecipes, textImports],
  logLevel: 'warning',
};

function buildLibraryAndWorkers() {
  const workers = sources.filter((path) => path.endsWith('.worker.ts') && !/src.playground/.test(path));
  const entryPoints = ['src/index.ts', ...workers].map((path) => ({ in: path, out: basename(path, '.ts') }));
  return build({
    ...common,
    entryPoints,
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    packages: 'external',
  });
}

/** One function in one file, for launcher.cjs to call. Loading many modules would cost more than `exec` does. */
async function buildCommand() {
  const { metafile } = await build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/command.cjs',
    format: 'cjs',
    external: ['ohm-js', 'tar-stream', 'tinypool', 'unpdf'],
    supported: { 'dynamic-import': false },
    define: { ...definedIds, 'import.meta.url': 'ownUrl' },
    banner: { js: '(function (require, ownUrl) { "use strict";' },
    footer: { js: '})' },
    metafile: true,
  });
  writeFileSync('dist/command.licences.txt', licencesOf(Object.keys(metafile.inputs)));
  copyFileSync('scripts/launcher.cjs', 'dist/aslrun.cjs');
  chmodSync('dist/aslrun.cjs', 0o755);
}

function licencesOf(inputs) {
  const packages = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const texts = [...packages].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${basename(folder)}\n\n${readFileSync(join(folder, name), 'utf8')}`),
  );
  return texts.join('\n\n');
}

function saveCodeCache() {
  const args = [
    'exec',
    '--spec',
    'bundled',
    '--set',
    'z0.h=1',
    'ptrue p1.h',
    'mov z1.h, #2',
    'sqincp z0.h, p1.h',
  ];
  const env = { ...process.env, ASLRUN_CACHE: '.cache/entries' };
  execFileSync(process.execPath, ['scripts/save-code-cache.cjs', ...args], { env });
}

rmSync('dist', { recursive: true, force: true });
await buildLibraryAndWorkers();
await buildCommand();
await import('./build-playground.mjs');
await import('./build-cache.mjs');
saveCodeCache();
