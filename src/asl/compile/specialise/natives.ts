// Calls of routines that have no body: the language's primitives, and what the host provides.
import type { NativeFunction } from '../../host.ts';
import { primitives } from '../../library/primitives.ts';
import type { Routine } from '../../resolve/tree.ts';
import type { Place } from '../../source.ts';
import type { Value } from '../../values.ts';
import { bailOutOf, errorOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { asBits, asInteger, integerOf, type Symbolic } from '../represent/symbolic.ts';
import { readMemory, readRegister, writeMemory, writeRegister } from './accesses.ts';
import { symbolicPrimitives } from './primitives.ts';
import { callAtRunTime, callNow } from './runtime-calls.ts';
import type { Specialiser } from './specialiser.ts';
import { unspecifiedValue } from './unspecified.ts';
import { toWidth } from './widths.ts';

export function callNative(
  specialiser: Specialiser,
  { name, result }: Routine,
  args: readonly Symbolic[],
  given: readonly Term[],
  place: Place,
): Symbolic | undefined {
  const { builder } = specialiser;
  const widths = given.map((width) => toWidth(specialiser, width));
  const [width = 0n] = widths;
  const symbolic = symbolicPrimitives.get(name);
  if (symbolic) return symbolic(builder, args, width);
  const primitive = primitives.get(name);
  const native = primitive
    ? ({ kind: 'pure', call: primitive } as const)
    : specialiser.context.host.natives.get(name);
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
      const operands = [...args, ...widths.map(integerOf)];
      const isSettled = native.kind === 'stop' || (native.kind === 'pure' && !specialiser.isReconfigured);
      const known = isSettled ? specialiser.known(operands) : undefined;
      if (known) return callNow(specialiser, compute, known, place);
      if (native.kind === 'stop') return builder.exit({ reason: 'stop', detail: name });
      // A bail-out would make the call a second time, so one that changes anything is not made at all.
      if (native.kind === 'effect' && !native.readsOnly) return builder.exit(bailOutOf(`it calls ${name}`));
      const model = result.kind === 'none' ? undefined : unspecifiedValue(specialiser, result);
      return callAtRunTime(specialiser, { name, compute, model }, operands);
    }
    case undefined:
      return builder.exit(errorOf(`nothing carries out ${name}`));
  }
}

function withWidthsLast(
  call: NativeFunction,
  count: number,
): (values: readonly Value[]) => Value | undefined {
  return (values) => call(values.slice(0, count), values.slice(count).map(Number));
}
