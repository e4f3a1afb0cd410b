// What mismatches are grouped by.
import { createHash } from 'node:crypto';

export interface Cause {
  readonly id: string;
  /** What the peer does, as in "does not fault on an unaligned address". */
  readonly fault: string;
}

/** Mismatches have one cause if all of `key` is the same. */
export function cause(kind: string, fault: string, ...key: readonly string[]): Cause {
  const hash = createHash('sha256').update(JSON.stringify(key)).digest('hex');
  return { id: `${kind}-${hash.slice(0, 8)}`, fault };
}

/** Without the numbers and folders, which differ from case to case and from build to build. */
export const gist = (message: string) =>
  message
    .replace(/ \(this did not recur.*/, '')
    .replace(/[^\s:]*\//g, '')
    .replace(/\b(0x[\da-f]+|\d+)\b/gi, 'N');
