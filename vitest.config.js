import { defineConfig } from 'vitest/config';
import { definedIds } from './scripts/source-ids.mjs';

export default defineConfig({
  define: definedIds,
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/setup.ts',
    maxWorkers: '100%',
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Test files share no mutable state, and loading the grammars once a worker saves most of the run.
    isolate: false,
    // Only what runs in the test process counts. Tests that start the built command add nothing here.
    coverage: { include: ['src/**/*.ts'], reporter: ['text-summary', 'html'] },
  },
});
