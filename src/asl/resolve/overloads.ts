// Chooses among the routines of one name. The first layer that has a fitting one decides.
import { lineAround, type Span } from '../source.ts';
import type { Dialect } from '../syntax/ast.ts';
import type { Entity, RoutineEntity } from './entities.ts';
import { missingBody, undefinedName } from './faults.ts';
import type { Signature } from './routines.ts';
import type { Invalid, Scope } from './scope.ts';
import type { Type } from './tree.ts';
import { constantInteger, describeType, fits } from './types.ts';

/** How a use is spelled: `F(…)`, `F[…]` or `F`. */
export type Form = 'call' | 'index' | 'bare';

interface Shape {
  readonly form: Form;
  readonly writes: boolean;
  /** Arguments, without a setter's value. */
  readonly count: number;
}

export interface Use extends Omit<Shape, 'count'> {
  readonly name: string;
  readonly widthCount: number;
  readonly argumentTypes: readonly Type[];
  /** False once it is clear that nothing around the call will give its result a width. */
  readonly mayInfer: boolean;
}

export function answersTo({ declaration, dialect }: RoutineEntity, use: Shape, caller: Dialect): boolean {
  const { role, bare, parameters } = declaration;
  if (use.writes !== (role === 'setter') || parameters.length !== use.count + Number(use.writes))
    return false;
  // ASL1 spells every routine alike, so only ASL0 calling ASL0 has a spelling to get wrong.
  if (caller === 'asl1') return use.form !== 'bare' || role !== 'function';
  if (dialect === 'asl1') return true;
  return use.form === (role === 'function' ? 'call' : bare ? 'bare' : 'index');
}

export function chooseOverload(scope: Scope, node: Span, use: Use): Signature | Invalid {
  const shape = { ...use, count: use.argumentTypes.length };
  const seen: RoutineEntity[] = [];
  let declaredOnly = false;
  const chosen = scope.environment.search(use.name, (entities, { onlyFor }): Entity | undefined => {
    if (onlyFor && onlyFor !== scope.dialect) return undefined;
    const routines = entities.filter((entity) => entity.kind === 'routine');
    seen.push(...routines);
    const fitting = routines.filter(
      (entity) => answersTo(entity, shape, scope.dialect) && accepts(entity, use),
    );
    declaredOnly ||= fitting.length > 0;
    const ranked = fitting
      .filter(({ defined }) => defined)
      .sort((a, b) => rank(b, use, scope.dialect) - rank(a, use, scope.dialect));
    return ranked[0] ?? entities.find((entity) => entity.kind === 'damaged');
  });
  if (chosen?.kind === 'damaged') return scope.adopt(node, chosen.diagnostic);
  const clash = chosen && scope.environment.ambiguityOf(chosen);
  if (clash) return scope.adopt(node, clash);
  const signature = chosen?.kind === 'routine' ? chosen.signature() : undefined;
  if (signature) return signature;
  if (declaredOnly) return missingBody(scope, node, use.name);
  if (seen.length === 0) return undefinedName(scope, node, use.name, { routine: true });
  return noFit(scope, node, use, seen);
}

function accepts(entity: RoutineEntity, { widthCount, argumentTypes }: Use): boolean {
  const routine = entity.signature()?.routine;
  if (!routine || widthCount > Math.max(routine.widths.length, entity.declaration.widths.length))
    return false;
  return argumentTypes.every((type, index) => fits(type, routine.parameters[index]?.type ?? type));
}

/** Higher for the better fit. Fixed widths weigh most, then named types, the dialect and inference. */
function rank(entity: RoutineEntity, { argumentTypes, widthCount, mayInfer }: Use, caller: Dialect): number {
  const routine = entity.signature()?.routine;
  let score = entity.declaration.override === 'implementation' ? 0.5 : 0;
  if (entity.dialect === caller) score += 0.25;
  const infers = routine?.widths.slice(widthCount).some(({ ofArgument }) => ofArgument === undefined);
  if (infers === mayInfer) score += 0.125;
  for (const [index, actual] of argumentTypes.entries()) {
    const formal = routine?.parameters[index]?.type;
    if (formal && 'name' in formal && 'name' in actual && formal.name === actual.name) score += 1;
    if (formal?.kind !== 'bits' || actual.kind !== 'bits') continue;
    const wanted = constantInteger(formal.width);
    const given = constantInteger(actual.width);
    if (wanted !== undefined && given !== undefined && wanted !== given) score -= 10;
  }
  return score;
}

function noFit(scope: Scope, node: Span, use: Use, seen: readonly RoutineEntity[]): Invalid {
  const count = use.argumentTypes.length + Number(use.writes);
  const countFits = seen.some(({ declaration }) => declaration.parameters.length === count);
  const what = use.writes ? 'setter' : use.form === 'call' ? 'function' : 'getter';
  const message = `no ${what} \`${use.name}\` takes (${use.argumentTypes.map(describeType).join(', ')})`;
  const headings = [...new Set(seen.map(heading))].slice(0, 3).join(' and ');
  return scope.fault(node, countFits ? 'type' : 'arity', message, `there is ${headings}`);
}

function heading(entity: RoutineEntity): string {
  const place = entity.signature()?.routine.place;
  if (!place) return entity.name;
  const { end } = lineAround(place.source.text, place.start);
  return `\`${place.source.text.slice(place.start, end).trim()}\``;
}
