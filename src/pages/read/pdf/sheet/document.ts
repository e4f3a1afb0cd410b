// The only file that calls pdf.js. It opens a PDF and fetches the parts that are asked for, and no others.
// A "sheet" is one page of the PDF; a "page" is always an instruction's.
import type { PDFDocumentProxy } from 'unpdf/pdfjs';
import { InputError } from '../../../../asl/diagnostic.ts';
import { readSheet, type Sheet } from './glyphs.ts';
import { supplyMissingMethods } from './missing-methods.ts';

export interface PdfBytes {
  readonly size: number;
  /** Gives a copy, which the caller may keep. */
  read(start: number, end: number): Promise<Uint8Array>;
}

export interface Bookmark {
  readonly title: string;
  /** `undefined` for a bookmark that leads nowhere in the file. */
  sheetNumber(): Promise<number | undefined>;
}

type PdfJs = typeof import('unpdf/pdfjs');
type Outline = Awaited<ReturnType<PDFDocumentProxy['getOutline']>>;

/** A PDF ends with `%%EOF`, after which some programs add padding. */
const tailBytes = 4096;

/** pdf.js keeps every font and object that it has read, until it is told to forget them. */
const sheetsBetweenCleanups = 100;

export class PdfDocument {
  #sheetsRead = 0;

  private constructor(
    private readonly pdfjs: PdfJs,
    private readonly proxy: PDFDocumentProxy,
    private readonly waiter: Waiter,
  ) {}

  static async open(bytes: PdfBytes): Promise<PdfDocument> {
    if (!new TextDecoder().decode(await bytes.read(0, Math.min(bytes.size, tailBytes))).includes('%PDF-'))
      throw new InputError('this is not a PDF');
    const tail = await bytes.read(Math.max(bytes.size - tailBytes, 0), bytes.size);
    if (!new TextDecoder().decode(tail).includes('%%EOF'))
      throw new InputError('the PDF is cut short; download or print it again');
    supplyMissingMethods();
    const pdfjs = await (await import('unpdf')).getResolvedPDFJS();
    const range = new pdfjs.PDFDataRangeTransport(bytes.size, null);
    const waiter = new Waiter();
    range.requestDataRange = (start, end) => {
      bytes
        .read(start, end)
        .then((chunk) => range.onDataRange(start, chunk))
        .catch((error) => waiter.fail(error));
    };
    const task = pdfjs.getDocument({
      range,
      disableAutoFetch: true,
      disableStream: true,
      // Only the places of the glyphs are wanted: no picture is decoded, and no font is installed or fetched.
      maxImageSize: 0,
      disableFontFace: true,
      useSystemFonts: false,
      useWasm: false,
      isEvalSupported: false,
      verbosity: pdfjs.VerbosityLevel.ERRORS,
    });
    try {
      return new PdfDocument(pdfjs, await waiter.wait(task.promise), waiter);
    } catch (error) {
      void task.destroy();
      throw error;
    }
  }

  get sheetCount(): number {
    return this.proxy.numPages;
  }

  /** Sheets count from 1. */
  async sheet(number: number): Promise<Sheet> {
    if (++this.#sheetsRead % sheetsBetweenCleanups === 0) await this.waiter.wait(this.proxy.cleanup());
    const page = await this.waiter.wait(this.proxy.getPage(number));
    const annotationMode = this.pdfjs.AnnotationMode.DISABLE;
    const operators = await this.waiter.wait(page.getOperatorList({ annotationMode }));
    const fontNames = operators.argsArray.flatMap((args, index): string[] =>
      operators.fnArray[index] === this.pdfjs.OPS.setFont ? [args[0]] : [],
    );
    const fonts = new Map();
    for (const name of new Set(fontNames)) {
      fonts.set(name, await this.waiter.wait(new Promise((resolve) => page.commonObjs.get(name, resolve))));
    }
    const sheet = readSheet(number, page.getViewport({ scale: 1 }), operators, this.pdfjs.OPS, fonts);
    page.cleanup();
    return sheet;
  }

  /** The outline, flattened. Empty if there is none. */
  async bookmarks(): Promise<Bookmark[]> {
    const flatten = (items: Outline | null): Bookmark[] =>
      (items ?? []).flatMap(({ title, dest, items: children }) => [
        { title, sheetNumber: () => this.waiter.wait(this.#sheetAt(dest).catch(() => undefined)) },
        ...flatten(children),
      ]);
    return flatten(await this.waiter.wait(this.proxy.getOutline()));
  }

  /** Does not wait: after a read that failed, pdf.js would never be done. */
  close(): void {
    void this.proxy.destroy();
  }

  async #sheetAt(destination: Outline[number]['dest']): Promise<number> {
    const explicit =
      typeof destination === 'string' ? await this.proxy.getDestination(destination) : destination;
    const target = explicit?.[0];
    return 1 + (typeof target === 'number' ? target : await this.proxy.getPageIndex(target));
  }
}

/** Waits for one answer at a time. pdf.js cannot be told that a read has failed, and would wait for ever. */
class Waiter {
  private failure: InputError | undefined;
  private reject: (error: InputError) => void = () => {};

  /** Ends this wait and all later ones. */
  fail(error: unknown): void {
    this.failure = explained(error);
    this.reject(this.failure);
  }

  wait<Value>(answer: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.reject = reject;
      answer.then(resolve, (error) => reject(explained(error)));
      if (this.failure) reject(this.failure);
    });
  }
}

function explained(error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { name, message } = error as Error;
  if (name === 'PasswordException')
    return new InputError(
      'the PDF is encrypted; open it with its password, and save or print a copy without one',
    );
  return new InputError(`the PDF is damaged (${message.replace(/\.$/, '')}); download or print it again`);
}
