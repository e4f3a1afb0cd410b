// Reads the instructions in a PDF that is on disk or in memory.
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import type { PdfPage, PdfRequest } from '../pages/read/pdf/read-pdf.ts';
import { isPdf, signatureBytes } from './file-kinds.ts';
import { asInputError } from './read-file.ts';

/** False for a pipe, whose first bytes cannot be read twice, and for a file that cannot be read. */
export function isPdfFile(path: string): boolean {
  let descriptor: number | undefined;
  try {
    if (!statSync(path).isFile()) return false;
    descriptor = openSync(path, 'r');
    return isPdf(readRange(descriptor, 0, signatureBytes));
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Of a file, only the parts that are needed are read. Errors do not name the path. */
export async function readPdfFile(source: string | Uint8Array, request: PdfRequest): Promise<PdfPage[]> {
  const { readPdf } = await import('../pages/read/pdf/read-pdf.ts');
  if (typeof source !== 'string') {
    const { bytesInMemory } = await import('./pdf-files.ts');
    return readPdf(bytesInMemory(source), request);
  }
  const descriptor = withInputErrors(() => openSync(source, 'r'));
  try {
    const read = async (start: number, end: number) =>
      withInputErrors(() => readRange(descriptor, start, end));
    return await readPdf({ size: fstatSync(descriptor).size, read }, request);
  } finally {
    closeSync(descriptor);
  }
}

function readRange(descriptor: number, start: number, end: number): Uint8Array {
  const bytes = new Uint8Array(end - start);
  readSync(descriptor, bytes, 0, bytes.length, start);
  return bytes;
}

function withInputErrors<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw asInputError(error);
  }
}
