// Which definitions of a release's shared pseudocode do not run, and why.
import { type Definition, type DefinitionLayer, definitionsNamed } from '../../asl/definitions.ts';
import { primitiveLayer } from '../../asl/library/layers.ts';
import type { Entity } from '../../asl/resolve/entities.ts';
import type { Environment } from '../../asl/resolve/environment.ts';
import { overridingLayer } from '../../asl/resolve/in-force.ts';
import { positionAt } from '../../asl/source.ts';
import { machineLayer, machineReason, storageReason } from '../../runtime/boundary/machine/machine-layer.ts';

export interface Override {
  readonly name: string;
  readonly reason: string;
  /** Where the definition that does not run stands. */
  readonly file: string;
  readonly line: number;
}

const definedAgain = 'defined again in';

const reasons = {
  primitive: 'primitives: they belong to the language, and both engines have them built in',
  noBody: 'no body: the release only declares them, and the runtime supplies one',
  leftOpen:
    'left open: the release leaves the answer to the implementation, or ties it to an architecture version',
};

/** In order of name. A name is listed if any one of its overloads gives way. */
export function overriddenIn(environment: Environment, shared: DefinitionLayer): Override[] {
  return [...shared.names()].sort().flatMap((name) => overrideOf(environment, shared, name) ?? []);
}

/** False if what takes its place is another `--spec` path, which is what the user asked for. */
export function isByRuntime({ reason }: Override): boolean {
  return !reason.startsWith(definedAgain);
}

function overrideOf(environment: Environment, shared: DefinitionLayer, name: string): Override | undefined {
  // Most names have no rival, and those need not be parsed.
  const hasRival = environment.layers.some(
    (layer) => layer !== shared && definitionsNamed(layer, name).length > 0,
  );
  if (!hasRival && name !== 'PSTATE') return undefined;
  for (const definition of shared.find(name)) {
    const reason = reasonFor(environment, shared, definition, name);
    const { source } = definition;
    if (reason) return { name, reason, file: source.file, line: positionAt(source, 0).line };
  }
  return undefined;
}

function reasonFor(environment: Environment, shared: DefinitionLayer, definition: Definition, name: string) {
  // The machine takes its fields one by one, each under a name of its own.
  if (name === 'PSTATE') return storageReason;
  for (const entity of environment.entities(definition, shared)) {
    const winner = entity.name === name ? overridingLayer(environment, name, entity) : undefined;
    if (winner) return reasonOf(winner, entity);
  }
  return undefined;
}

function reasonOf(winner: DefinitionLayer, entity: Entity): string {
  const isDeclaredOnly =
    (entity.kind === 'routine' && !entity.defined) || (entity.kind === 'type' && entity.opaque);
  const isRuntimes = winner.native === true || winner.completesRecords === true;
  if (winner === primitiveLayer) return reasons.primitive;
  if (isDeclaredOnly && isRuntimes) return reasons.noBody;
  if (winner.label === machineLayer.label) return machineReason(entity.name) ?? reasons.leftOpen;
  return `${definedAgain} ${winner.label}`;
}
