// Gives one block of pseudocode its line breaks and indentation back, if it has only one reading.
import { type Diagnostic, diagnosticAt } from '../../../asl/diagnostic.ts';
import { lineAround, positionAt, type Source, type Span } from '../../../asl/source.ts';
import type { Dialect } from '../../../asl/syntax/ast.ts';
import type { Clause } from '../../../asl/syntax/clause.ts';
import { blankComments, columnOf } from '../../../asl/syntax/scan.ts';
import { clausesOfLines, clausesOfRun, isArm, isHeader } from './clauses.ts';
import { findComments } from './comments.ts';
import { type LineStart, layOut } from './lay-out.ts';
import type { Loss } from './losses.ts';
import { findNesting, type Nesting, type PlacedClause } from './nesting.ts';
import { movedLine, withWholeComments } from './printed.ts';
import { declarationsOf, type Surroundings } from './scopes.ts';

export interface BlockContext extends Surroundings {
  readonly dialect: Dialect;
  readonly earlierCode: string;
  /** For text from a PDF: which sheet a line of the file is on. */
  readonly sheetOf?: (line: number) => number;
}

interface Restored {
  readonly source: Source;
  readonly diagnostic?: Diagnostic;
}

const betterCopy = "copy the page again with its layout, or add Arm's HTML file or the PDF itself";
const betterConversion = 'add the PDF itself, or indent the block as the original page does';

export function restoreBlock(source: Source, loss: Loss, context: BlockContext): Restored {
  if (loss === 'line-breaks') return restoreLineBreaks(source, context);
  const moved = loss === 'indentation' ? movedLine(source, context.sheetOf) : undefined;
  if (moved) return { source, diagnostic: moved };
  return restoreIndentation(context.sheetOf ? withWholeComments(source) : source, loss, context);
}

function restoreLineBreaks(original: Source, context: BlockContext): Restored {
  const { dialect } = context;
  const source = { ...original, text: original.text.replaceAll('\n', ' ') };
  const lost = (start: number, why: string) =>
    diagnosticAt(
      { source: original, start },
      'line-breaks',
      `the pseudocode has lost its line breaks, and ${why}`,
      {
        hint: betterCopy,
      },
    );
  const comments = findComments(source.text, dialect, context.earlierCode);
  if (typeof comments === 'number')
    return { source: original, diagnostic: lost(comments, 'nothing shows where this comment ends') };
  const clauses = clausesOfRun(blanked(source.text, comments), dialect);
  if (!clauses) return { source: original, diagnostic: lost(0, 'it cannot be divided into statements') };
  const nesting = nestingOf(clauses, source, context, () => ({}));
  const depths = nesting.kind === 'one' ? nesting.depths : [];
  const offsets = [...clauses, ...comments].map(({ start }) => start);
  const restored = layOut(source, lineStarts(offsets, clauses, depths));
  if (nesting.kind === 'none')
    return { source: restored, diagnostic: lost(0, 'its blocks do not fit together') };
  if (nesting.kind === 'several') {
    const why = 'nothing shows which block this statement is in';
    return { source: restored, diagnostic: lost(clauses[nesting.doubtful]?.start ?? 0, why) };
  }
  return { source: restored, diagnostic: comments[0] && commentsCut(original, comments[0]) };
}

/** The rest has one reading, but a comment's end is only the first place where code can start. */
function commentsCut(source: Source, { start }: Span): Diagnostic {
  const message =
    'the pseudocode had lost its line breaks; each comment is taken to end where code can start';
  return diagnosticAt({ source, start }, 'line-breaks', message, {
    severity: 'warning',
    hint: 'compare the comments with the original page',
  });
}

