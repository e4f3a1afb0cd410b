// Turns a PDF into the text of each instruction in it, in a form that the reader of pasted pages takes.
import { InputError } from '../../../asl/diagnostic.ts';
import { aarch32Mark, aarch32Refusal } from '../aarch32.ts';
import { listOf, picks, requireEachToPick } from './choose-titles.ts';
import { type Title, titleIn } from './landmarks.ts';
import { type PrintedPage, printedPages } from './printed-pages.ts';
import { type PdfBytes, PdfDocument } from './sheet/document.ts';
import type { Sheet } from './sheet/glyphs.ts';
import { textOfPage } from './text/page-text.ts';

export type { PdfBytes };

export interface PdfPage extends Title {
  /** Made of the title, and different for each page that is read. */
  readonly id: string;
  /** The number of the sheet that it starts on, from 1. */
  readonly sheet: number;
  readonly text: string;
}

export interface PdfRequest {
  /** Titles, globs, mnemonics or section numbers. Without any, every instruction is read. */
  readonly only?: readonly string[];
  /** Without `only`, a file with more instructions than this is refused. */
  readonly mostPages?: number;
  /** Told of each sheet that is read. It may throw, to stop the reading. */
  onProgress?(sheet: number, sheetCount: number): void;
}

/** An outline with fewer instructions than one in this many sheets lists only chapters. */
const sheetsPerBookmark = 20;

const longestId = 70;

/** Gives at least one page, or throws an `InputError` that says why there is none. */
export async function readPdf(bytes: PdfBytes, request: PdfRequest = {}): Promise<PdfPage[]> {
  const document = await PdfDocument.open(bytes);
  try {
    const reading = new Reading(document, request);
    if (!(await reading.followOutline())) await reading.scan();
    return reading.finish();
  } finally {
    document.close();
  }
}

class Reading {
  private readonly only: readonly string[];
  private readonly titles: Title[] = [];
  private readonly pages: PdfPage[] = [];
  private readonly seen = { glyphs: 0, unreadableGlyphs: 0, damage: false };

  constructor(
    private readonly document: PdfDocument,
    private readonly request: PdfRequest,
  ) {
    this.only = request.only ?? [];
  }

  /** Reads only the sheets that bookmarks lead to. False if the outline is of no help. */
  async followOutline(): Promise<boolean> {
    const bookmarks = (await this.document.bookmarks()).flatMap(({ title, sheetNumber }) => {
      const parts = titleIn(title);
      return parts ? { ...parts, sheetNumber } : [];
    });
    if (bookmarks.length * sheetsPerBookmark < this.document.sheetCount) return false;
    if (this.only.length === 0) return false;
    if (this.document.sheetCount > sheetsPerBookmark) requireEachToPick(this.only, bookmarks);
    const found = new Map<string, PrintedPage>();
    for (const bookmark of bookmarks.filter((each) => this.isWanted(each))) {
      const sheet = await bookmark.sheetNumber();
      const page = sheet === undefined ? undefined : await this.pageAt(sheet, bookmark);
      if (page) found.set(`${page.sheets[0]?.number} ${page.title}`, page);
    }
    const pages = [...found.values()];
    if (!this.only.every((pattern) => pages.some((page) => picks(pattern, page)))) return false;
    for (const page of pages) this.take(page);
    return true;
  }

  async scan(): Promise<void> {
    const { mostPages = Number.POSITIVE_INFINITY } = this.request;
    for await (const page of this.pagesFrom(1)) {
      this.take(page);
      if (this.only.length === 0 && this.pages.length > mostPages) {
        throw new InputError(
          `the PDF has more than ${mostPages} instructions (${listOf(this.pages)}); pick some with --only TITLE, or all with --only '*'`,
        );
      }
    }
  }

  finish(): PdfPage[] {
    if (this.titles.length === 0) throw new InputError(this.whyEmpty());
    requireEachToPick(this.only, this.titles);
    // A manual has AArch32 pages with the same titles as A64's. They matter only if there is nothing else.
    const isAnswered = this.only.every((pattern) => this.pages.some((page) => picks(pattern, page)));
    if (this.pages.length === 0 || !isAnswered) throw aarch32Refusal();
    return this.pages;
  }

  private isWanted(title: Title): boolean {
    return this.only.length === 0 || this.only.some((pattern) => picks(pattern, title));
  }

  private async pageAt(sheet: number, { title }: Title): Promise<PrintedPage | undefined> {
    for await (const page of this.pagesFrom(sheet)) {
      if (page.sheets[0]?.number !== sheet) return undefined;
      if (page.title.replaceAll(' ', '') === title.replaceAll(' ', '')) return page;
    }
    return undefined;
  }

  private pagesFrom(first: number): AsyncGenerator<PrintedPage> {
    return printedPages(this.document, first, (sheet) => this.note(sheet));
  }

  private note({ number, glyphs, isDamaged }: Sheet): void {
    this.seen.glyphs += glyphs.length;
    this.seen.unreadableGlyphs += glyphs.filter(({ text }) => /[\ufffd\p{Co}]/u.test(text)).length;
    this.seen.damage ||= isDamaged;
    this.request.onProgress?.(number, this.document.sheetCount);
  }

  private take(page: PrintedPage): void {
    const { title, section, sheets, lines } = page;
    this.titles.push({ title, section });
    if (!this.isWanted(page) || lines.some(({ text }) => aarch32Mark.test(text))) return;
    this.pages.push({
      id: this.unusedId(title),
      title,
      ...(section && { section }),
      sheet: sheets[0]?.number ?? 1,
      text: textOfPage(page),
    });
  }

  /** Titles recur between the chapters of a manual. */
  private unusedId(title: string): string {
    const stem = (title.toLowerCase().match(/[a-z\d]+/g) ?? ['page']).join('_').slice(0, longestId);
    let id = stem;
    for (let number = 2; this.pages.some((page) => page.id === id); number++) id = `${stem}_${number}`;
    return id;
  }

  private whyEmpty(): string {
    const { glyphs, unreadableGlyphs, damage } = this.seen;
    if (damage) return 'the PDF is damaged; download or print it again';
    // A scanner may stamp a date or a page number on each sheet.
    if (glyphs < 100 * this.document.sheetCount)
      return 'the PDF is scanned: it holds pictures of text, and no text. Use the PDF or HTML that Arm publishes';
    if (unreadableGlyphs > glyphs / 10)
      return "the PDF's fonts do not say which letters they draw; print it again with another program";
    return 'no instruction page was found in the PDF';
  }
}
