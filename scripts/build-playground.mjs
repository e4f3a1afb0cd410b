// Bundles the playground into dist/playground/. Each worker goes inside a script as text,
// because a page opened from disk may not start a worker from a file.
import { copyFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { grammarRecipes } from './grammar-plugin.mjs';
import { textImports } from './text-plugin.mjs';

const forBrowsers = {
  bundle: true,
  minify: true,
  platform: 'browser',
  target: 'es2023',
  logLevel: 'warning',
};

/** The worker's script, as a string literal. */
async function workerSource(entryPoint) {
  const { outputFiles } = await build({
    ...forBrowsers,
    entryPoints: [entryPoint],
    plugins: [grammarRecipes, textImports],
    define: { 'import.meta.url': 'location.href' },
    logOverride: { 'empty-import-meta': 'silent' },
    write: false,
  });
  return JSON.stringify(outputFiles[0].text);
}

const [core, reader] = await Promise.all([
  workerSource('src/playground/core/playground.worker.ts'),
  workerSource('src/playground/reader/reader.worker.ts'),
]);

await build({
  ...forBrowsers,
  entryPoints: ['src/playground/ui/main.ts', 'src/playground/ui/styles/playground.css'],
  entryNames: 'playground',
  outdir: 'dist/playground',
  define: { ASLRUN_WORKER_SOURCE: core },
});
writeFileSync(
  'dist/playground/reader.js',
  `// Includes pdf.js, by the Mozilla Foundation, under the Apache License 2.0.\nglobalThis.aslrunReaderSource = ${reader};\n`,
);
copyFileSync('src/playground/ui/index.html', 'dist/playground/index.html');
