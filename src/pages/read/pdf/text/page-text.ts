// Writes a printed page as the text that a perfect copy of it would give.
import { InputError } from '../../../../asl/diagnostic.ts';
import { gapMark } from '../../text/clean/gaps.ts';
import { type ClassFacts, factsOf } from '../../text/diagram/class-facts.ts';
import { readTextPage } from '../../text/text-page.ts';
import { diagramText } from '../diagram/diagram-text.ts';
import { findDrawings, type PrintedDrawing } from '../diagram/find-drawings.ts';
import { type Section, sectionHeadedBy } from '../landmarks.ts';
import type { PrintedPage } from '../printed-pages.ts';
import { isAbove, type PrintedLine } from '../sheet/lines.ts';
import { type CodeLayout, codeText, cutLinesIn, findCode, isRunTogether } from './code.ts';
import { aliasRows, symbolRows } from './tables.ts';
import { paragraphsOf } from './wrapping.ts';

/** What follows the title, a diagram or a section's heading, up to the next of these. */
interface Part {
  readonly kind: Section | 'description' | 'class';
  readonly heading?: string;
  readonly drawing?: PrintedDrawing;
  readonly lines: PrintedLine[];
}

/** The mark of a list's item, which some programs draw apart from the item's text. */
const bareBullet = /^[•◦▪‣·]$/;

export function textOfPage(page: PrintedPage): string {
  const drawings = findDrawings(page.lines, page.title.replace(/\(.*/, '').match(/\w+/g) ?? []);
  const parts = partsOf(page.lines, drawings);
  const layout = layoutOf(page, parts);
  const bodies = parts.map((part) => bodyOf(part, layout));
  const damage = page.sheets
    .filter(({ isDamaged }) => isDamaged)
    .map(({ number }) =>
      gapMark(`sheet ${number} of the PDF is damaged, and some of its text may be missing`),
    );
  const write = (facts: readonly ClassFacts[]) => {
    const diagrams = drawings.map((drawing, index) => diagramText(drawing, facts[index]));
    const blocks = parts.flatMap(({ heading, drawing }, index) => [
      (drawing ? diagrams[drawings.indexOf(drawing)]?.text : heading && `## ${heading}`) ?? '',
      bodies[index] ?? '',
    ]);
    const text = [page.title && `# ${page.title}`, ...damage, ...blocks].filter(Boolean).join('\n\n');
    return { text: `${text}\n`, needsFacts: diagrams.some(({ needsFacts }) => needsFacts) };
  };
  const first = write([]);
  return first.needsFacts ? write(factsIn(first.text)).text : first.text;
}

function factsIn(text: string): ClassFacts[] {
  try {
    const page = readTextPage('', text);
    return page?.classes.map((each) => factsOf(each, page)) ?? [];
  } catch (error) {
    // Whoever reads the text meets the same fault, and can say which file it is in.
    if (error instanceof InputError) return [];
    throw error;
  }
}

function partsOf(lines: readonly PrintedLine[], drawings: readonly PrintedDrawing[]): Part[] {
  const drawn = new Set(drawings.flatMap((drawing) => drawing.lines));
  const waiting = [...drawings];
  const parts: Part[] = [{ kind: 'description', lines: [] }];
  for (const line of lines.filter((each) => !drawn.has(each) && !bareBullet.test(each.text))) {
    while (waiting[0]?.lines[0] && isAbove(waiting[0].lines[0], line))
      parts.push({ kind: 'class', drawing: waiting.shift(), lines: [] });
    const section = sectionHeadedBy(line);
    if (section) parts.push({ kind: section, heading: line.text, lines: [] });
    else parts.at(-1)?.lines.push(line);
  }
  return [...parts, ...waiting.map((drawing): Part => ({ kind: 'class', drawing, lines: [] }))];
}

function codeIn({ kind, lines }: Part, rightMargin: number): ReturnType<typeof findCode> {
  return kind === 'class' || kind === 'sharedDecode' || kind === 'operation'
    ? findCode(lines, rightMargin)
    : undefined;
}

function layoutOf({ lines, runningLines }: PrintedPage, parts: readonly Part[]): CodeLayout {
  const prose = lines.filter(
    (line) => /(?:[a-z]+,? ){4}/.test(line.text) && !/;|\/\/|\bthen\b/.test(line.text),
  );
  const rightMargin = prose.reduce((most, { right }) => Math.max(most, right), 0);
  const blocks = parts.flatMap((part) => {
    const code = codeIn(part, rightMargin);
    return code ? [part.lines.slice(code.start, code.end)] : [];
  });
  return {
    rightMargin,
    isRunTogether: isRunTogether(blocks, rightMargin),
    cutLines: cutLinesIn(blocks.flat()),
    shiftOf: ({ sheet }) => shiftOf(sheet.number, runningLines),
  };
}

/** A footer that spans the text shows where each sheet's margins are: both its ends move, by the same amount. */
function shiftOf(sheetNumber: number, runningLines: readonly PrintedLine[]): number {
  const extentOn = (number: number | undefined) => {
    const lines = runningLines.filter(({ sheet }) => sheet.number === number);
    return {
      left: Math.min(...lines.map(({ left }) => left)),
      right: Math.max(...lines.map(({ right }) => right)),
    };
  };
  const first = runningLines[0]?.sheet;
  const home = extentOn(first?.number);
  const { left, right } = extentOn(sheetNumber);
  const spansText = right - left > (first?.width ?? 0) * 0.6;
  return spansText && Math.abs(left - home.left - (right - home.right)) < 1 ? left - home.left : 0;
}

function bodyOf(part: Part, layout: CodeLayout): string {
  const { kind, lines } = part;
  const { rightMargin } = layout;
  if (kind === 'aliases') return aliasRows(lines).join('\n');
  if (kind === 'symbols') return symbolRows(lines, rightMargin).join('\n');
  const prose = (some: readonly PrintedLine[]) =>
    paragraphsOf(some, rightMargin).map((paragraph) => paragraph.replaceAll('\t', ' '));
  const code = codeIn(part, rightMargin);
  if (!code) return prose(lines).join('\n\n');
  const fenced = `\`\`\`\n${codeText(lines.slice(code.start, code.end), layout)}\n\`\`\``;
  return [...prose(lines.slice(0, code.start)), fenced, ...prose(lines.slice(code.end))].join('\n\n');
}
