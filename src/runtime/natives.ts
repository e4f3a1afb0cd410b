// The work behind the prototypes in boundary/natives.asl.

import { ValueError } from '../asl/diagnostic.ts';
import { hex } from '../asl/format.ts';
import { type Native, type NativeFunction, Stop } from '../asl/host.ts';
import { Bits, type Value } from '../asl/values.ts';
import { immaterial, report } from './choice-table.ts';
import { isNumber } from './choices.ts';
import { describeException } from './exceptions.ts';
import type { Machine } from './machine.ts';

const pure = (call: NativeFunction): Native => ({ kind: 'pure', call });
const effect = (call: NativeFunction): Native => ({ kind: 'effect', call });

function stop(make: (args: readonly Value[]) => Stop): Native {
  return {
    kind: 'stop',
    call: (args) => {
      throw make(args);
    },
  };
}

const unsigned = (value: Value | undefined) => (value instanceof Bits ? value.value : 0n);

const stops: Record<string, Native> = {
  EndOfInstruction: stop(() => new Stop('end')),
  See: stop(([title]) => new Stop('see', String(title))),
  _Undefined: stop(([why]) => new Stop('undefined', String(why))),
  _Unsupported: stop(([what]) => new Stop('unsupported', String(what))),
  _Fault: stop(([why]) => new Stop('fault', String(why))),
  _FaultAt: stop(([address, why]) => new Stop('fault', `address ${hex(unsigned(address))} ${why}`)),
  _TakeException: stop(([kind]) =>
    kind === 'Exception_Uncategorized'
      ? new Stop('undefined')
      : new Stop('fault', describeException(String(kind))),
  ),
};

function choiceNatives(machine: Machine): Record<string, Native> {
  function consult(asked: Value | undefined, expected: string, fits: (value: string) => boolean): string {
    const choice = machine.choices.get(String(asked));
    const { name, alternatives } = choice;
    const value = machine.onChoice?.(choice) ?? choice.value;
    if (value === report) {
      throw new Stop(
        'unpredictable',
        `the case ${name}; to run it, use --choose ${name}=${alternatives.join('|')}`,
      );
    }
    if (!fits(value))
      throw new ValueError('choice', `the choice ${name} must be ${expected}, not "${value}"`);
    return value;
  }
  const decide = (asked?: Value) =>
    consult(asked, 'true or false', (value) => /^(true|false)$/.test(value)) === 'true';
  const behaviour = (asked?: Value) =>
    consult(asked, 'a word such as nop', (value) => /^[a-z]\w*$/.test(value));
  return {
    ImpDefBool: pure(([asked]) => !immaterial.test(String(asked)) && decide(asked)),
    ImpDefInt: pure(([asked]) => BigInt(consult(asked, 'a number', isNumber))),
    ConstrainUnpredictableBool: pure(([asked]) => decide(asked)),
    ConstrainUnpredictable: pure(([asked]) => `Constraint_${behaviour(asked).toUpperCase()}`),
  };
}

function stateNatives(machine: Machine): Record<string, Native> {
  const { memory } = machine;
  const bankNatives = Object.entries(machine.banks).flatMap(([name, bank]) => [
    [`_Read_${name}`, { kind: 'read', bank }],
    [`_Write_${name}`, { kind: 'write', bank }],
  ]);
  return {
    ...Object.fromEntries(bankNatives),
    _Load: { kind: 'load', memory },
    _Store: { kind: 'store', memory },
    _IsReadable: {
      kind: 'effect',
      readsOnly: true,
      call: ([address, size]) => memory.allows(unsigned(address), Number(size), 'read'),
    },
    _CurrentVL: pure(() => BigInt(machine.currentVl)),
    _CurrentSVL: pure(() => BigInt(machine.streamingVl)),
    _CurrentNSVL: pure(() => BigInt(machine.vl)),
    InStreamingMode: pure(() => machine.streaming),
    IsFeatureImplemented: pure(([feature]) => machine.features.has(String(feature))),
    _CallSupervisor: effect(([immediate]) => {
      if (!machine.onSupervisorCall) throw new Stop('unsupported', 'an operating system to call');
      machine.onSupervisorCall(Number(unsigned(immediate)));
      return undefined;
    }),
  };
}

export function nativesOf(machine: Machine): ReadonlyMap<string, Native> {
  return new Map(Object.entries({ ...stateNatives(machine), ...choiceNatives(machine), ...stops }));
}
