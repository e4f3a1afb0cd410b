// Reads a page as a PDF converter or the clipboard gives it.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import type { Source } from '../../../../asl/source.ts';
import type { EncodingClass } from '../../../page.ts';
import { refuseAArch32 } from '../../aarch32.ts';
import { restoreLayout } from '../../layout/restore-layout.ts';
import { takeGaps } from '../clean/gaps.ts';
import { factsOf, type Parts } from '../diagram/class-facts.ts';
import { looseFieldsOf } from '../diagram/loose-fields.ts';
import { readDiagram } from '../diagram/read-diagram.ts';
import { faultOn, isBlank, type Line } from '../line.ts';
import type { PageContent } from '../page-content.ts';
import { requireAtMost } from '../text-limits.ts';
import { readAliasTable } from './alias-table.ts';
import { withoutBoilerplate, withoutRepeatedRulers, withoutTrailingNavigation } from './boilerplate.ts';
import { withoutCardLayout } from './card.ts';
import { type ClassDraft, readClasses } from './classes.ts';
import { codeOf, doubtfulBreaks } from './code.ts';
import { type AliasKind, encodingsOf, readCaptions } from './encodings.ts';
import { outlineOf } from './outline.ts';
import { paragraphsOf } from './prose.ts';
import { type Row, readRows } from './rows.ts';
import { matchCapitals, undescribedSymbols, unusedSymbols } from './symbol-use.ts';
import { readSymbols } from './symbols.ts';

const typeBack = 'type it back from the original page';

