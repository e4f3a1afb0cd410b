// Calls a routine: binds its widths and arguments, and checks them and its result.
import { ValueError } from '../diagnostic.ts';
import { limits } from '../limits.ts';
import type { Call, Local, Routine } from '../resolve/tree.ts';
import type { Place } from '../source.ts';
import { type Bits, fromWidth, type Value } from '../values.ts';
import { assign } from './assign.ts';
import { evaluate, evaluateInteger } from './evaluate.ts';
import { executeBlock } from './execute.ts';
import { callNative } from './natives.ts';
import type { Run } from './run.ts';
import { isHiddenFromObserver, settledCall } from './settle.ts';
import { checkWidths } from './shapes.ts';

/** `assigned` is the value that a setter is given. */
export function callRoutine(run: Run, call: Call, place: Place, assigned?: Value): Value | undefined {
  const { routine } = call;
  const { parameters } = routine;
  // Calls are the interpreter's hottest path, so these are plain loops.
  const args: Value[] = [];
  for (const argument of call.args) args.push(evaluate(run, argument));
  if (assigned !== undefined) args.push(assigned);
  const widths = widthsOf(run, call, args);

  const caller = run.frame;
  const values: Value[] = [];
  for (const width of widths) values.push(width);
  let count = 0;
  for (const { slot } of parameters) values[slot] = args[count++] as Value;
  run.frame = { values, depth: caller.depth + 1, routine };
  for (let index = 0; index < parameters.length; index++) {
    const { type } = parameters[index] as Local;
    checkWidths(run, args[index] as Value, type, call.args[index]?.place ?? place);
  }
  run.place = place;
  run.spend(4);
  const result = routine.native
    ? callNative(run, routine.name, args, widths)
    : resultOf(run, call, args, place);
  run.frame = caller;

  for (const { parameter, target } of call.references) {
    assign(run, target, values[parameters[parameter]?.slot ?? 0] as Value);
  }
  return result;
}

function widthsOf(run: Run, call: Call, args: readonly Value[]): bigint[] {
  const widths: bigint[] = [];
  for (const { ofArgument = 0 } of call.routine.widths) {
    const given = call.widths[widths.length];
    widths.push(given ? evaluateInteger(run, given) : fromWidth((args[ofArgument] as Bits).width));
  }
  return widths;
}

function resultOf(run: Run, { routine, references }: Call, args: readonly Value[], place: Place) {
  const settled = references.length === 0 ? settledCall(run.host, routine, args) : undefined;
  const isHidden = settled && (!run.observer || isHiddenFromObserver(settled, args));
  return isHidden ? settled.value : runBody(run, routine, place);
}

export function runBody(run: Run, routine: Routine, place: Place): Value | undefined {
  const { statements, recursionLimit } = routine.body();
  if (run.calls.length >= limits.callDepth) {
    throw new ValueError(
      'limit',
      `calls are nested over ${limits.callDepth} deep`,
      'look for an endless recursion',
    );
  }
  if (recursionLimit) {
    const limit = evaluateInteger(run, recursionLimit);
    if (run.calls.filter((call) => call.routine === routine).length >= limit) {
      throw new ValueError('limit', `\`${routine.name}\` passes its recurselimit of ${limit}`);
    }
  }
  run.calls.push({ routine, place });
  const returned = executeBlock(run, statements);
  if (returned?.value !== undefined) {
    checkWidths(run, returned.value, routine.result, returned.place);
  } else if (routine.result.kind !== 'none') {
    run.place = routine.place;
    throw new ValueError('missing-return', `\`${routine.name}\` ended without returning a value`);
  }
  run.calls.pop();
  return returned?.value;
}
