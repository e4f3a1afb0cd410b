// The left of an assignment.
import type { Target } from '../../resolve/tree.ts';
import { bailOutOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { add, subtract } from '../ir/simplify/arithmetic.ts';
import { bitsAt, copyTo, maxSpreadBits, newScratch, scratchOf } from '../represent/storage.ts';
import { asBits, asItems, listOf, present, type Symbolic, type SymbolicBits } from '../represent/symbolic.ts';
import { withElement } from './arrays.ts';
import { callRoutine } from './calls.ts';
import { evaluate, evaluateInteger, notDeclared } from './expressions.ts';
import { writeGlobal } from './globals.ts';
import { sliceOf, withSlice } from './slices.ts';
import type { Specialiser } from './specialiser.ts';
import { withWidth, withWidthsLike } from './widths.ts';

export function assign(specialiser: Specialiser, target: Target, value: Symbolic): unknown {
  switch (target.kind) {
    case 'discard':
      return undefined;
    case 'local':
      return assignLocal(specialiser, target, value);
    case 'global':
      return writeGlobal(specialiser, target.global, value);
    case 'setter':
      return callRoutine(specialiser, target.call, target.place, value);
    case 'slice':
      return assign(specialiser, target.base, withSlices(specialiser, target, asBits(value)));
    case 'member': {
      const items = asItems(evaluate(specialiser, target.current));
      const fitted = withWidthsLike(specialiser, value, present(items[target.index]));
      return assign(specialiser, target.base, listOf(items.with(target.index, fitted)));
    }
    case 'element': {
      const items = asItems(evaluate(specialiser, target.current));
      const index = evaluate(specialiser, target.index);
      return assign(
        specialiser,
        target.base,
        withElement(specialiser, target.current.type, items, index, value),
      );
    }
    case 'tuple':
      return target.items.map((item, at) => assign(specialiser, item, present(asItems(value)[at])));
    case 'joined': {
      const widths = target.parts.map(({ width }) => evaluateInteger(specialiser, width));
      const shares = shareOut(specialiser, asBits(value), widths);
      return target.parts.map((part, at) => assign(specialiser, part.target, present(shares[at])));
    }
    case 'invalid':
      return specialiser.builder.exit(bailOutOf(target.diagnostic.message));
  }
}

function assignLocal(
  specialiser: Specialiser,
  { local, declares }: Extract<Target, { kind: 'local' }>,
  value: Symbolic,
): void {
  const { builder, frame } = specialiser;
  const fitted = declares
    ? value
    : withWidthsLike(specialiser, value, frame.values[local.slot] ?? builder.exit(notDeclared));
  if (declares && !local.outlivesBlock) frame.declared.push(local.slot);
  frame.values[local.slot] = unshared(specialiser, fitted);
}

/** Very wide bits get room of their own: once another variable had changed them in place, no copy could be made. */
function unshared({ builder, frame }: Specialiser, value: Symbolic): Symbolic {
  const location = value.kind === 'bits' ? scratchOf(builder, value) : undefined;
  if (!location || location.width <= maxSpreadBits || !frame.values.includes(value)) return value;
  return bitsAt(builder, copyTo(builder, asBits(value), newScratch(builder, location.width)));
}

function withSlices(
  specialiser: Specialiser,
  target: Extract<Target, { kind: 'slice' }>,
  value: SymbolicBits,
): Symbolic {
  const whole = evaluate(specialiser, target.current);
  const ranges = target.ranges.map(({ low, width }) => ({
    low: evaluateInteger(specialiser, low),
    width: evaluateInteger(specialiser, width),
  }));
  const widths = ranges.map(({ width }) => width);
  const shares = shareOut(specialiser, value, widths);
  return ranges.reduce(
    (changed, { low }, at) => withSlice(specialiser, changed, low, present(shares[at])),
    whole,
  );
}

/** Cuts `value` into pieces of the given widths, the highest first. */
function shareOut(specialiser: Specialiser, value: SymbolicBits, widths: readonly Term[]): SymbolicBits[] {
  let rest = widths.reduce((total, width) => add(total, width), 0n);
  const whole = withWidth(specialiser, value, rest);
  if (widths.length === 1) return [whole];
  return widths.map((width) => {
    rest = subtract(rest, width);
    return sliceOf(specialiser, whole, rest, width);
  });
}