export function readPastedPage(lines: readonly Line[]): PageContent | undefined {
  const faults: Diagnostic[] = [];
  const allRows = readRows(takeGaps(lines, faults));
  refuseAArch32(allRows.map(({ text }) => text).join('\n'));
  const ownRows = withoutRepeatedRulers(withoutTrailingNavigation(withoutBoilerplate(allRows)));
  const rows = withoutCardLayout(ownRows);
  const { title, head, sections } = outlineOf(rows, faults);
  const body = (name: keyof typeof sections) => sections[name]?.slice(1) ?? [];
  const mnemonics = title?.replace(/\(.*/, '').match(/[A-Z][A-Z\d]*/g) ?? [];
  const { classes: drafts, description } = readClasses(head, mnemonics);
  const encodings = drafts.flatMap((draft) => draft.encodings);
  const symbols = matchCapitals(encodings, readSymbols(body('symbols'), faults));
  requireAtMost('encodings', Math.max(drafts.length, encodings.length));
  requireAtMost('symbols', symbols.length);

  const paragraphs = paragraphsOf(description);
  const code = codeOf(body('operation'));
  const hasStatement = code?.text.includes(';');
  const aliasOf = hasStatement
    ? undefined
    : aliasTarget([...paragraphs, ...paragraphsOf(body('operation').slice(0, 8))]);
  const hasRuler = drafts.some(({ drawing }) => drawing?.ruler.length || drawing?.notation);
  const isPage = hasStatement || hasRuler || (symbols.length > 0 && (encodings.length > 0 || aliasOf));
  const first = rows.find((row) => !isBlank(row));
  if (!first || !isPage) return undefined;

  const aliases = readAliasTable(body('aliases'), faults);
  const pasted = {
    decodes: drafts.map(({ decode }) => codeOf(decode)),
    sharedDecode: codeOf(body('sharedDecode')),
    operation: aliasOf ? undefined : code,
  };
  const { decodes, sharedDecode, operation } = restoreLayout(pasted, faults, sheetsOf(allRows));
  const parts = { symbols, aliases, sharedDecode, operation };
  const isPseudo = paragraphs.some((text) => /\bis a pseudo-instruction of /.test(text));
  const classes = drafts.map((draft, index) =>
    classOf(draft, decodes[index], parts, aliasOf && (isPseudo ? 'pseudo' : 'alias'), faults),
  );
  const content = {
    title: title ?? mnemonicsOf(classes),
    description: withoutSignposts(paragraphs),
    aliasOf,
    ...parts,
    classes,
    notes: paragraphsOf(body('notes')),
  };
  const blocks = [...drafts.map(({ decode }) => decode), body('sharedDecode'), body('operation')];
  faults.push(...blocks.flatMap(doubtfulBreaks), ...undescribedSymbols(encodings, symbols));
  const isSyntaxWhole = !aliasOf && !faults.some((fault) => /^syntax-line-(?:lost|symbol)/.test(fault.code));
  if (isSyntaxWhole) faults.push(...unusedSymbols(encodings, symbols));
  faults.push(...lossOfParts(content, sections.operation?.[0] ?? rows.at(-1) ?? first, first));
  return { ...content, diagnostics: faults };
}

/** For text that came from a PDF: the sheet that each line is on. */
function sheetsOf(rows: readonly Row[]): ((line: number) => number) | undefined {
  if (!rows.at(-1)?.sheet) return undefined;
  const sheets = new Map(rows.map(({ number, sheet }) => [number, sheet]));
  return (line) => sheets.get(line) ?? 0;
}

function aliasTarget(paragraphs: readonly string[]): PageContent['aliasOf'] {
  const sentence =
    /(?:\bis (?:an alias|a pseudo-instruction) of(?: the)? (.{1,200}?)(?: instruction)? ?\.(?: |$)|^The description of (.{1,200}?) gives the )/;
  const match = paragraphs.map((text) => sentence.exec(text)).find(Boolean);
  const title = match?.[1] ?? match?.[2];
  return title ? { title } : undefined;
}

/** Drops the sentences that only point at the classes, the aliases or an alias's instruction. */
function withoutSignposts(paragraphs: readonly string[]): string[] {
  const end = paragraphs.findIndex((text) => /^This is an? (?:alias|pseudo-instruction) of /.test(text));
  const signpost = /^(?:- )?(?:It has encodings from|This instruction is used by the (?:alias|pseudo))/;
  return paragraphs.slice(0, end === -1 ? undefined : end).filter((text) => !signpost.test(text));
}

function mnemonicsOf(classes: readonly EncodingClass[]): string {
  const lines = classes.flatMap(({ encodings }) =>
    encodings.flatMap(({ syntax }) => syntax?.split(' ', 1) ?? []),
  );
  return [...new Set(lines)].join(', ');
}

function classOf(
  draft: ClassDraft,
  decode: Source | undefined,
  parts: Parts,
  alias: AliasKind | undefined,
  faults: Diagnostic[],
): EncodingClass {
  const { name, features } = readCaptions(draft.captions);
  const start = draft.encodings[0]?.line ?? draft.decode[0] ?? draft.line;
  const written = draft.encodings.length > 0 ? draft.encodings : [{ line: start, captions: [] }];
  const encodings = encodingsOf(written, alias, faults);
  const facts = factsOf({ name, encodings, decode }, parts);
  const diagram = draft.drawing && readDiagram(draft.drawing, facts, faults);
  if (!draft.drawing) {
    const hint = `${typeBack}, or let \`aslrun add\` derive it with an assembler`;
    faults.push(
      faultOn(start, 'diagram-missing', `the diagram${name && ` of ${name}`} is missing`, { hint }),
    );
  }
  if (!decode && !alias) {
    const end = written.at(-1)?.line ?? start;
    faults.push(
      faultOn(end, 'decode-missing', 'the decode block after this line is missing', { hint: typeBack }),
    );
  }
  const fields = diagram ? { diagram } : { looseFields: looseFieldsOf(facts, draft.drawing) };
  return { name, features, ...fields, encodings, decode, line: draft.line.number };
}

function lossOfParts(
  page: Omit<PageContent, 'diagnostics'>,
  operationLine: Line,
  firstLine: Line,
): Diagnostic[] {
  if (page.classes.length === 0) {
    const lost = `${page.title ? '' : 'title, '}diagram, syntax line or decode block`;
    const what = page.operation ? 'an operation with free names' : 'part of a page';
    const message = `this is only ${what}: it has no ${lost}`;
    return [
      faultOn(page.operation ? operationLine : firstLine, 'page-fragment', message, {
        hint: 'paste the whole page',
      }),
    ];
  }
  if (page.operation || page.aliasOf) return [];
  return [
    faultOn(operationLine, 'operation-missing', 'the "Operation" block is missing', { hint: typeBack }),
  ];
}
