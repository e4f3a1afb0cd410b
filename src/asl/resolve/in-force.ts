// Tells whether a definition is the one that its name resolves to.
import type { DefinitionLayer } from '../definitions.ts';
import type { Entity, RoutineEntity } from './entities.ts';
import type { Environment } from './environment.ts';
import { fits } from './types.ts';

/** Whether any of `declared` is what `name` resolves to, for the uses that it would fit. */
export function isInForce(environment: Environment, name: string, declared: readonly Entity[]): boolean {
  return declared.some((entity) => !overridingLayer(environment, name, entity));
}

/** The layer whose definition of `name` serves the uses that `entity` would fit, if that is not its own. */
export function overridingLayer(
  environment: Environment,
  name: string,
  entity: Entity,
): DefinitionLayer | undefined {
  const found = environment.search(name, (entities, layer) => {
    if (layer.onlyFor && !entities.includes(entity)) return undefined;
    const rivals = entities.filter((other) => isComplete(other) && servesSameUses(other, entity));
    return rivals.length > 0 ? { rivals, layer } : undefined;
  });
  return found?.rivals.includes(entity) ? undefined : found?.layer;
}

function isComplete(entity: Entity): boolean {
  return entity.kind === 'routine' ? entity.defined : entity.kind !== 'type' || !entity.opaque;
}

function servesSameUses(rival: Entity, entity: Entity): boolean {
  if (rival.kind === 'damaged') return true;
  if (rival.kind === 'routine' && entity.kind === 'routine') return takesSameArguments(rival, entity);
  if (rival.kind === 'routine') {
    const { role, parameters } = rival.declaration;
    // An accessor with an index takes the place of an array.
    return entity.kind === 'global' && (parameters.length === 0 || role === 'getter');
  }
  return (rival.kind === 'type') === (entity.kind === 'type') && entity.kind !== 'routine';
}

function takesSameArguments(rival: RoutineEntity, entity: RoutineEntity): boolean {
  const first = rival.declaration;
  const second = entity.declaration;
  const spelledAlike =
    rival.dialect !== 'asl0' ||
    entity.dialect !== 'asl0' ||
    (first.role === second.role && first.bare === second.bare);
  const formals = rival.signature()?.routine.parameters;
  const actuals = entity.signature()?.routine.parameters;
  if (!spelledAlike || (first.role === 'setter') !== (second.role === 'setter') || !formals || !actuals)
    return false;
  return (
    formals.length === actuals.length &&
    actuals.every(({ type }, index) => fits(type, formals[index]?.type ?? type))
  );
}