function restoreIndentation(source: Source, loss: Loss, context: BlockContext): Restored {
  const code = blankComments(source.text);
  const clauses = clausesOfLines(code, context.dialect);
  // The parser names a line that is cut or misread, and judges slips in text that was typed.
  if (!clauses) return { source };
  const nesting = nestingOf(clauses, source, context, ({ start }) => {
    const line = lineAround(code, start);
    const first = line.start + code.slice(line.start, line.end).search(/\S/);
    const sheet = context.sheetOf?.(positionAt(source, start).line) ?? 0;
    const indent = loss === 'drift' ? { sheet, column: columnOf(code, first) } : undefined;
    return { startsLine: start === first, indent };
  });
  if (nesting.kind === 'one') {
    const offsets = [...source.text.matchAll(/\S.*/g)].map(({ index }) => index);
    const original = context.sheetOf ? undefined : source.text;
    return { source: layOut(source, lineStarts(offsets, clauses, nesting.depths, original)) };
  }
  if (context.dialect === 'asl1' || (loss === 'drift' && !context.sheetOf)) return { source };
  const start = nesting.kind === 'several' ? (clauses[nesting.doubtful]?.start ?? 0) : 0;
  const cause = loss === 'drift' ? 'the conversion has moved the indentation' : 'the indentation is lost';
  const doubt =
    nesting.kind === 'several'
      ? 'nothing shows which block this line is in'
      : 'the blocks do not fit together';
  const hint =
    loss === 'drift' ? betterConversion : `pdftotext keeps it only with -layout; or ${betterConversion}`;
  return {
    source,
    diagnostic: diagnosticAt({ source, start }, 'indentation', `${cause}, and ${doubt}`, { hint }),
  };
}

function nestingOf(
  clauses: readonly Clause[],
  source: Source,
  context: BlockContext,
  placeOf: (clause: Clause) => Pick<PlacedClause, 'startsLine' | 'indent'>,
): Nesting {
  if (context.dialect === 'asl1') return { kind: 'one', depths: depthsByEnds(clauses) };
  const declarations = declarationsOf(clauses, context);
  return findNesting(
    clauses.map((clause, index) => ({
      clause,
      declared: declarations[index] ?? [],
      followsComment: source.text.slice(clauses[index - 1]?.end, clause.start).trim() !== '',
      ...placeOf(clause),
    })),
  );
}

/** ASL1 closes its blocks with `end`, so its indentation is only for the reader. */
function depthsByEnds(clauses: readonly Clause[]): number[] {
  const open: Clause[] = [];
  return clauses.map((clause) => {
    const innermost = open.at(-1);
    const isInArm = innermost !== undefined && isArm(innermost);
    if (isInArm && (isArm(clause) || clause.kind === 'end')) open.pop();
    if (/^(?:end|else|elsif|until|catch)$/.test(clause.kind)) open.pop();
    const depth = open.length;
    if (isHeader(clause)) open.push(clause);
    return depth;
  });
}

/**
 * A line may start with a clause, with a comment, or in the middle of a clause. `original` is the text
 * before, if a line of it in the middle of a clause may be the sign of a cut rather than of wrapping.
 */
function lineStarts(
  offsets: readonly number[],
  clauses: readonly Clause[],
  depths: readonly number[],
  original?: string,
): LineStart[] {
  return offsets.map((offset) => {
    const index = clauses.findLastIndex(({ start }) => start <= offset);
    const clause = clauses[index];
    const depth = depths[index] ?? 0;
    if (!clause || clause.start === offset) return { offset, depth };
    if (offset >= clause.end)
      return { offset, depth: isHeader(clause) && depths.length > 0 ? depth + 1 : (depths[index + 1] ?? 0) };
    // The parser takes a line that is not indented further for a statement of its own, if it can be one.
    const wasIndented =
      original === undefined || columnOf(original, offset) > columnOf(original, clause.start);
    return { offset, depth: wasIndented ? depth + 1 : depth };
  });
}

function blanked(text: string, spans: readonly Span[]): string {
  return spans.reduce(
    (result, { start, end }) => result.slice(0, start) + ' '.repeat(end - start) + result.slice(end),
    text,
  );
}
