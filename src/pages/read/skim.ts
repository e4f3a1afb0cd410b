// Reading all 2,000 pages of a release takes seconds, and a command needs a handful. So a page in exactly
// the markup that Arm generates is only skimmed for its summary, and read in full when it is asked for.
import type { PageSummary, WordSet } from '../page.ts';
import { aarch32Mark } from './aarch32.ts';
import { type Box, diagramOf } from './diagram.ts';
import { groupOfWords } from './group.ts';
import { pageIdOf } from './page-id.ts';

/** Where one of Arm's two forms keeps each part of a summary. */
interface Form {
  readonly whole: RegExp;
  readonly title: RegExp;
  readonly aliasOf: RegExp;
  readonly diagram: RegExp;
  readonly cell: RegExp;
  readonly syntax: RegExp;
}

const forms: readonly Form[] = [
  {
    whole: /<\/html>\s*$/,
    title: /<h2 class="instruction-section">([^<]+)</,
    aliasOf: /This is an? [\w-]+ of\s+<a href="([^"]+)">([^<]+)</,
    diagram: /<tr class="firstrow">(.*?)(?:<\/tr>|$)/gs,
    cell: /<td(?: colspan="(\d+)")?[^<>]*>([^<]*)/g,
    syntax: /(?<!equivalent to\s{0,40}<\/p>\s{0,40})<p class="asm-code">(.*?)(?:\s\s|<\/p>|$)/gs,
  },
  {
    whole: /<\/instructionsection>\s*$/,
    title: /<heading>([^<]+)</,
    aliasOf: /<aliasto refiform="([^"]+)"[^<>]*>([^<]+)</,
    diagram: /<regdiagram (.*?)(?:<\/regdiagram>|$)/gs,
    cell: /<c(?: colspan="(\d+)")? ?\/?>([^<]*)/g,
    syntax: /(?<!<equivalent_to>\s{0,40})<asmtemplate[^<>/]*>(?!<\/)(.*?)(?:\s\s|<\/asmtemplate>|$)/gs,
  },
];

/** What only the full reader can judge: change marks, another instruction set, a comment among the tags. */
const unusual = /<(?:ins|del)[\s>]|isa="(?!A64)|<!--(?![^<>]*-->\s*<(?:!--|instructionsection))/;

/** Arm's longest page is a tenth of this. */
const longestPage = 1_000_000;

/** `undefined` wherever there is any doubt. */
export function skimPage(file: string, text: string): PageSummary | undefined {
  const form = text.length < longestPage && forms.find(({ whole }) => whole.test(text.slice(-100)));
  const title = form ? form.title.exec(text)?.[1] : undefined;
  if (!form || !title || unusual.test(text) || aarch32Mark.test(text)) return undefined;
  const words = [...text.matchAll(form.diagram)].map(([, row = '']) => wordsOf(row, form));
  const [, link, target] = form.aliasOf.exec(text) ?? [];
  const lines = [...text.matchAll(form.syntax)].map(([, line = '']) => plain(line.replace(/<[^<>]*>/g, '')));
  if (!words[0] || words.includes(null)) return undefined;
  const summary = {
    id: pageIdOf(file),
    file,
    title: plain(title),
    group: groupOfWords(words[0]),
    aliasOf: link && target ? { title: plain(target), pageId: pageIdOf(link) } : undefined,
    mnemonics: [...new Set(lines.map((line) => line.split(' ', 1).join('')))],
    words,
  };
  const prose = [summary.title, summary.aliasOf?.title, ...summary.mnemonics].join(' ');
  return /[^ -~]|&#?\w+;/.test(prose) ? undefined : summary;
}

function wordsOf(row: string, form: Form): WordSet | null {
  const boxes: Box[] = [];
  for (const [, span = '1', text = ''] of row.matchAll(form.cell))
    boxes.push({ text: text.length > 1 ? plain(text) : text, width: Number(span) });
  // In XML these letters are constraints, not names.
  if (/<c>[NZzo]</.test(row)) return null;
  const diagram = diagramOf(boxes, []);
  return 'mask' in diagram ? { mask: diagram.mask, value: diagram.value, excluded: diagram.excluded } : null;
}

function plain(markup: string): string {
  return markup
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&')
    .replace(/\s+/g, ' ')
    .trim();
}
