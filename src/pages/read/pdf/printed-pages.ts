// Goes through the sheets of a PDF, and cuts their lines into the pages of instructions.
import { isEndOfPage, sectionHeadedBy, startsRuler, type Title, titleIn } from './landmarks.ts';
import type { PdfDocument } from './sheet/document.ts';
import type { Sheet } from './sheet/glyphs.ts';
import { commonest, linesOf, type PrintedLine } from './sheet/lines.ts';
import { runningLinesOf } from './sheet/running-lines.ts';

export interface PrintedPage extends Title {
  /** The sheets that it lies on. */
  readonly sheets: readonly Sheet[];
  /** All below the title, in reading order, without running headers and footers. */
  readonly lines: readonly PrintedLine[];
  readonly runningLines: readonly PrintedLine[];
}

interface OpenPage extends PrintedPage {
  readonly titleSize: number;
  readonly sheets: Sheet[];
  readonly lines: PrintedLine[];
  readonly runningLines: PrintedLine[];
}

/** Arm's longest page takes 8. This bounds the memory that a heading in some other chapter can take up. */
const mostSheets = 50;

/** A title's type is at least this much larger than the text's, unless it has a section number. */
const titleScale = 1.1;

/** From the sheet `first` on. At most three sheets are held, beside those of the page being read. */
export async function* printedPages(
  document: PdfDocument,
  first: number,
  onSheet: (sheet: Sheet) => void,
): AsyncGenerator<PrintedPage> {
  // Text that comes before any title is a page too, if it has the parts of one.
  let page: OpenPage | undefined = openPage({ title: '' }, 0);
  for await (const { sheet, lines, runningLines } of bodiesOf(document, first)) {
    onSheet(sheet);
    page?.sheets.push(sheet);
    page?.runningLines.push(...runningLines);
    const textSize = commonest(lines.flatMap(({ size, glyphs }) => glyphs.map(() => size))) ?? 0;
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index] as PrintedLine;
      const heading = headingAt(lines, index);
      const title = titleIn(heading.text);
      const startsPage: boolean =
        title !== undefined && isTitle(title, line, lines[index + heading.lineCount], textSize, page);
      if (startsPage || (page && endsPage(line, page))) {
        if (page && isInstruction(page)) yield page;
        page = startsPage && title ? openPage(title, line.size) : undefined;
        page?.sheets.push(sheet);
        page?.runningLines.push(...runningLines);
        if (startsPage) index += heading.lineCount - 1;
      } else page?.lines.push(line);
    }
    if (page && page.sheets.length > mostSheets) page = undefined;
  }
  if (page && isInstruction(page)) yield page;
}

async function* bodiesOf(document: PdfDocument, first: number) {
  const read = async (number: number) => {
    if (number < 1 || number > document.sheetCount) return undefined;
    const sheet = await document.sheet(number);
    return { sheet, lines: linesOf(sheet) };
  };
  let previous = await read(first - 1);
  let current = await read(first);
  while (current) {
    const { sheet, lines } = current;
    const next = await read(sheet.number + 1);
    const runningLines = runningLinesOf(lines, [...(previous?.lines ?? []), ...(next?.lines ?? [])]);
    yield { sheet, lines: lines.filter((line) => !runningLines.includes(line)), runningLines };
    previous = current;
    current = next;
  }
}

function openPage(title: Title, titleSize: number): OpenPage {
  return { ...title, titleSize, sheets: [], lines: [], runningLines: [] };
}

/** A long title is wrapped after a comma, or before or inside its brackets. */
function headingAt(lines: readonly PrintedLine[], index: number): { text: string; lineCount: number } {
  const [first, ...rest] = lines.slice(index, index + 6);
  let text = first?.text ?? '';
  let lineCount = 1;
  for (const line of rest) {
    const goesOn = /,$|\([^)]*$|^[A-Z]?[\d.]+$/.test(text) || /^\((?!FEAT_)/.test(line.text);
    if (line.size !== first?.size || line.font !== first.font || !goesOn) break;
    text += /[-/]$/.test(text) ? line.text : ` ${line.text}`;
    lineCount++;
  }
  return { text, lineCount };
}

/** A class's heading ("SVE2") and a bare syntax line ("NOP") read like titles, but no description follows them. */
function isTitle(
  { section }: Title,
  { size }: PrintedLine,
  next: PrintedLine | undefined,
  textSize: number,
  page: OpenPage | undefined,
): boolean {
  if (next && !startsDescription(next)) return false;
  if (section) return true;
  if (size < textSize * titleScale) return false;
  if (!page || size >= page.titleSize * 0.98) return true;
  // In a file that is put together from several prints, each may have been shrunk to fit.
  return next !== undefined && (!page.lines.some(startsRuler) || page.lines.some(sectionHeadedBy));
}

/** The summary of a few instructions is only their mnemonic. */
function startsDescription({ text }: PrintedLine): boolean {
  return /[a-z]{2}|^[A-Z][A-Z\d]{3,}$/.test(text) && !/^[(/]|;|^Decode |^is equiv/.test(text);
}

/** A manual's next section may be no instruction, but its heading is numbered and as large. */
function endsPage(line: PrintedLine, { lines, section, titleSize }: OpenPage): boolean {
  const isNextSection =
    section && line.size >= titleSize && /^(?:[A-Z]?\d+\.[\d.]+|Chapter|Part) /.test(line.text);
  return (
    Boolean(isNextSection) ||
    (isEndOfPage(line) && lines.some((each) => startsRuler(each) || sectionHeadedBy(each)))
  );
}

/** One that has lost its end, or whose diagram is a picture, still counts: the reader says what is missing. */
function isInstruction({ title, lines }: PrintedPage): boolean {
  const sections = lines.map(sectionHeadedBy);
  const hasSyntax = lines.some(({ text }) => /^[A-Z][A-Z\d]* .*<\w+>/.test(text));
  if (sections.includes('operation')) return title !== '' || lines.some(({ text }) => text.endsWith(';'));
  return sections.includes('symbols') || (title !== '' && hasSyntax && lines.some(startsRuler));
}
