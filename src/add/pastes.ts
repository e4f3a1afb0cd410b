// What `add` is given: one paste, or a PDF with the pages of one instruction or of many.
import { InputError } from '../asl/diagnostic.ts';
import { isPdf } from '../files/file-kinds.ts';
import { isPdfFile, readPdfFile } from '../files/read-pdf-file.ts';
import { pageIdOf } from '../pages/read/page-id.ts';
import { idFrom } from './page-file.ts';

export interface Paste {
  /** What messages call it. Absent for text from standard input. */
  readonly file?: string;
  readonly bytes: Uint8Array;
  /** The id that its page is to have, if that is not to be made of `file`. */
  readonly name?: string;
  /** It is an alias, and comes after the pages that it may stand for. */
  readonly isAlias?: boolean;
}

interface PasteRequest {
  /** Absent for standard input. */
  readonly file?: string;
  readonly name?: string;
  readonly only?: readonly string[];
  /** Reads the whole input. It is not called for a PDF on disk, which is read in parts. */
  readAll(): Promise<Uint8Array>;
  onProgress?(sheet: number, sheetCount: number): void;
}

/** Nobody wants a whole manual in ./spec by mistake. */
const mostPagesUnasked = 50;

export async function pastesOf(request: PasteRequest): Promise<Paste[]> {
  const { file, name, only, readAll } = request;
  const source = file !== undefined && isPdfFile(file) ? file : await readAll();
  if (typeof source === 'string' || isPdf(source)) return pastesOfPdf(source, request);
  if (only) throw new InputError('--only picks instructions from a PDF, and this is not one');
  return [{ file, bytes: source, name }];
}

export async function pastesOfPdf(
  source: string | Uint8Array,
  { file, name, only, onProgress }: Omit<PasteRequest, 'readAll'>,
): Promise<Paste[]> {
  const pages = await readPdfFile(source, { only, mostPages: mostPagesUnasked, onProgress }).catch(
    (error) => {
      throw file && error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
    },
  );
  if (name !== undefined && pages.length > 1)
    throw new InputError(
      `--name is for one page, and ${pages.length} were found; narrow them down with --only`,
    );
  const isWholeFile = file !== undefined && !only && pages.length === 1;
  const pastes = pages.map(({ id, sheet, text }) => ({
    file: `${file ?? '<stdin>'}#page=${sheet}`,
    bytes: new TextEncoder().encode(text),
    name: name ?? idFrom(isWholeFile ? pageIdOf(file) : id),
    isAlias: /^is equivalent to/m.test(text),
  }));
  return pastes.sort((a, b) => Number(a.isAlias) - Number(b.isAlias));
}
