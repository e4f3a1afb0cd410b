// Finds the writes that need the journal: those after which the run can still fail.
import { canThrow } from '../ir/operations.ts';
import { allSteps, type Step, type Steps } from '../ir/steps.ts';
import type { Schedule } from './schedule.ts';

function canFail(step: Step, { before }: Schedule): boolean {
  if (before.get(step)?.some(({ form }) => form.kind === 'operation' && canThrow(form.name))) return true;
  if (step.kind === 'exit') return step.stop?.reason !== 'end';
  return ['fetch', 'deposit', 'call', 'spend'].includes(step.kind);
}

/** The steps that a failure can follow. */
export function stepsBeforeFailure(steps: Steps, schedule: Schedule): ReadonlySet<Step> {
  const found = new Set<Step>();
  const afterLabel = new Map<number, boolean>();

  /** Says whether a failure can follow the start of `inner`, given whether one can follow its end. */
  function visit(inner: Steps, afterEnd: boolean): boolean {
    return inner.reduceRight((after, step) => {
      if (after) found.add(step);
      return follows(step, after) || canFail(step, schedule);
    }, afterEnd);
  }

  function follows(step: Step, after: boolean): boolean {
    switch (step.kind) {
      case 'if':
        return [visit(step.whenTrue, after), visit(step.whenFalse, after)].includes(true);
      case 'block':
        afterLabel.set(step.label, after);
        return visit(step.body, after);
      case 'loop': {
        afterLabel.set(step.label, after);
        const fails = (inner: Step) =>
          canFail(inner, schedule) || (inner.kind === 'break' && afterLabel.get(inner.label));
        return visit(step.body, allSteps(step.body).some(fails));
      }
      case 'break':
        return afterLabel.get(step.label) ?? true;
      default:
        return after && step.kind !== 'exit';
    }
  }

  visit(steps, false);
  return found;
}
