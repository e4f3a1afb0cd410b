// Calls of routines that have no body: the language's primitives, and what the host provides.
import type { NativeFunction } from '../../host.ts';
import { primitives } from '../../library/primitives.ts';
import type { Routine } from '../../resolve/tree.ts';
import type { Place } from '../../source.ts';
import type { Value } from '../../values.ts';
import type { Integer } from '../represent/integers.ts';
import { asBits, asInteger, type Symbolic, wholeOf } from '../represent/symbolic.ts';
import { readMemory, readRegister, writeMemory, writeRegister } from './accesses.ts';
import { symbolicPrimitives } from './primitives.ts';
import { callAtRunTime, callNow } from './runtime-calls.ts';
import type { Specialiser } from './specialiser.ts';
import { toWidth, unspecifiedValue } from './widths.ts';

export function callNative(
  specialiser: Specialiser,
  routine: Routine,
  args: readonly Symbolic[],
  given: readonly Integer[],
  place: Place,
): Symbolic | undefined {
  const { builder } = specialiser;
  const widths = given.map((width) => toWidth(specialiser, width));
  const [width = 0] = widths;
  const symbolic = symbolicPrimitives.get(routine.name);
  if (symbolic) return symbolic(builder, args, width);
  const primitive = primitives.get(routine.name);
  const native = primitive
    ? ({ kind: 'pure', call: primitive } as const)
    : specialiser.shared.host.natives.get(routine.name);
  switch (native?.kind) {
    case 'read':
      return readRegister(specialiser, native.bank, asInteger(args[0]), width);
    case 'write':
      return writeRegister(specialiser, native.bank, asInteger(args[0]), asBits(args[1]));
    case 'load':
      return readMemory(specialiser, native.memory, asBits(args[0]), width);
    case 'store':
      return writeMemory(specialiser, native.memory, asBits(args[0]), asBits(args[1]));
    case 'pure':
    case 'stop':
    case 'effect': {
      const compute = withWidthsLast(native.call, args.length);
      const operands = [...args, ...widths.map((each) => wholeOf([each]))];
      const isSettled = native.kind !== 'effect' && !specialiser.isReconfigured;
      const known = isSettled ? specialiser.known(operands) : undefined;
      if (known) return callNow(specialiser, compute, known, place);
      // A bail-out would make the call a second time, so one that changes anything is not made at all.
      if (native.kind === 'stop' || (native.kind === 'effect' && !native.readsOnly)) return builder.exit();
      const model =
        routine.result.kind === 'none' ? undefined : unspecifiedValue(specialiser, routine.result);
      return callAtRunTime(specialiser, compute, operands, model);
    }
    case undefined:
      return builder.exit();
  }
}

function withWidthsLast(
  call: NativeFunction,
  count: number,
): (values: readonly Value[]) => Value | undefined {
  return (values) => call(values.slice(0, count), values.slice(count).map(Number));
}
