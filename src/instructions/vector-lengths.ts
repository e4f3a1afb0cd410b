// The vector lengths that the loaded pseudocode is written for.
import { AslError, ValueError } from '../asl/diagnostic.ts';
import { matches } from '../asl/interpret/matches.ts';
import { Run } from '../asl/interpret/run.ts';
import type { Environment } from '../asl/resolve/environment.ts';
import type { Routine } from '../asl/resolve/tree.ts';
import { Machine } from '../runtime/machine.ts';
import { maxVectorLength } from '../runtime/registers.ts';

const step = 128;
const everyLength = Array.from({ length: maxVectorLength / step }, (_, index) => (index + 1) * step);

/** What pages call to learn the vector length. */
const lengthGetters = ['CurrentVL', 'VL'];

/** Far more than any list of lengths takes to evaluate. */
const maxSteps = 100_000;

/**
 * The lengths that fit the declared result of the getter of the vector length. Pseudocode may rely on its
 * types, so it can give nonsense at any other. A result of plain `integer` allows every length.
 */
export function allowedVectorLengths(environment: Environment): readonly number[] {
  for (const { result, place } of lengthGetters.flatMap((name) => gettersNamed(environment, name))) {
    if (result.kind !== 'integer' || !result.constraint) continue;
    const { constraint } = result;
    const run = new Run(new Machine(), undefined, { values: [], depth: 0 }, maxSteps);
    try {
      const allowed = everyLength.filter((length) => matches(run, BigInt(length), constraint, place));
      if (allowed.length > 0) return allowed;
    } catch (error) {
      // A type that cannot be evaluated rules nothing out. `check` reports it.
      if (!(error instanceof AslError || error instanceof ValueError)) throw error;
    }
  }
  return everyLength;
}

/** What to say beside a result that was computed at a length which the pseudocode rules out. */
export function vectorLengthNotes(allowed: readonly number[], length: number): string[] {
  if (allowed.includes(length)) return [];
  return [
    `the loaded release rules out a vector length of ${length} bits (its types allow ${allowed.join(', ')}), ` +
      'so a result that depends on the length may be wrong',
  ];
}

function gettersNamed(environment: Environment, name: string): Routine[] {
  return environment
    .definitionsOf(name)
    .flatMap(({ definition, layer }) => environment.entities(definition, layer))
    .flatMap((entity) => (entity.kind === 'routine' ? (entity.signature()?.routine ?? []) : []))
    .filter(({ parameters }) => parameters.length === 0);
}
