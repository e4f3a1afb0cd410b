import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../asl/diagnostic.ts';
import { sizeLimitOf, tooLarge } from './file-limits.ts';

const chunkBytes = 64 * 1024;

/** Also reads a pipe or a device, and gives up on it at the limit. Errors do not name the path. */
export function readBoundedFile(path: string): Buffer {
  try {
    const descriptor = openSync(path, 'r');
    try {
      return readToEnd(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw asInputError(error);
  }
}

function readToEnd(descriptor: number): Buffer {
  const { size } = fstatSync(descriptor);
  let buffer = Buffer.allocUnsafe(Math.min(size || chunkBytes, chunkBytes) + 1);
  let length = 0;
  for (;;) {
    const count = readSync(descriptor, buffer, length, buffer.length - length, null);
    if (count === 0) return buffer.subarray(0, length);
    length += count;
    if (length < buffer.length) continue;
    const limit = sizeLimitOf(buffer);
    if (Math.max(size, length) > limit) throw tooLarge(limit);
    buffer = Buffer.concat([buffer], Math.min(size >= length ? size : length * 2, limit) + 1);
  }
}

/** The system's own words for a failed call, without the call's name and path. */
export function asInputError(error: unknown): unknown {
  const errno = (error as NodeJS.ErrnoException | undefined)?.errno;
  const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return cause ? new InputError(cause) : error;
}
