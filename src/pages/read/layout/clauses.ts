// Cuts pseudocode into clauses (statements, and the headers of blocks) without relying on its indentation.
import type { Dialect } from '../../../asl/syntax/ast.ts';
import type { Clause } from '../../../asl/syntax/clause.ts';
import { Matcher } from '../../../asl/syntax/grammar/matcher.ts';
import { codeLines, tokensOf } from '../../../asl/syntax/scan.ts';

const matchers: Partial<Record<Dialect, Matcher>> = {};

/** No statement of Arm's runs over this many lines. */
const longestStatement = 30;

/** The clauses that `code` consists of, if it does. It has no comments, and stands at `offset`. */
export function matchClauses(code: string, offset: number, dialect: Dialect): readonly Clause[] | undefined {
  matchers[dialect] ??= new Matcher(dialect);
  const match = matchers[dialect].match(code.trim(), offset + code.length - code.trimStart().length, 'Line');
  return match.outcome === 'matched' ? match.tree : undefined;
}

/** For code whose line breaks mean nothing. */
export function clausesOfRun(code: string, dialect: Dialect): Clause[] | undefined {
  const ends = tokensOf(code).flatMap(({ text, start }) => (text === ';' ? start + 1 : []));
  const clauses: Clause[] = [];
  let start = 0;
  for (const end of [...ends, code.length]) {
    const piece = code.slice(start, end);
    const found = piece.trim() === '' ? [] : matchClauses(piece, start, dialect);
    if (!found) return undefined;
    clauses.push(...found);
    start = end;
  }
  return clauses;
}

/** For code that still has its line breaks: a clause ends with its line if it can. */
export function clausesOfLines(code: string, dialect: Dialect): Clause[] | undefined {
  const clauses: Clause[] = [];
  let open: number[] = [];
  for (const { start, end } of codeLines(code)) {
    open.push(start);
    const [first = start] = open;
    const found = matchClauses(code.slice(first, end), first, dialect);
    if (!found && open.length > longestStatement) return undefined;
    if (!found) continue;
    clauses.push(...found);
    open = [];
  }
  return open.length === 0 ? clauses : undefined;
}

export function isHeader({ kind }: Clause): boolean {
  return kind !== 'statements' && kind !== 'until' && kind !== 'end';
}

export function isArm({ kind }: Clause): boolean {
  return kind === 'when' || kind === 'otherwise';
}
