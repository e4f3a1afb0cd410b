// Finds the writes that need the journal: those after which the instruction can still fail.
import { allStatements } from '../ir/statements.ts';
import type { Schedule } from './schedule.ts';
import type { LoweredStatement, LoweredStatements } from './statements.ts';

const fallible = new Set<LoweredStatement['kind']>(['read', 'write', 'call', 'runtimeCall', 'spend']);

function canFail(statement: LoweredStatement, { before }: Schedule): boolean {
  if (before.get(statement)?.some(({ form }) => form.kind === 'intrinsic' && form.canFail)) return true;
  return statement.kind === 'exit' ? !statement.exit.completes : fallible.has(statement.kind);
}

/** The statements that a failure can follow. */
export function statementsBeforeFailure(
  statements: LoweredStatements,
  schedule: Schedule,
): ReadonlySet<LoweredStatement> {
  const found = new Set<LoweredStatement>();
  const afterLabel = new Map<number, boolean>();

  /** Says whether a failure can follow the start of `inner`, given whether one can follow its end. */
  function visit(inner: LoweredStatements, afterEnd: boolean): boolean {
    return inner.reduceRight((after, statement) => {
      if (after) found.add(statement);
      return follows(statement, after) || canFail(statement, schedule);
    }, afterEnd);
  }

  function follows(statement: LoweredStatement, after: boolean): boolean {
    switch (statement.kind) {
      case 'if':
        return [visit(statement.whenTrue, after), visit(statement.whenFalse, after)].includes(true);
      case 'block':
        afterLabel.set(statement.label, after);
        return visit(statement.body, after);
      case 'loop': {
        afterLabel.set(statement.label, after);
        const fails = (inner: LoweredStatement) =>
          canFail(inner, schedule) || (inner.kind === 'break' && afterLabel.get(inner.label));
        return visit(statement.body, allStatements(statement.body).some(fails));
      }
      case 'break':
        return afterLabel.get(statement.label) ?? true;
      default:
        return after && !['exit', 'commit', 'jump'].includes(statement.kind);
    }
  }

  visit(statements, false);
  return found;
}
