// What a global name can stand for. Types, values and bodies are resolved on first use, and once.
import type { Definition, DefinitionLayer } from '../definitions.ts';
import type { Diagnostic } from '../diagnostic.ts';
import { limits } from '../limits.ts';
import type { Place } from '../source.ts';
import type * as Ast from '../syntax/ast.ts';
import type { Environment } from './environment.ts';
import { missingReturn } from './returns.ts';
import { resolveRoutine, type Signature } from './routines.ts';
import { Scope } from './scope.ts';
import type { Global, Type } from './tree.ts';
import { resolveTypeDeclaration } from './type-expressions.ts';
import { initialValue } from './variables.ts';

/** Gives nothing while it is itself being worked out, which is how circular definitions are caught. */
type Lazy<Result> = () => Result | undefined;

interface Declared {
  readonly name: string;
  readonly place: Place;
  readonly layer: DefinitionLayer;
}

export type Entity =
  | RoutineEntity
  | (Declared &
      Readonly<
        | { kind: 'global'; global: Lazy<Global>; faults(): Diagnostic[] }
        /** `opaque` is `type T;`, which gives way to any layer that says more. */
        | { kind: 'type'; opaque: boolean; type: Lazy<Type>; faults(): Diagnostic[] }
        | { kind: 'literal'; type: Lazy<Type> }
      >)
  | Readonly<{ kind: 'damaged'; name: string; diagnostic: Diagnostic }>;

export interface RoutineEntity extends Declared {
  readonly kind: 'routine';
  readonly declaration: Ast.RoutineDeclaration;
  readonly dialect: Ast.Dialect;
  /** False for a prototype that is no primitive. */
  readonly defined: boolean;
  readonly signature: Lazy<Signature>;
  faults(): Diagnostic[];
}

interface Origin {
  readonly environment: Environment;
  readonly definition: Definition;
  readonly layer: DefinitionLayer;
}

export function entitiesOf(
  declaration: Ast.Declaration,
  { environment, definition, layer }: Origin,
): Entity[] {
  const { name } = declaration;
  const { source, dialect } = definition;
  const scope = new Scope(environment, source, dialect);
  const declared: Declared = { name, place: scope.place(declaration), layer };
  const lazy = <Result>(resolve: () => Result | undefined) => resolvedOnce(environment, resolve);
  const faultsAfter = (resolve: () => unknown) => () => {
    resolve();
    return scope.diagnostics;
  };
  switch (declaration.kind) {
    case 'routine': {
      const signature = lazy(() => resolveRoutine(scope, declaration, layer));
      const faults = () => {
        const routine = signature()?.routine;
        if (!routine || !declaration.body) return scope.diagnostics;
        routine.body();
        return [...scope.diagnostics, ...missingReturn(routine)];
      };
      const defined = layer.native === true || declaration.body !== undefined;
      return [{ kind: 'routine', ...declared, declaration, dialect, defined, signature, faults }];
    }
    case 'global': {
      const global = lazy(() => ({
        name,
        constant: declaration.constant,
        ...initialValue(scope, declaration),
      }));
      return [{ kind: 'global', ...declared, global, faults: faultsAfter(global) }];
    }
    case 'type': {
      const type = lazy(() => completed(resolveTypeDeclaration(scope, declaration), environment, layer));
      const literals = declaration.type?.kind === 'enumeration' ? declaration.type.literals : [];
      const opaque = !declaration.type && !declaration.supertype;
      return [
        { kind: 'type', ...declared, opaque, type, faults: faultsAfter(type) },
        ...literals.map((literal): Entity => ({ kind: 'literal', ...declared, name: literal, type })),
      ];
    }
  }
}

/** A record, with the fields that it lacks from its namesake in the layer that `completesRecords`. */
function completed(type: Type, environment: Environment, own: DefinitionLayer): Type {
  const lender = environment.layers.find((layer) => layer.completesRecords && layer !== own);
  if (type.kind !== 'record' || !lender) return type;
  const namesakes = lender.find(type.name).flatMap((definition) => environment.entities(definition, lender));
  const other = namesakes.find((entity) => entity.kind === 'type')?.type();
  const added = other?.kind === 'record' ? other.fields : [];
  const isNew = (field: { name: string }) => !type.fields.some(({ name }) => name === field.name);
  return { ...type, fields: [...type.fields, ...added.filter(isNew)] };
}

function resolvedOnce<Result>(environment: Environment, resolve: () => Result | undefined): Lazy<Result> {
  let result: Result | undefined;
  let started = false;
  return () => {
    if (started || environment.definitionsUnderWay >= limits.nesting) return result;
    started = true;
    environment.definitionsUnderWay++;
    result = resolve();
    environment.definitionsUnderWay--;
    return result;
  };
}
