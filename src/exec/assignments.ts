// Register values as people type them: `x0=-1`, `z0=0x…`, `z0.h=1,-2,3`, `p1.s=1,0,1`, `z2.d=1.5`.

import { InputError } from '../asl/diagnostic.ts';
import { hex } from '../asl/format.ts';
import type { Machine } from '../runtime/machine.ts';
import { kindOf, registerViews } from '../runtime/registers.ts';
import { writeState } from '../runtime/state/json-state.ts';
import { laneWidths } from '../runtime/state/lanes.ts';
import { parseNumber } from '../runtime/state/number-text.ts';

/** Lanes fill from element 0, and the rest of the register is zero. A list that ends in `...` repeats. */
export function applySettings(machine: Machine, settings: readonly (readonly [string, string])[]): void {
  const isMode = ([name]: readonly [string, string]) => Number(name.toLowerCase() === 'svcr');
  for (const [name, text] of settings.toSorted((a, b) => isMode(b) - isMode(a))) {
    try {
      applySetting(machine, name.toLowerCase(), text);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    }
  }
}

function applySetting(machine: Machine, target: string, text: string): void {
  const address = /^\[(.*)\]$/.exec(target)?.[1];
  if (address !== undefined) {
    writeState(machine, { memory: { [hex(parseNumber(address, 64, false))]: text } });
    return;
  }
  const [, name = target, count, letter] = /^([^.]+)\.([1-9]\d*)?([bhsdq])$/.exec(target) ?? [];
  const { register, width, isVector } = viewOf(machine, name);
  const laneWidth = letter === undefined ? undefined : laneWidths[letter];
  if (laneWidth === undefined) {
    machine.write(register, parseNumber(text, width, isVector));
  } else if (kindOf(register) === 'predicate') {
    machine.write(register, packLanes(text, laneWidth / 8, width, parseTruth));
  } else {
    // An arrangement such as `v0.2s` covers only so many lanes.
    const covered = count === undefined ? width : Math.min(width, Number(count) * laneWidth);
    machine.write(
      register,
      packLanes(text, laneWidth, covered, (lane) => parseNumber(lane, laneWidth, true)),
    );
  }
}

/** `w3` is the low half of `x3`; `v3`, `d3` and the like are the low bits of `z3`. */
function viewOf(machine: Machine, name: string): { register: string; width: number; isVector: boolean } {
  const view = registerViews.get(name);
  const register = view?.register.name ?? name;
  const isVector = view?.bits !== undefined && view.register.kind === 'vector';
  return { register, width: view?.bits ?? machine.registerWidth(register), isVector };
}

function packLanes(text: string, laneWidth: number, width: number, parse: (lane: string) => bigint): bigint {
  const repeats = text.endsWith('...');
  const lanes = text
    .replace(/,?\s*\.\.\.$/, '')
    .split(',')
    .map((lane) => parse(lane.trim()));
  const count = Math.floor(width / laneWidth);
  if (lanes.length > count)
    throw new InputError(`${lanes.length} lanes are given, but it has ${count} at this vector length`);
  const filled = repeats
    ? Array.from({ length: count }, (_, index) => lanes[index % lanes.length] ?? 0n)
    : lanes;
  return filled.reduceRight((packed, lane) => (packed << BigInt(laneWidth)) | lane, 0n);
}

function parseTruth(text: string): bigint {
  if (text === '0' || text === '1') return BigInt(text);
  throw new InputError(`a predicate's lane is 0 or 1, not "${text}"`);
}
