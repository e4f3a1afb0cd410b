// Resolves a name that stands for a value.
import type { Span } from '../source.ts';
import type * as Ast from '../syntax/ast.ts';
import { readLocal } from './build.ts';
import { resolveCall } from './calls.ts';
import type { Entity } from './entities.ts';
import { circular, undefinedName } from './faults.ts';
import { answersTo } from './overloads.ts';
import type { Scope } from './scope.ts';
import type { Expression, Type } from './tree.ts';

/** What a bare global name stands for: a variable, a literal, or an accessor without arguments. */
export function findValue(scope: Scope, name: string): Entity | undefined {
  const isValue = (entity: Entity) =>
    entity.kind === 'routine'
      ? answersTo(
          entity,
          { form: 'bare', writes: entity.declaration.role === 'setter', count: 0 },
          scope.dialect,
        )
      : entity.kind !== 'type';
  // ASL1 lets a variable have the name of an accessor, and a bare name then means the variable.
  const variableAmong = (entities: readonly Entity[]) =>
    scope.dialect === 'asl1'
      ? entities.find(({ kind }) => kind === 'global' || kind === 'literal')
      : undefined;
  return scope.environment.search(name, (entities) => variableAmong(entities) ?? entities.find(isValue));
}

/** Whether `name[…]` indexes a global variable. An accessor in a higher layer takes the place of one. */
export function namesArray(scope: Scope, name: string): boolean {
  const isAccessor = (entity: Entity) => entity.kind === 'routine' && entity.declaration.role !== 'function';
  const found = scope.environment.search(
    name,
    (entities) => entities.find(({ kind }) => kind === 'global') ?? entities.find(isAccessor),
  );
  return found?.kind === 'global';
}

export function namesValue(scope: Scope, name: string): boolean {
  return findValue(scope, name) !== undefined;
}

/** `A.B.C` as one global name, if it is one. A variable called `A` hides it. */
export function globalName(scope: Scope, node: Ast.Expression): string | undefined {
  const name = dottedName(node);
  if (name === undefined || scope.local(name.split('.', 1).join(''))) return undefined;
  return scope.environment.has(name) ? name : undefined;
}

export function dottedName(node: Ast.Expression): string | undefined {
  if (node.kind === 'name') return node.name;
  const base = node.kind === 'field' ? dottedName(node.base) : undefined;
  return node.kind === 'field' && base !== undefined ? `${base}.${node.name}` : undefined;
}

export function resolveName(scope: Scope, node: Span, name: string, expected?: Type): Expression {
  const place = scope.place(node);
  const local = scope.local(name);
  if (local) return readLocal(local, place);
  for (const type of scope.localTypes().values()) {
    if (type.kind === 'enumeration' && type.literals.includes(name)) {
      return { kind: 'constant', value: name, type, place };
    }
  }
  const entity = findValue(scope, name);
  const clash = entity && entity.kind !== 'routine' && scope.environment.ambiguityOf(entity);
  if (clash) return scope.adopt(node, clash);
  switch (entity?.kind) {
    case 'global': {
      const global = entity.global();
      if (!global) return circular(scope, node, name);
      const { type, initial, constant } = global;
      if (constant && initial.kind === 'constant') return { ...initial, type, place };
      return { kind: 'global', global, type, place };
    }
    case 'literal': {
      const type = entity.type();
      return type ? { kind: 'constant', value: name, type, place } : circular(scope, node, name);
    }
    case 'routine':
      return resolveCall(scope, node, { name, form: 'bare', widths: [], args: [] }, expected);
    case 'damaged':
      return scope.adopt(node, entity.diagnostic);
    default: {
      const undeclared = scope.undeclared.get(name);
      if (!undeclared) return undefinedName(scope, node, name);
      undeclared.outlivesBlock = true;
      return readLocal(undeclared, place);
    }
  }
}
