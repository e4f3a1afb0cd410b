// Writes a value to the left of an assignment.
import { AslError } from '../diagnostic.ts';
import { extractBits, insertBits } from '../operators.ts';
import type { Target } from '../resolve/tree.ts';
import type { Bits, Value } from '../values.ts';
import { callRoutine } from './call.ts';
import {
  elementIndex,
  evaluate,
  evaluateInteger,
  evaluateList,
  evaluateRanges,
  readGlobal,
} from './evaluate.ts';
import type { Run } from './run.ts';
import { checkSameWidths, requireWidth } from './shapes.ts';

/** Writes `value` and tells the observer. */
export function assignObserved(run: Run, target: Target, value: Value): void {
  if (target.kind === 'tuple') {
    for (const [index, item] of target.items.entries())
      assignObserved(run, item, (value as Value[])[index] as Value);
    return;
  }
  assign(run, target, value);
  if (target.kind !== 'discard') run.observer?.({ kind: 'assigned', target, value, frame: run.frame });
}

/** `isPartChecked` says that `value` is the target's old one, but for a part whose widths have been checked. */
export function assign(run: Run, target: Target, value: Value, isPartChecked = false): void {
  switch (target.kind) {
    case 'discard':
      return;
    case 'local': {
      const { values } = run.frame;
      if (!target.declares && !isPartChecked)
        checkSameWidths(run, value, values[target.local.slot] as Value, target.place);
      values[target.local.slot] = value;
      return;
    }
    case 'global': {
      const { globals, journal } = run.host;
      const old = readGlobal(run, target.global);
      checkSameWidths(run, value, old, target.place);
      journal.onRollback(() => globals.set(target.global, old));
      globals.set(target.global, value);
      return;
    }
    case 'setter':
      callRoutine(run, target.call, target.place, value);
      return;
    case 'slice':
      assign(run, target.base, withSlices(run, target, value as Bits));
      return;
    case 'member':
    case 'element': {
      const items = evaluateList(run, target.current);
      const index =
        target.kind === 'member' ? target.index : elementIndex(run, target.current, target.index, items);
      if (!isPartChecked) checkSameWidths(run, value, items[index] as Value, target.place);
      assign(run, target.base, run.weigh(items.with(index, value)), true);
      return;
    }
    case 'tuple':
      assignObserved(run, target, value);
      return;
    case 'joined': {
      const widths = target.parts.map(({ width }) => evaluateInteger(run, width));
      const shares = shareOut(run, target, value as Bits, widths);
      for (const [index, part] of target.parts.entries()) assign(run, part.target, shares[index] as Bits);
      return;
    }
    case 'invalid':
      run.place = target.place;
      throw new AslError(target.diagnostic);
  }
}

function withSlices(run: Run, target: Extract<Target, { kind: 'slice' }>, value: Bits): Value {
  let whole = evaluate(run, target.current) as Bits | bigint;
  const only = target.ranges.length === 1 ? target.ranges[0] : undefined;
  if (only) {
    const low = evaluateInteger(run, only.low);
    requireWidth(run, value, Number(evaluateInteger(run, only.width)), target.place);
    run.place = target.place;
    return run.weigh(insertBits(whole, low, value));
  }
  const ranges = evaluateRanges(run, target.ranges);
  const widths = ranges.map(({ width }) => width);
  const shares = shareOut(run, target, value, widths);
  for (const [index, { low }] of ranges.entries()) whole = insertBits(whole, low, shares[index] as Bits);
  return run.weigh(whole);
}

/** Cuts `value` into pieces of the given widths, the highest first. */
function shareOut(run: Run, { place }: Target, value: Bits, widths: readonly bigint[]): Bits[] {
  let rest = widths.reduce((sum, width) => sum + width, 0n);
  requireWidth(run, value, Number(rest), place);
  run.place = place;
  if (widths.length === 1) return [value];
  return widths.map((width) => {
    rest -= width;
    return extractBits(value, rest, width);
  });
}
