// `--set`: registers and memory as people type them, and as `exec` prints them.
import { InputError } from '../asl/diagnostic.ts';
import type { Machine } from '../runtime/machine.ts';
import { setMemory } from './settings/memory.ts';
import { setRegister } from './settings/registers.ts';
import { setTags } from './settings/tags.ts';
import type { Given } from './settings/values.ts';

export type { Given };

/** Applies them in order, but `svcr` first, since it decides how wide the vector registers are. */
export function applySettings(machine: Machine, settings: readonly (readonly [string, string])[]): Given {
  const given: Given = { registers: new Set(), integers: [], notes: [] };
  const isMode = ([name]: readonly [string, string]) => Number(name.toLowerCase() === 'svcr');
  for (const [name, text] of settings.toSorted((a, b) => isMode(b) - isMode(a))) {
    const set = name.startsWith('[') ? setMemory : /^tags\[/i.test(name) ? setTags : setRegister;
    try {
      // A remark in brackets may follow a printed value.
      set(machine, name.toLowerCase(), text.replace(/\s\(.*/s, '').trim(), given);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    }
  }
  return given;
}
