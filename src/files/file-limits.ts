import { InputError } from '../asl/diagnostic.ts';
import { isArchive, isPdf } from './file-kinds.ts';

const mebibyte = 2 ** 20;

/** Bounds on what one `--spec` path may hold. Arm's largest file has 4 MiB, and a release 40 MiB. */
export const fileLimits = {
  fileBytes: 16 * mebibyte,
  /** Also for a PDF that is read whole. */
  archiveBytes: 256 * mebibyte,
  /** Arm's archives hold several copies of a release, and PDFs. */
  unpackedBytes: 1024 * mebibyte,
  /** The files of one folder or archive that are in fact read. */
  layerBytes: 192 * mebibyte,
  entries: 100_000,
} as const;

export function formatSize(bytes: number): string {
  return `${Math.round(bytes / mebibyte)} MiB`;
}

/** For a file that begins with these bytes. */
export function sizeLimitOf(start: Uint8Array): number {
  return isArchive(start) || isPdf(start) ? fileLimits.archiveBytes : fileLimits.fileBytes;
}

export function tooLarge(limit: number): InputError {
  return new InputError(`the file is too large: the limit is ${formatSize(limit)}`);
}
