// What every kind of proof is given, and what it has to say about that.
import { InputError } from '../asl/diagnostic.ts';
import type { Spec } from '../instructions/spec.ts';
import { Machine } from '../runtime/machine.ts';
import type { MachineSettings } from './model/compiler.ts';
import type { SolverSettings } from './solve/search.ts';

export interface ProofSettings extends SolverSettings, MachineSettings {
  /** `all` is every length that the pages allow. */
  readonly lengths?: readonly number[] | 'all';
}

/** Pages, and the paths that load them. */
export interface Loaded {
  readonly spec: Spec;
  readonly paths: readonly string[];
}

export function lengthsFor(specs: readonly Spec[], lengths: readonly number[] | 'all'): number[] {
  const [first] = specs;
  if (lengths === 'all')
    return (first?.vectorLengths ?? []).filter((vl) =>
      specs.every((spec) => spec.vectorLengths.includes(vl)),
    );
  if (lengths.length === 0) throw new InputError('no vector length is given');
  // The machine refuses a length that it cannot have.
  return [...new Set(lengths.map((vl) => new Machine({ vl }).vl))].sort((a, b) => a - b);
}

export function notesOn(specs: readonly Spec[], lengths: readonly number[]): string[] {
  return specs.flatMap((spec) => [...lengths.flatMap((vl) => spec.notesOnLength(vl)), ...spec.notesOnLayers]);
}

export const memoryNote = 'each byte of memory is taken to be either readable and writable, or unmapped';
