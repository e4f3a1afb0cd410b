// The part of the report that says which definitions of a release do not run.
import { bypassedIn } from '../../instructions/overrides/bypassed.ts';
import { type Override, overriddenIn } from '../../instructions/overrides/overridden.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { SpecLayer } from '../../pages/page.ts';

export interface Overrides {
  /** Every other definition of the shared pseudocode is in force. */
  readonly overridden: readonly Override[];
  /** In force, but mentioned in the shared pseudocode only by overridden definitions, directly or not. */
  readonly bypassed: readonly string[];
}

export function overridesOf({ environment }: Spec, layers: readonly SpecLayer[]): Overrides {
  const each = layers.flatMap(({ sharedDefinitions: shared }) => {
    if (!shared) return [];
    const overridden = overriddenIn(environment, shared);
    return { overridden, bypassed: bypassedIn(shared, overridden) };
  });
  return {
    overridden: each.flatMap(({ overridden }) => overridden),
    bypassed: [...new Set(each.flatMap(({ bypassed }) => bypassed))],
  };
}

/** Each reason with its names, in alphabetical order. */
export function namesByReason({ overridden }: Overrides): { reason: string; names: string[] }[] {
  const reasons = [...new Set(overridden.map(({ reason }) => reason))].sort();
  return reasons.map((reason) => ({
    reason,
    names: overridden.filter((override) => override.reason === reason).map(({ name }) => name),
  }));
}
