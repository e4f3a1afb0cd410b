// The batch protocol from the asking side: a JSON case a line out, a JSON result a line back.
import { InputError } from '../../asl/diagnostic.ts';
import { Stop } from '../../asl/host.ts';
import { Machine } from '../../runtime/machine.ts';
import { abridge, type State, writeState } from '../../runtime/state/json-state.ts';
import { PackedState } from '../../runtime/state/packed-state.ts';
import { caseOf, nextPc } from '../trials.ts';
import { Nonsense } from './child.ts';
import type { Answer, Trial } from './peer.ts';
import type { Codec } from './process-peer.ts';

const otherStatuses = ['undefined', 'unpredictable', 'fault', 'unknown', 'error'] as const;

function parseObject(line: string): Record<string, unknown> {
  try {
    const json: unknown = JSON.parse(line);
    if (typeof json === 'object' && json !== null) return { ...json };
  } catch {
    // Reported below, with the line.
  }
  throw new Nonsense(`a line that is not a JSON object: ${abridge(line)}`);
}

function applyChanges(machine: Machine, trial: Trial, changed: State): PackedState {
  try {
    // Loading the changed memory alone checks it, and parses it into regions.
    machine.reset();
    writeState(machine, { memory: changed.memory });
    const stores = machine.memory.regions;
    trial.state.loadInto(machine);
    machine.write('pc', nextPc(trial));
    writeState(machine, { ...changed, memory: {} });
    for (const { start, bytes } of stores) machine.memory.write(start, bytes);
    return PackedState.of(machine);
  } catch (error) {
    if (error instanceof Stop) throw new Nonsense(`a change to memory that the case lacks (${error.detail})`);
    throw error instanceof InputError ? new Nonsense(`a bad result: ${error.message}`) : error;
  }
}

function parseAnswer(machine: Machine, line: string, trial: Trial): Answer {
  const { status, changed = {}, message } = parseObject(line);
  const other = otherStatuses.find((name) => name === status);
  if (other) return { status: other, message: typeof message === 'string' ? message.slice(0, 500) : other };
  if (status !== 'ok') throw new Nonsense(`a line without a known status: ${abridge(line)}`);
  if (typeof changed !== 'object' || changed === null || Array.isArray(changed)) {
    throw new Nonsense(`a result whose "changed" is ${abridge(changed)}`);
  }
  return { status, state: applyChanges(machine, trial, changed as State) };
}

export function lineCodec(): Codec {
  const machine = new Machine();
  return {
    greetingBytes: 0,
    encode: (trials) => trials.map((trial) => `${JSON.stringify(caseOf(trial))}\n`).join(''),
    decode(bytes, trial) {
      const end = bytes.indexOf('\n');
      if (end === -1) return undefined;
      return { answer: parseAnswer(machine, bytes.toString('utf8', 0, end), trial), length: end + 1 };
    },
  };
}
