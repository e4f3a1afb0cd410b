// A call is inlined, unless its routine has proved to be large.
import { maySettle, settledCall } from '../../interpret/settle.ts';
import { limits } from '../../limits.ts';
import type { Call, Routine } from '../../resolve/tree.ts';
import { constantInteger } from '../../resolve/types.ts';
import type { Place } from '../../source.ts';
import { bailOutOf, errorOf } from '../ir/builder.ts';
import { less } from '../ir/simplify/logic.ts';
import { asBits, asInteger, asItems, integerOf, present, type Symbolic } from '../represent/symbolic.ts';
import { executeBody } from './bodies.ts';
import { evaluate, evaluateInteger } from './expressions.ts';
import { callNative } from './natives.ts';
import type { Specialiser, Values } from './specialiser.ts';
import { callSubroutine } from './subroutines.ts';
import { assign } from './targets.ts';
import { withWidthsOf } from './widths.ts';

/** A routine that halves a vector ends well before this. Deeper recursion is left to the interpreter. */
const maxRecursion = 10;
/** From this size, a routine is worth the cost of a call. */
const largeSize = 150;

/** `assigned` is the value that a setter is given. */
export function callRoutine(
  specialiser: Specialiser,
  call: Call,
  place: Place,
  assigned?: Symbolic,
): Symbolic | undefined {
  const { routine, references } = call;
  const { builder, context } = specialiser;
  const args = call.args.map((argument) => evaluate(specialiser, argument));
  if (assigned) args.push(assigned);
  const settled = references.length === 0 ? settledResult(specialiser, routine, args) : undefined;
  if (settled) return settled.value === undefined ? undefined : specialiser.symbolic(settled.value);
  const widths = routine.widths.map(({ ofArgument = 0 }, index) => {
    const width = call.widths[index];
    return width ? evaluate(specialiser, width) : integerOf(asBits(args[ofArgument]).width);
  });
  const given = [...widths, ...args];
  if (references.length === 0 && !routine.native && context.isOutlined(routine)) {
    const results = callSubroutine(specialiser, routine, given, place);
    if (results) return asItems(results)[0];
  }

  const { cost } = builder.graph;
  const [result, ...referred] = inlineBody(specialiser, routine, given, references, place);
  if (builder.graph.cost - cost >= largeSize) context.large.add(routine);
  for (const [index, { target }] of references.entries())
    assign(specialiser, target, present(referred[index]));
  return result;
}

/** The result of a call that only the configuration decides. The interpreter remembers those. */
function settledResult(specialiser: Specialiser, routine: Routine, args: readonly Symbolic[]) {
  const { host, options } = specialiser.context;
  if (!maySettle(routine) || specialiser.isReconfigured) return undefined;
  const hasRightWidths = routine.parameters.every(
    ({ type }, at) => type.kind !== 'bits' || asBits(args[at]).width === constantInteger(type.width),
  );
  const known = hasRightWidths ? specialiser.known(args) : undefined;
  const settled = known && settledCall(host, routine, known);
  return settled?.isOpen && options.keepsUnknowns ? undefined : settled;
}

/** `given` are the widths and then the arguments. Gives the result, and then the value of each reference. */
export function inlineBody(
  specialiser: Specialiser,
  routine: Routine,
  given: readonly Symbolic[],
  references: Call['references'],
  place: Place,
): Values {
  const { widths, parameters } = routine;
  const leave = (result: Symbolic | undefined) => {
    if (!result && routine.result.kind !== 'none')
      specialiser.builder.exit(errorOf('a function returns no value'));
    const referred = references.map(
      ({ parameter }) => specialiser.frame.values[present(parameters[parameter]).slot],
    );
    return [result && withWidthsOf(specialiser, result, routine.result), ...referred];
  };
  const caller = specialiser.frame;
  const values: Values = [];
  let count = 0;
  for (const { local } of widths) values[local.slot] = given[count++];
  for (const { slot } of parameters) values[slot] = given[count++];
  specialiser.frame = { values, declared: [], returns: [], leave };
  const args = parameters.map(({ slot, type }) => {
    const argument = withWidthsOf(specialiser, present(values[slot]), type);
    specialiser.frame.values[slot] = argument;
    return argument;
  });
  specialiser.spend(4);
  const returned = routine.native
    ? [
        callNative(specialiser, routine, args, given.slice(0, widths.length).map(asInteger), place),
        ...references.map(({ parameter }) => args[parameter]),
      ]
    : runBody(specialiser, routine, place);
  specialiser.frame = caller;
  return returned;
}

function runBody(specialiser: Specialiser, routine: Routine, place: Place): Values {
  const { builder, calls } = specialiser;
  const { statements, recursionLimit } = routine.body();
  let depth = 0;
  for (const call of calls) if (call.routine === routine) depth++;
  if (calls.length >= limits.callDepth || depth >= maxRecursion)
    builder.exit(bailOutOf('calls are nested too deeply'));
  if (recursionLimit) {
    specialiser.limitsRecursion = true;
    builder.guard(
      less(BigInt(depth), evaluateInteger(specialiser, recursionLimit)),
      errorOf('a recurselimit is passed'),
    );
  }
  const caller = builder.place;
  calls.push({ routine, place });
  const values = executeBody(specialiser, [statements]);
  calls.pop();
  builder.place = caller;
  return values;
}
