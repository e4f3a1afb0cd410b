// Accesses of neighbouring bytes of memory, one straight after another, can be made as one.
import { add } from '../simplify/arithmetic.ts';
import { field } from '../simplify/pieces.ts';
import type { StatementOf, Statements } from '../statements.ts';

export type Access = StatementOf<'read' | 'write'>;

/** Four of the longest vectors. */
const maxMergedBytes = 1024;

/** The access at `start`, and those that go on from where it ends. */
export function adjoiningAccesses(statements: Statements, start: number): Access[] {
  const run: Access[] = [];
  let length = 0;
  for (
    let next = statements[start];
    next?.kind === 'read' || next?.kind === 'write';
    next = statements[start + run.length]
  ) {
    const [first = next] = run;
    const adjoins =
      next.kind === first.kind &&
      next.memory === first.memory &&
      next.address === field(add(first.address, BigInt(length)), 0, 64);
    if (run.length > 0 && (!adjoins || length + next.length > maxMergedBytes)) break;
    run.push(next);
    length += next.length;
  }
  return run;
}
