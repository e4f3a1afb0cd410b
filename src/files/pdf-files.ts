// A PDF as a set of text files, one for each instruction. It uses no Node module.
import { type PdfBytes, type PdfRequest, readPdf } from '../pages/read/pdf/read-pdf.ts';
import type { FileSet } from './file-set.ts';

export function bytesInMemory(bytes: Uint8Array): PdfBytes {
  return { size: bytes.length, read: async (start, end) => new Uint8Array(bytes.subarray(start, end)) };
}

/** A lone instruction takes its id from the file's name, as any page does. */
export function pdfFiles(path: string, bytes: PdfBytes, request?: PdfRequest): FileSet {
  return {
    async forEach(take) {
      const pages = await readPdf(bytes, request);
      for (const { id, text } of pages)
        take(pages.length === 1 ? path : `${path}/${id}`, new TextEncoder().encode(text));
      return [];
    },
  };
}
