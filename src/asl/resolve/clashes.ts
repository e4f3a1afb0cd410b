// Finds a name that one layer defines twice, in ways that no use could tell apart.
import { type Diagnostic, diagnosticAt } from '../diagnostic.ts';
import { type Place, positionAt, type Span, textOf } from '../source.ts';
import type { Entity, RoutineEntity } from './entities.ts';
import type { Scope } from './scope.ts';
import type { Type } from './tree.ts';
import { constantInteger } from './types.ts';

export interface Clash {
  readonly diagnostic: Diagnostic;
  /** The two are the same text, so a use may take either. */
  readonly isHarmless: boolean;
}

/** `namesakes` are all that the entity's layer calls by its name, in order. The later of a pair is blamed. */
export function clashOf(entity: Entity, namesakes: readonly Entity[]): Clash | undefined {
  const rivals = namesakes.filter((other) => other !== entity && clash(entity, other));
  const [rival] = rivals;
  const [first, second] = namesakes.filter((other) => other === entity || other === rival);
  if (!first || !second || first.kind === 'damaged' || second.kind === 'damaged') return undefined;
  const parameters = second.kind === 'routine' ? ' with the same parameters' : '';
  const message = `\`${second.name}\` is already defined${parameters}, ${describePlace(first.place, second.place)}`;
  const hint = 'remove one, or load the one that should win with a later --spec';
  const diagnostic = diagnosticAt(second.place, 'duplicate-definition', message, { hint });
  const isCopy = (other: Entity) => other.kind !== 'damaged' && textOf(other.place) === textOf(first.place);
  return { diagnostic, isHarmless: [entity, ...rivals].every(isCopy) };
}

/** Reports each field or parameter that has the name of an earlier one. */
export function reportRepeats(scope: Scope, items: readonly (Span & { name: string })[], what: string): void {
  const seen = new Set<string>();
  for (const item of items) {
    if (seen.has(item.name))
      scope.fault(item, 'duplicate-definition', `there is already a ${what} \`${item.name}\``);
    seen.add(item.name);
  }
}

/** Where `place` is, for a message that is shown at `from`. */
export function describePlace(place: Place, from: Place): string {
  const { line } = positionAt(place.source, place.start);
  return place.source.file === from.source.file ? `on line ${line}` : `at ${place.source.file}:${line}`;
}

function clash(first: Entity, second: Entity): boolean {
  if (first.kind === 'routine' && second.kind === 'routine') return routinesClash(first, second);
  if (first.kind === 'type' && second.kind === 'type') return !first.opaque && !second.opaque;
  return [first, second].every(({ kind }) => kind === 'global' || kind === 'literal');
}

function routinesClash(first: RoutineEntity, second: RoutineEntity): boolean {
  const one = first.declaration;
  const other = second.declaration;
  if (!one.body || !other.body || one.parameters.length !== other.parameters.length) return false;
  if ((one.override === 'implementation') !== (other.override === 'implementation')) return false;
  // ASL0 tells `F(…)`, `F[…]` and `F` apart. ASL1 spells them alike.
  const isAsl0 = first.dialect === 'asl0' || second.dialect === 'asl0';
  const spelledAlike = isAsl0
    ? one.role === other.role && one.bare === other.bare
    : (one.role === 'setter') === (other.role === 'setter');
  if (!spelledAlike || first.dialect !== second.dialect) return false;
  const mine = first.signature()?.routine;
  const theirs = second.signature()?.routine;
  if (!mine || !theirs || mine.widths.length !== theirs.widths.length) return false;
  return mine.parameters.every(({ type }, index) => areAlike(type, theirs.parameters[index]?.type));
}

/** Whether overloading cannot choose between parameters of these types. */
function areAlike(first: Type, second: Type | undefined): boolean {
  if (first.kind !== second?.kind || first.kind === 'invalid') return false;
  if ('name' in first && 'name' in second && first.name && second.name && first.name !== second.name)
    return false;
  if (first.kind === 'bits' && second.kind === 'bits')
    return first.name === second.name && constantInteger(first.width) === constantInteger(second.width);
  if (first.kind === 'array' && second.kind === 'array') return areAlike(first.element, second.element);
  if (first.kind !== 'tuple' || second.kind !== 'tuple') return true;
  return (
    first.items.length === second.items.length &&
    first.items.every((item, index) => areAlike(item, second.items[index]))
  );
}
