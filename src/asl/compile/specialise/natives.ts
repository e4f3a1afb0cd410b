// Calls of routines that have no body: the language's primitives, and what the host provides.
import type { Host, Native, NativeFunction } from '../../host.ts';
import { primitives } from '../../library/primitives.ts';
import type { Routine } from '../../resolve/tree.ts';
import type { Place } from '../../source.ts';
import type { Value } from '../../values.ts';
import { bailOutOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import type { StatementOf } from '../ir/statements.ts';
import { leavesOf, skeletonOf } from '../represent/parts.ts';
import { asBits, asInteger, integerOf, type Symbolic, Texts } from '../represent/symbolic.ts';
import { readMemory, readRegister, writeMemory, writeRegister } from './accesses.ts';
import { symbolicPrimitives } from './primitives.ts';
import { callAtRunTime, callNow, type NativePrototype, onParts } from './runtime-calls.ts';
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
  const native = nativeNamed(specialiser.context.host, name);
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
      const isSettled =
        native.kind === 'stop' ||
        (native.kind === 'pure' && (native.isLasting || !specialiser.isReconfigured));
      const known = isSettled ? specialiser.known(operands) : undefined;
      if (known) return callNow(specialiser, compute, known, place);
      if (native.kind === 'stop') return builder.exit({ reason: 'stop', detail: name });
      // A bail-out would make the call a second time, so one that cannot be undone is not made at all.
      if (native.kind === 'effect' && !native.readsOnly && !native.isJournalled)
        return builder.exit(bailOutOf(`it calls ${name}`));
      const model = result.kind === 'none' ? undefined : unspecifiedValue(specialiser, result);
      const hasText = [...operands, ...(model ? [model] : [])]
        .flatMap(leavesOf)
        .some(({ kind }) => kind === 'text');
      const prototype = hasText
        ? undefined
        : { argumentCount: args.length, skeletons: operands.map(skeletonOf) };
      return callAtRunTime(specialiser, { name, compute, model, prototype }, operands);
    }
    case undefined:
      return builder.exit(bailOutOf(`nothing carries out ${name}`));
  }
}

function nativeNamed(host: Host, name: string): Native | undefined {
  const primitive = primitives.get(name);
  return primitive ? { kind: 'pure', call: primitive } : host.natives.get(name);
}

/** The function for a runtime call of a native, in IR that has come from the disk cache. */
export function relinkNative(
  host: Host,
  name: string,
  prototype: unknown,
): StatementOf<'runtimeCall'>['run'] {
  const { argumentCount, skeletons } = prototype as NativePrototype;
  const native = nativeNamed(host, name);
  if (!native || !('call' in native)) throw new TypeError(`the host has no function ${name}`);
  return onParts(withWidthsLast(native.call, argumentCount), skeletons, new Texts());
}

function withWidthsLast(
  call: NativeFunction,
  count: number,
): (values: readonly Value[]) => Value | undefined {
  return (values) => call(values.slice(0, count), values.slice(count).map(Number));
}
