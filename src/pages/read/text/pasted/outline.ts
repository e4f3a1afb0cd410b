// Divides a paste at Arm's section headings, and finds its title.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import { faultOn, isBlank, singleSpaced } from '../line.ts';
import { isNavigation } from './boilerplate.ts';
import type { Row } from './rows.ts';

const headings = [
  ['symbols', /^assembler symbols$/],
  ['aliases', /^alias conditions$/],
  ['sharedDecode', /^shared decode(?: for all encodings)?$/],
  ['operation', /^operation(?: for all encodings)?$/],
  ['notes', /^operational (?:information|notes)$/],
] as const;

type SectionName = (typeof headings)[number][0];

export interface Outline {
  readonly title?: string;
  /** From the title to the first section: the description and the encoding classes. */
  readonly head: readonly Row[];
  /** Each section's rows, its heading first. */
  readonly sections: Partial<Record<SectionName, Row[]>>;
}

function sectionNameOf(row: Row): SectionName | undefined {
  if (row.text.length > 200) return undefined;
  const text = singleSpaced(row.text.replaceAll('|', ' ')).toLowerCase().replace(/:$/, '');
  return headings.find(([, pattern]) => pattern.test(text))?.[0];
}

export function outlineOf(rows: readonly Row[], faults: Diagnostic[]): Outline {
  const head: Row[] = [];
  const sections: Outline['sections'] = {};
  let current = head;
  for (const row of rows) {
    const name = sectionNameOf(row);
    // A heading is repeated at the top of a new sheet, and in a table of contents.
    if (name && sections[name] === current) continue;
    if (name && (sections[name]?.filter((each) => !isBlank(each)).length ?? 0) > 1) {
      const hint = 'give each page a file of its own';
      faults.push(faultOn(row, 'several-pages', `a second "${row.text.trim()}" section`, { hint }));
      break;
    }
    if (name) {
      current = [];
      sections[name] = current;
    } else if (current === head && /^\W{0,4}<[\w|]+>\s+Is the /.test(row.text)) {
      // The first symbol shows where its section starts, if the heading is lost.
      current = [row];
      sections.symbols = current;
    }
    current.push(row);
  }
  const titleIndex = findTitle(head);
  const titleRow = head[titleIndex];
  return { title: titleRow && titleOf(titleRow), head: head.slice(titleIndex + 1), sections };
}

const mnemonic = String.raw`[A-Z][A-Z\d]*(?:\.?<\w+>|\.cond)?`;
const titleForm = new RegExp(String.raw`^${mnemonic}(?:(?:, ?| and |/| )${mnemonic})*(?: ?\(.*\))?$`);

function titleOf(row: Row): string | undefined {
  if (row.text.length > 400) return undefined;
  const text = singleSpaced(row.text).replace(/^[A-Z]\d+(?:\.\d+)+ | -+ A64$/g, '');
  return titleForm.test(text) && !/\(.*(?:FEAT_|==)/.test(text) ? text.replace(/(?<=\w)\(/, ' (') : undefined;
}

/** The title is followed by words, as the entries of a menu or an index are not. */
function findTitle(head: readonly Row[]): number {
  const diagram = head.findIndex((row) => /^\W*31\W*(?:30|$)/.test(row.text));
  const rows = head.slice(0, diagram === -1 ? undefined : diagram).filter((row) => !isBlank(row));
  const candidates = rows.filter(
    (row) => titleOf(row) && (row.isHeading || !/^(?:SVE|SME|S)$/.test(row.text.trim())),
  );
  const kept = new Set(candidates);
  const worded = rows.filter((row) => kept.has(row) || !isNavigation(row));
  const followed = worded.filter((row, index) => {
    const next = worded[index + 1];
    return (
      titleOf(row) && next && !titleOf(next) && /[a-z]{2}/.test(next.text) && !/;|<[A-Z]\w*>,/.test(next.text)
    );
  });
  const mnemonics = new Set(head.flatMap(({ text }) => /^\s*([A-Z][A-Z\d]*) +[<{]/.exec(text)?.[1] ?? []));
  const hasSyntax = (row: Row) => mnemonics.has(/\w+/.exec(titleOf(row) ?? '')?.[0] ?? '');
  const title =
    followed.find(hasSyntax) ??
    candidates.find((row) => row.isHeading && hasSyntax(row)) ??
    followed.find((row) => row.isHeading) ??
    followed[0] ??
    candidates[0];
  return title ? head.indexOf(title) : -1;
}
