// Resolves the signature and the body of a function, a getter or a setter.
import type { DefinitionLayer } from '../definitions.ts';
import type * as Ast from '../syntax/ast.ts';
import { reportRepeats } from './clashes.ts';
import { resolveInteger } from './expressions.ts';
import { namesValue } from './names.ts';
import type { Scope } from './scope.ts';
import { resolveBlock } from './statements.ts';
import type { Body, Local, Routine, Type } from './tree.ts';
import { resolveType } from './type-expressions.ts';
import { integerType, invalidType, noType } from './types.ts';

export interface Signature {
  readonly routine: Routine;
  readonly byReference: readonly boolean[];
  /** The routine's scope, once its body is resolved or under way. */
  scope(): Scope;
}

/**
 * A native layer serves every release at once. In its signatures the type `Any` takes any argument, and
 * one that names a type which this release lacks gives nothing, so that it fits no call.
 */
export function resolveRoutine(
  scope: Scope,
  declaration: Ast.RoutineDeclaration,
  layer: DefinitionLayer,
): Signature | undefined {
  if (layer.native) scope.declareType('Any', invalidType);
  const widthNames =
    scope.dialect === 'asl0' ? implicitWidths(scope, declaration, layer) : declaration.widths;
  // Older ASL1 lists a parameter among the widths too; the parameter then is the width.
  const ownWidths = widthNames.filter((name) => !declaration.parameters.some((other) => other.name === name));
  const widthLocals = ownWidths.map((name) => scope.declare(scope.newLocal(name, integerType, true)));
  reportRepeats(scope, declaration.parameters, 'parameter');
  const parameters = declareParameters(scope, declaration.parameters);
  const result = declaration.result ? resolveType(scope, declaration.result) : noType;
  if (layer.native && scope.diagnostics.length > 0) return undefined;
  const widths = widthLocals.map((local) => {
    const index = parameters.findIndex(({ type }) => hasWidth(type, local));
    return index === -1 ? { local } : { local, ofArgument: index };
  });
  let body: Body | undefined;
  const routine: Routine = {
    name: declaration.name,
    place: scope.place(declaration),
    widths,
    parameters,
    result,
    native: layer.native === true && !declaration.body,
    body: () => (body ??= resolveBody(scope, declaration, result)),
  };
  const enteredScope = () => {
    if (!scope.result) routine.body();
    return scope;
  };
  return {
    routine,
    byReference: declaration.parameters.map(({ byReference }) => byReference),
    scope: enteredScope,
  };
}

function resolveBody(scope: Scope, declaration: Ast.RoutineDeclaration, result: Type): Body {
  scope.result = result;
  if (scope.dialect === 'asl0') noteReturned(scope, declaration.body?.at(-1), result);
  const recursionLimit = declaration.recursionLimit && resolveInteger(scope, declaration.recursionLimit);
  const statements = resolveBlock(scope, declaration.body ?? []);
  return { statements, frameSize: scope.frameSize, diagnostics: scope.diagnostics, recursionLimit };
}

/** `result = Zeros();` has no width of its own, but the routine's closing `return result;` gives it one. */
function noteReturned(scope: Scope, last: Ast.Statement | undefined, result: Type): void {
  const value = last?.kind === 'return' ? last.value : undefined;
  const items = value?.kind === 'tuple' ? value.items : [value];
  const types = value?.kind === 'tuple' && result.kind === 'tuple' ? result.items : [result];
  for (const [index, item] of items.entries()) {
    const type = types[index];
    if (item?.kind === 'name' && type?.kind === 'bits') scope.impliedTypes.set(item.name, type);
  }
}

/** A parameter's width may name a later parameter, so those that have no width are declared first. */
function declareParameters(scope: Scope, parameters: readonly Ast.Parameter[]): Local[] {
  const declare = ({ name, type, byReference }: Ast.Parameter) =>
    scope.declare(scope.newLocal(name, resolveType(scope, type), scope.dialect === 'asl1' && !byReference));
  const early = parameters.map((parameter) =>
    namesInType(parameter.type).length ? undefined : declare(parameter),
  );
  return parameters.map((parameter, index) => early[index] ?? declare(parameter));
}

function hasWidth(type: Type, local: Local): boolean {
  return type.kind === 'bits' && type.width?.kind === 'local' && type.width.local === local;
}

/**
 * In ASL0, any name in a signature's widths that means nothing else is a parameter. What a higher layer
 * defines does not count: a user's constant `N` must not change what the library's `bits(N)` means.
 */
function implicitWidths(
  scope: Scope,
  { result, parameters }: Ast.RoutineDeclaration,
  own: DefinitionLayer,
): string[] {
  const { layers } = scope.environment;
  const visible = layers.slice(layers.indexOf(own));
  const isGlobal = (name: string) =>
    visible.some((layer) => layer.find(name).length > 0) && namesValue(scope, name);
  const types = [...(result ? [result] : []), ...parameters.map(({ type }) => type)];
  return [...new Set(types.flatMap(namesInType))].filter((name) => !isGlobal(name));
}

function namesInType(type: Ast.Type): string[] {
  switch (type.kind) {
    case 'bits':
      return namesInWidth(type.width);
    case 'tuple':
      return type.items.flatMap(namesInType);
    case 'array':
      return [...namesInWidth(type.high), ...namesInType(type.element)];
    case 'sizedArray':
      return [...namesInWidth(type.length), ...namesInType(type.element)];
    default:
      return [];
  }
}

function namesInWidth(width: Ast.Expression): string[] {
  if (width.kind === 'binary') return [...namesInWidth(width.left), ...namesInWidth(width.right)];
  return width.kind === 'name' ? [width.name] : [];
}
