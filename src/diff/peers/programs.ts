// Finds or makes the executables of the native peers.
import { createHash, randomUUID } from 'node:crypto';
import {
  accessSync,
  constants,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { cacheFolder } from '../../files/cache.ts';
import { packagePath } from '../../files/package-paths.ts';

function allows(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

/** Workers find the main thread's folder under this key. */
const temporaryFolderKey = 'aslrun peers';

/** In the cache or, where that cannot be written, in a folder that lasts as long as this process. */
function writableFolder(): string {
  try {
    const folder = join(cacheFolder(), 'peers');
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    const inherited = getEnvironmentData(temporaryFolderKey);
    if (typeof inherited === 'string') return inherited;
    const folder = mkdtempSync(join(tmpdir(), 'aslrun-'));
    setEnvironmentData(temporaryFolderKey, folder);
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
    return folder;
  }
}

/** The executable made from `inputs`. It is made again unless the cached one `isSound`. */
export function cachedProgram(
  name: string,
  inputs: readonly (string | Uint8Array)[],
  isSound: (path: string) => boolean,
  make: (path: string) => void,
): string {
  const key = inputs.reduce((hash, input) => hash.update(input), createHash('sha256')).digest('hex');
  const path = join(writableFolder(), `${name}-${key.slice(0, 16)}`);
  if (allows(path, constants.R_OK | constants.X_OK) && isSound(path)) return path;
  const draft = `${path}.${randomUUID()}`;
  make(draft);
  renameSync(draft, path);
  return path;
}

export function harnessPath(): string {
  const packaged = packagePath('peers', 'linux', 'harness');
  if (allows(packaged, constants.X_OK)) return packaged;
  // Some installs lose the executable bit.
  const bytes = readFileSync(packaged);
  return cachedProgram(
    'harness',
    [bytes],
    (path) => readFileSync(path).equals(bytes),
    (path) => writeFileSync(path, bytes, { mode: 0o755 }),
  );
}
