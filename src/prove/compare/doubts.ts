// Why a state that the formulas have singled out gives no counterexample.
import type { Exit } from '../../asl/compile/ir/statements.ts';
import { applicationsIn, type Formula } from '../../asl/compile/smt/formula.ts';
import { describeExit, endingOf } from '../model/effect.ts';
import { routineNameOf } from '../model/routines.ts';

export interface Doubt {
  readonly kind: 'unknown';
  readonly message: string;
  /** Looking into the floating-point routines might settle it. */
  readonly restsOnRoutines?: boolean;
}

export const doubt = (message: string): Doubt => ({ kind: 'unknown', message });

/** `formula` is what the state makes true, and `taken` are the exits that the sides take on it. */
export function doubtAbout(formula: Formula, taken: readonly Exit[]): Doubt {
  const endingAs = (ending: string) => taken.filter((exit) => endingOf(exit) === ending);
  const [gap] = endingAs('unmodelled');
  const [failure] = endingAs('error');
  const [first, second] = endingAs('unpredictable');
  if (gap) return doubt(describeExit(gap));
  if (failure) return doubt(`the pseudocode fails: ${describeExit(failure)}`);
  if (first && second) return doubt(`both sides are UNPREDICTABLE: ${describeExit(first)}`);

  const symbols = applicationsIn([formula]).flatMap(({ symbol }) => symbol ?? []);
  const routines = [...new Set(symbols.filter(({ role }) => role === 'routine').map(routineNameOf))];
  if (routines.length > 0) {
    const message = `the sides do not call the same floating-point routines with the same operands (${routines.join(', ')})`;
    return { ...doubt(message), restsOnRoutines: true };
  }
  if (symbols.some(({ role }) => role === 'unknown'))
    return doubt('the sides use UNKNOWN values in different ways, and the interpreter shows no difference');
  if (symbols.some(({ name }) => name === 'hidden'))
    return doubt('the sides may differ in the exclusive monitor, which `exec` can neither set nor show');
  return doubt('the formulas differ on a state for which the interpreter shows no difference');
}
