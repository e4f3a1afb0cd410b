// The `exec` command that repeats one side of a counterexample.
import { hex } from '../../asl/format.ts';
import { shellQuote } from '../../files/shell.ts';
import type { State } from '../../runtime/state/json-state.ts';
import type { MachineSettings } from '../model/compiler.ts';

/** Unless `sp` is set, `exec` brings a stack of its own for code that names it. */
export function withStackPointer(state: State, assembly: string): State {
  return /\bw?sp\b/.test(assembly) ? { ...state, sp: state.sp ?? hex(0, 64) } : state;
}

export function execCommand(
  paths: readonly string[],
  { features = [], choices = {}, entry }: MachineSettings & { readonly entry?: string },
  vl: number,
  { memory = {}, ...registers }: State,
  snippet: string,
): string {
  const settings = [
    ...Object.entries(registers).map(([name, value]) => `${name}=${`${value}`.replace(/^0x0+(?=.)/, '0x')}`),
    ...Object.entries(memory).map(([address, bytes]) => `[${address}]=${bytes}`),
  ];
  const words = [
    ...paths.flatMap((path) => ['--spec', path]),
    ...(features.length > 0 ? [`--features=${features}`] : []),
    ...Object.entries(choices).flatMap(([name, value]) => ['--choose', `${name}=${value}`]),
    ...(entry === undefined ? [] : ['--entry', entry]),
    ...(vl === 128 ? [] : ['--vl', `${vl}`]),
    ...settings.flatMap((setting) => ['--set', setting]),
    snippet,
  ];
  return `aslrun exec ${words.map(shellQuote).join(' ')}`;
}
