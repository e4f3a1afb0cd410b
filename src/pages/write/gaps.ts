// Hands out a page's errors as gap marks, each once, to the parts of the draft that they belong to.
import { type Diagnostic, isError } from '../../asl/diagnostic.ts';
import { positionAt, type Source } from '../../asl/source.ts';
import { draftNotice, gapMark } from '../read/text/clean/gaps.ts';

/** Lines of the user's file; `end` is exclusive. */
interface LineRange {
  readonly start: number;
  readonly end?: number;
}

/** A draft's mark says nothing new where the fault under it is found again. */
export function withoutRepeatedMarks(faults: readonly Diagnostic[]): Diagnostic[] {
  const faulty = new Set(
    faults.filter((fault) => isError(fault) && fault.code !== 'draft-gap').map(({ line }) => line),
  );
  return faults.filter(({ code, line }) => code !== 'draft-gap' || !faulty.has(line));
}

/** Text with more faults than this is no page, and a draft with one mark is still a draft. */
const mostMarks = 500;

export class Gaps {
  private readonly remaining: Set<Diagnostic>;

  constructor(errors: readonly Diagnostic[]) {
    this.remaining = new Set(withoutRepeatedMarks(errors).slice(0, mostMarks));
  }

  take(codes: RegExp, { start, end = Number.POSITIVE_INFINITY }: LineRange = { start: 0 }): string[] {
    const found = [...this.remaining].filter(
      ({ code, line }) => codes.test(code) && line >= start && line < end,
    );
    return found.map((error) => {
      this.remaining.delete(error);
      return gapMark(describe(error));
    });
  }

  /** The block's lines, each followed by the marks of its errors. */
  markedCode(source: Source): string[] {
    let offset = 0;
    return source.text.split('\n').map((text) => {
      const line = this.remaining.size > 0 ? positionAt(source, offset).line : 0;
      offset += text.length + 1;
      return [text.trimEnd(), ...this.take(/./, { start: line, end: line + 1 })].join(' ');
    });
  }
}

const pastedAs = '. It was pasted as: ';

/** The damaged row of bits that the mark on this line quotes, if it does. */
export function pastedRowIn(line: string): string {
  return line.split(pastedAs)[1]?.replace(/ ?\]\].*/, '') ?? '';
}

/** A mark keeps what was read of a diagram, since nothing else in the draft does. */
function describe({ code, message, hint, excerpt }: Diagnostic): string {
  if (code === 'draft-gap') return message.replace(draftNotice, '');
  if (code.startsWith('diagram-')) {
    return code !== 'diagram-missing' && excerpt
      ? `${message}${pastedAs}${excerpt.text.replaceAll('|', ' ')}`
      : message;
  }
  // Line numbers are those of the paste, not of the draft.
  const what = message.replace(/ on line \d+/, ' above');
  if (code === 'indentation' && hint) return `${what}; ${hint.replace(/,.* line \d.*/, '')}`;
  return hint && /did you mean/i.test(hint) ? `${what} (${hint})` : what;
}
