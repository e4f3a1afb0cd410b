// Pseudocode's own global variables stay with the host, as values.
import type { Host } from '../../host.ts';
import type { Global } from '../../resolve/tree.ts';
import type { Value } from '../../values.ts';
import { bailOutOf } from '../ir/builder.ts';
import { present, type Symbolic } from '../represent/symbolic.ts';
import { evaluate } from './expressions.ts';
import { callAtRunTime } from './runtime-calls.ts';
import type { Specialiser } from './specialiser.ts';
import { withWidthsLike } from './widths.ts';

function evaluateInitial(specialiser: Specialiser, { initial }: Global): Symbolic {
  const { isInitialising } = specialiser;
  specialiser.isInitialising = true;
  try {
    return evaluate(specialiser, initial);
  } finally {
    specialiser.isInitialising = isInitialising;
  }
}

/** The global's first value, which must be known. */
function initialValue(specialiser: Specialiser, global: Global): Value {
  const symbolic = specialiser.initialValues.get(global) ?? evaluateInitial(specialiser, global);
  const [value] =
    specialiser.known([symbolic]) ??
    specialiser.builder.exit(bailOutOf('the first value of a global is not known'));
  specialiser.initialValues.set(global, symbolic);
  return present(value);
}

export function readGlobal(specialiser: Specialiser, global: Global): Symbolic {
  const cached = specialiser.initialValues.get(global);
  if (global.constant && cached) return cached;
  const initial = initialValue(specialiser, global);
  const model = specialiser.symbolic(initial);
  if (global.constant) return model;
  const compute = reader(specialiser.context.host, global, initial);
  return present(
    callAtRunTime(specialiser, { name: `read ${global.name}`, compute, model, isPure: true }, []),
  );
}

export function writeGlobal(specialiser: Specialiser, global: Global, value: Symbolic): void {
  const initial = initialValue(specialiser, global);
  const fitted = withWidthsLike(specialiser, value, specialiser.symbolic(initial));
  const compute = writer(specialiser.context.host, global, initial);
  callAtRunTime(specialiser, { name: `write ${global.name}`, compute }, [fitted]);
}

function reader({ globals }: Host, global: Global, initial: Value): () => Value {
  return () => globals.get(global) ?? initial;
}

function writer(
  { globals, journal }: Host,
  global: Global,
  initial: Value,
): (args: readonly Value[]) => undefined {
  return ([value = initial]) => {
    const old = globals.get(global) ?? initial;
    journal.onRollback(() => globals.set(global, old));
    globals.set(global, value);
  };
}
