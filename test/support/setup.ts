import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the whole run one scratch folder, so that no test touches the user's cache. ASLRUN_TEST_CACHE names one to keep. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'aslrun-test-'));
  process.env.ASLRUN_TEST_FOLDER = folder;
  process.env.ASLRUN_CACHE = process.env.ASLRUN_TEST_CACHE ?? join(folder, 'cache');
  delete process.env.ASLRUN_SPEC;
  return () => rmSync(folder, { recursive: true, force: true });
}
