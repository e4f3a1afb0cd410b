// What a `--spec` path names: one file, a folder, an archive, a PDF, or a folder or file inside an archive.
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { type Diagnostic, InputError } from '../asl/diagnostic.ts';
import { isArchive, isGzip, isPdf } from './file-kinds.ts';
import { checkTotal, choose, type FileSet, unreadable } from './file-set.ts';
import { listFolder } from './folder.ts';
import { asInputError, readBoundedFile } from './read-file.ts';

export interface SpecFiles extends FileSet {
  /** Changes with any byte or name that is read. */
  readonly digest: string;
}

export function openSpecFiles(path: string): SpecFiles {
  const outer = outermostFile(path);
  if (outer === undefined) return folderFiles(path);
  const bytes = readBoundedFile(outer);
  const digest = createHash('sha256').update(bytes).digest('hex');
  const inner = relative(outer, path).replaceAll(sep, '/');
  if (isArchive(bytes)) return { digest, forEach: (take) => readPackedFiles(outer, bytes, inner, take) };
  if (inner !== '') throw new InputError(`${outer} is neither a folder nor an archive`);
  if (isPdf(bytes)) return { digest, forEach: (take) => readPrintedFiles(path, bytes, take) };
  return {
    digest,
    async forEach(take) {
      take(path, bytes);
      return [];
    },
  };
}

type Taker = Parameters<FileSet['forEach']>[0];

async function readPackedFiles(
  path: string,
  archive: Buffer,
  inner: string,
  take: Taker,
): Promise<Diagnostic[]> {
  const { readArchive } = await import('./archive.ts');
  const { createGunzip } = await import('node:zlib');
  const unpack = () => (isGzip(archive) ? createGunzip({ chunkSize: 2 ** 20 }).end(archive) : [archive]);
  return readArchive(path, unpack, inner, take);
}

async function readPrintedFiles(path: string, pdf: Buffer, take: Taker): Promise<Diagnostic[]> {
  const { bytesInMemory, pdfFiles } = await import('./pdf-files.ts');
  return pdfFiles(path, bytesInMemory(pdf)).forEach(take);
}

/** The path itself, or the file that it leads through; `undefined` for a folder. */
export function outermostFile(path: string): string | undefined {
  try {
    return statSync(path).isDirectory() ? undefined : path;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') throw asInputError(error);
    return outermostFile(path.endsWith(sep) ? path.slice(0, -1) : dirname(path));
  }
}

function folderFiles(root: string): SpecFiles {
  const diagnostics: Diagnostic[] = [];
  const names = listFolder(root, (file, error) => diagnostics.push(unreadable(file, error)));
  const files: { file: string; bytes: Buffer }[] = [];
  const hash = createHash('sha256');
  let total = 0;
  for (const name of choose(root, basename(resolve(root)), names, diagnostics)) {
    const file = join(root, name);
    try {
      const bytes = readBoundedFile(file);
      hash.update(`${name}\0${bytes.length}\0`).update(bytes);
      files.push({ file, bytes });
      total += bytes.length;
    } catch (error) {
      diagnostics.push(unreadable(file, error));
    }
    checkTotal(total);
  }
  return {
    digest: hash.update(JSON.stringify(diagnostics)).digest('hex'),
    async forEach(take) {
      for (let next = files.shift(); next; next = files.shift()) take(next.file, next.bytes);
      return diagnostics;
    },
  };
}
