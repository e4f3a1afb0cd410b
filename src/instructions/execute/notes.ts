// Notes tell what a result rests on beyond the text of the pages.
import type { Machine } from '../../runtime/machine.ts';
import type { Spec } from '../spec.ts';

export interface Noted {
  /** Absent if there are none. */
  readonly notes?: readonly string[];
}

/** The notes that hold for whatever runs on this machine with these pages. `batch` asks once a case. */
export function standingNotes(spec: Spec, machine: Machine): string[] {
  return [...spec.notesOnLength(machine.vl), ...spec.notesOnLayers];
}

/** Adds notes after those that the result has, each only once. */
export function withNotes<Result extends Noted>(result: Result, notes: Iterable<string>): Result {
  const all = new Set([...(result.notes ?? []), ...notes]);
  return all.size > 0 ? { ...result, notes: [...all] } : result;
}
