// Asks for each piece that a draft has lost, and checks the page again after every answer.
import type { Diagnostic } from '../asl/diagnostic.ts';
import { draftNotice, gapMark, withoutGaps } from '../pages/read/text/clean/gaps.ts';
import { pastedRowIn } from '../pages/write/gaps.ts';

export interface Dialogue {
  show(fault: Diagnostic): void;
  say(text: string): void;
  /** The line that was typed, which starts out as `draft`. Nothing once the user has stopped answering. */
  ask(prompt: string, draft?: string): Promise<string | undefined>;
}

/** The lines that take the place of `count` lines from `start`. */
interface Edit {
  readonly start: number;
  readonly count: number;
  readonly lines: readonly string[];
}

const indentation = '    ';

/** Gives the draft with the answers in place, and a mark on each gap that is left. */
export async function fillGaps(
  draft: string,
  gapsOf: (text: string) => readonly Diagnostic[],
  dialogue: Dialogue,
): Promise<string> {
  const lines = withoutCodeMarks(draft.split('\n'));
  const skipped = new Set<string>();
  const keyOf = ({ line }: Diagnostic) => lines.slice(Math.max(0, line - 2), line + 2).join('\n');
  for (;;) {
    const gaps = gapsOf(lines.join('\n'));
    const open = gaps.filter((gap) => !skipped.has(keyOf(gap)));
    // A cut line can look like lost indentation, so whole lines come first.
    const next = open.find(({ code }) => code !== 'indentation' && code !== 'undefined-name') ?? open[0];
    if (!next) return withMarks(lines, gaps);
    const edit = await askAbout(next, lines, dialogue);
    if (edit === 'stop') return withMarks(lines, gaps);
    if (edit) lines.splice(edit.start, edit.count, ...edit.lines);
    else skipped.add(keyOf(next));
  }
}

/** The checker finds a fault in pseudocode again by itself, and no longer once another answer has cured it. */
function withoutCodeMarks(lines: readonly string[]): string[] {
  return lines.map((line, index) =>
    fenceAt(lines, index) === 'asl' && withoutGaps(line).trim() ? withoutGaps(line).trimEnd() : line,
  );
}

function withMarks(lines: readonly string[], gaps: readonly Diagnostic[]): string {
  const marked = lines.map((text, index) => {
    const gap =
      withoutGaps(text) === text && !text.startsWith('```') && gaps.find(({ line }) => line === index + 1);
    return gap ? `${text} ${gapMark(gap.message)}` : text;
  });
  return marked.join('\n');
}

/** The language of the block that the line is in. */
function fenceAt(lines: readonly string[], index: number): string | undefined {
  return (
    lines
      .slice(0, index)
      .findLast((line) => line.startsWith('```'))
      ?.replaceAll('`', '') || undefined
  );
}

async function askAbout(
  gap: Diagnostic,
  lines: readonly string[],
  dialogue: Dialogue,
): Promise<Edit | 'stop' | undefined> {
  const start = gap.line - 1;
  const marked = lines[start] ?? '';
  const text = withoutGaps(marked).trimEnd();
  const fence = fenceAt(lines, start);
  if (gap.code === 'draft-gap')
    dialogue.say(`\n${headingAbove(lines, start)}: ${gap.message.replace(draftNotice, '')}`);
  else dialogue.show(gap);
  if (gap.code === 'indentation') return askIndentation(start, lines, dialogue);
  if (!fence && text === '') return undefined;
  if (fence === 'asl' && text === '') return askBlock(start, dialogue);
  const joined = /joined/.test(gap.message) ? /\s+(\w+)$/.exec(text) : null;
  const offered =
    fence === 'diagram' ? text || pastedRowIn(marked) : text.slice(0, joined?.index).replace(/:$/, ': ');
  const answer = await dialogue.ask('> ', offered);
  if (answer === undefined) return 'stop';
  if (answer.trim() === '' || answer.trim() === offered.trim()) return undefined;
  const ownLine = joined ? [`${enclosingMargin(lines, start)}${joined[1]}`] : [];
  return { start, count: 1, lines: [answer, ...ownLine] };
}

function headingAbove(lines: readonly string[], index: number): string {
  return withoutGaps(lines.slice(0, index + 1).findLast((line) => line.startsWith('#')) ?? '')
    .replace(/^#+/, '')
    .trim();
}

/** The margin of the nearest line above that is indented less. */
function enclosingMargin(lines: readonly string[], index: number): string {
  const depthOf = (line = '') => line.search(/\S/);
  const header = lines
    .slice(0, index)
    .findLast((line) => depthOf(line) >= 0 && depthOf(line) < depthOf(lines[index]));
  return header?.slice(0, depthOf(header)) ?? '';
}

async function askIndentation(
  start: number,
  lines: readonly string[],
  dialogue: Dialogue,
): Promise<Edit | 'stop' | undefined> {
  const end = lines.findIndex((line, index) => index > start && line.startsWith('```'));
  const first = lines.slice(0, start).findLastIndex((line) => line.trim() !== '');
  dialogue.say(
    lines
      .slice(first, end)
      .map((line, at) => `${`${first + at + 1}`.padStart(4)} | ${line}`)
      .join('\n'),
  );
  const answer = await dialogue.ask(`Indent from line ${start + 1} down to which line? `);
  if (answer === undefined) return 'stop';
  if (answer.trim() === '') return undefined;
  const last = Number(answer);
  if (!Number.isInteger(last) || last <= start || last > end) return { start, count: 0, lines: [] };
  return {
    start,
    count: last - start,
    lines: lines.slice(start, last).map((line) => line && indentation + line),
  };
}

async function askBlock(start: number, dialogue: Dialogue): Promise<Edit | 'stop' | undefined> {
  dialogue.say('Type or paste the block, then a line with only a full stop.');
  const lines: string[] = [];
  for (;;) {
    const answer = await dialogue.ask('> ');
    const isEnd = answer === undefined || answer.trim() === '.' || (answer === '' && lines.length === 0);
    if (isEnd && lines.length > 0) return { start, count: 1, lines };
    if (isEnd) return answer === undefined ? 'stop' : undefined;
    lines.push(answer);
  }
}
