// What an instruction or a sequence reads and writes, learnt by running it on a state in which every lane is active.

import { classOf, fieldsOf } from '../instructions/instruction.ts';
import type { EncodingClass } from '../pages/page.ts';
import { bankOfField, registers, streamingMode, zaEnabled } from '../runtime/registers.ts';
import { PackedState } from '../runtime/state/packed-state.ts';
import { type Addressing, learnAddressing } from './addresses.ts';
import { type Code, instructionsOf, memoryAccesses, type Probe, type Trace } from './probe.ts';

export interface Usage {
  readonly ending: Trace['ending'];
  /** The registers that it reads or writes, or might on another state. */
  readonly registers: readonly string[];
  /** The sizes of its elements, from 8 to 64 bits. */
  readonly sizes: readonly number[];
  readonly floating: boolean;
  readonly usesStreamingLength: boolean;
  readonly addressing?: Addressing;
}

/** Far from the window of memory, and from where Linux and emulators put things. */
export const usualPc = 0x5000_0000n;

export const bothModes = streamingMode | zaEnabled;

const activeStates = new Map<number, PackedState>();

/** Every X register holds `scalar`. Nothing changes these states, so they are shared. */
export function activeState(vl: number, svcr: number, scalar = 16): PackedState {
  const key = scalar * 4096 + vl + svcr;
  const known = activeStates.get(key);
  if (known) return known;
  const state = PackedState.blank(vl, svcr);
  for (const name of state.names) {
    const { kind, bank } = registers.get(name) ?? {};
    if (kind === 'predicate') state.bytesOf(name).fill(0xff);
    if (bank === 'x') state.write(name, BigInt(scalar));
  }
  // P8 to P15 may be read as counters, for which all ones would make the first lanes inactive.
  for (let number = 8; number < 16; number++) state.bytesOf(`p${number}`).set([0x01, 0x80]);
  state.write('pc', usualPc);
  activeStates.set(key, state);
  return state;
}

const registerFields = new WeakMap<EncodingClass, { name: string; bank: string }[]>();

function registerFieldsOf(encodingClass: EncodingClass) {
  const fields =
    registerFields.get(encodingClass) ??
    fieldsOf(encodingClass).flatMap(({ name, width }) => {
      const bank = bankOfField(name);
      return bank && width >= 3 ? { name, bank } : [];
    });
  registerFields.set(encodingClass, fields);
  return fields;
}

/** A register that is read only on some states is found by its field, in the banks that were used. */
function registersOf(code: Code, { accesses }: Trace): string[] {
  const used: string[] = [];
  for (const { register } of accesses) if (register && !used.includes(register)) used.push(register);
  const banks: unknown[] = used.map((name) => registers.get(name)?.bank);
  for (const instruction of instructionsOf(code)) {
    for (const { name, bank } of registerFieldsOf(classOf(instruction))) {
      const register = `${bank}${instruction.fields[name]}`;
      if (banks.includes(bank) && !used.includes(register)) used.push(register);
    }
  }
  return used;
}

export function learnUsage(probe: Probe, code: Code, vl: number, svcr: number): Usage {
  let state = activeState(vl, svcr);
  let trace = probe.run(code, state, { anyAddress: 'all' });
  // An access that must be aligned may have an odd offset, which some base makes up for.
  for (let scalar = 17; trace.exception === 'alignment' && scalar < 32; scalar++) {
    state = activeState(vl, svcr, scalar);
    trace = probe.run(code, state, { anyAddress: 'all' });
  }
  const used = registersOf(code, trace);
  const sizes = [...new Set(trace.sizes.map((size) => Math.min(size, 64)))];
  return {
    ending: trace.ending,
    registers: used,
    sizes: sizes.filter((size) => [8, 16, 32, 64].includes(size)),
    floating: used.includes('fpcr'),
    usesStreamingLength: trace.usesStreamingLength,
    addressing: memoryAccesses(trace).length > 0 ? learnAddressing(probe, code, state, trace) : undefined,
  };
}
