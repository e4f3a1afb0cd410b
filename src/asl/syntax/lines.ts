// Joins physical lines into logical ones and matches each. Where that fails, it finds the line at fault
// and goes on with the next, so that every fault is reported.

import { isNaturalBreak, isTerminated, mustGoOn } from './breaks.ts';
import type { Clause, ClauseLine } from './clause.ts';
import { errorNodeFor } from './error-node.ts';
import type { Failure, Match, Matcher } from './grammar/matcher.ts';
import { LineFault, type Message, messages, type Report } from './messages.ts';
import { bracketStep, type CodeLine, codeLines, firstWord, lastWord } from './scan.ts';

export type Content = 'statements' | 'declarations';

/** The physical lines from `first` to `last`, and what the grammar made of them. */
interface Attempt {
  readonly first: number;
  readonly last: number;
  readonly match: Match<readonly Clause[]>;
}

/** A fault, and the last physical line that it spoils. */
interface Damage {
  readonly last: number;
  readonly offset: number;
  readonly fault: Message;
}

/** How many characters may be matched in vain, beyond a share of the text, before recovery gives up. */
const patience = 60_000;

export class LineReader {
  private readonly lines: readonly CodeLine[];
  private wasted = 0;

  constructor(
    private readonly code: string,
    private readonly matcher: Matcher,
    private readonly content: Content,
    private readonly report: Report,
  ) {
    this.lines = codeLines(code);
  }

  read(): ClauseLine[] {
    const read: ClauseLine[] = [];
    for (let first = 0; first < this.lines.length; ) {
      const attempt = this.attempt(first);
      const damage = this.damageIn(attempt);
      const next = (damage ?? attempt).last + 1;
      const { indent } = this.line(first);
      if (damage) {
        this.report(damage.offset, damage.fault);
        const spoiled = this.lines.slice(first, next);
        read.push({
          indent,
          clauses: [errorNodeFor(spoiled, this.lines[next], this.matcher.dialect, this.atMargin(first))],
        });
      } else if (attempt.match.outcome === 'matched') read.push({ indent, clauses: attempt.match.tree });
      first = next;
    }
    return read;
  }

  private line(index: number): CodeLine {
    return this.lines[index] ?? { start: this.code.length, end: this.code.length, indent: 0, tokens: [] };
  }

  private atMargin(index: number): boolean {
    return this.content === 'declarations' && this.line(index).indent <= this.line(0).indent;
  }

  private match(first: number, last: number): Match<readonly Clause[]> {
    const { start } = this.line(first);
    const rule = this.matcher.dialect === 'asl0' && this.atMargin(first) ? 'MarginLine' : 'Line';
    if (this.wasted > patience + this.code.length / 4) throw new LineFault(start, messages.gaveUp);
    const text = this.code.slice(start, this.line(last).end);
    const match = this.matcher.match(text, start, rule);
    if (match.outcome !== 'matched') this.wasted += Math.min(text.length, patience / 2);
    return match;
  }

  /** Takes more lines for as long as the grammar wants more. */
  private attempt(first: number): Attempt {
    let depth = 0;
    for (let last = first; ; last++) {
      const line = this.line(last);
      for (const { text } of line.tokens) depth += bracketStep(text);
      const next = this.lines[last + 1];
      if (next && mustGoOn(line, next, depth)) continue;
      const match = this.match(first, last);
      if (!next || match.outcome !== 'stuck' || match.offset < line.end) return { first, last, match };
    }
  }

  private damageIn({ first, last, match }: Attempt): Damage | undefined {
    if (match.outcome === 'matched') return this.hiddenCut(first, last);
    if (match.outcome === 'refused') return { last, offset: match.offset, fault: match.fault };
    let stuck = first;
    while (stuck < last && this.line(stuck).end < match.offset) stuck++;
    for (let next = first + 1; next <= stuck; next++) {
      if (this.startsAfresh(next, first, match.offset)) return this.cut(first, next - 1);
    }
    return this.faultAt(first, stuck, match);
  }

  /**
   * `x = a +` and a call on the next line read as one statement. They are two if the second is not
   * indented, except in an ASL1 program, whose layout is free.
   */
  private hiddenCut(first: number, last: number): Damage | undefined {
    if (this.matcher.dialect === 'asl1' && this.content === 'declarations') return undefined;
    for (let next = first + 1; next <= last; next++) {
      const { indent, tokens } = this.line(first);
      // A lone word, such as what is left of a cut `else`, reads as the type of a declaration.
      const followsLoneWord = this.matcher.dialect === 'asl0' && next === first + 1 && tokens.length === 1;
      if ((this.line(next).indent > indent && !followsLoneWord) || this.atMargin(next)) continue;
      if (this.match(next, last).outcome === 'matched') return this.cut(first, next - 1);
    }
    return undefined;
  }

  /** Whether a line reads better as the start of a statement than as the rest of the one at `first`. */
  private startsAfresh(index: number, first: number, stuckAt: number): boolean {
    const { match, last } = this.attempt(index);
    const line = this.line(index);
    if (line.indent <= this.line(first).indent) return match.outcome !== 'stuck' || match.offset > line.start;
    if (match.outcome === 'stuck')
      return stuckAt < line.end && match.offset >= line.end && line.tokens.length > 2;
    return !this.hiddenCut(index, last);
  }

  /** The fault is on line `stuck`, or at the break before it. */
  private faultAt(first: number, stuck: number, failure: Failure & { outcome: 'stuck' }): Damage {
    const line = this.line(stuck);
    const last = this.endOfStatement(first, stuck);
    const found = line.tokens.findLast(({ start }) => start <= failure.offset);
    for (let before = first; before < stuck; before++) {
      if (!isNaturalBreak(this.line(before), this.line(before + 1)))
        return { ...this.cut(first, before), last };
    }
    if (stuck > first && (!found || found === line.tokens[0]) && failure.offset < line.end) {
      return { ...this.cut(first, stuck - 1), last };
    }
    if (this.code.startsWith('/*', failure.offset - 1) || this.code.startsWith('/*', failure.offset)) {
      return { last, offset: failure.offset, fault: messages.unclosedComment };
    }
    const inLastWord = found === line.tokens.at(-1) && bracketStep(lastWord(line)) === 0;
    const atEnd = failure.offset >= line.end || (inLastWord && !isTerminated(this.line(first), line));
    if (atEnd) return { ...this.cut(first, stuck), last };
    return {
      last,
      offset: found?.start ?? failure.offset,
      fault: messages.unexpected(found?.text ?? '', failure.expected()),
    };
  }

  /** Passes over the lines that continue a faulty statement. */
  private endOfStatement(first: number, stuck: number): number {
    let last = stuck;
    while (last + 1 < this.lines.length) {
      const next = this.line(last + 1);
      const isCloser = bracketStep(firstWord(next)) < 0;
      if (
        !isCloser &&
        (isTerminated(this.line(first), this.line(last)) || this.startsAfresh(last + 1, first, next.start))
      )
        break;
      last++;
    }
    return last;
  }

  private cut(first: number, last: number): Damage {
    const line = this.line(last);
    const match = this.match(first, last);
    const stuckEarly = match.outcome === 'stuck' && match.offset < line.end;
    const isJoined = stuckEarly && lastWord(line) === 'else';
    const expected = match.outcome === 'stuck' && !stuckEarly ? match.expected() : '';
    return {
      last,
      offset: line.end,
      fault: isJoined ? messages.lineCutAndJoined('else') : messages.lineCut(expected),
    };
  }
}
