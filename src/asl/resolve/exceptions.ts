// Resolves `throw` and `try`.
import type * as Ast from '../syntax/ast.ts';
import { resolveCondition, resolveExpression } from './expressions.ts';
import type { Scope } from './scope.ts';
import { resolveBlock, resolveStatements } from './statements.ts';
import type { Catcher, Statement, Type } from './tree.ts';
import { resolveType } from './type-expressions.ts';
import { describeType } from './types.ts';

type Node<Kind> = Extract<Ast.Statement, { kind: Kind }>;

export function resolveThrow(scope: Scope, node: Node<'return' | 'throw'>): Statement {
  const value = node.value && resolveExpression(scope, node.value);
  if (value && value.type.kind !== 'invalid') scope.thrown.add(value.type);
  return { kind: 'throw', value, place: scope.place(node) };
}

export function resolveTry(scope: Scope, node: Node<'try'>): Statement {
  const body = resolveBlock(scope, node.body);
  const catchers = node.catchers.flatMap((catcher) => {
    if (catcher.type) return resolveCatcher(scope, catcher, resolveType(scope, catcher.type));
    if (catcher.name === undefined) return resolveCatcher(scope, catcher, undefined);
    // ASL0 names the exception but not its type, so there is a catcher for each type that could come.
    return thrownTypes(scope).map((type) => resolveCatcher(scope, catcher, type));
  });
  return { kind: 'try', body, catchers, place: scope.place(node) };
}

function resolveCatcher(scope: Scope, node: Ast.Catcher, type: Type | undefined): Catcher {
  scope.withoutContext.clear();
  return scope.nested(() => ({
    local: type && node.name !== undefined ? scope.declare(scope.newLocal(node.name, type, true)) : undefined,
    typeName: type && describeType(type),
    condition: node.condition && resolveCondition(scope, node.condition),
    body: resolveStatements(scope, node.body),
  }));
}

function thrownTypes(start: Scope): Type[] {
  const scopes = new Set([start]);
  for (const { callees } of scopes) for (const callee of callees) scopes.add(callee.scope());
  const types = [...scopes].flatMap(({ thrown }) => [...thrown]);
  return [...new Map(types.map((type) => [describeType(type), type])).values()];
}
