// The work behind the prototypes in boundary/machine/.
import { ValueError } from '../asl/diagnostic.ts';
import { hex } from '../asl/format.ts';
import { type Native, type NativeFunction, Stop } from '../asl/host.ts';
import type { Value } from '../asl/values.ts';
import { report } from './choice-table.ts';
import { isNumber } from './choices.ts';
import { stopFor } from './exceptions.ts';
import type { Machine } from './machine.ts';
import { memoryNatives, unsigned } from './memory-natives.ts';

const pure = (call: NativeFunction): Native => ({ kind: 'pure', call });
const lasting = (call: NativeFunction): Native => ({ kind: 'pure', call, isLasting: true });
const choice = (call: NativeFunction): Native => ({ kind: 'pure', call, isChoice: true });

function stop(make: (args: readonly Value[]) => Stop): Native {
  return {
    kind: 'stop',
    call: (args) => {
      throw make(args);
    },
  };
}

const stops: Record<string, Native> = {
  EndOfInstruction: stop(() => new Stop('end')),
  See: stop(([title]) => new Stop('see', String(title))),
  _Undefined: stop(([why]) => new Stop('undefined', String(why))),
  _Unsupported: stop(([what]) => new Stop('unsupported', String(what))),
  _Fault: stop(([why]) => new Stop('fault', String(why))),
  _FaultAt: stop(([address, why]) => new Stop('fault', `address ${hex(unsigned(address))} ${why}`)),
  _AlignmentFault: stop(
    ([address, why]) => new Stop('fault', `address ${hex(unsigned(address))} ${why}`, 'alignment'),
  ),
  _SomeAlignmentFault: stop(([why]) => new Stop('fault', String(why), 'alignment')),
  _TakeException: stop(([kind]) => stopFor(String(kind))),
};

/** The answer to a question that is not offered as a choice. */
function fixedAnswer(machine: Machine, asked: string): boolean | undefined {
  switch (asked) {
    // Does a write clear the bits beyond the vector length? Nothing can see them, so the short write will do.
    // Without SVE that length is 128 to the pseudocode, though the machine's registers may be longer.
    case 'Unpredictable_SVEZEROUPPER':
      return machine.vl > 128 && !machine.streaming && !machine.features.has('FEAT_SVE');
    case 'Unpredictable_SMEZEROUPPER':
      return false;
    default:
      // Whether an access that may go unchecked skips the check of its tag. None does.
      return /^no tag checking of /i.test(asked) ? false : undefined;
  }
}

function choiceNatives(machine: Machine): Record<string, Native> {
  function consult(asked: Value | undefined, expected: string, fits: (value: string) => boolean): string {
    const chosen = machine.choices.get(String(asked));
    const { name, alternatives } = chosen;
    const value = machine.onChoice?.(chosen) ?? chosen.value;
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
    ImpDefBool: choice(([asked]) => fixedAnswer(machine, String(asked)) ?? decide(asked)),
    ImpDefInt: choice(([asked]) => BigInt(consult(asked, 'a number', isNumber))),
    ConstrainUnpredictableBool: choice(([asked]) => fixedAnswer(machine, String(asked)) ?? decide(asked)),
    ConstrainUnpredictable: choice(([asked]) => `Constraint_${behaviour(asked).toUpperCase()}`),
  };
}

function stateNatives(machine: Machine): Record<string, Native> {
  const bankNatives = Object.entries(machine.banks).flatMap(([name, bank]) => [
    [`_Read_${name}`, { kind: 'read', bank }],
    [`_Write_${name}`, { kind: 'write', bank }],
  ]);
  return {
    ...Object.fromEntries(bankNatives),
    _CurrentVL: pure(() => BigInt(machine.currentVl)),
    _CurrentSVL: lasting(() => BigInt(machine.streamingVl)),
    _CurrentNSVL: lasting(() => BigInt(machine.vl)),
    _IsStreaming: pure(() => machine.streaming),
    IsFeatureImplemented: lasting(([feature]) => machine.features.has(String(feature))),
    _CallSupervisor: {
      kind: 'effect',
      isJournalled: true,
      call([immediate]) {
        if (!machine.onSupervisorCall) throw new Stop('unsupported', 'an operating system to call');
        machine.onSupervisorCall(Number(unsigned(immediate)));
        return undefined;
      },
    },
  };
}

export function nativesOf(machine: Machine): ReadonlyMap<string, Native> {
  return new Map(
    Object.entries({
      ...stateNatives(machine),
      ...memoryNatives(machine),
      ...choiceNatives(machine),
      ...stops,
    }),
  );
}
